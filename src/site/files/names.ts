const PAGE_NAME = /^(.+)\.(s?html?)(?:\.([a-z]{2}(?:[_-](?:[a-z]{2}|han[st]))?))?$/i;
const PAGE_EXTENSIONS = ['html', 'htm', 'shtml', 'shtm'];
const LANGUAGE_SUFFIX = /^(.+)\.([a-z]{2}(?:[_-](?:[a-z]{2}|han[st]))?)$/i;
const ARCHIVE_SUFFIX = /^(?:gz|br|xz|bz|lz|in)$/i;
const UNPUBLISHED = /^\.|^variorum\.json$|\.(?:eta|bak)$|~$/i;
const MOST_LATEST_FAMILIES = 100;

const latestFamilies = new Map<string, string>();

/** The path of the site's own folder. As a change, it stands for everything. */
export const WHOLE_SITE = '';

/** Names match when they differ only in letter case, or in how an accent is composed. */
export function looseName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function isPublishedName(name: string): boolean {
  return !UNPUBLISHED.test(name);
}

export interface PageName {
  /** The page's name if the suffix is no language. */
  stem: string;
  /** `ch01` and `de`, for both `ch01.de.html` and `ch01.html.de`. */
  variant: { stem: string; suffix: string } | undefined;
  /** Where two files claim one page, the lower wins. From 0 to 3. */
  extensionRank: number;
}

/** `ch01.de` gives `ch01` and `de`. */
export function splitLanguageSuffix(name: string): PageName['variant'] {
  const [, stem, suffix] = LANGUAGE_SUFFIX.exec(name) ?? [];
  return stem && suffix ? { stem, suffix } : undefined;
}

/** Undefined for a file that is no page source. */
export function readPageName(name: string): PageName | undefined {
  const [, stem, extension, suffix] = PAGE_NAME.exec(name) ?? [];
  if (!stem || ARCHIVE_SUFFIX.test(suffix ?? '')) return undefined;
  const variant = suffix ? { stem, suffix } : splitLanguageSuffix(stem);
  const extensionRank = PAGE_EXTENSIONS.indexOf(extension?.toLowerCase() ?? '');
  return { stem, variant, extensionRank };
}

function readFamily(name: string): string {
  let family = looseName(readPageName(name)?.stem ?? name.replace(/(?<=.)\.[^.]*$/, ''));
  for (let split = splitLanguageSuffix(family); split; split = splitLanguageSuffix(family))
    family = split.stem;
  return family;
}

/** What files have in common when one can be a variant of another, or take its address. */
export function familyOf(name: string): string {
  // One request asks about the same few names a dozen times.
  const known = latestFamilies.get(name);
  if (known !== undefined) return known;
  if (latestFamilies.size >= MOST_LATEST_FAMILIES) latestFamilies.clear();
  const family = readFamily(name);
  latestFamilies.set(name, family);
  return family;
}

/** Joins paths within a site, where the top is the empty string. */
export function joinNames(...paths: string[]): string {
  return paths.filter(Boolean).join('/');
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** A path as it stands in a URL. */
export function encodePath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return encodeURIComponent(path.toWellFormed()).replaceAll('%2F', '/');
}
