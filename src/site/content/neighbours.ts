import { LRUCache } from 'lru-cache';
import { hashName } from '../../formats/hash-name.ts';
import { collapseSpace } from '../../html/space.ts';
import { toStamp, type SiteFolder } from '../files/folder.ts';
import { isHomeName, isWithin, looseName, nameOf, parentOf, WHOLE_SITE } from '../files/names.ts';
import type { FolderEntry } from '../files/listing.ts';
import { ifReadable } from '../files/site-error.ts';
import type { SiteOptions } from '../options.ts';
import { assemble } from '../pages/includes.ts';
import { fieldsFor } from '../pages/metadata.ts';
import type { PageSource } from '../pages/page-source.ts';
import { readMarkup } from '../pages/read-markup.ts';
import type { WebPages } from '../pages/web-pages.ts';
import { familyOf } from '../sources/sources.ts';
import { isSentence, readRuns } from './runs.ts';
import { findShared, NOTHING_SHARED, type Sample, type Shared } from './shared.ts';

const MOST_SAMPLES = 12;
const LARGEST_SAMPLE = 1024 * 1024;
const MOST_FOLDERS_TRIED = 40;
const MOST_REMEMBERED_RUNS = 150_000;
const MOST_SAMPLED_BYTES = 4 * LARGEST_SAMPLE;

/** What is needed to tell whether a change affects the result for a folder. */
interface Comparison {
  folder: string;
  language: string | undefined;
  digest: string;
  /** The names of the files that its samples include, found or not. */
  includes: string[];
}

