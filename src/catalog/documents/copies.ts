import type { SiteFolder } from '../../site/files/folder.ts';
import { nameOf, parentOf } from '../../site/files/names.ts';
import { familyOf, familyOfStem } from '../../site/sources/sources.ts';

/** Sphinx keeps the source of every page in `_sources`. The others are written for programs. */
const NOT_FOR_READERS =
  /(?:^|\/)(?:_sources\/.*\.txt$|\.well-known\/|(?:robots|ads|app-ads|llms|llms-full)\.txt$|[^/]+\.js\.LICENSE\.txt$)/i;
const SOURCE_SUFFIX = /(?:\.(?:rst|adoc|md|html?))?\.(?:txt|md)$/i;
/** What may come before `.txt` or `.md` in a copy's name. A file's family (its name without extension) still has it. */
const INNER_SUFFIXES = ['', '.rst', '.adoc', '.html', '.htm'];
const WORD = /[\p{L}\p{N}]+/gu;
/** A copy need not share every word with its page, since it also has the words of its own markup. */
const LEAST_SHARED_WORDS = 0.8;

export function isForReaders(path: string): boolean {
  return !NOT_FOR_READERS.test(path);
}

const findPageFamily = (path: string): string => familyOfStem(nameOf(path).replace(SOURCE_SUFFIX, ''));

/** The pages that a text file may be a copy of: `tides.html` for `tides.txt` or `tides.rst.txt`. */
export function findNamesakes(folder: SiteFolder, path: string): string[] {
  if (!SOURCE_SUFFIX.test(path)) return [];
  const entries = folder.list(parentOf(path)).family(findPageFamily(path));
  return entries
    .filter((entry) => !entry.isFolder && folder.sources.isPage(entry.name))
    .map((entry) => entry.path);
}

/** The text files that may be copies of a page. */
export function findPossibleCopies(folder: SiteFolder, page: string): string[] {
  if (!folder.sources.isPage(page)) return [];
  const family = familyOf(nameOf(page));
  const listing = folder.list(parentOf(page));
  const paths = INNER_SUFFIXES.flatMap((suffix) => listing.family(family + suffix)).map(
    (entry) => entry.path,
  );
  return paths.filter((path) => SOURCE_SUFFIX.test(path) && findPageFamily(path) === family);
}

/** Whether a text says next to nothing that a page's HTML does not. */
export function isCopy(text: string, html: string): boolean {
  const known = new Set(html.toLowerCase().match(WORD));
  const words = [...new Set(text.toLowerCase().match(WORD))];
  return words.filter((word) => known.has(word)).length >= words.length * LEAST_SHARED_WORDS;
}
