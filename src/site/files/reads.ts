import { readFolderLanguage } from '../language-tags.ts';
import { familyOf } from '../sources/sources.ts';
import { nameOf, parentOf } from './names.ts';

/** A key that every change outdates. It replaces the keys of something that read too many to list. */
export const ANY_FILE = 'any file';
/** A change that no narrower key tells of, such as one to an aggregation's configuration. */
export const EVERYTHING = 'whole site';
const LOG_LENGTH = 4096;

/**
 * The key of a name that was looked for in a folder, whether or not it was there. It covers the name's whole family.
 */
export function toNameKey(folder: string, family: string): string {
  return `name ${folder}/${family}`;
}

export function toListKey(folder: string): string {
  return `list ${folder}`;
}

/** The key of the folders in a folder that are named for languages. */
export function toLanguagesKey(folder: string): string {
  return `languages ${folder}`;
}

/** The keys that a change to this path outdates. */
export function toChangedKeys(path: string): string[] {
  const folder = parentOf(path);
  const keys = [ANY_FILE, toNameKey(folder, familyOf(nameOf(path))), toListKey(folder), toListKey(path)];
  return readFolderLanguage(nameOf(path)) ? [...keys, toLanguagesKey(folder)] : keys;
}

/**
 * Tells what a cached reply was made from. Each read of the site notes a key, a short text for what was read, and a
 * change to a file outdates keys.
 *
 * A reply depends on every key noted between its start and its end. Those may include the reads of other requests,
 * which at worst drops the reply needlessly, and saves passing a context through every call.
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

  /**
   * Runs the work and returns the keys that it read. They are kept out of the log, so the caller decides who depends
   * on them.
   */
  capture<Result>(work: () => Result): { result: Result; keys: Set<string> } {
    const outer = this.#captured;
    const keys = new Set<string>();
    this.#captured = keys;
    try {
      return { result: work(), keys };
    } catch (error) {
      // A caller that catches the error must still be outdated when the file at fault is mended.
      this.#captured = outer;
      for (const key of keys) this.note(key);
      throw error;
    } finally {
      this.#captured = outer;
    }
  }
}
