import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { worded } from '../../formats/wording.ts';
import type { PublishingOptions } from '../options.ts';
import { isDeliberate, type Refusal } from '../publishing/reasons.ts';
import { PublishingRule } from '../publishing/rule.ts';
import { HTML_TYPE } from '../sources/source-types.ts';
import { familyOfStem, Sources } from '../sources/sources.ts';
import { decode, decodeText } from './decode.ts';
import { isOutside, Links } from './links.ts';
import { Listing, type FolderEntry, type EntryKind, type Omission } from './listing.ts';
import { isWithin, joinNames, looseName, nameOf, parentOf, WHOLE_SITE } from './names.ts';
import { ReadLog } from './reads.ts';
import { errorCode, isMissing, SiteError } from './site-error.ts';

export const LARGEST_SOURCE: number = 16 * 1024 * 1024;
const MOST_REMEMBERED_ENTRIES = 250_000;

export interface SourceFile {
  text: string;
  modified: Date;
}

/** The segments of a path as a page writes it, or undefined when it leaves the site. */
export function splitNamed(written: string, from: string): string[] | undefined {
  const segments = from.split('/').filter(Boolean);
  for (const name of written.trim().split(/[\\/]/)) {
    if (name === '..' && segments.pop() === undefined) return undefined;
    if (name !== '..' && name !== '.' && name !== '') segments.push(name);
  }
  return segments;
}

/** Changes whenever the file does, even when a copy keeps its size and time. */
export function toStamp(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
}

/**
 * The only way to the site's files. A path is found by walking listings that hold nothing unpublished,
 * so no spelling of an address can reach a dot file or leave the folder.
 */
