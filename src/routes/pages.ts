import type { FastifyInstance, FastifyReply } from 'fastify';
import type { TSchema } from 'typebox';
import { CHANGE_LIST, offerChanges, PAGE_CHANGES_QUERY } from '../models/changes/list.ts';
import { findPastPage, type PastPage } from '../models/changes/past-page.ts';
import { offerVersions, VERSION_LIST } from '../models/changes/versions.ts';
import { inputOf } from '../models/inputs.ts';
import { FILTER_QUERY, FROM_ONE, LIST_QUERY } from '../models/list-query.ts';
import { nameFeed } from '../models/pages/feeds.ts';
import { filterUnder } from '../models/pages/homes.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { listItem } from '../models/pages/model.ts';
import { readInLanguage, toPageOffer, type Extent } from '../models/pages/page-offer.ts';
import { PAGE, PAGE_LIST, PAGE_METADATA } from '../models/pages/schemas.ts';
import { offerTables, TABLES } from '../models/pages/tables.ts';
import { described, TEXT } from '../models/schemas.ts';
import type { SiteServices } from '../models/site-services.ts';
import { searchOf } from '../negotiation/context.ts';
import { offer, Problem, type Action, type ActionContext, type Offer } from '../negotiation/index.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import type { PageSource } from '../site/pages/page-source.ts';
import type { Page } from '../site/pages/page.ts';
import { phrase } from '../staff/phrase.ts';
import { action } from './action.ts';
import { POSTS_FORMATS } from './following.ts';
import { ACCEPT_DATETIME, mementoHeaders, readTimeWanted } from './memento.ts';
import { refuseWhileAway } from './not-found.ts';
import { isFormatOfHtml, readArrival, redirectForNow } from './page-arrival.ts';
import {
  CHANGE_SHAPES,
  changesReaderOf,
  findWantedFormat,
  LIST_SHAPES,
  listPagingOf,
  PAGE_SHAPES,
  pagingOf,
  READER_QUERY,
  readerOf,
} from './reading.ts';

const PAGE_QUERY = inputOf({
  ...READER_QUERY.properties,
  version: described(TEXT, 'From the page’s versions, where history is kept'),
});
const TIME_HEADERS = {
  [ACCEPT_DATETIME]: described(TEXT, 'Where history is kept, the page as it was at this time (RFC 7089)'),
};
const HOME_QUERY = inputOf({ ...PAGE_QUERY.properties, ...FILTER_QUERY.properties });

