import { groupBy } from '../../formats/group-by.ts';
import { isDeliberate, type Refusal } from '../publishing/reasons.ts';
import { HTML_SOURCES, familyOf, type Sources } from '../sources/sources.ts';
import { looseName } from './names.ts';
import { toListKey, toNameKey, type ReadLog } from './reads.ts';

export interface EntryKind {
  isFolder: boolean;
}

export interface FolderEntry extends EntryKind {
  name: string;
  /** Relative to the site's folder, with forward slashes, in the letter case of the disk. */
  path: string;
}

/** Something on the disk that is not published. */
export interface Omission extends FolderEntry {
  refusal: Refusal;
}

/** The published entries of one folder, sorted by name. */
export class Listing {
  readonly #entries: readonly FolderEntry[];
  readonly #folder: string;
  readonly #reads: ReadLog;
  readonly #omissions: Omission[];
  /** Those that no setting can publish, among which are the files of rules. */
  readonly #neverPublished: Omission[];
  readonly #families: Map<string, FolderEntry[]>;

  constructor(folder: string, found: (FolderEntry | Omission)[], reads: ReadLog) {
    this.#folder = folder;
    this.#reads = reads;
    const entries = found.filter((entry) => !('refusal' in entry));
    this.#omissions = found.filter((entry) => 'refusal' in entry);
    this.#neverPublished = this.#omissions.filter(
      ({ refusal, isFolder }) => refusal.kind === 'never' && !isFolder,
    );
    this.#entries = entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    this.#families = groupBy(this.#entries, (entry) => familyOf(entry.name));
  }

  get entries(): readonly FolderEntry[] {
    this.#reads.note(toListKey(this.#folder));
    return this.#entries;
  }

  /** How many entries it has, counting those that are not published. */
  get size(): number {
    return this.#entries.length + this.#omissions.length;
  }

  /** Whether it looks like an unmounted share. A folder whose owner withholds all of it does not. */
  get isEmpty(): boolean {
    return this.entries.length === 0 && !this.#omissions.some(({ refusal }) => isDeliberate(refusal));
  }

  /** By its name, or as a page by its name without the extension. */
  findOmission(name: string, sources: Sources = HTML_SOURCES): Omission | undefined {
    return (
      findByName(this.#omissions, name, (omission) => omission.name) ??
      findByName(this.#omissions, name, (omission) => sources.readName(omission.name)?.stem ?? '')
    );
  }

  /** The name on the disk of a file such as `.htaccess`. A change to one counts as a change to its whole folder. */
  findRuleFile(name: string): string | undefined {
    return findByName(this.#neverPublished, name, (omission) => omission.name)?.name;
  }

  families(): Iterable<string> {
    this.#reads.note(toListKey(this.#folder));
    return this.#families.keys();
  }

  family(key: string): readonly FolderEntry[] {
    this.#reads.note(toNameKey(this.#folder, key));
    return this.#families.get(key) ?? [];
  }

  /** Exact letter case wins, then any case. */
  find(name: string, { isFolder }: EntryKind): FolderEntry | undefined {
    const candidates = this.family(familyOf(name)).filter((entry) => entry.isFolder === isFolder);
    return findByName(candidates, name, (entry) => entry.name);
  }
}

export function findByName<Item>(
  items: readonly Item[],
  name: string,
  nameOf: (item: Item) => string,
): Item | undefined {
  const exact = items.find((item) => nameOf(item) === name);
  if (exact || items.length === 0) return exact;
  const loose = looseName(name);
  return items.find((item) => looseName(nameOf(item)) === loose);
}