export class SiteFolder {
  readonly root: string;
  readonly sources: Sources;
  readonly rule: PublishingRule;
  readonly reads: ReadLog = new ReadLog();
  readonly #links: Links;
  readonly #followsSymlinks: boolean;
  readonly #listings = new LRUCache<string, Listing>({
    maxSize: MOST_REMEMBERED_ENTRIES,
    sizeCalculation: (listing) => Math.min(listing.size + 1, MOST_REMEMBERED_ENTRIES / 2),
  });
  /** Symbolic links that have been seen, and where they lead. */
  readonly #targets = new Map<string, string>();
  #realRoot: string | undefined;

  constructor(options: PublishingOptions) {
    const realRoot = (): string => (this.#realRoot ??= realpathSync.native(options.root));
    this.root = options.root;
    this.sources = new Sources([HTML_TYPE], options.uploadFolders);
    this.rule = new PublishingRule(options, this.sources, realRoot);
    this.#links = new Links(options, this.rule, realRoot);
    this.#followsSymlinks = options.followSymlinks;
  }

  /** Whether a file here is published, or would be. */
  isPublished(path: string): boolean {
    return !isOutside(path) && this.rule.judge(path, { isFolder: false }) === undefined;
  }

  /**
   * Whether a name shows that the site is mounted: it is published, or its owner withholds it. A system's own files do
   * not.
   */
  isSignOfSite(path: string): boolean {
    const refusal = this.rule.judge(path, { isFolder: true }) ?? this.rule.judge(path, { isFolder: false });
    return !refusal || isDeliberate(refusal);
  }

  /** A folder that is not there is empty. One that cannot be read throws, since its pages may still exist. */
  list(folder: string): Listing {
    const known = this.#listings.get(folder);
    if (known) return known;
    const listing = new Listing(folder, [...this.inspect(folder)], this.reads);
    if (listing.size > 0) this.#listings.set(folder, listing);
    return listing;
  }

  /** All that is in a folder now, published or not. */
  *inspect(folder: string): Generator<FolderEntry | Omission> {
    let found: Dirent[];
    try {
      found = readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (cause) {
      if (isMissing(cause)) return;
      const wording = worded('problems.fault.folder', `The folder cannot be read (${errorCode(cause)}).`);
      throw new SiteError(folder || '.', wording, { cause });
    }
    const names = found.map(({ name }) => name);
    this.rule.learn(folder, names);
    for (const one of found) {
      if (one.isFile() || one.isDirectory() || one.isSymbolicLink()) yield this.#toEntry(folder, one);
    }
  }

  findFolder(segments: readonly string[], from: string = ''): string | undefined {
    let folder: string | undefined = from;
    for (const name of segments) {
      folder = this.list(folder).find(name, { isFolder: true })?.path;
      if (folder === undefined) break;
    }
    return folder;
  }

  findFile(segments: readonly string[], from: string = ''): string | undefined {
    const folder = this.findFolder(segments.slice(0, -1), from);
    const file =
      folder === undefined ? undefined : this.list(folder).find(segments.at(-1) ?? '', { isFolder: false });
    return file && !this.rule.judgeContent(file.path) ? file.path : undefined;
  }

  /** A file as a configuration or an include names it: with either slash, `..`, and any letter case. */
  findNamed(written: string, from: string): string | undefined {
    const segments = splitNamed(written, from);
    return segments && this.findFile(segments);
  }

  /** Why an address leads nowhere although there is a file or a folder for it on the disk. */
  explain([name = 'index', ...rest]: readonly string[], from: string): Refusal | undefined {
    const listing = this.list(from);
    const folder = listing.find(name, { isFolder: true });
    if (folder) return this.explain(rest, folder.path);
    const file = listing.find(name, { isFolder: false });
    if (file) return this.rule.judgeContent(file.path);
    const stems = name === 'index' ? this.sources.homeNames : [looseName(name)];
    const refusals = stems
      .flatMap((stem) => listing.family(familyOfStem(stem)).filter((entry) => this.#isPageOf(entry, stem)))
      .map((page) => this.rule.judgeContent(page.path));
    return (
      (refusals.every(Boolean) ? refusals[0] : undefined) ?? listing.findOmission(name, this.sources)?.refusal
    );
  }

  /** Checked against the disk, because a listing can be a moment old. */
  realPath(path: string): string {
    this.reads.notePath(path);
    const real = realpathSync.native(join(this.root, path));
    const judge = (kind: EntryKind): Refusal | undefined =>
      this.rule.judge(path, kind) ?? this.#links.judgeTarget(path, real, kind);
    if (!judge({ isFolder: false }) || (statSync(real).isDirectory() && !judge({ isFolder: true })))
      return real;
    throw Object.assign(new Error('The path is not published.'), { code: 'ENOENT' });
  }

  /** Undefined for what is missing or withheld. */
  stat(path: string): Stats | undefined {
    this.reads.notePath(path);
    try {
      const stats = statSync(join(this.root, path));
      return this.rule.judge(path, { isFolder: stats.isDirectory() }) ? undefined : stats;
    } catch {
      return undefined;
    }
  }

  /** What a symbolic link leads to, when that is published and lies outside, where nothing else watches it. */
  findOutsideTarget(link: string): 'file' | 'folder' | undefined {
    if (!this.#followsSymlinks) return undefined;
    const { place, isFolder, refusal } = this.#links.follow(link);
    if (refusal || !isOutside(place)) return undefined;
    return isFolder ? 'folder' : 'file';
  }

  /** With `length`, only the start of the file. */
  read(path: string, length?: number): SourceFile {
    const { bytes, modified } = this.#readBytes(path, length);
    return { text: decodeText(bytes), modified };
  }

  /** With its own line ends. A file in UTF-8 gives the same bytes when this is written out. */
  readExactly(path: string): string {
    const { bytes } = this.#readBytes(path);
    return isUtf8(bytes) && !bytes.subarray(0, 200).includes(0) ? bytes.toString() : decode(bytes).text;
  }

  readEncoding(path: string): string {
    return decode(this.#readBytes(path).bytes).encoding;
  }

  #readBytes(path: string, length?: number): { bytes: Buffer; modified: Date } {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.realPath(path), 'r');
      const { size, mtime } = fstatSync(descriptor);
      if ((length ?? size) > LARGEST_SOURCE)
        throw new SiteError(path, worded('problems.fault.large', 'The file is larger than 16 MB.'));
      const bytes = Buffer.allocUnsafe(Math.min(length ?? size, size));
      return { bytes: bytes.subarray(0, readSync(descriptor, bytes)), modified: mtime };
    } catch (cause) {
      if (cause instanceof SiteError) throw cause;
      const wording = worded('problems.fault.file', `The file cannot be read (${errorCode(cause)}).`);
      throw new SiteError(path, wording, { cause });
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
        if (above && above.find(nameOf(folder), { isFolder: true })?.path !== folder) changed.add(folder);
      }
    }
    for (const [link, target] of this.#targets) {
      for (const path of paths) {
        if (isWithin(path, target)) changed.add(link + path.slice(target.length));
        else if (isWithin(target, path)) changed.add(link);
      }
    }
    this.rule.forget();
    if (changed.has(WHOLE_SITE)) this.#realRoot = undefined;
    for (const path of changed) this.#listings.delete(parentOf(path));
    const isStale = (folder: string): boolean =>
      changed.has(folder) || (folder !== '' && isStale(parentOf(folder)));
    for (const folder of [...this.#listings.keys()].filter(isStale)) this.#listings.delete(folder);
    return [...changed];
  }

  #isPageOf({ name, isFolder }: FolderEntry, looseStem: string): boolean {
    const { stem, variant } = (isFolder ? undefined : this.sources.readName(name)) ?? {};
    return [stem, variant?.stem].some((own) => own !== undefined && looseName(own) === looseStem);
  }

  #toEntry(folder: string, found: Dirent): FolderEntry | Omission {
    const { name } = found;
    const path = joinNames(folder, name);
    const target = found.isSymbolicLink() ? this.#links.follow(path) : undefined;
    const isAlias = target && !isOutside(target.place) && target.refusal?.kind !== 'linkLoop';
    if (isAlias) this.#targets.set(path, target.place);
    const isFolder = target?.isFolder ?? found.isDirectory();
    const refusal = this.rule.judge(path, { isFolder }) ?? target?.refusal;
    return refusal ? { name, path, isFolder, refusal } : { name, path, isFolder };
  }
}
