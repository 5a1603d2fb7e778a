import { LRUCache } from 'lru-cache';
import type { Catalog, PageFilter } from '../../catalog/catalog.ts';
import { formatAddress } from '../../site/addresses.ts';
import { isFolderAddress } from '../../site/pages/page-source.ts';
import { readOwnDescription, type PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { groupByFolder, type Folder, type PageEntry } from './outline.ts';

export const LONGEST_TITLE = 200;
const LONGEST_NOTE = 200;
// An agent reads a site's lists one after another, and they are all made from one reading of the index.
const KEPT_MS = 60_000;

export function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const wholeWords = text.slice(0, longest).replace(/\s+\S*$/, '');
  return `${wholeWords.toWellFormed()}…`;
}

/**
 * Where agents are sent for a page, relative to the base URL. A Markdown file's own text has relative links and does
 * not say where it is from, so for such a page it is the converted one, at an address like `guide.html.md`.
 */
export function locateMarkdown({ folder }: Site, { id, address, linkBase }: PageSummary): string {
  const isOwnText = folder.sources.typeOf(linkBase).ownFormat === 'md';
  if (!isOwnText || address.taken.includes('html')) return formatAddress(id, address, 'md');
  return `${isFolderAddress(address) ? `${address.url}index` : address.stem}.html.md`;
}

function toEntry(site: Site, summary: PageSummary): PageEntry {
  const { id, address, shortTitle } = summary;
  return {
    id,
    title: shorten(shortTitle, LONGEST_TITLE),
    path: locateMarkdown(site, summary),
    url: address.url,
    note: shorten(readOwnDescription(summary) ?? '', LONGEST_NOTE),
    folder: decodeURIComponent(address.url.replace(/[^/]*$/, '')),
  };
}

/** Sites that give each page a folder would otherwise have a section for each page. */
function liftLonePages(pages: PageEntry[]): PageEntry[] {
  const folders = groupByFolder(pages);
  return pages.map((page) => {
    const folder = folders.get(page.folder);
    const isAlone = folder?.pages.length === 1 && folder.folders.size === 0 && page.id.endsWith('_index');
    return isAlone ? { ...page, folder: page.folder.replace(/[^/]*\/$/, '') } : page;
  });
}

/** The pages that pass a filter, by folder and then by title. */
export class PageFolders {
  readonly #catalog: Catalog;
  readonly #kept: LRUCache<number, Map<string, Folder>>;

  constructor(catalog: Catalog, filter: PageFilter) {
    this.#catalog = catalog;
    this.#kept = new LRUCache({
      max: 1,
      ttl: KEPT_MS,
      ttlAutopurge: true,
      ignoreFetchAbort: true,
      async fetchMethod() {
        const pages: PageEntry[] = [];
        for await (const page of catalog.each(filter, 'title'))
          pages.push(toEntry(catalog.indexSync.site, page));
        return groupByFolder(liftLonePages(pages));
      },
    });
  }

  /** Every folder by its path. */
  read(): Promise<Map<string, Folder>> {
    return this.#kept.forceFetch(this.#catalog.generation);
  }
}
