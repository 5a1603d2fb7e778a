import { LRUCache } from 'lru-cache';
import type { SiteFolder } from './files/folder.ts';

interface ChangingSite {
  folder: SiteFolder;
  generation: number;
}

const MOST_CHARACTERS = 2_000_000;
/** About what a value takes, in the same unit as its address. */
const VALUE_SIZE = 400;

/** Keeps what was worked out for an address, such as what a thousand rules say of it, until any file changes. */
export class AddressMemory<Value> {
  readonly #site: ChangingSite;
  readonly #values = new LRUCache<string, { result: Value; keys: Set<string> }>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (_value, address) => address.length + VALUE_SIZE,
  });
  #generation = -1;

  constructor(site: ChangingSite) {
    this.#site = site;
  }

  /** The value, with the keys of what was read for it (see `ReadLog`). */
  get(address: string, make: () => Value): { result: Value; keys: Set<string> } {
    const { generation, folder } = this.#site;
    if (generation !== this.#generation) this.#values.clear();
    this.#generation = generation;
    let known = this.#values.get(address);
    if (!known) this.#values.set(address, (known = folder.reads.capture(make)));
    return known;
  }
}
