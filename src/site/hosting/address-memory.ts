import { LRUCache } from 'lru-cache';
import type { Site } from '../site.ts';

const MOST_CHARACTERS = 2_000_000;
/** About what a value takes, in the same unit as its address. */
const VALUE_SIZE = 400;

/** Keeps what a site's rules say of an address until any file changes, so that many rules cost no more than few. */
export class AddressMemory<Value> {
  readonly #site: Site;
  readonly #values = new LRUCache<string, { result: Value; keys: Set<string> }>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (_value, address) => address.length + VALUE_SIZE,
  });
  #generation = -1;

  constructor(site: Site) {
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
