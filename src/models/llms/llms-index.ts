import { LRUCache } from 'lru-cache';
import { formatAddress } from '../../site/addresses.ts';
import { readOwnDescription, type PageSummary } from '../../site/pages/page.ts';
import { listItem } from '../pages/model.ts';
import type { SiteServices } from '../site-services.ts';
import {
  escapeText,
  groupByFolder,
  planIndex,
  writeEntry,
  type Folder,
  type PageEntry,
  type LlmsFile,
} from './outline.ts';

// Agents cut a reply off at about 50,000 characters. The rest is for the file's opening lines.
const ROOM = 46_000;
const LONGEST_TITLE = 200;
const LONGEST_NOTE = 200;
const LONGEST_SUMMARY = 500;
// An agent reads a site's indexes one after another, and they are all made from one reading of the list.
const KEPT_MS = 60_000;

function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const wholeWords = text.slice(0, longest).replace(/\s+\S*$/, '');
  return `${wholeWords.toWellFormed()}…`;
}

function toEntry(summary: PageSummary): PageEntry {
  const { id, address, shortTitle } = summary;
  return {
    id,
    title: shorten(shortTitle, LONGEST_TITLE),
    path: formatAddress(id, address, 'md'),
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

function toSections({ pages, indexes }: LlmsFile, baseUrl: string): { title: string; lines: string[] }[] {
  const sections = new Map<string, string[]>();
  const add = (title: string, line: string): void => {
    if (!sections.get(title)?.push(line)) sections.set(title, [line]);
  };
  for (const page of pages) add(escapeText(page.folder) || 'Pages', writeEntry(page, baseUrl));
  for (const index of indexes) add('Indexes', writeEntry(index, baseUrl));
  return [...sections].map(([title, lines]) => ({ title, lines }));
}

/** The `llms.txt` of the site and of each of its folders. */
export class LlmsIndex {
  readonly #services: SiteServices;
  readonly #folders: LRUCache<number, Map<string, Folder>>;

  constructor(services: SiteServices) {
    this.#services = services;
    this.#folders = new LRUCache({
      max: 1,
      ttl: KEPT_MS,
      ttlAutopurge: true,
      ignoreFetchAbort: true,
      fetchMethod: () => this.#readFolders(),
    });
  }

  /** The model of one file, if there is such a folder and part. */
  async read(path: string, partNumber: number, baseUrl: string): Promise<object | undefined> {
    const { site, catalog, description } = this.#services;
    await catalog.settled();
    const folder = (await this.#folders.fetch(catalog.generation))?.get(path);
    const canHaveIndex = (child: Folder): boolean =>
      site.routes.isOutside(child.path) && !site.addresses.resolve(`${child.path}llms.txt`.split('/'), false);
    const plan = folder && planIndex(folder, { room: ROOM, baseUrl, canHaveIndex });
    const part = plan?.parts[partNumber - 1];
    if (!part) return undefined;

    const { name } = site;
    const summaries = await catalog.summaries(part.pages.map(({ id }) => id));
    const subject = path === '' ? name : `${path} in ${name}`;
    return {
      name,
      description,
      heading: escapeText(shorten(path === '' ? name : `${name}: ${path}`, LONGEST_TITLE)),
      summary: escapeText(
        shorten((path === '' && description) || `The pages of ${subject}.`, LONGEST_SUMMARY),
      ),
      sections: toSections(part, baseUrl),
      // For a site's own template.
      pages: summaries.map((summary) => ({
        ...listItem(site, baseUrl, summary),
        markdown: baseUrl + formatAddress(summary.id, summary.address, 'md'),
      })),
      isComplete: part.indexes.length === 0,
    };
  }

  async #readFolders(): Promise<Map<string, Folder>> {
    const pages: PageEntry[] = [];
    for await (const page of this.#services.catalog.each({ isForRobots: true }, 'title')) {
      pages.push(toEntry(page));
    }
    return groupByFolder(liftLonePages(pages));
  }
}
