import type { PageFilter } from '../../catalog/catalog.ts';
import { offer, type Calendar, type Feed, type Offer, type Query } from '../../negotiation/index.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import { readInput } from '../inputs.ts';
import {
  FILTER_NAMES,
  LIST_QUERY,
  narrowFilter,
  onlyDated,
  toFilter,
  toFolderFilter,
} from '../list-query.ts';
import { preferLanguage } from '../reader.ts';
import { FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { listEvents } from './calendars.ts';
import { feedItems } from './feeds.ts';

/** The site, a folder or an aggregation, as its feed and its calendar are asked for. */
export interface PostsWanted {
  baseUrl: string;
  filter: PageFilter;
  /** The id of the page that stands for it. */
  home: string | undefined;
  language: string;
  /** Its parameters that are filters of lists, as they were written. */
  query: Query;
}

type FeedHeading = Pick<Feed, 'title' | 'description' | 'url'> & { name: string };

/** What a feed or a calendar of posts takes from an address. */
export function pickPostsQuery(query: Query): Query {
  const names = [...FILTER_NAMES, 'limit'].filter((name) => query[name]);
  return Object.fromEntries(names.map((name) => [name, query[name]]));
}

function toPostFilter({ filter, home }: Pick<PostsWanted, 'filter' | 'home'>): PageFilter {
  return { ...filter, except: home, isForRobots: true, isWithoutListings: true };
}

async function hasDatedPosts(
  { catalog }: SiteServices,
  wanted: Pick<PostsWanted, 'filter' | 'home'>,
): Promise<boolean> {
  return (await catalog.count(onlyDated(toPostFilter(wanted)))) > 0;
}

/** The dated pages, newest first. Where none is dated, the pages that have changed last. */
async function listPosts(services: SiteServices, wanted: PostsWanted): Promise<PageSummary[]> {
  const { site, catalog } = services;
  const { limit, ...query } = readInput(LIST_QUERY, wanted.query);
  const filter = narrowFilter(toPostFilter(wanted), toFilter(site, query));
  await catalog.settled();
  const isDated = await hasDatedPosts(services, {
    filter: { ...wanted.filter, folder: filter.folder },
    home: wanted.home,
  });
  const { items } = await catalog.list({
    filter: isDated ? onlyDated(filter) : filter,
    sort: isDated ? 'date' : 'modified',
    limit,
  });
  return filter.language ? items : catalog.translate(items, preferLanguage(wanted.language));
}

/** `name` is what the feed's id is made from. */
export async function postsFeed(
  services: SiteServices,
  wanted: PostsWanted,
  { name, ...heading }: FeedHeading,
  { hasContent }: { hasContent: boolean } = { hasContent: true },
): Promise<Feed> {
  const { limit: _limit, ...filters } = wanted.query;
  const identity = new URLSearchParams(filters as Record<string, string>).toString();
  const names = Object.entries(filters).map(([filter, value]) => `${filter} ${value}`);
  const posts = await listPosts(services, wanted);
  return {
    ...heading,
    id: `urn:uuid:${stableUuid(services.uuid, identity ? `${name}?${identity}` : name)}`,
    title: [heading.title, ...names].join(', '),
    language: wanted.language,
    author: services.site.name,
    items: await feedItems(services, posts, { baseUrl: wanted.baseUrl, hasContent }),
  };
}

export async function postsCalendar(
  services: SiteServices,
  wanted: PostsWanted,
  title: string,
  home?: PageSummary,
): Promise<Calendar> {
  const { site, catalog } = services;
  const given = toFilter(site, readInput(LIST_QUERY, wanted.query));
  const posts = narrowFilter(toPostFilter(wanted), given);
  async function* withEvents(): AsyncGenerator<PageSummary> {
    if (home && Object.keys(wanted.query).length === 0) yield home;
    yield* catalog.each({ ...narrowFilter(wanted.filter, given), hasEvents: true }, 'date');
  }
  const dated = (): AsyncIterable<PageSummary> => catalog.each(onlyDated(posts), 'date');
  return { title, events: await listEvents(services, wanted.baseUrl, { withEvents, dated }) };
}

/** Whether there would be anything in the calendar. */
export async function hasCalendar(
  services: SiteServices,
  wanted: Pick<PostsWanted, 'filter' | 'home'>,
): Promise<boolean> {
  const events = await services.catalog.count({ ...wanted.filter, hasEvents: true });
  return events > 0 || hasDatedPosts(services, wanted);
}

/** The feed and the calendar of the site, or of a folder, where no page stands for it. */
export function offerPosts(services: SiteServices, baseUrl: string, segments: string[], query: Query): Offer {
  const { site, catalog, description } = services;
  const path = segments.join('/');
  const filter = { folder: toFolderFilter(site, segments) };
  const home = site.addresses.home()?.id;
  const wanted = { baseUrl, filter, home, language: site.options.language, query: pickPostsQuery(query) };
  const title = path ? `${site.name}, ${path}` : site.name;
  const list = path && site.routes.locate(`pages?folder=${encodeURIComponent(path)}`);
  const url = site.toLink(baseUrl + list);
  return offer(
    { title },
    {
      name: path || 'index',
      query: wanted.query,
      sources: [FILES_SOURCE, INDEX_SOURCE],
      modified: () => catalog.modified(),
      feed: () => postsFeed(services, wanted, { name: `posts/${path}`, title, description, url }),
      calendar: () => postsCalendar(services, wanted, title),
    },
  );
}
