import type { Static } from 'typebox';
import type { PageFilter } from '../../catalog/catalog.ts';
import {
  offer,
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
  linkNext,
  pickQuery,
  readPosition,
  toFilter,
  writeCursor,
  type ListQuery,
  type Paging,
} from '../list-query.ts';
import { languagesOf, visitOf, type Reader } from '../reader.ts';
import { FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { toCitation } from './citation.ts';
import { feedItems } from './feeds.ts';
import { listItem } from './model.ts';
import type { PAGE_LIST, PageModel } from './schemas.ts';
import { PAGE_COLUMNS, toDublinCore, toEvents, toRow } from './shapes.ts';

/** One part of a list of pages, however they were found. */
interface ListedPages {
  title: string;
  /** The list's address, relative to the base URL. */
  path: string;
  /** The parameters that make it this list, and those that make it this part of it. */
  identity: Query;
  paging: Query;
  items: PageModel[];
  nextPage: QueryChanges | undefined;
  feedItems: () => FeedItem[] | Promise<FeedItem[]>;
  /** The whole list. With `isDated`, the pages that have no date may be left out. */
  each: (options: { isDated: boolean }) => AsyncIterable<PageSummary>;
}

const MOST_EVENTS = 5000;
const DAWN_OF_TIME = '0000';

/** What every list of pages offers beside its model. */
export function listOptions(services: SiteServices, reader: Reader, found: ListedPages): OfferOptions {
  const { site, catalog, uuid } = services;
  const { baseUrl } = reader;
  const { title } = found;
  const identity = new URLSearchParams(found.identity as Record<string, string>).toString();
  const address = found.path + (identity && `?${identity}`);

  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const summary of found.each({ isDated: false })) yield toRow(listItem(site, baseUrl, summary));
  }
  async function* citations(): AsyncGenerator<Citation> {
    for await (const summary of found.each({ isDated: false }))
      yield toCitation(site, listItem(site, baseUrl, summary), summary.authorKinds);
  }
  async function calendar(): Promise<Calendar> {
    const events = [];
    for await (const summary of found.each({ isDated: true })) {
      if (events.push(...toEvents(services, listItem(site, baseUrl, summary))) >= MOST_EVENTS) break;
    }
    return { title, events };
  }
  return {
    root: 'list',
    name: found.path,
    query: { ...found.identity, ...found.paging, ...visitOf(site, reader).options },
    nextPage: found.nextPage,
    sources: [FILES_SOURCE, INDEX_SOURCE],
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

/** The pages that fit the query's filters, and those in `fixed`. */
export async function listOffer(
  services: SiteServices,
  reader: Reader,
  { query, address }: Paging<ListQuery>,
  list: { title: string; path: string; fixed?: PageFilter; locals?: OfferOptions['locals'] },
): Promise<Offer> {
  const { site, catalog } = services;
  const { baseUrl } = reader;
  const { sort, limit } = query;
  const filter = { ...toFilter(query), ...list.fixed };
  const slice = await catalog.list({ filter, sort, after: readPosition(query.after), limit });
  const summaries = filter.language
    ? slice.items
    : await catalog.translate(slice.items, (languages) => languagesOf(site, reader).choose(languages));

  const filters = pickQuery(address, FILTER_NAMES);
  const filterNames = Object.entries(filters).map(([name, value]) => `${name} ${value}`);
  const title = [list.title, ...filterNames].join(', ');
  const nextPage = slice.next && { after: writeCursor(slice.next) };
  const items = summaries.map((summary) => listItem(site, baseUrl, summary));
  const options = listOptions(services, reader, {
    title,
    path: list.path,
    identity: { ...filters, ...pickQuery(address, ['sort']) },
    paging: pickQuery(address, ['limit', 'after']),
    items,
    nextPage,
    feedItems: () => feedItems(services, summaries, { baseUrl, hasContent: true }),
    each: ({ isDated }) =>
      catalog.each(isDated ? { ...filter, since: filter.since ?? DAWN_OF_TIME } : filter, sort),
  });
  return offer<Static<typeof PAGE_LIST>>(
    { title, total: slice.total, items, next: linkNext(address, nextPage) },
    { ...options, locals: list.locals },
  );
}
