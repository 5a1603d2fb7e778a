import { Problem } from '../../negotiation/index.ts';
import { encodePath } from '../../site/files/names.ts';
import type { SiteAddress } from '../../site/hosting/site-address.ts';
import { hasPagesUnder } from '../../site/pages/pages-under.ts';
import { escapeText, listPages, writeEntry, type Folder } from '../llms/outline.ts';
import { PageFolders } from '../llms/page-folders.ts';
import type { SiteServices } from '../site-services.ts';
import { awaitIndex } from './index-state.ts';
import { readOwnFolder } from './own-address.ts';
import { choosePart, splitIntoParts } from './parts.ts';

const MOST_SUGGESTED = 30;

const countPages = (count: number): string => `${count} ${count === 1 ? 'page' : 'pages'}`;

/** Exact letter case wins, then any case. */
function findFolder(folders: Map<string, Folder>, written: string): Folder | undefined {
  const path = written && `${written}/`;
  return (
    folders.get(path) ?? [...folders.values()].find((each) => each.path.toLowerCase() === path.toLowerCase())
  );
}

function refuseUnknown(folders: Map<string, Folder>, path: string): Problem {
  let above: Folder | undefined;
  for (const names = path.split('/'); !above && names.pop() !== undefined;)
    above = findFolder(folders, names.join('/'));
  const near = [...(above?.folders.keys() ?? [])].slice(0, MOST_SUGGESTED);
  const others = near.length > 0 ? ` These are folders: ${near.join(', ')}.` : '';
  return new Problem(404, `There is no folder of pages “${path}”. If it is a page, use \`read\`.${others}`);
}

function writeListing(folder: Folder, baseUrl: string): string {
  const folders = [...folder.folders.values()].map((inner) =>
    writeEntry(
      { title: inner.path, path: encodePath(inner.path), note: countPages(listPages(inner).length) },
      baseUrl,
    ),
  );
  const pages = folder.pages.map((page) => writeEntry({ ...page, path: page.url }, baseUrl));
  return Object.entries({ Folders: folders, Pages: pages })
    .flatMap(([heading, lines]) => (lines.length > 0 ? `## ${heading}\n\n${lines.join('\n')}\n` : []))
    .join('\n');
}

/** Lists a folder's own pages, and the folders in it. Like `/pages` and the search, it includes `noindex` pages. */
export class FolderLister {
  readonly #services: SiteServices;
  readonly #folders: PageFolders;

  constructor(services: SiteServices) {
    this.#services = services;
    this.#folders = new PageFolders(services.catalog, {});
  }

  /** Items and aggregations are listed in folders that are not on the disk. */
  async has({ segments, isFolder }: SiteAddress): Promise<boolean> {
    if (segments.length === 0 || hasPagesUnder(this.#services.site, segments)) return true;
    return isFolder && findFolder(await this.#folders.read(), segments.join('/')) !== undefined;
  }

  async list(baseUrl: string, written: string, part: number, signal: AbortSignal): Promise<string> {
    const { site, catalog } = this.#services;
    const paths = readOwnFolder(written, new URL(baseUrl));
    const warning = await awaitIndex(catalog, signal);
    const folders = await this.#folders.read();
    const folder = paths.map((path) => findFolder(folders, path)).find(Boolean);
    const total = folder ? listPages(folder).length : 0;
    if (warning && total === 0) throw new Problem(503, warning);
    if (!folder) throw refuseUnknown(folders, paths[0] ?? '');

    const parts = splitIntoParts(writeListing(folder, baseUrl), { isMarkdown: true });
    const { text, sequel } = choosePart(parts, part, 'list');
    const heading = `# ${escapeText(folder.path ? `${site.name}: ${folder.path}` : site.name)}\n`;
    const summary = `${countPages(total)} in all.${warning ? ` ${warning}` : ''}\n`;
    return [heading, summary, text, sequel].filter(Boolean).join('\n');
  }
}
