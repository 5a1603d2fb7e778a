import { familyOf } from '../sources/sources.ts';
import { nameOf, parentOf } from './names.ts';

/** Stands for every name, in what was made from too many to list. */
export const ANY_FILE = 'any file';
/** A change that no narrower key tells of, such as one to an aggregation's configuration. */
export const EVERYTHING = 'whole site';
const LOG_LENGTH = 4096;

/** A name that was looked for in a folder, with all that could be taken for it. It need not exist. */
export function toNameKey(folder: string, family: string): string {
  return `name ${folder}/${family}`;
}

export function toListKey(folder: string): string {
  return `list ${folder}`;
}

/** The keys that a change to this path outdates. */
export function toChangedKeys(path: string): string[] {
  const folder = parentOf(path);
  return [ANY_FILE, toNameKey(folder, familyOf(nameOf(path))), toListKey(folder), toListKey(path)];
}

/**
 * A log of what has been read of a site. Something is made from what was logged between its start and its end.
 * That may take in the reads of others, which costs a needless redo at most, and needs no context to be passed on.
 */
export class ReadLog {
  readonly #keys: string[] = [];
  #position = 0;
  #captured: Set<string> | undefined;

  note(key: string): void {
    if (this.#captured) this.#captured.add(key);
    else this.#keys[this.#position++ % LOG_LENGTH] = key;
  }

  /** A file, and the folders on the way to it. */
  notePath(path: string): void {
    for (let inner = path; inner !== ''; inner = parentOf(inner)) {
      this.note(toNameKey(parentOf(inner), familyOf(nameOf(inner))));
    }
  }

  /** The function that is returned gives the keys that have been noted since this call. */
  track(): () => string[] {
    const start = this.#position;
    return () => {
      if (this.#position - start > LOG_LENGTH) return [ANY_FILE];
      const keys = new Set<string>();
      for (let at = start; at < this.#position; at++) keys.add(this.#keys[at % LOG_LENGTH] ?? ANY_FILE);
      return [...keys];
    };
  }

  /** Gives the keys that the work reads to the caller alone. */
  capture<Result>(work: () => Result): { result: Result; keys: Set<string> } {
    const outer = this.#captured;
    const keys = new Set<string>();
    this.#captured = keys;
    try {
      return { result: work(), keys };
    } catch (error) {
      // Whoever goes on without the result still depends on why there was none.
      this.#captured = outer;
      for (const key of keys) this.note(key);
      throw error;
    } finally {
      this.#captured = outer;
    }
  }
}
