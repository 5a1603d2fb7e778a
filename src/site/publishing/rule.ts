import { statSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { EntryKind } from '../files/listing.ts';
import { isPublishedName, isWithin, joinNames, nameOf, parentOf } from '../files/names.ts';
import type { PublishingOptions } from '../options.ts';
import { findDialect } from '../sources/dialects.ts';
import { MARKDOWN_TYPE } from '../sources/source-types.ts';
import { findPossibleType, type Sources } from '../sources/sources.ts';
import { isAccessFile, listNames, readAccessFile } from './access-files.ts';
import { classifyContent, isJudgedByContent, readStart } from './by-content.ts';
import { classifyFileName, classifyFolderName } from './by-name.ts';
import { Globs } from './globs.ts';
import { LostAccessFiles, type AccessFile } from './lost-access-files.ts';
import { isFinal, refuse, type Refusal } from './reasons.ts';

/** What a folder hands down to all that is in it. */
interface Inherited {
  refusal: Refusal | undefined;
  /** Whether `include` may still publish something here. */
  isReachable: boolean;
  accessFiles: AccessFile[];
}

type Classifier = (file: string, size: number) => Refusal['kind'] | undefined;

const MOST_REMEMBERED = 10_000;
/** Generators copy these into each language's folder, and compress them with everything else. */
const NETLIFY_FILE = /^_(?:redirects|headers)(?:\.(?:gz|br))?$/i;
const WELL_KNOWN = '.well-known';
const UNRESTRICTED: Inherited = { refusal: undefined, isReachable: true, accessFiles: [] };

function findRestriction(accessFiles: AccessFile[], path: string, kind: EntryKind): Refusal | undefined {
  const found = accessFiles.find((file) => {
    const inner = path.slice(parentOf(file.path).length).replace(/^\//, '');
    return file.restricts(inner, kind.isFolder);
  });
  return found && refuse('restricted', found.path);
}

/** The one rule of what is published. Paths are from the site's root. Where a link leads out, they begin with `..`. */
export class PublishingRule {
  readonly lostFiles: LostAccessFiles = new LostAccessFiles();
  readonly #options: PublishingOptions;
  readonly #sources: Sources;
  readonly #include: Globs;
  readonly #exclude: Globs;
  readonly #locate: (path: string) => string;
  readonly #folders = new LRUCache<string, Inherited>({ max: MOST_REMEMBERED });
  readonly #contents = new LRUCache<string, { kind: Refusal['kind'] | undefined }>({ max: MOST_REMEMBERED });

  constructor(options: PublishingOptions, sources: Sources, realRoot: () => string) {
    this.#options = options;
    this.#sources = sources;
    this.#include = new Globs(options.include, options.webcontent);
    this.#exclude = new Globs(options.exclude, options.webcontent);
    this.#locate = (path) => join(path.startsWith('..') ? realRoot() : options.root, path);
  }

  /** Judges by names, settings and access files, so the path need not exist. */
  judge(path: string, { isFolder }: EntryKind): Refusal | undefined {
    if (path === '') return undefined;
    const above = this.#inherit(parentOf(path));
    if (!above.isReachable) return above.refusal;
    const refusal = this.#findRefusal(path, { isFolder }, above);
    return refusal && this.#isLifted(refusal, path, { isFolder }) ? undefined : refusal;
  }

  /** Judges a file by its first bytes. That takes reading, so it is left until the file is wanted. */
  judgeContent(path: string): Refusal | undefined {
    const name = nameOf(path);
    const isPage = this.#sources.isPage(path);
    // One HTML file can turn a folder's Markdown into assets, which must not publish its drafts.
    if ((isPage || !this.#include.covers(path)) && this.#isDraft(path)) return refuse('draft');
    if (isPage) return undefined;
    if (!isJudgedByContent(name)) return undefined;
    const kind = this.#classifyOnce(path, 'asset', (file) => classifyContent(file, name));
    const refusal = kind && refuse(kind);
    return refusal && this.#isLifted(refusal, path, { isFolder: false }) ? undefined : refusal;
  }

  /** Why nothing in a folder is published, also when the cause is an access file within it. */
  judgeWhole(folder: string): Refusal | undefined {
    const { refusal, isReachable } = this.#inherit(folder);
    return isReachable ? undefined : refusal;
  }

  isIncluded(path: string): boolean {
    return this.#include.covers(path);
  }

  /** Whether a change here can matter. Restricted folders count, since their access files may change. */
  isWatched(path: string): boolean {
    if (path === '') return true;
    if (!this.isWatched(parentOf(path))) return false;
    if (isAccessFile(nameOf(path))) return true;
    const kind = classifyFolderName(nameOf(path));
    return !this.#findFixedRefusal(path) && (!kind || this.#isLifted(refuse(kind), path, { isFolder: true }));
  }

  /** Saves reading the folder again when its names are at hand. */
  learn(folder: string, names: string[]): void {
    this.#folders.set(folder, this.#readInherited(folder, names));
  }

  /** Reads a folder's access files now, so that they are known if a build takes them away. */
  noteAccessFiles(folder: string): void {
    this.#folders.delete(folder);
    this.#inherit(folder);
  }

  forget(): void {
    this.#folders.clear();
  }

  /** The refusals that the `include` setting cannot overrule. */
  #findFixedRefusal(path: string): Refusal | undefined {
    const { webcontent, excluded } = this.#options;
    const isAllowedName = isPublishedName(nameOf(path)) || path === joinNames(webcontent, WELL_KNOWN);
    if (!isAllowedName || excluded.some((folder) => isWithin(path, folder))) return refuse('never');
    return this.#exclude.covers(path) ? refuse('excluded') : undefined;
  }

  #findRefusal(path: string, { isFolder }: EntryKind, above: Inherited): Refusal | undefined {
    const fixed = this.#findFixedRefusal(path);
    if (fixed) return fixed;
    if (!isFolder && NETLIFY_FILE.test(nameOf(path))) return refuse('never');
    const kind = isFolder
      ? classifyFolderName(nameOf(path))
      : classifyFileName(nameOf(path), path, this.#sources);
    return kind ? refuse(kind) : (above.refusal ?? findRestriction(above.accessFiles, path, { isFolder }));
  }

  /** Whether the `include` setting overrules a refusal. */
  #isLifted(refusal: Refusal, path: string, { isFolder }: EntryKind): boolean {
    if (isFinal(refusal) || refusal.kind === 'excluded') return false;
    if (this.#include.covers(path)) return true;
    if (!isFolder) return false;
    const isTop = path === '' || path === this.#options.webcontent;
    return isTop ? this.#options.include.length > 0 : this.#include.leadsInto(path);
  }

  #inherit(folder: string): Inherited {
    const known = this.#folders.get(folder);
    if (known) return known;
    const inherited = this.#readInherited(folder);
    this.#folders.set(folder, inherited);
    return inherited;
  }

  #readInherited(folder: string, names?: string[]): Inherited {
    // The folders that hold the site have no say in it.
    if (nameOf(folder) === '..') return UNRESTRICTED;
    const above = folder === '' ? UNRESTRICTED : this.#inherit(parentOf(folder));
    if (!above.isReachable) return above;
    const place = this.#locate(folder);
    const found = names ?? listNames(place);
    const present = found.filter(isAccessFile).map((name) => ({
      path: joinNames(folder, name),
      restricts: readAccessFile(place, joinNames(folder, name), this.#options),
    }));
    const own = this.lostFiles.complete(folder, place, found, present);
    const fromAbove = folder === '' ? undefined : this.#findRefusal(folder, { isFolder: true }, above);
    const refusal = fromAbove ?? findRestriction(own, folder, { isFolder: true });
    const isReachable = !refusal || this.#isLifted(refusal, folder, { isFolder: true });
    return { refusal, isReachable, accessFiles: [...above.accessFiles, ...own] };
  }

  #isDraft(path: string): boolean {
    const isDraft = (findDialect(path) ? MARKDOWN_TYPE : findPossibleType(path))?.isDraft;
    if (!isDraft) return false;
    const classify: Classifier = (file, size) => (isDraft(readStart(file, size), path) ? 'draft' : undefined);
    return this.#classifyOnce(path, 'page', classify) !== undefined;
  }

  /** The answer is kept until the file changes. An asset is also judged as a page, for it may be a draft. */
  #classifyOnce(path: string, role: 'asset' | 'page', classify: Classifier): Refusal['kind'] | undefined {
    const file = this.#locate(path);
    try {
      const stats = statSync(file);
      if (!stats.isFile()) return undefined;
      const key = `${role} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${file}`;
      const known = this.#contents.get(key) ?? { kind: classify(file, stats.size) };
      this.#contents.set(key, known);
      return known.kind;
    } catch {
      // What cannot be read cannot be sent either, and whoever tries reports why.
      return undefined;
    }
  }
}
