import type { PageFilter } from '../../catalog/catalog.ts';
import {
  offer,
  type ActionContext,
  type Calendar,
  type Cell,
  type Citation,
  type FeedItem,
  type Offer,
  type OfferOptions,
  type Query,
  type QueryChanges,
} from '../../negotiation/index.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import {
  FILTER_NAMES,
  pickQuery,
  readFilter,
  readLimit,
  readPosition,
  readSort,
  writeCursor,
} from '../list-query.ts';
import { FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { plainVisit, readVisit } from '../reader.ts';
import { toCitation } from './citation.ts';
import { feedItems } from './feeds.ts';
import { pageModel, type PageModel } from './model.ts';
import { PAGE_COLUMNS, toDublinCore, toEvents, toRow } from './shapes.ts';

/** One page of a list of pages, however they were found. */
export interface Found {
  title: string;
  /** The list's address, relative to the base URL. */
  path: string;
  /** The parameters that make it this list, and those that make it this page of it. */
  identity: Query;
  paging: Query;
  items: PageModel[];
  nextPage: QueryChanges | undefined;
  feedItems: () => FeedItem[] | Promise<FeedItem[]>;
  /** The whole list. With `isDated`, the pages that have no date may be left out. */
  each: (isDated: boolean) => AsyncIterable<PageSummary>;
}

const MOST_EVENTS = 5000;
const DAWN_OF_TIME = '0000';

export function listItem({ site }: SiteServices, baseUrl: string, summary: PageSummary): PageModel {
  return pageModel(site, plainVisit(site, baseUrl, summary), summary);
}

/** What every list of pages offers beside its model. */
export function listOptions(services: SiteServices, context: ActionContext, found: Found): OfferOptions {
  const { site, catalog, uuid } = services;
  const { baseUrl } = context;
  const { title } = found;
  const identity = new URLSearchParams(found.identity as Record<string, string>).toString();
  const address = found.path + (identity && `?${identity}`);
  context.dependsOn(FILES_SOURCE);
  context.dependsOn(INDEX_SOURCE);

  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const summary of found.each(false)) yield toRow(listItem(services, baseUrl, summary));
  }
  async function* citations(): AsyncGenerator<Citation> {
    for await (const summary of found.each(false))
      yield toCitation(site, listItem(services, baseUrl, summary), summary.authorKinds);
  }
  async function calendar(): Promise<Calendar> {
    const events = [];
    for await (const summary of found.each(true)) {
      if (events.push(...toEvents(services, listItem(services, baseUrl, summary))) >= MOST_EVENTS) break;
    }
    return { title, events };
  }
  return {
    root: 'list',
    name: found.path,
    query: { ...found.identity, ...found.paging, ...readVisit(site, context).options },
    nextPage: found.nextPage,
    modified: () => catalog.modified(),
    feed: async () => ({
      id: `urn:uuid:${stableUuid(uuid, `list/${address}`)}`,
      title,
      description: services.description,
      url: baseUrl + address,
      language: site.options.language,
      author: site.name,
      items: await found.feedItems(),
    }),
    table: () => ({ title, columns: PAGE_COLUMNS, sections: [{ rows: rows() }] }),
    calendar,
    citations,
    graph: () => found.items.map((item) => toDublinCore(services, baseUrl, item)),
  };
}

/** The pages that fit the request's filters, and those in `fixed`. */
export async function listOffer(
  services: SiteServices,
  context: ActionContext,
  list: { title: string; path: string; fixed?: PageFilter; locals?: OfferOptions['locals'] },
): Promise<Offer> {
  const { catalog } = services;
  const { query, baseUrl } = context;
  const [filter, sort] = [{ ...readFilter(query), ...list.fixed }, readSort(query)];
  const slice = await catalog.list({ filter, sort, after: readPosition(query), limit: readLimit(query) });
  const summaries = filter.language
    ? slice.items
    : await catalog.translate(slice.items, (languages) => context.languages.choose(languages));

  const filters = pickQuery(query, FILTER_NAMES);
  const title = [list.title, ...Object.entries(filters).map(([name, value]) => `${name} ${value}`)].join(
    ', ',
  );
  const nextPage = slice.next && { after: writeCursor(slice.next) };
  const items = summaries.map((summary) => listItem(services, baseUrl, summary));
  const options = listOptions(services, context, {
    title,
    path: list.path,
    identity: { ...filters, ...pickQuery(query, ['sort']) },
    paging: pickQuery(query, ['limit', 'after']),
    items,
    nextPage,
    feedItems: () => feedItems(services, baseUrl, summaries, true),
    each: (isDated) =>
      catalog.each(isDated ? { ...filter, since: filter.since ?? DAWN_OF_TIME } : filter, sort),
  });
  const next = nextPage ? context.link(nextPage) : null;
  return offer({ title, total: slice.total, items, next }, { ...options, locals: list.locals });
}
