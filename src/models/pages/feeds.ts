import { setImmediate } from 'node:timers/promises';
import type { PageFilter } from '../../catalog/catalog.ts';
import type { Feed, FeedItem } from '../../negotiation/index.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { findSortDate, toStartTime } from '../../site/pages/dates.ts';
import { toPageId } from '../../site/pages/page-id.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { preferLanguage, visitOf } from '../reader.ts';
import { stableUuid, type SiteServices } from '../site-services.ts';
import { listItem, writeMainContent } from './model.ts';
import type { PageModel } from './schemas.ts';
import { toFeedItem } from './shapes.ts';

const FEED_LENGTH = 50;
// Readers give up on feeds of more than a few megabytes. Later items keep their summary.
const MOST_CONTENT = 2_000_000;

interface FeedWanted {
  baseUrl: string;
  hasContent: boolean;
}

function readContent(site: Site, baseUrl: string, summary: PageSummary): string | undefined {
  const source = site.findPage(summary.id);
  if (!source || site.isLarge(source)) return undefined;
  const variant = source.variants.find(({ language }) => language === summary.language);
  const visit = visitOf(site, { baseUrl }, summary);
  return ifReadable(() => writeMainContent(site, visit, site.readSharedPage(source, variant)));
}

export async function feedItems(
  services: SiteServices,
  summaries: PageSummary[],
  { baseUrl, hasContent }: FeedWanted,
): Promise<FeedItem[]> {
  const { site } = services;
  const items: FeedItem[] = [];
  let room = hasContent ? MOST_CONTENT : 0;
  for (const summary of summaries) {
    const content = room > 0 ? readContent(site, baseUrl, summary) : undefined;
    room -= content?.length ?? 0;
    items.push(toFeedItem(services, listItem(site, baseUrl, summary), content));
    if (content && summaries.length > 1) await setImmediate();
  }
  return items;
}

/** The pages under a folder's or an aggregation's home. Undefined for any other page. */
export function filterUnder(site: Site, { source }: Page): PageFilter | undefined {
  if (source.aggregation) return source.kind === 'home' ? { aggregation: source.aggregation } : undefined;
  const folder = source.segments.slice(0, -1);
  const isIndex = /^(?:index|default)$/i.test(source.segments.at(-1) ?? '');
  if (!isIndex || site.webPages.home(folder)?.id !== source.id) return undefined;
  return folder.length > 0 ? { idPrefix: `${toPageId(folder)}_` } : {};
}

/** A home and the newest pages under it. */
async function pagesUnder(
  { catalog }: SiteServices,
  home: PageSummary,
  filter: PageFilter,
): Promise<PageSummary[]> {
  const { items } = await catalog.list({ filter, sort: 'date', limit: FEED_LENGTH });
  const rest = items.filter(({ id }) => id !== home.id);
  const others = await catalog.translate(rest, preferLanguage(home.language));
  const time = (page: PageSummary): number => toStartTime(findSortDate(page) ?? page.modified).getTime();
  return [home, ...others].sort((a, b) => time(b) - time(a));
}

/** A home's feed holds the pages under it, and any other page's holds that page. */
export async function pageFeed(
  services: SiteServices,
  page: Page,
  model: PageModel,
  wanted: FeedWanted,
): Promise<Feed> {
  const { site, uuid, moves } = services;
  const filter = filterUnder(site, page);
  const summaries = filter ? await pagesUnder(services, page.summary, filter) : [page.summary];
  return {
    id: `urn:uuid:${stableUuid(uuid, `feed/${moves.findFirstId(model.id)}`)}`,
    title: model.shortTitle,
    description: model.description,
    url: model.url,
    language: model.language,
    author: site.name,
    items: await feedItems(services, summaries, wanted),
  };
}
