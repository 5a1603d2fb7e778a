import { familyOf, looseName } from './names.ts';

export interface Entry {
  name: string;
  /** Relative to the site's folder, with forward slashes, in the letter case of the disk. */
  path: string;
  isFolder: boolean;
}

/** The published entries of one folder, sorted by name. */
export class Listing {
  readonly entries: readonly Entry[];
  readonly #families = new Map<string, Entry[]>();

  constructor(entries: Entry[]) {
    this.entries = entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const entry of entries) {
      const key = familyOf(entry.name);
      const family = this.#families.get(key);
      if (family) family.push(entry);
      else this.#families.set(key, [entry]);
    }
  }

  families(): Iterable<string> {
    return this.#families.keys();
  }

  family(key: string): readonly Entry[] {
    return this.#families.get(key) ?? [];
  }

  /** Exact letter case wins, then any case. */
  find(name: string, isFolder: boolean): Entry | undefined {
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
