import { parentOf } from '../../site/files/names.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { findDirectives, isList } from '../../site/pages/directives.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Page } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import type { Chosen, PageState } from './page-state.ts';
import { writeTime } from './publishing.ts';
import type { Saved } from './save.ts';
import { syntaxOf } from './syntaxes.ts';

const POST_FOLDER = /^(?:news|blog|posts?|articles|announcements|noticias|actualit[eé]s|(?:19|20)\d\d)$/i;
const LISTED_FOLDER = /\bfolder\s*=\s*["'“”]?\/?([^"'“”%]*)/i;
const MOST_NEIGHBOURS = 9;

function readIfSound(site: Site, source: PageSource | undefined): Page[] {
  const page = source && ifReadable(() => site.readPage(source));
  return page ? [page] : [];
}

/** Whether the page that stands for its folder, or for one above, has a `LIST` of that folder. */
function isInList(site: Site, folders: string[]): boolean {
  const paths = Array.from({ length: folders.length + 1 }, (_, depth) => folders.slice(0, depth));
  const names = paths.slice(1).map((path) => path.join('/').toLowerCase());
  const readFolder = (directive: string): string =>
    LISTED_FOLDER.exec(directive)?.[1]?.replace(/[\s/]+$/, '') ?? '';
  return paths
    .flatMap((path) => [site.webPages.home(path), site.webPages.find(path)])
    .flatMap((source) => readIfSound(site, source))
    .flatMap(({ markup }) => findDirectives(markup.source))
    .some(({ name, written }) => isList(name) && names.includes(readFolder(written).toLowerCase()));
}

function hasDatedNeighbours(site: Site, folder: string): boolean {
  const neighbours: Page[] = [];
  for (const source of site.folder.stat(folder) ? site.webPages.inFolder(folder) : []) {
    if (!site.webPages.hasHomeName(source)) neighbours.push(...readIfSound(site, source));
    if (neighbours.length === MOST_NEIGHBOURS) break;
  }
  return neighbours.filter(({ summary }) => summary.date !== null).length * 2 > neighbours.length;
}

function isPost(site: Site, { source, file }: Chosen): boolean {
  const folders = source.segments.slice(0, -1);
  if (source.aggregation !== null || folders.length === 0 || site.webPages.hasHomeName(source)) return false;
  return (
    folders.some((name) => POST_FOLDER.test(name)) ||
    isInList(site, folders) ||
    hasDatedNeighbours(site, parentOf(file))
  );
}

function withFirstDate(site: Site, page: Chosen, text: string, timeZone: string | null): string {
  const { readField, setField } = syntaxOf(page.file);
  if (readField(text, 'date') !== '' || !isPost(site, page)) return text;
  const [other] = readIfSound(site, site.findPage(page.source.id));
  // A translation is as old as its page.
  if (other) return other.summary.date ? setField(text, 'date', other.summary.date) : text;
  const isDated = site.readPage(page.source, page.variant, text).summary.dateText !== null;
  return isDated ? text : setField(text, 'date', writeTime(Date.now(), timeZone));
}

/** Whether it is a published post with no date. Its true date is not known, so only its editor can give it one. */
export function isUndatedPost(site: Site, page: PageState): boolean {
  const [shown] = page.published === undefined ? [] : readIfSound(site, page.source);
  return shown?.summary.dateText === null && isPost(site, page);
}

/** Lists put a page that has no date by its last change, so a post that had none would rise with every correction. */
export function dateIfNew(site: Site, page: PageState, saved: Saved, timeZone: string | null): Saved {
  const hasBeenPublic = page.published !== undefined || Boolean(page.draft?.baseText);
  if (saved.published === undefined || hasBeenPublic) return saved;
  return { ...saved, published: withFirstDate(site, page, saved.published, timeZone) };
}
