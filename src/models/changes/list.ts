import Type, { type Static } from 'typebox';
import { stillIndexing } from '../../catalog/availability.ts';
import { ORDERS } from '../../catalog/catalog.ts';
import { CHANGE_KINDS, type ChangesWanted, type ShownChange } from '../../catalog/changes/change-log.ts';
import { offer, type Cell, type Column, type Offer } from '../../negotiation/index.ts';
import { inputOf } from '../inputs.ts';
import {
  FILTER_QUERY,
  LARGEST_LIMIT,
  LIMIT,
  linkPage,
  pickQuery,
  readBound,
  toFilter,
  type Paging,
} from '../list-query.ts';
import { listItem } from '../pages/model.ts';
import { ADDRESS, described, FLAG, modelOf, TEXT, TEXT_OR_NULL, TIME } from '../schemas.ts';
import { INDEX_SOURCE, READ_FILES_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { changeFeedItems } from './feed.ts';
import type { SiteWords } from './what-changed.ts';

export const PAGE_CHANGES_QUERY = inputOf({
  after: described(TEXT, 'The "cursor" of an earlier reply. The list goes on from there'),
  since: described(TEXT, 'The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z'),
  limit: LIMIT,
  order: described(Type.Enum(ORDERS), 'By default asc, but desc in a browser'),
  before: described(TEXT, 'From the "next" address of a list that is newest first'),
});
export const CHANGES_QUERY = inputOf({
  ...PAGE_CHANGES_QUERY.properties,
  folder: FILTER_QUERY.properties.folder,
});

const CHANGE = modelOf('Change', {
  id: described(TEXT, 'The page’s id at that time'),
  url: described(ADDRESS, 'Where the page is today, or else where it was'),
  title: described(TEXT_OR_NULL, 'The page’s short title today. Null if it is no longer published'),
  change: Type.Enum(CHANGE_KINDS),
  time: TIME,
  from: described(TEXT_OR_NULL, 'The old id of a moved page'),
});
export const CHANGE_LIST = modelOf('ChangeList', {
  items: Type.Array(CHANGE),
  cursor: described(TEXT, 'Send it as "after" to get what happens next'),
  next: described(TEXT_OR_NULL, 'Null when there is no more for now'),
  partial: Type.Optional(described(FLAG, 'Present while a rebuild holds back later entries. Ask again soon')),
});

type ChangeModel = Static<typeof CHANGE>;

/** Whose changes are listed: the site's, or one page's. */
export interface ChangesSubject {
  /** What people call it, its address, and what its feed's id is made from. */
  title: string;
  url: string;
  name: string;
  /** The page's number in the log. */
  page?: number;
}

export interface ChangesReader {
  baseUrl: string;
  say: SiteWords;
  /** A page or a feed is wanted, and so the newest first. */
  isForPeople: boolean;
  signal?: AbortSignal;
}

const COLUMNS: Column[] = [
  { label: 'Time', type: 'datetime', width: 18 },
  { label: 'Change', width: 10 },
  { label: 'Title', width: 44 },
  { label: 'URL', type: 'url', width: 44 },
  { label: 'ID', width: 24 },
  { label: 'From', width: 24 },
];

export async function offerChanges(
  services: SiteServices,
  { baseUrl, say, isForPeople, signal }: ChangesReader,
  { query, address }: Paging<Static<typeof CHANGES_QUERY>>,
  subject: ChangesSubject,
): Promise<Offer> {
  const { site, changes, uuid } = services;
  const since = readBound('since', query.since);
  const wanted: ChangesWanted = {
    after: query.after?.trim(),
    before: query.before?.trim(),
    since: since === undefined ? undefined : Date.parse(since),
    limit: query.limit,
    page: subject.page,
    folder: toFilter(site, { folder: query.folder }).folder,
    isNewestFirst: query.order ? query.order === 'desc' : isForPeople,
    signal,
  };
  function toModel({ id, url, summary, kind, time, from }: ShownChange): ChangeModel {
    const page = summary && listItem(site, baseUrl, summary);
    const title = page?.shortTitle ?? null;
    return {
      id,
      url: page?.url ?? baseUrl + url,
      title,
      change: kind,
      time: new Date(time).toISOString(),
      from,
    };
  }
  const onward = wanted.isNewestFirst ? 'before' : 'after';
  async function* each(): AsyncGenerator<ChangeModel & { cursor: string }> {
    let part = { ...wanted, limit: LARGEST_LIMIT };
    for (let hasMore = true; hasMore;) {
      const found = await changes.list(part);
      if (found.isCutShort) throw stillIndexing();
      for (const change of found.items) yield { ...toModel(change), cursor: change.cursor };
      hasMore = found.hasMore;
      part = { ...part, [onward]: found.items.at(-1)?.cursor };
    }
  }
  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const { time, change, title, url, id, from } of each())
      yield [time, change, title, url, id, from];
  }

  const { items, cursor, hasMore, isCutShort } = await changes.list(wanted);
  const nextPage = hasMore ? { [onward]: items.at(-1)?.cursor } : undefined;
  const { folder = '' } = pickQuery(address, ['folder']);
  const about = folder ? `${subject.title}, ${folder}` : subject.title;
  const title = say('changes.of', { title: about });
  return offer<Static<typeof CHANGE_LIST>>(
    {
      items: items.map(toModel),
      cursor,
      next: linkPage(address, nextPage),
      ...(isCutShort && { partial: true }),
    },
    {
      root: 'list',
      name: 'changes',
      query: pickQuery(address, Object.keys(CHANGES_QUERY.properties)),
      nextPage: (format) => (format.isFeed || format.extension === 'ndjson' ? undefined : nextPage),
      sources: [READ_FILES_SOURCE, INDEX_SOURCE],
      locals: () => ({ subject: { ...subject, title: about } }),
      members: each,
      table: () => ({ title, columns: COLUMNS, sections: [{ rows: rows() }] }),
      async feed() {
        const audiences: ChangesWanted['audiences'] =
          subject.page === undefined ? ['all'] : ['all', 'followers'];
        const newest = await changes.list({ ...wanted, isNewestFirst: true, audiences });
        return {
          id: `urn:uuid:${stableUuid(uuid, `changes/${subject.name}/${folder}`)}`,
          title,
          url: subject.url,
          language: site.options.language,
          author: site.name,
          items: await changeFeedItems(services, { baseUrl, say }, newest.items),
        };
      },
    },
  );
}