/** `answerLarge` takes the requests for pages that would hold up all others. */
export function routePages(
  app: FastifyInstance,
  services: SiteServices,
  answerLarge?: (reply: FastifyReply) => Promise<FastifyReply>,
): void {
  const { site, moves, changes, history } = services;

  function redirectIfMoved(
    { id, route, request }: ActionContext,
    newId: string | undefined = moves.findById(id),
  ): Offer | undefined {
    const source = site.findPage(newId ?? '');
    if (!source) return undefined;
    const path = app.negotiation.router.pathOf({ ...route, id: source.id });
    return redirectForNow(path + searchOf(request));
  }

  /** Finds the page that a request names, unless it has moved or is too large for this process. */
  function withPage(context: ActionContext, answer: (source: PageSource) => Promise<Offer>): unknown {
    const source = site.findPage(context.id);
    if (!source) return redirectIfMoved(context);
    return answerLarge && site.isLarge(source) ? answerLarge(context.reply) : answer(source);
  }

  /** Another page may have taken the address of the one whose version was cited. */
  async function redirectToVersion(context: ActionContext, id: string, time: number): Promise<Offer> {
    const newId = Number.isNaN(time) ? undefined : await history?.findMoved(id, time);
    const moved = newId && redirectIfMoved(context, newId);
    if (!moved) throw new Problem(404, phrase('problems.version.missing'));
    return moved;
  }

  /** Like `withPage`, with the page as it is now or at the time that the request asks for. */
  function atTime(
    context: ActionContext,
    answer: (page: Page, past?: PastPage) => Offer | Promise<Offer>,
  ): unknown {
    return withPage(context, async (source) => {
      const reader = readerOf(context);
      const wanted = readTimeWanted(context, history !== undefined);
      // A page that cannot be read is not published, and nor is its history.
      const present = await readInLanguage(services, source, reader);
      // A home's feed and calendar are not states of that page.
      const isOfPosts = (): boolean =>
        POSTS_FORMATS.includes(findWantedFormat(context)?.extension ?? '') && !!filterUnder(site, present);
      const isIgnored = !wanted || ('datetime' in wanted && isOfPosts());
      const past = isIgnored ? undefined : await findPastPage(services, present, reader, wanted);
      if (wanted && 'version' in wanted && !past)
        return redirectToVersion(context, source.id, wanted.version);
      const found = await answer(past?.page ?? present, past);
      if (!history) return found;
      const url = context.baseUrl + present.summary.address.url;
      return offer(found.model, {
        ...found.options,
        headers: { ...found.options.headers, ...mementoHeaders(context, { id: source.id, url }, past) },
      });
    });
  }

  const read = (extent: Extent, model: TSchema, summary: string): Action =>
    action({
      summary,
      model,
      shapes: PAGE_SHAPES,
      query: extent === 'whole' ? HOME_QUERY : PAGE_QUERY,
      headers: TIME_HEADERS,
      hasAliases: extent === 'whole',
      handler: (context, { query: { section } }) =>
        atTime(context, async (page, past) => {
          const part = {
            extent,
            section,
            query: context.query,
            past,
            isConverted: isFormatOfHtml(context, page),
          };
          const { redirect, isForScriptsOnly, ...place } =
            extent === 'whole' && !past ? readArrival(services, context, page) : {};
          if (redirect) return redirect;
          const found = await toPageOffer(services, page, { ...readerOf(context), ...place }, part);
          return offer(
            found.model,
            isForScriptsOnly ? { ...found.options, sources: undefined } : found.options,
          );
        }),
    });

  const list = action({
    summary: 'The pages, newest first',
    model: PAGE_LIST,
    shapes: LIST_SHAPES,
    query: LIST_QUERY,
    hasAliases: true,
    async handler(context, { query }) {
      const address = readSiteAddress(context.request.url);
      // At the top it stands in for the home page, which may be about to come back.
      if (!site.routes.read(address.segments)) await refuseWhileAway(services, address);
      return listOffer(services, readerOf(context), listPagingOf(context, query), {
        title: site.name,
        path: 'pages',
      });
    },
  });

  const tables = action({
    summary: 'The tables of data in a page’s main content',
    model: TABLES,
    shapes: ['table'],
    formats: ['html', 'json', 'xml', 'csv', 'xlsx'],
    query: inputOf({ ...PAGE_QUERY.properties, table: described(FROM_ONE, 'Only this one, from 1') }),
    handler: (context, { query }) =>
      atTime(context, (page, past) =>
        offerTables(past?.mainPage ?? page, context.baseUrl, query.table, past?.time),
      ),
  });

  const pageChanges = action({
    summary: 'What has happened to a page, oldest first. As a feed, newest first',
    model: CHANGE_LIST,
    shapes: CHANGE_SHAPES,
    query: PAGE_CHANGES_QUERY,
    async handler(context, { query }) {
      const { baseUrl } = context;
      const source = site.findPage(context.id);
      const moved = source ? undefined : redirectIfMoved(context);
      if (moved) return moved;
      const id = source?.id ?? context.id;
      const page = await changes.findPage(id);
      // Whoever follows a page must hear that it was deleted.
      if (!source && page === undefined) return undefined;
      const [summary] = await services.catalog.summaries([id]);
      const { shortTitle: title = id, url = baseUrl } = summary ? listItem(site, baseUrl, summary) : {};
      const subject = { title, url, name: nameFeed(services, id), page: page ?? 0 };
      return offerChanges(services, changesReaderOf(context), pagingOf(context, query), subject);
    },
  });

  const versions = action({
    summary: 'A page’s published versions, oldest first, where history is kept',
    model: VERSION_LIST,
    handler: (context) =>
      withPage(context, async (source) => {
        if (!history) throw new Problem(404, phrase('problems.version.off'));
        const page = await readInLanguage(services, source, readerOf(context));
        if (!page.isListed) throw new Problem(404, phrase('problems.version.missing'));
        return offerVersions(services, history, context.baseUrl, page);
      }),
  });

  app.resource(
    'pages',
    {
      list,
      read: read('whole', PAGE, 'A page. Its site address, such as /help/tagging.json, gives the same'),
      ':id/main': read(
        'main',
        PAGE,
        'A page with its main content alone, without the site’s header, menus and footer',
      ),
      ':id/metadata': read('metadata', PAGE_METADATA, 'A page without its content'),
      ':id/tables': tables,
      ':id/changes': pageChanges,
      ':id/versions': versions,
    },
    { shared: true },
  );
}
