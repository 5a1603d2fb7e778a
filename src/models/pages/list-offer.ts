import { beingReplaced, stillIndexing } from '../../catalog/availability.ts';
import { usualOrderOf, type PageFilter } from '../../catalog/catalog.ts';
import {
  offer,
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
  linkPage,
  narrowFilter,
  onlyDated,
  pickQuery,
  readPosition,
  toFilter,
  writeCursor,
  type ListQuery,
  type Paging,
} from '../list-query.ts';
import { languagesOf, visitOf, type Reader } from '../reader.ts';
import { FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { listEvents } from './calendars.ts';
import { toCitation } from './citation.ts';
import { feedItems } from './feeds.ts';
import { pickFields, readFieldNames, type ListedFields } from './list-fields.ts';
import { listItem } from './model.ts';
import type { PageModel } from './schemas.ts';
import { PAGE_COLUMNS, toDublinCore, toRow } from './shapes.ts';

/** One part of a list of pages, however they were found. */
interface ListedPages {
  title: string;
  /** The list's route, or with a last slash the folder that it lists. */
  path: string;
  /** The parameters that make it this list, and those that make it this part of it. */
  identity: Query;
  paging: Query;
  items: PageModel[];
  nextPage: QueryChanges | undefined;
  feedItems: () => FeedItem[] | Promise<FeedItem[]>;
  filter: PageFilter;
  /** The whole list, with that filter or a narrower one. */
  each: (filter: PageFilter) => AsyncIterable<PageSummary>;
  /** What the items are to have, where that is not the usual. */
  fields?: string[];
}

// With their texts, a thousand pages could fill the memory. The list then has a `next` sooner.
const MOST_TEXT = 8_000_000;

/** What every list of pages offers beside its model. */
export function listOptions(services: SiteServices, reader: Reader, found: ListedPages): OfferOptions {
  const { site, catalog, uuid } = services;
  const { baseUrl } = reader;
  const { title, filter } = found;
  const identity = new URLSearchParams(found.identity as Record<string, string>).toString();
  const address = found.path + (identity && `?${identity}`);

  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const summary of found.each(filter)) yield toRow(listItem(site, baseUrl, summary));
  }
  async function* citations(): AsyncGenerator<Citation> {
    for await (const summary of found.each(filter))
      yield toCitation(site, listItem(site, baseUrl, summary), summary.authorKinds);
  }
  async function* members(): AsyncGenerator<ListedFields> {
    if (!catalog.indexSync.isReady) throw stillIndexing();
    if (catalog.indexSync.lacksPages) throw beingReplaced();
    for await (const summary of found.each(filter))
      yield await pickFields(services, baseUrl, summary, found.fields);
  }
  const calendarPages = {
    withEvents: () => found.each({ ...filter, hasEvents: true }),
    dated: () => found.each(onlyDated(filter)),
  };
  return {
    root: 'list',
    name: found.path,
    query: { ...found.identity, ...found.paging, ...visitOf(site, reader).options },
    nextPage: (format) => (format.extension === 'ndjson' ? undefined : found.nextPage),
    sources: [FILES_SOURCE, INDEX_SOURCE],
    modified: () => catalog.modified(),
    feed: async () => ({
      id: `urn:uuid:${stableUuid(uuid, `list/${address}`)}`,
      title,
      description: services.description,
      url: site.toLink(baseUrl + (found.path.endsWith('/') ? address : site.routes.locate(address))),
      language: site.options.language,
      author: site.name,
      items: await found.feedItems(),
    }),
    table: () => ({ title, columns: PAGE_COLUMNS, sections: [{ rows: rows() }] }),
    calendar: async () => ({ title, events: await listEvents(services, baseUrl, calendarPages) }),
    citations,
    members,
    graph: () => found.items.map((item) => toDublinCore(services, baseUrl, item)),
  };
}

/** As many of the pages as there is room for, and at least one. */
async function pickWhileRoom(
  services: SiteServices,
  baseUrl: string,
  summaries: PageSummary[],
  fields: string[],
): Promise<ListedFields[]> {
  const items: ListedFields[] = [];
  let room = MOST_TEXT;
  for (const summary of summaries) {
    const item = await pickFields(services, baseUrl, summary, fields);
    items.push(item);
    for (const text of [item.main, item.markdown]) if (typeof text === 'string') room -= text.length;
    if (room <= 0) break;
  }
  return items;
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
  const { sort, order, limit } = query;
  const fields = readFieldNames(query.fields);
  const filter = narrowFilter(list.fixed ?? {}, toFilter(site, query));
  const slice = await catalog.list({ filter, sort, order, after: readPosition(query.after), limit });
  const summaries = filter.language
    ? slice.items
    : await catalog.translate(slice.items, (languages) => languagesOf(site, reader).choose(languages));

  const filters = pickQuery(address, FILTER_NAMES);
  const filterNames = Object.entries(filters).map(([name, value]) => `${name} ${value}`);
  const title = [list.title, ...filterNames].join(', ');
  const picked = fields && (await pickWhileRoom(services, baseUrl, summaries, fields));
  const end = picked && picked.length < summaries.length ? slice.positions[picked.length - 1] : slice.next;
  const nextPage = end && { after: writeCursor(end) };
  const items = summaries.map((summary) => listItem(site, baseUrl, summary));
  const options = listOptions(services, reader, {
    title,
    path: list.path,
    identity: { ...filters, ...pickQuery(address, ['sort', 'order']) },
    paging: pickQuery(address, ['limit', 'after', 'fields']),
    items,
    nextPage,
    feedItems: () => feedItems(services, summaries, { baseUrl, hasContent: true }),
    filter,
    each: (narrowed) => catalog.each(narrowed, sort, order),
    fields,
  });
  // It takes a query of its own, so only a browser's page has it.
  async function linkPrevious(): Promise<string | null> {
    if (!query.after) return null;
    const backwards = (order ?? usualOrderOf(sort)) === 'asc' ? 'desc' : 'asc';
    const from = slice.positions[0];
    const { positions } = await catalog.list({
      filter,
      sort,
      order: backwards,
      after: from,
      limit: limit + 1,
    });
    const before = positions[limit];
    return linkPage(address, { after: before && writeCursor(before) });
  }
  const next = linkPage(address, nextPage);
  return offer(
    { title, total: slice.total, items: picked ?? items, next: next && site.toLink(next) },
    { ...options, locals: async () => ({ ...(await list.locals?.()), previous: await linkPrevious() }) },
  );
}
