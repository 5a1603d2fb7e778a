import { LRUCache } from 'lru-cache';

const MOST_FOR_POPULAR = 0.8;

/**
 * A cache bounded in bytes, in which what has been asked for again outlasts what has been asked for once.
 * A crawler can then push out only what it, or another crawler, brought in.
 */
export class SegmentedLru<Value extends object> {
  readonly #maxBytes: number;
  readonly #newcomers: LRUCache<string, Value>;
  readonly #popular: LRUCache<string, Value>;

  constructor(maxBytes: number, measure: (value: Value, key: string) => number) {
    this.#maxBytes = maxBytes;
    this.#newcomers = new LRUCache({ maxSize: Math.max(maxBytes, 1), sizeCalculation: measure });
    this.#popular = new LRUCache({
      maxSize: Math.max(Math.floor(maxBytes * MOST_FOR_POPULAR), 1),
      sizeCalculation: measure,
      disposeAfter: (value, key, reason) => {
        if (reason === 'evict') this.#newcomers.set(key, value);
      },
    });
  }

  get bytes(): number {
    return this.#newcomers.calculatedSize + this.#popular.calculatedSize;
  }

  get(key: string): Value | undefined {
    // Hashing the key is the dearest part of a miss, and an app that caches nothing only misses.
    if (this.bytes === 0) return undefined;
    return this.#popular.get(key) ?? this.#newcomers.get(key);
  }

  /** Marks a value as asked for again, so that it outlasts those that were not. */
  promote(key: string, value: Value): void {
    if (!this.#newcomers.has(key)) return;
    if (this.#popular.set(key, value).has(key)) this.#newcomers.delete(key);
  }

  set(key: string, value: Value): void {
    const segment = this.#popular.has(key) ? this.#popular : this.#newcomers;
    segment.set(key, value);
    while (this.bytes > this.#maxBytes && this.#newcomers.size > 0) this.#newcomers.pop();
  }
}
