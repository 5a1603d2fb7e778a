// Which pages stand for a folder or an aggregation, and so have its posts and events in their feeds and calendars.
import type { PageFilter } from '../../catalog/catalog.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Page } from '../../site/pages/page.ts';
import { hasPagesUnder } from '../../site/pages/pages-under.ts';
import type { Site } from '../../site/site.ts';
import { toFolderFilter } from '../list-query.ts';

/** The folder whose address shows this page. */
function findOwnFolder(site: Site, source: PageSource): string[] | undefined {
  return site.webPages.isHome(source) ? source.segments.slice(0, -1) : undefined;
}

/** The pages at and under a home. Undefined for any other page. */
export function filterUnder(site: Site, { source, summary }: Page): PageFilter | undefined {
  if (source.aggregation) return source.kind === 'home' ? { aggregation: source.aggregation } : undefined;
  const own = findOwnFolder(site, source);
  if (own) {
    // Generators give each post a folder of its own. Such a page is no home.
    const isHome = own.length === 0 || summary.isListing || hasPagesUnder(site, own, source.id);
    return isHome ? { folder: toFolderFilter(site, own) } : undefined;
  }
  // Others write `blog.html` beside `blog/`.
  const isBesideFolder =
    summary.isListing && !site.webPages.home(source.segments) && hasPagesUnder(site, source.segments);
  return isBesideFolder ? { folder: toFolderFilter(site, source.segments) } : undefined;
}

/** The folder whose posts a page is among. Folders that only sort posts by date, such as `2026/03`, are passed over. */
export function findSectionOf(site: Site, source: PageSource): string[] {
  const folder = (findOwnFolder(site, source) ?? source.segments).slice(0, -1);
  while (/^\d+$/.test(folder.at(-1) ?? '')) folder.pop();
  return folder;
}