/** Homes first, and then by a hash of the name, so that adding or removing a page seldom changes which are picked. */
function inSampleOrder(entries: FolderEntry[]): FolderEntry[] {
  const rank = ({ name }: FolderEntry): number => (/^(?:index|default)\./i.test(name) ? -1 : hashName(name));
  const ranked = entries.map((entry) => ({ entry, rank: rank(entry) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

/**
 * Finds what the pages of a folder, which are one another's neighbours, have in common. It reads only a few of them,
 * the samples. Those are picked by their names alone, so the result does not depend on what was asked for before.
 */
export class Neighbours {
  readonly #folder: SiteFolder;
  readonly #webPages: WebPages;
  readonly #options: SiteOptions;
  readonly #comparisons = new Map<string, Comparison>();
  readonly #shared = new LRUCache<string, Shared>({
    maxSize: MOST_REMEMBERED_RUNS,
    sizeCalculation: ({ before, after }) => Math.min(before.size + after.size + 1, MOST_REMEMBERED_RUNS),
  });
  /** Bounded by the files' sizes, because a sample's strings are slices that keep its whole source in memory. */
  readonly #samples = new LRUCache<string, Sample>({ maxSize: MOST_SAMPLED_BYTES });

  constructor(folder: SiteFolder, webPages: WebPages, options: SiteOptions) {
    this.#folder = folder;
    this.#webPages = webPages;
    this.#options = options;
  }

  /** What the pages of a folder share. `language` is that of a translation's suffix. */
  compare(folder: string, language?: string): Shared {
    const key = `${language} ${folder}`;
    const known = this.#shared.get(key);
    if (known) return known;
    const isTop = folder === this.#options.webcontent || folder === '';
    const above = isTop ? NOTHING_SHARED : this.compare(parentOf(folder), language);
    const includes: string[] = [];
    // The reads are captured and dropped, or an edit to one sample would outdate every page. `refresh` reports a real
    // change.
    const { result: samples } = this.#folder.reads.capture(() => {
      const pages = this.pick(folder);
      return pages.length > 1 ? pages.flatMap((page) => this.#read(page, language, includes) ?? []) : [];
    });
    const shared = findShared(samples, above);
    this.#shared.set(key, shared);
    this.#comparisons.set(key, { folder, language, digest: shared.digest, includes });
    return shared;
  }

  /**
   * Compares again after a change. Returns the folders whose pages may now have another main content or short title.
   */
  refresh(paths: readonly string[]): string[] {
    if (paths.includes(WHOLE_SITE)) {
      this.#comparisons.clear();
      this.#shared.clear();
      return [];
    }
    const names = new Set(paths.map((path) => looseName(nameOf(path))));
    const isTouched = ({ folder, includes }: Comparison): boolean =>
      includes.some((name) => names.has(name)) ||
      paths.some((path) => isWithin(path, folder) || isWithin(folder, path));
    const touched = [...this.#comparisons].filter(([, comparison]) => isTouched(comparison));
    for (const [key] of touched) this.#shared.delete(key);
    const changed = touched
      .filter(([, { folder, language, digest }]) => this.compare(folder, language).digest !== digest)
      .map(([, { folder }]) => folder);
    const tops = changed.filter((folder) => !changed.some((top) => top !== folder && isWithin(folder, top)));
    for (const [key, { folder }] of this.#comparisons) {
      if (!tops.some((top) => top !== folder && isWithin(folder, top))) continue;
      this.#comparisons.delete(key);
      this.#shared.delete(key);
    }
    return [...new Set(tops)];
  }

  #list(folder: string): { pages: FolderEntry[]; folders: FolderEntry[] } {
    const entries = ifReadable(() => this.#folder.list(folder).entries) ?? [];
    const { sources } = this.#folder;
    const mayShare = (name: string): boolean => sources.isPage(name) && sources.typeOf(name).hasChrome;
    const pages = entries.filter((entry) => !entry.isFolder && mayShare(entry.name));
    return { pages: inSampleOrder(pages), folders: inSampleOrder(entries.filter((entry) => entry.isFolder)) };
  }

  /** The folder's own pages, and one from each of some of its subfolders. */
  pick(folder: string): PageSource[] {
    const { pages, folders: waiting } = this.#list(folder);
    const picked = new Map<string, PageSource>();
    const add = ({ name, path }: FolderEntry): void => {
      const [page] = this.#webPages.inFamily(parentOf(path), familyOf(name));
      if (page) picked.set(page.id, page);
    };
    const room = Math.max(MOST_SAMPLES - pages.length, MOST_SAMPLES / 3);
    for (let tried = 0; tried < Math.min(waiting.length, MOST_FOLDERS_TRIED) && picked.size < room; tried++) {
      const inner = this.#list(waiting[tried]?.path ?? '');
      const page = inner.pages.find(({ name }) => !isHomeName(familyOf(name))) ?? inner.pages[0];
      if (page) add(page);
      waiting.push(...inner.folders.slice(0, MOST_FOLDERS_TRIED));
    }
    for (const entry of pages) {
      if (picked.size >= MOST_SAMPLES) break;
      add(entry);
    }
    return [...picked.values()];
  }

  #read({ variants }: PageSource, language: string | undefined, includes: string[]): Sample | undefined {
    const { file = '' } = variants.find((variant) => variant.language === language) ?? variants[0];
    const stats = this.#folder.stat(file);
    if (!stats || stats.size > LARGEST_SAMPLE) return undefined;
    const key = `${toStamp(stats)} ${file}`;
    const known = this.#samples.get(key);
    if (known) return known;
    return ifReadable(() => {
      const assembled = assemble(this.#folder.read(file).text, file, this.#folder, this.#options.webcontent);
      includes.push(...assembled.includes.map(({ name }) => looseName(nameOf(name.replaceAll('\\', '/')))));
      const { fields, isFrameset, tree } = readMarkup(assembled.text, file);
      const read = (name: 'title' | 'description'): string | undefined =>
        collapseSpace(fieldsFor(fields, name).at(-1)?.value ?? '') || undefined;
      const sample = {
        title: read('title'),
        description: read('description'),
        isFrameset,
        runs: readRuns(tree).map((run) => ({ key: run.key, isSentence: isSentence(run) })),
      };
      if (assembled.includes.length === 0) this.#samples.set(key, sample, { size: stats.size + 1 });
      return sample;
    });
  }
}
