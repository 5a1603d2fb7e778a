import { readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { orElse } from '../formats/or-else.ts';
import { WHOLE_SITE } from '../site/files/names.ts';
import { ifReadable } from '../site/files/site-error.ts';
import type { Site } from '../site/site.ts';
import { findPossibleType, HTML_SOURCES } from '../site/sources/sources.ts';
import type { KnownPage } from '../store/records/owner.ts';

/** How many pages are looked at to tell one site from another. */
export const SAMPLE_SIZE: number = 50;
const MOST_FOLDERS = 500;
// These are served as they are, but tell one site from another as well as pages do.
const XHTML_FILE = /\.xhtml?$/i;

/** A site may have been edited since it was moved, so not every page has to match. */
const isEnough = (matching: unknown[], all: unknown[]): boolean => matching.length * 2 >= all.length;

function listFolder(folder: string): Dirent[] {
  // It may be gone, or on another machine, or another user's.
  const entries = orElse(() => readdirSync(folder, { withFileTypes: true }), []);
  return entries.filter(({ name }) => !name.startsWith('.'));
}

/** The paths of a folder's first pages, from the top down. Markdown files count where there is no HTML. */
export function samplePageFiles(root: string): string[] {
  const files: string[] = [];
  const others: string[] = [];
  const folders = [WHOLE_SITE];
  for (const [visited, folder] of folders.entries()) {
    if (files.length >= SAMPLE_SIZE || visited >= MOST_FOLDERS) break;
    for (const entry of listFolder(join(root, folder))) {
      // Different sites often have the same skins and packages.
      if (/^(?:skins|node_modules)$/i.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (HTML_SOURCES.isPage(entry.name) || XHTML_FILE.test(entry.name))
        files.push(join(folder, entry.name));
      else if (findPossibleType(entry.name)) others.push(join(folder, entry.name));
    }
  }
  return (files.length > 0 ? files : others).slice(0, SAMPLE_SIZE);
}

function haveSameBytes(one: string, other: string): boolean {
  try {
    return statSync(one).size === statSync(other).size && readFileSync(one).equals(readFileSync(other));
  } catch {
    return false;
  }
}

/** Whether `copy` holds these files of `original`, as a copy or another mount of it does. */
export function holdsSameFiles(original: string, copy: string, files: string[]): boolean {
  const same = files.filter((file) => haveSameBytes(join(original, file), join(copy, file)));
  return isEnough(same, files);
}

function hasKnownTitle(site: Site, { id, title }: KnownPage): boolean {
  const source = site.findPage(id);
  if (!source || title === undefined) return source !== undefined;
  return ifReadable(() => site.readPage(source))?.summary.title === title;
}

/** Whether the site has these pages. Small sites all have an index and an about page, so titles count too. */
export function holdsKnownPages(site: Site, known: KnownPage[]): boolean {
  if (known.length === 0) return true;
  const found = known.filter(({ id }) => site.findPage(id));
  return isEnough(found, known) && found.some((page) => hasKnownTitle(site, page));
}
