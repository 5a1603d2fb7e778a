import { setImmediate } from 'node:timers/promises';
import type { PageFilter } from '../../catalog/catalog.ts';
import type { FeedItem } from '../../negotiation/index.ts';
import { SiteError } from '../../site/files/site-error.ts';
import { findSortDate, toStartTime } from '../../site/pages/dates.ts';
import { toPageId } from '../../site/pages/page-id.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import type { SiteServices } from '../site-services.ts';
import { plainVisit } from '../reader.ts';
import { pageModel, writeMainContent } from './model.ts';
import { toFeedItem } from './shapes.ts';

const FEED_LENGTH = 50;
// Readers give up on feeds of more than a few megabytes. Later items keep their summary.
const MOST_CONTENT = 2_000_000;

function readContent(site: Site, baseUrl: string, summary: PageSummary): string | undefined {
  const source = site.findPage(summary.id);
  if (source && site.isLarge(source)) return undefined;
  try {
    const variant = source?.variants.find(({ language }) => language === summary.language);
    return (
      source &&
      writeMainContent(site, plainVisit(site, baseUrl, summary), site.readSharedPage(source, variant))
    );
  } catch (error) {
    if (error instanceof SiteError) return undefined;
    throw error;
  }
}

export async function feedItems(
  services: SiteServices,
  baseUrl: string,
  summaries: PageSummary[],
  hasContent: boolean,
): Promise<FeedItem[]> {
  const { site } = services;
  const items: FeedItem[] = [];
  let room = hasContent ? MOST_CONTENT : 0;
  for (const summary of summaries) {
    const content = room > 0 ? readContent(site, baseUrl, summary) : undefined;
    room -= content?.length ?? 0;
    items.push(toFeedItem(services, pageModel(site, plainVisit(site, baseUrl, summary), summary), content));
    if (content && summaries.length > 1) await setImmediate();
  }
  return items;
}

/** The pages under a folder's or an aggregation's home. Undefined for any other page. */
export function filterUnder(site: Site, { source }: Page): PageFilter | undefined {
  if (source.aggregation) return source.kind === 'home' ? { aggregation: source.aggregation } : undefined;
  const folder = source.segments.slice(0, -1);
  if (
    !/^(?:index|default)$/i.test(source.segments.at(-1) ?? '') ||
    site.webPages.home(folder)?.id !== source.id
  ) {
    return undefined;
  }
  return folder.length > 0 ? { idPrefix: `${toPageId(folder)}_` } : {};
}

/** A home and the newest pages under it. */
export async function pagesUnder(
  { catalog }: SiteServices,
  home: PageSummary,
  filter: PageFilter,
): Promise<PageSummary[]> {
  const { items } = await catalog.list({ filter, sort: 'date', limit: FEED_LENGTH });
  const inHomeLanguage = (languages: string[]): string =>
    languages.includes(home.language) ? home.language : (languages[0] ?? '');
  const others = await catalog.translate(
    items.filter(({ id }) => id !== home.id),
    inHomeLanguage,
  );
  const time = (page: PageSummary): number => toStartTime(findSortDate(page) ?? page.modified).getTime();
  return [home, ...others].sort((a, b) => time(b) - time(a));
}
