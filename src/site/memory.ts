import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { ReadLog } from './files/reads.ts';

const MOST_REMEMBERED = 2000;
const ANY_FORGOTTEN = 'any forgotten value';

interface Remembered {
  value: unknown;
  make: () => unknown;
  keys: Set<string>;
  /** It was last made by a function from before a change, which is good for comparing but not for use. */
  isDoubtful: boolean;
}

const toValueKey = (name: string): string => `value ${name}`;

/**
 * Small values that many pages use, such as a breadcrumb. When what one was made from changes, it is made
 * again, and only if it then differs is it a change to those who used it.
 */
export class Memory {
  readonly #reads: ReadLog;
  #hasForgotten = false;
  readonly #values = new LRUCache<string, Remembered>({
    max: MOST_REMEMBERED,
    dispose: (_value, _name, reason) => void (this.#hasForgotten ||= reason === 'evict'),
  });

  constructor(reads: ReadLog) {
    this.#reads = reads;
  }

  get<Value>(name: string, make: () => Value): Value {
    let known = this.#values.get(name);
    if (!known || known.isDoubtful) {
      const { result, keys } = this.#reads.capture(make);
      known = { value: result, make, keys, isDoubtful: false };
      this.#values.set(name, known);
    }
    this.#reads.note(toValueKey(name));
    this.#reads.note(ANY_FORGOTTEN);
    return known.value as Value;
  }

  clear(): void {
    this.#values.clear();
  }

  /** Adds the keys of the values that have changed to `changed`. One value may be made from another. */
  refresh(changed: Set<string>): void {
    // Nothing tells any more whether a value that was pushed out has changed.
    if (this.#hasForgotten) changed.add(ANY_FORGOTTEN);
    this.#hasForgotten = false;
    for (let news = new Set(changed); news.size > 0;) {
      const stale = [...this.#values].filter(([, { keys }]) => [...keys].some((key) => news.has(key)));
      for (const [name] of stale) this.#values.delete(name);
      news = new Set(
        stale.filter(([name, old]) => !this.#isSame(name, old)).map(([name]) => toValueKey(name)),
      );
      for (const key of news) changed.add(key);
    }
  }

  #isSame(name: string, { value, make }: Remembered): boolean {
    try {
      const { result, keys } = this.#reads.capture(make);
      this.#values.set(name, { value: result, make, keys, isDoubtful: true });
      return isDeepStrictEqual(result, value);
    } catch {
      // Whoever needs it next meets the error.
      return false;
    }
  }
}
