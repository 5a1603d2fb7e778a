import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { PublishingOptions } from '../options.ts';
import { decodeText } from './decode.ts';
import { Listing, type Entry } from './listing.ts';
import { isPublishedName, isWithin, joinNames, nameOf, parentOf } from './names.ts';
import { errorCode, isMissing, SiteError } from './site-error.ts';

export const LARGEST_SOURCE: number = 16 * 1024 * 1024;
const MOST_REMEMBERED_ENTRIES = 250_000;

export interface SourceFile {
  text: string;
  modified: Date;
}

/** A path's place within a folder, with forward slashes, or undefined when it lies outside. */
export function pathWithin(root: string, path: string): string | undefined {
  const inner = relative(root, path).replaceAll(sep, '/');
  return isWithin(inner, '..') || isAbsolute(inner) ? undefined : inner;
}

/** Changes whenever the file does, even when a copy keeps its size and time. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
}

/**
 * The only way to the site's files. A path is found by walking listings that hold nothing unpublished,
 * so no spelling of an address can reach a dot file or leave the folder.
 */
export class SiteFolder {
  readonly root: string;
  readonly #isExcluded: (path: string) => boolean;
  readonly #listings = new LRUCache<string, Listing>({
    maxSize: MOST_REMEMBERED_ENTRIES,
    sizeCalculation: (listing) => Math.min(listing.entries.length + 1, MOST_REMEMBERED_ENTRIES / 2),
  });
  /** Symbolic links that have been seen, and where they lead. */
  readonly #links = new Map<string, string>();
  #realRoot: string | undefined;

  constructor({ root, excluded }: PublishingOptions) {
    this.root = root;
    this.#isExcluded = (path) => excluded.some((other) => isWithin(path, other));
  }

  isPublished(path: string): boolean {
    return path.split('/').every(isPublishedName) && !this.#isExcluded(path);
  }

  /** A folder that is not there is empty. One that cannot be read throws, since its pages may still exist. */
  list(folder: string): Listing {
    const known = this.#listings.get(folder);
    if (known) return known;
    try {
      const found = readdirSync(join(this.root, folder), { withFileTypes: true });
      const listing = new Listing(found.flatMap((entry) => this.#toEntry(folder, entry) ?? []));
      this.#listings.set(folder, listing);
      return listing;
    } catch (cause) {
      if (isMissing(cause)) return new Listing([]);
      throw new SiteError(folder || '.', `The folder cannot be read (${errorCode(cause)}).`, { cause });
    }
  }

  findFolder(segments: readonly string[], from: string = ''): string | undefined {
    let folder: string | undefined = from;
    for (const name of segments) {
      folder = this.list(folder).find(name, true)?.path;
      if (folder === undefined) break;
    }
    return folder;
  }

  findFile(segments: readonly string[], from: string = ''): string | undefined {
    const folder = this.findFolder(segments.slice(0, -1), from);
    return folder === undefined ? undefined : this.list(folder).find(segments.at(-1) ?? '', false)?.path;
  }

  /** A file as a configuration or an include names it: with either slash, `..`, and any letter case. */
  findNamed(written: string, from: string): string | undefined {
    const segments = from.split('/').filter(Boolean);
    for (const name of written.trim().split(/[\\/]/)) {
      if (name === '..' && segments.pop() === undefined) return undefined;
      if (name !== '..' && name !== '.' && name !== '') segments.push(name);
    }
    return this.findFile(segments);
  }

  /** Checked against the disk, because a listing can be a moment old. */
  realPath(path: string): string {
    const real = realpathSync.native(join(this.root, path));
    if (this.#publishedPlace(real) !== undefined) return real;
    throw Object.assign(new Error('The path leads out of the site.'), { code: 'ENOENT' });
  }

  stat(path: string): Stats | undefined {
    try {
      return statSync(join(this.root, path));
    } catch {
      return undefined;
    }
  }

  /** With `length`, only the start of the file. */
  read(path: string, length?: number): SourceFile {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.realPath(path), 'r');
      const { size, mtime } = fstatSync(descriptor);
      if ((length ?? size) > LARGEST_SOURCE) throw new SiteError(path, 'The file is larger than 16 MB.');
      const bytes = Buffer.allocUnsafe(Math.min(length ?? size, size));
      return { text: decodeText(bytes.subarray(0, readSync(descriptor, bytes))), modified: mtime };
    } catch (cause) {
      if (cause instanceof SiteError) throw cause;
      throw new SiteError(path, `The file cannot be read (${errorCode(cause)}).`, { cause });
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Lets go of a listing that will not be needed again soon. */
  release(folder: string): void {
    this.#listings.delete(folder);
  }

  /** Drops what is known of changed paths. Returns them, with their other names by way of symbolic links. */
  forget(paths: readonly string[]): string[] {
    const changed = new Set(paths);
    // A file may have been written together with the folders above it.
    for (const path of paths) {
      for (let folder = parentOf(path); folder !== ''; folder = parentOf(folder)) {
        const above = this.#listings.peek(parentOf(folder));
        if (above && above.find(nameOf(folder), true)?.path !== folder) changed.add(folder);
      }
    }
    for (const [link, target] of this.#links) {
      for (const path of paths) {
        if (isWithin(path, target)) changed.add(link + path.slice(target.length));
        else if (isWithin(target, path)) changed.add(link);
      }
    }
    if (changed.has('')) this.#realRoot = undefined;
    for (const path of changed) this.#listings.delete(parentOf(path));
    const isStale = (folder: string): boolean =>
      changed.has(folder) || (folder !== '' && isStale(parentOf(folder)));
    for (const folder of [...this.#listings.keys()].filter(isStale)) this.#listings.delete(folder);
    return [...changed];
  }

  #publishedPlace(real: string): string | undefined {
    const place = pathWithin((this.#realRoot ??= realpathSync.native(this.root)), real);
    return place !== undefined && this.isPublished(place) ? place : undefined;
  }

  #toEntry(folder: string, found: Dirent): Entry | undefined {
    const { name } = found;
    const path = joinNames(folder, name);
    if (!isPublishedName(name) || this.#isExcluded(path)) return undefined;
    const kind = found.isSymbolicLink() ? this.#follow(path) : found;
    return kind?.isFile() || kind?.isDirectory() ? { name, path, isFolder: kind.isDirectory() } : undefined;
  }

  #follow(link: string): Stats | undefined {
    try {
      const placeOf = (path: string): string | undefined =>
        this.#publishedPlace(realpathSync.native(join(this.root, path)));
      const target = placeOf(link);
      if (!target) return undefined;
      // A link to a folder that leads here would make the site endless.
      for (let above = parentOf(link); above !== ''; above = parentOf(above)) {
        if (isWithin(placeOf(above) ?? '', target)) return undefined;
      }
      this.#links.set(link, target);
      return this.stat(link);
    } catch {
      return undefined;
    }
  }
}
