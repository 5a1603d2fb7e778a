import type { Site } from '../../site/site.ts';
import { listItem } from '../pages/model.ts';
import type { SiteServices } from '../site-services.ts';
import {
  escapeText,
  locateFullText,
  planIndex,
  writeEntry,
  type Folder,
  type LlmsFile,
  type LlmsLine,
  type PageEntry,
} from './outline.ts';
import { locateMarkdown, LONGEST_TITLE, PageFolders, shorten } from './page-folders.ts';

// Agents cut a reply off at about 50,000 characters. The rest is for the file's opening lines.
const ROOM = 46_000;
const LONGEST_SUMMARY = 500;

/** An export that has no Markdown names the pages themselves. */
function locatePage(site: Site, baseUrl: string, { path, url }: Pick<PageEntry, 'path' | 'url'>): string {
  return site.toLink(baseUrl + path) || site.toLink(baseUrl + url);
}

function toSections(
  site: Site,
  { pages, indexes }: LlmsFile,
  baseUrl: string,
): { title: string; lines: string[] }[] {
  const writeLine = (line: LlmsLine, url: string): string => writeEntry({ ...line, path: url }, '');
  const sections = new Map<string, string[]>();
  const add = (title: string, line: string): void => {
    if (!sections.get(title)?.push(line)) sections.set(title, [line]);
  };
  for (const page of pages)
    add(escapeText(page.folder) || 'Pages', writeLine(page, locatePage(site, baseUrl, page)));
  for (const index of indexes) add('Indexes', writeLine(index, site.toLink(baseUrl + index.path)));
  return [...sections].map(([title, lines]) => ({ title, lines }));
}

/** The `llms.txt` of the site and of each of its folders. */
export class LlmsIndex {
  /** The pages that it lists. */
  readonly folders: PageFolders;
  readonly #services: SiteServices;

  constructor(services: SiteServices) {
    this.#services = services;
    this.folders = new PageFolders(services.catalog, { isForRobots: true });
  }

  /** The opening lines of a folder's files, as Markdown. */
  introduce(path: string): { heading: string; summary: string } {
    const { site, description } = this.#services;
    const { name } = site;
    const subject = path === '' ? name : `${path} in ${name}`;
    return {
      heading: escapeText(shorten(path === '' ? name : `${name}: ${path}`, LONGEST_TITLE)),
      summary: escapeText(
        shorten((path === '' && description) || `The pages of ${subject}.`, LONGEST_SUMMARY),
      ),
    };
  }

  /** The model of one file, if there is such a folder and part. */
  async read(path: string, partNumber: number, baseUrl: string): Promise<object | undefined> {
    const { site, catalog, description } = this.#services;
    await catalog.settled();
    const folder = (await this.folders.read()).get(path);
    const canHaveIndex = (child: Folder): boolean =>
      site.routes.isOutside(child.path) && !site.addresses.resolve(`${child.path}llms.txt`.split('/'), false);
    const plan = folder && planIndex(folder, { room: ROOM, baseUrl, canHaveIndex });
    const part = plan?.parts[partNumber - 1];
    if (!part) return undefined;

    const { name } = site;
    const summaries = await catalog.summaries(part.pages.map(({ id }) => id));
    return {
      name,
      description,
      ...this.introduce(path),
      fullText: site.toLink(baseUrl + locateFullText(path)),
      sections: toSections(site, part, baseUrl),
      // For a site's own template.
      pages: summaries.map((summary) => ({
        ...listItem(site, baseUrl, summary),
        markdown: site.toLink(baseUrl + locateMarkdown(site, summary)),
      })),
      isComplete: part.indexes.length === 0,
    };
  }
}
