import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { toStamp, type SiteFolder } from '../files/folder.ts';
import { joinNames } from '../files/names.ts';
import { isAccessFile } from '../publishing/access-files.ts';

const FILES_AT_ONCE = 64;

/** Finds changes by looking at every file, for drives that tell of none. */
export class Poller {
  readonly #folder: SiteFolder;
  #stamps = new Map<string, string>();
  #isStopped = false;

  constructor(folder: SiteFolder) {
    this.#folder = folder;
  }

  async start(): Promise<void> {
    await this.changes();
  }

  /** The paths changed since the last call. */
  async changes(): Promise<string[]> {
    const [before, after] = [this.#stamps, new Map<string, string>()];
    await this.#look('', after);
    if (this.#isStopped) return [];
    this.#stamps = after;
    const changed = [...after.keys()].filter((path) => before.get(path) !== after.get(path));
    return [...changed, ...[...before.keys()].filter((path) => !after.has(path))];
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #look(folder: string, stamps: Map<string, string>): Promise<void> {
    const { root } = this.#folder;
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    const files: string[] = [];
    for (const entry of entries) {
      const path = joinNames(folder, entry.name);
      if (this.#isStopped || !this.#folder.rule.isWatched(path)) continue;
      if (isAccessFile(entry.name) && !this.#stamps.has(path)) this.#folder.rule.noteAccessFiles(folder);
      const isLinkedFolder = entry.isSymbolicLink() && this.#folder.findOutsideTarget(path) === 'folder';
      if (entry.isDirectory() || isLinkedFolder) await this.#look(path, stamps.set(path, 'folder'));
      else files.push(path);
    }
    const look = async (path: string): Promise<void> =>
      void stamps.set(path, toStamp(await stat(join(root, path)).catch(() => undefined)));
    for (let start = 0; start < files.length && !this.#isStopped; start += FILES_AT_ONCE) {
      await Promise.all(files.slice(start, start + FILES_AT_ONCE).map(look));
    }
  }
}
