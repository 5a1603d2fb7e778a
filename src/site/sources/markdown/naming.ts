// What a Markdown page is called and when it is dated, where its front matter does not say.
import { nameOf, parentOf } from '../../files/names.ts';
import { toLanguage } from '../../language-tags.ts';
import { readDate } from '../../pages/dates.ts';
import type { MarkdownHeading } from './headings.ts';

/** In lower case, best first. `_index` is Hugo's. */
export const HOME_NAMES: readonly string[] = ['index', '_index', 'readme'];

const DATED = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+|$)/;

const toKey = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

function readStem(path: string): string {
  return nameOf(path)
    .replace(/\.\w+$/, '')
    .replace(/(?<=.)\.([a-z]{2}(?:[_-]\w{2,4})?)$/i, (all, suffix: string) =>
      toLanguage(suffix) ? '' : all,
    );
}

/** A home goes by its folder's name. */
function readOwnName(path: string): string {
  const stem = readStem(path);
  return HOME_NAMES.includes(stem.toLowerCase()) ? nameOf(parentOf(path)) : stem;
}

/** The date of a post such as `2020-01-02-title.md`, or Hugo's `2020-01-02-title/index.md`. */
export function readDateInName(path: string): string | undefined {
  return readDate(DATED.exec(readOwnName(path))?.[1] ?? '').date ?? undefined;
}

/** `2020-01-02-getting_started.md` gives "Getting started". */
export function nameByFile(path: string): string {
  const name = readOwnName(path);
  const words = name.replace(DATED, '').replace(/[-_\s]+/g, ' ');
  return (words.trim() || name || 'Home').replace(/^./u, (first) => first.toUpperCase());
}

/**
 * Some manuals open every page with a banner, which is the project's name in a raw `<h1>`. It is known by the page's
 * own heading, which follows at once or has the file's name. In a README, the project's name is the title.
 */
function isBanner(first: MarkdownHeading, second: MarkdownHeading, path: string): boolean {
  if (!first.isRaw || first.level !== 1 || second.isRaw || second.level > 2) return false;
  const name = toKey(readStem(path));
  if (name === 'readme' || toKey(first.text) === name) return false;
  return first.isBeforeHeading || toKey(second.text) === name;
}

/** The first heading, unless that is a banner, or only one of the page's sections, as "Install" after a logo is. */
export function findTitleHeading(headings: MarkdownHeading[], path: string): string | undefined {
  const [first, second] = headings;
  if (!first) return undefined;
  if (second && isBanner(first, second, path)) return second.text || undefined;
  const ofLevel = (wanted: number): MarkdownHeading[] => headings.filter(({ level }) => level === wanted);
  const isSection = first.level > 1 && !first.isAtTop && ofLevel(first.level).length > 1;
  const [title, another] = isSection ? ofLevel(1) : [first];
  return (another ? undefined : title?.text) || undefined;
}
