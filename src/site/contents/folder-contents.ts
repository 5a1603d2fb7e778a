import { ifReadable } from '../files/site-error.ts';
import type { Site } from '../site.ts';
import { familyOfStem } from '../sources/sources.ts';
import { listEntryNames, readEntries, toFolderPath, type ContentsEntry } from './entries.ts';
import { readLinkedNames } from './linked-names.ts';
import { putInOrder } from './order.ts';

/** Forwards or backwards. */
export type WalkStep = 1 | -1;

/** A folder with more names than this is ordered without reading its pages, and is read a batch at a time. */
const MOST_READ_WHOLE = 200;
/** With this many, the batches of 100,000 pages fit in the site's memory. */
const BATCH_LENGTH = 64;

/** Some of a folder's names, in order, and the entries of each if they were read. */
class NameBatch {
  readonly names: string[];
  readonly entries: ContentsEntry[][] | undefined;
  // Private, so that the site's memory does not compare it. Else any edit would drop every page that shows the batch.
  readonly #modified: number;

  constructor(names: string[], entries: ContentsEntry[][] | undefined, modified: number) {
    this.names = names;
    this.entries = entries;
    this.#modified = modified;
  }

  get modified(): number {
    return this.#modified;
  }
}

/** When the folder, or a file behind one of these names, last changed. */
function findLastChange(site: Site, folder: readonly string[], names: string[]): number {
  const path = toFolderPath(site, folder);
  const listing = site.folder.list(path);
  const paths = names.flatMap((name) =>
    listing.family(familyOfStem(name)).flatMap((entry) => {
      const home = entry.isFolder ? ifReadable(() => site.webPages.home([...folder, entry.name])) : undefined;
      return [entry.path, ...(home?.variants.flatMap(({ file }) => file ?? []) ?? [])];
    }),
  );
  return Math.max(...[path, ...paths].map((one) => site.folder.stat(one)?.mtimeMs ?? 0));
}

function readInOrder(site: Site, folder: readonly string[], language: string): NameBatch {
  const names = listEntryNames(site, folder);
  const linked = readLinkedNames(site, folder, names);
  if (names.length > MOST_READ_WHOLE) {
    const ordered = putInOrder(
      names.map((name) => ({ name })),
      linked,
    );
    return new NameBatch(
      ordered.map(({ name }) => name),
      undefined,
      findLastChange(site, folder, []),
    );
  }
  const found = names.flatMap((name) => {
    const entries = readEntries(site, folder, name, language);
    const page = entries[0]?.page;
    return entries.length > 0 ? { name, entries, weight: page?.weight, date: page?.date } : [];
  });
  const ordered = putInOrder(found, linked);
  return new NameBatch(
    ordered.map(({ name }) => name),
    ordered.map(({ entries }) => entries),
    findLastChange(site, folder, names),
  );
}

function recallOrder(site: Site, folder: readonly string[], language: string): NameBatch {
  const read = (): NameBatch =>
    ifReadable(() => readInOrder(site, folder, language)) ?? new NameBatch([], [], 0);
  return site.remember(`contents ${language} ${folder.join('/')}`, read);
}

function recallBatch(site: Site, folder: readonly string[], language: string, start: number): NameBatch {
  return site.remember(`contents from ${start} ${language} ${folder.join('/')}`, () => {
    const names = recallOrder(site, folder, language).names.slice(start, start + BATCH_LENGTH);
    const entries = names.map((name) => readEntries(site, folder, name, language));
    return new NameBatch(names, entries, findLastChange(site, folder, names));
  });
}

/** One folder's pages and folders in reading order, without its home. It is made for one request. */
export class FolderContents {
  readonly folder: readonly string[];
  readonly #site: Site;
  readonly #language: string;
  readonly #order: NameBatch;
  readonly #batches = new Map<number, NameBatch>();

  constructor(site: Site, folder: readonly string[], language: string) {
    this.folder = folder;
    this.#site = site;
    this.#language = language;
    this.#order = recallOrder(site, folder, language);
  }

  /** Of a large folder, this also counts the names that turn out to have no entry. */
  get length(): number {
    return this.#order.names.length;
  }

  get isLarge(): boolean {
    return this.#order.entries === undefined;
  }

  /** When any file behind the entries that were asked for last changed, in milliseconds. */
  get modified(): number {
    return Math.max(this.#order.modified, ...[...this.#batches.values()].map((batch) => batch.modified));
  }

  named(name: string): ContentsEntry[] {
    return this.#at(this.#order.names.indexOf(name));
  }

  /** The entries that follow one of its own in that direction, or else all of them. */
  *walk(step: WalkStep, from?: ContentsEntry): Generator<ContentsEntry> {
    const end = step > 0 ? 0 : this.length - 1;
    for (
      let at = from ? this.#order.names.indexOf(from.name) : end;
      at >= 0 && at < this.length;
      at += step
    ) {
      const entries = step > 0 ? this.#at(at) : this.#at(at).toReversed();
      yield* entries.slice(from ? entries.indexOf(from) + 1 : 0);
    }
  }

  #at(index: number): ContentsEntry[] {
    if (this.#order.entries || index < 0) return this.#order.entries?.[index] ?? [];
    const start = index - (index % BATCH_LENGTH);
    const batch = this.#batches.get(start) ?? recallBatch(this.#site, this.folder, this.#language, start);
    this.#batches.set(start, batch);
    return batch.entries?.[index - start] ?? [];
  }
}
