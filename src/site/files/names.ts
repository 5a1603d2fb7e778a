const HOME_NAME = /^(?:index|default)$/i;
const UNPUBLISHED = /^\.|^variorum\.json$|\.(?:eta|bak)$|~$/i;

/** The path of the site's own folder. As a change, it stands for everything. */
export const WHOLE_SITE = '';

/** Names match when they differ only in letter case, or in how an accent is composed. */
export function looseName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Whether a page of this name is the one that its folder's own address shows. */
export function isHomeName(name: string): boolean {
  return HOME_NAME.test(name);
}

export function isPublishedName(name: string): boolean {
  return !UNPUBLISHED.test(name);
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
