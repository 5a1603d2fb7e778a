import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { orElse } from '../../formats/or-else.ts';
import { isAccessFile } from './access-files.ts';
import type { Restriction } from './restriction.ts';

export interface AccessFile {
  path: string;
  restricts: Restriction;
}

interface KnownFolder {
  place: string;
  files: AccessFile[];
  /** Some of what lay beside them. If none of it is left, the folder was replaced. */
  neighbours: Map<string, string | undefined>;
  /** The folder and those above it, by their places. */
  holders: Map<string, string | undefined>;
  isHeld: boolean;
}

/** How long after a replaced folder last gained or lost a name its access files are given up. */
const HELD_MS = 120_000;
const MOST_NEIGHBOURS = 4;

/** Differs between a file and a new one in its place, even if that has its number. */
function identify(path: string): string | undefined {
  const stats = orElse(() => lstatSync(path), undefined);
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}

/** Whether another folder was moved or linked here, complete. Writing in a folder would set both of these times. */
function isSwapped([place, was]: [string, string | undefined]): boolean {
  const stats = orElse(() => lstatSync(place), undefined);
  return (
    stats !== undefined &&
    identify(place) !== was &&
    (stats.isSymbolicLink() || stats.ctimeMs > stats.mtimeMs)
  );
}

function identifyAll(places: string[]): Map<string, string | undefined> {
  return new Map(places.map((place) => [place, identify(place)]));
}

/** A folder that is missing counts as just changed, since it may be about to come back. */
function isRecent(place: string, heldMs: number): boolean {
  return Date.now() - orElse(() => lstatSync(place).ctimeMs, Date.now()) < heldMs;
}

/**
 * A build that empties a folder may write a page before the `.htaccess` that protects it. So an access file that went
 * together with all that lay beside it still holds for a while. One that is deleted by itself ceases at once, and
 * so does one that a folder which is swapped in lacks.
 */
export class LostAccessFiles {
  readonly #folders = new Map<string, KnownFolder>();
  readonly #heldMs: number;

  constructor(heldMs: number = HELD_MS) {
    this.#heldMs = heldMs;
  }

  /** Takes the access files that a folder has now, and adds those that it has lost but that still hold. */
  complete(folder: string, place: string, names: string[], present: AccessFile[]): AccessFile[] {
    const known = this.#folders.get(folder);
    const lost = known?.files.filter(({ path }) => !present.some((file) => file.path === path)) ?? [];
    if (known && lost.length > 0 && isRecent(place, this.#heldMs) && ![...known.holders].some(isSwapped)) {
      // It is asked again each time, because `rm -rf` may take the access file first.
      known.isHeld = ![...known.neighbours].some(([neighbour, was]) => identify(neighbour) === was);
      known.files = [...present, ...lost];
      return known.isHeld ? known.files : present;
    }
    if (present.length === 0) {
      this.#folders.delete(folder);
      return present;
    }
    const others = names
      .filter((name) => !isAccessFile(name) && !name.startsWith('.'))
      .slice(0, MOST_NEIGHBOURS);
    const neighbours = identifyAll(others.length > 0 ? others.map((name) => join(place, name)) : [place]);
    const above = folder
      .split('/')
      .filter(Boolean)
      .map((_name, depth) => join(place, '../'.repeat(depth), '..'));
    this.#folders.set(folder, {
      place,
      files: present,
      neighbours,
      holders: identifyAll([place, ...above]),
      isHeld: false,
    });
    return present;
  }

  /** The folders whose lost files have just ceased to hold. */
  takeReleased(): string[] {
    const released = [...this.#folders].filter(
      ([, { isHeld, place }]) => isHeld && !isRecent(place, this.#heldMs),
    );
    for (const [folder] of released) this.#folders.delete(folder);
    return released.map(([folder]) => folder);
  }
}
