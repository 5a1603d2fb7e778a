/** One line of an index, for a page or for another index. */
export interface LlmsLine {
  title: string;
  /** Relative to the base URL. */
  path: string;
  note?: string;
}

export interface PageEntry extends LlmsLine {
  id: string;
  /** Its site address, where `path` is that of its Markdown. */
  url: string;
  /** The folder that it is listed under: empty for the top, and otherwise with a slash at the end. */
  folder: string;
}

/** One file of a folder's index. */
export interface LlmsFile {
  pages: PageEntry[];
  indexes: LlmsLine[];
}

export interface Folder {
  path: string;
  pages: PageEntry[];
  folders: Map<string, Folder>;
}

export interface Limits {
  /** The characters that the entries of one file may take. */
  room: number;
  baseUrl: string;
  /** Whether a folder's `llms.txt` would be reached at its address. */
  canHaveIndex: (folder: Folder) => boolean;
}

// An index of fewer is not worth a request of its own.
const FEWEST_PAGES = 10;
const LONGEST_NAME_IN_RANGE = 40;

export function escapeText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>]|&(?=#?\w+;)|\b_+|_+\b/g, (marks) => marks.replace(/./g, '\\$&'));
}

export function writeEntry({ title, path, note }: LlmsLine, baseUrl: string): string {
  const url = (baseUrl + path).replaceAll('(', '%28').replaceAll(')', '%29');
  return `- [${escapeText(title)}](${url})${note ? `: ${escapeText(note)}` : ''}`;
}

export function locateIndex(folder: string, part: number = 1): string {
  return `${folder.split('/').map(encodeURIComponent).join('/')}llms.txt${part > 1 ? `?part=${part}` : ''}`;
}

export function locateFullText(folder: string): string {
  return locateIndex(folder).replace(/\.txt$/, '-full.txt');
}

/** Every folder by its path. The top is there even when the site is empty. */
export function groupByFolder(pages: PageEntry[]): Map<string, Folder> {
  const folders = new Map<string, Folder>([['', { path: '', pages: [], folders: new Map() }]]);
  const open = (path: string): Folder => {
    const known = folders.get(path);
    if (known) return known;
    const folder: Folder = { path, pages: [], folders: new Map() };
    folders.set(path, folder);
    open(path.replace(/[^/]*\/$/, '')).folders.set(path, folder);
    return folder;
  };
  for (const path of new Set(pages.map((page) => page.folder).sort())) open(path);
  for (const page of pages) open(page.folder).pages.push(page);
  return folders;
}

/** Its own pages, and then those of the folders inside it. */
export function listPages(folder: Folder): PageEntry[] {
  return folder.pages.concat([...folder.folders.values()].flatMap(listPages));
}

/** The entries in runs that each fit a file, with a heading wherever the folder changes. */
function splitToFit<Line extends LlmsLine & { folder?: string }>(entries: Line[], limits: Limits): Line[][] {
  const runs: Line[][] = [];
  let used = Infinity;
  for (const entry of entries) {
    const line = `${writeEntry(entry, limits.baseUrl)}\n`.length;
    const heading = `\n## ${escapeText(entry.folder ?? '')}\n\n`.length;
    used += line + (runs.at(-1)?.at(-1)?.folder === entry.folder ? 0 : heading);
    if (used > limits.room) {
      runs.push([]);
      used = line + heading;
    }
    runs.at(-1)?.push(entry);
  }
  return runs;
}

function describeRun(folder: Folder, pages: PageEntry[], part: number): LlmsLine {
  const [first, last] = [pages[0], pages.at(-1)].map((page) => page?.title.slice(0, LONGEST_NAME_IN_RANGE));
  const range = part > 1 ? `, from “${first}” to “${last}”` : '';
  return {
    title: folder.path || '/',
    path: locateIndex(folder.path, part),
    note: `${pages.length} pages${range}`,
  };
}

/** The files of a folder's index, and the links with which an index above it reaches all of its pages. */
export function planIndex(folder: Folder, limits: Limits): { parts: LlmsFile[]; links: LlmsLine[] } {
  const all = listPages(folder);
  if (splitToFit(all, limits).length <= 1) {
    return { parts: [{ pages: all, indexes: [] }], links: [describeRun(folder, all, 1)] };
  }
  const children = [...folder.folders.values()];
  const nested = new Set(
    children.filter((child) => listPages(child).length >= FEWEST_PAGES && limits.canHaveIndex(child)),
  );
  const own = folder.pages.concat(children.filter((child) => !nested.has(child)).flatMap(listPages));
  // Every index below is named here, so that an agent is never more than two requests from a page.
  const below = [...nested].flatMap((child) => planIndex(child, limits).links);
  if (splitToFit<LlmsLine>([...own, ...below], limits).length === 1) {
    const links = own.length > 0 ? [describeRun(folder, own, 1), ...below] : below;
    return { parts: [{ pages: own, indexes: below }], links };
  }

  const runs = splitToFit(own, limits);
  const links = [...runs.map((run, index) => describeRun(folder, run, index + 2)), ...below];
  // Links that overflow the first file go on in a chain of files after those of the pages.
  const [first, ...overflow] = splitToFit(links, limits).map((indexes, index, { length }): LlmsFile => {
    const more = { title: 'More indexes', path: locateIndex(folder.path, runs.length + index + 2) };
    return { pages: [], indexes: index < length - 1 ? [...indexes, more] : indexes };
  });
  const parts = [...(first ? [first] : []), ...runs.map((pages) => ({ pages, indexes: [] })), ...overflow];
  return { parts, links };
}
