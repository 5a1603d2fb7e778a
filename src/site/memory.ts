import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { ReadLog } from './files/reads.ts';

const MOST_REMEMBERED = 2000;
/** A key that every user of a value reads, and that changes after any value was evicted. */
const ANY_EVICTED = 'any evicted value';

interface Remembered {
  value: unknown;
  make: () => unknown;
  /** The keys that `make` read. */
  keys: Set<string>;
  /**
   * Set when `refresh` made the value, only to learn whether it had changed. It had to call the old `make`, which may
   * hold data from before the change, so the next caller makes the value again with its own.
   */
  mustBeMadeAgain: boolean;
}

const toValueKey = (name: string): string => `value ${name}`;

/**
 * Keeps small values that many pages use, such as a breadcrumb.
 *
 * A cached reply is dropped when a key that it read changes (see `ReadLog`). A reply that uses one of these values
 * reads the value's own key, and not the keys of the files behind it. So an edit to such a file drops those replies
 * only if the value comes out different.
 */
export class Memory {
  readonly #reads: ReadLog;
  #hasEvicted = false;
  readonly #values: LRUCache<string, Remembered>;

  constructor(reads: ReadLog, most: number = MOST_REMEMBERED) {
    this.#reads = reads;
    this.#values = new LRUCache({
      max: most,
      dispose: (_value, _name, reason) => void (this.#hasEvicted ||= reason === 'evict'),
    });
  }

  get<Value>(name: string, make: () => Value): Value {
    let known = this.#values.get(name);
    if (!known || known.mustBeMadeAgain) {
      const { result, keys } = this.#reads.capture(make);
      known = { value: result, make, keys, mustBeMadeAgain: false };
      this.#values.set(name, known);
    }
    this.#reads.note(toValueKey(name));
    this.#reads.note(ANY_EVICTED);
    return known.value as Value;
  }

  clear(): void {
    this.#values.clear();
  }

  /**
   * Makes again each value that read one of the `changed` keys, and adds the keys of those that came out different. It
   * repeats until none does, because one value may be made from another.
   */
  refresh(changed: Set<string>): void {
    // An evicted value cannot be checked, so every reply that used any value must count as changed.
    if (this.#hasEvicted) changed.add(ANY_EVICTED);
    this.#hasEvicted = false;
    let latest = new Set(changed);
    while (latest.size > 0) {
      const stale = [...this.#values].filter(([, { keys }]) => [...keys].some((key) => latest.has(key)));
      for (const [name] of stale) this.#values.delete(name);
      const different = stale.filter(([name, old]) => !this.#comesOutSame(name, old));
      latest = new Set(different.map(([name]) => toValueKey(name)));
      for (const key of latest) changed.add(key);
    }
  }

  #comesOutSame(name: string, { value, make }: Remembered): boolean {
    try {
      const { result, keys } = this.#reads.capture(make);
      this.#values.set(name, { value: result, make, keys, mustBeMadeAgain: true });
      return isDeepStrictEqual(result, value);
    } catch {
      // It counts as changed, and the next caller of `get` meets the error.
      return false;
    }
  }
}
