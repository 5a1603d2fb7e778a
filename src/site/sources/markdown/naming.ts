// What a Markdown page is called and when it is dated, where its front matter does not say.
import { nameOf, parentOf } from '../../files/names.ts';
import { toLanguage } from '../../language-tags.ts';
import { readDate } from '../../pages/dates.ts';
import type { MarkdownHeading } from './headings.ts';

/** In lower case, best first. `_index` is Hugo's. */
export const HOME_NAMES: readonly string[] = ['index', '_index', 'readme'];

const DATED = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+|$)/;
/** Words that share so many first letters are taken for forms of one word. */
const SHORTEST_STEM = 5;

const toWords = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const toKey = (text: string): string => toWords(text).join('');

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

/** The banner that opens the page, and the page's own heading. */
export function findBanner(
  [banner, own]: MarkdownHeading[],
  path: string,
): { banner: MarkdownHeading; own: MarkdownHeading } | undefined {
  return banner && own && isBanner(banner, own, path) ? { banner, own } : undefined;
}

/** Whether a heading has a word of the name, in any ending, or has the name for its initials, as `lts` may be. */
function resembles(heading: string, name: string): boolean {
  const [words, key] = [toWords(heading), toKey(name)];
  if (key === toKey(heading) || key === words.map(([initial]) => initial).join('')) return true;
  if (key.length >= SHORTEST_STEM && toKey(heading).includes(key)) return true;
  const stems = new Set(toWords(name).map((word) => word.slice(0, SHORTEST_STEM)));
  return words.some((word) => word.length > 2 && stems.has(word.slice(0, SHORTEST_STEM)));
}

/** Whether the first heading is only one of several of its level, as "Install" or the latest version is. */
function isSection(first: MarkdownHeading, headings: MarkdownHeading[], path: string): boolean {
  const peers = headings.slice(1).filter(({ level }) => level === first.level);
  if (first.level === 1 || peers.length === 0) return false;
  const name = readOwnName(path).replace(DATED, '');
  // The site's home has no name that would be better.
  if (name === '') return !first.isAtTop;
  if (toKey(first.text) === toKey(name)) return false;
  // In `events.md`, "Event: close" is like the name, but so is "Event: error".
  const alike = peers.filter(({ text }) => resembles(text, name));
  return !resembles(first.text, name) || alike.length * 2 >= peers.length;
}

/** The first heading, unless that is a banner or only one of the page's sections. */
export function findTitleHeading(headings: MarkdownHeading[], path: string): string | undefined {
  const first = headings[0];
  if (!first) return undefined;
  const own = findBanner(headings, path)?.own;
  if (own) return own.text || undefined;
  const [title, another] = isSection(first, headings, path)
    ? headings.filter(({ level }) => level === 1)
    : [first];
  return (another ? undefined : title?.text) || undefined;
}
