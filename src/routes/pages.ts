import type { FastifyInstance, FastifyReply } from 'fastify';
import type { TSchema } from 'typebox';
import { inputOf } from '../models/inputs.ts';
import { FROM_ONE, LIST_QUERY } from '../models/list-query.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { findPageOffer, readInLanguage, type Extent } from '../models/pages/page-offer.ts';
import { PAGE, PAGE_LIST, PAGE_METADATA } from '../models/pages/schemas.ts';
import { offerTables, TABLES } from '../models/pages/tables.ts';
import { described } from '../models/schemas.ts';
import type { SiteServices } from '../models/site-services.ts';
import { offer, type Action, type ActionContext, type Offer } from '../negotiation/index.ts';
import { action } from './action.ts';
import { LIST_SHAPES, PAGE_SHAPES, pagingOf, READER_QUERY, readerOf } from './reading.ts';

/** `answerLarge` takes the requests for pages that would hold up all others. */
export function routePages(
  app: FastifyInstance,
  services: SiteServices,
  answerLarge?: (reply: FastifyReply) => Promise<FastifyReply>,
): void {
  const { site, moves } = services;

  function redirectIfMoved({ id, route, request }: ActionContext): Offer | undefined {
    const source = site.findPage(moves.findById(id) ?? '');
    if (!source) return undefined;
    const path = app.negotiation.router.pathOf({ ...route, id: source.id });
    const redirect = path + request.url.replace(/^[^?]*/, '');
    return offer(undefined, { redirect, status: 301, headers: { 'cache-control': 'no-cache' } });
  }

  const read = (extent: Extent, model: TSchema, summary: string): Action =>
    action({
      summary,
      model,
      shapes: PAGE_SHAPES,
      query: READER_QUERY,
      hasAliases: extent === 'whole',
      async handler(context, { query: { section } }) {
        const source = site.findPage(context.id);
        if (source && answerLarge && site.isLarge(source)) return answerLarge(context.reply);
        const found = await findPageOffer(services, context.id, readerOf(context), { extent, section });
        return found ? offer(found.model, found.options) : redirectIfMoved(context);
      },
    });

  const list = action({
    summary: 'The pages, newest first',
    model: PAGE_LIST,
    shapes: LIST_SHAPES,
    query: LIST_QUERY,
    hasAliases: true,
    handler: (context, { query }) =>
      listOffer(services, readerOf(context), pagingOf(context, query), { title: site.name, path: 'pages' }),
  });

  const tables = action({
    summary: 'The tables of data in a page’s main content',
    model: TABLES,
    shapes: ['table'],
    formats: ['html', 'json', 'xml', 'csv', 'xlsx'],
    query: inputOf({ ...READER_QUERY.properties, table: described(FROM_ONE, 'Only this one, from 1') }),
    handler(context, { query }) {
      const source = site.findPage(context.id);
      if (!source) return redirectIfMoved(context);
      if (answerLarge && site.isLarge(source)) return answerLarge(context.reply);
      return offerTables(readInLanguage(services, source, readerOf(context)), context.baseUrl, query.table);
    },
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
    },
    { shared: true },
  );
}
