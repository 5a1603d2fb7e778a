import type { OutlinedPage } from './section-links.ts';

const NAMED_SO = /\b(?:change ?logs?|release (?:notes|history|log)|version history)\b/i;
/** These also name a library's news, so they count only beside a version's number. */
const NEWS = /\b(?:releases?|releaselog|what ?s ?new|changes|news)\b/i;
/** `3.11`, but no date such as `12.03.2020`, and no time or price. */
const VERSION = /(?<![\d.$£€])v?(\d{1,3})\.(\d{1,3})(?:\.(\d{1,3})(?:\.\d{1,3})?)?(?!\.?\d| ?[ap]m)/i;
const VERSION_HEADING = new RegExp(
  String.raw`^(?:\d{4}-\w+-\d\d\W+)?(?:\p{L}+ ){0,3}\[?${VERSION.source}`,
  'iu',
);
const FEWEST_VERSIONS = 3;

const toWords = (name: string): string => name.replace(/[^\p{L}\p{N}.$£€]+/gu, ' ');

/** Numbered sections rise, and versions fall. */
function listsVersions({ outline }: Pick<OutlinedPage, 'outline'>): boolean {
  const headings = outline.flatMap(([title, , isDefinition]) => (title && !isDefinition ? title : []));
  const versions = headings.flatMap((title) => {
    const numbers = VERSION_HEADING.exec(title)?.slice(1);
    return numbers?.reduce((sum, number) => 1000 * sum + (Number(number) || 0), 0) ?? [];
  });
  const falls = versions.filter((version, place) => version > (versions[place + 1] ?? Infinity)).length;
  return versions.length >= Math.max(FEWEST_VERSIONS, headings.length / 3) && falls >= versions.length / 2;
}

/** A change log mentions everything once, and explains nothing. */
export function isChangeLog(page: Omit<OutlinedPage, 'texts'>): boolean {
  const { shortTitle, id } = page.summary;
  const names = toWords(`${shortTitle} | ${id}`).replace(/press releases?|climate changes?/gi, '');
  return NAMED_SO.test(names) || (NEWS.test(names) && VERSION.test(shortTitle)) || listsVersions(page);
}
