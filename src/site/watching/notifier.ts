import { watch, type FSWatcher } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import type { SiteFolder } from '../files/folder.ts';
import { isWithin, joinNames, WHOLE_SITE } from '../files/names.ts';
import { errorCode, isMissing } from '../files/site-error.ts';
import { isAccessFile } from '../publishing/access-files.ts';

// Elsewhere one watch covers a whole tree. On Linux, Node would spend one on every file.
const IS_RECURSIVE = process.platform === 'darwin' || process.platform === 'win32';
// The system drops events, and says nothing, when they come faster than they are read.
const MOST_TRUSTED_EVENTS = 5000;

/** Has the operating system tell of changes. It throws when the system can watch no more. */
export class Notifier {
  readonly #folder: SiteFolder;
  readonly #onEvent: () => void;
  readonly #watches = new Map<string, FSWatcher>();
  #changed = new Set<string>();
  #events = 0;

  constructor(folder: SiteFolder, onEvent: () => void) {
    this.#folder = folder;
    this.#onEvent = onEvent;
  }

  get hasChanges(): boolean {
    return this.#events > 0;
  }

  async start(): Promise<void> {
    await this.#watchAgain('');
  }

  /** The paths changed since the last call. New folders are watched first, so nothing in them is missed. */
  async changes(): Promise<string[]> {
    const paths = this.#events > MOST_TRUSTED_EVENTS ? [WHOLE_SITE] : [...this.#changed];
    this.#changed = new Set();
    this.#events = 0;
    if (!IS_RECURSIVE) for (const path of paths) await this.#watchAgain(path);
    return paths;
  }

  stop(under: string = ''): void {
    for (const [path, watcher] of this.#watches) {
      if (!isWithin(path, under)) continue;
      watcher.close();
      this.#watches.delete(path);
    }
  }

  async #watchAgain(path: string): Promise<void> {
    if (this.#watches.has(path)) this.stop(path);
    const stats = await lstat(join(this.#folder.root, path)).catch(() => undefined);
    if (path === '' || stats?.isDirectory()) await this.#watchTree(path);
    else if (stats?.isSymbolicLink()) await this.#watchLink(path);
  }

  async #watchLink(link: string): Promise<void> {
    const target = this.#folder.findOutsideTarget(link);
    if (target) await this.#watchTree(link, { isFile: target === 'file' });
  }

  async #watchTree(folder: string, { isFile = false } = {}): Promise<void> {
    const absolute = join(this.#folder.root, folder);
    try {
      const options = { persistent: false, recursive: IS_RECURSIVE };
      const watcher = watch(absolute, options, (_event, name) => this.#note(folder, isFile ? null : name));
      this.#watches.get(folder)?.close();
      this.#watches.set(
        folder,
        watcher.on('error', () => this.#note(folder, null)),
      );
      if (IS_RECURSIVE || isFile) return;
      for (const entry of await readdir(absolute, { withFileTypes: true })) {
        const path = joinNames(folder, entry.name);
        if (isAccessFile(entry.name)) this.#folder.rule.noteAccessFiles(folder);
        if (entry.isFile() || !this.#folder.rule.isWatched(path)) continue;
        if (entry.isDirectory()) await this.#watchTree(path);
        else await this.#watchLink(path);
      }
    } catch (error) {
      if (!isMissing(error) && errorCode(error) !== 'EACCES') throw error;
    }
  }

  #note(folder: string, name: string | null): void {
    // A deleted root is reported under its own name. A new one may reuse its inode, so this is the only sign of the
    // swap.
    const isSelf = folder === '' && name === basename(this.#folder.root);
    const path = isSelf ? '' : joinNames(folder, name?.replaceAll(sep, '/') ?? '');
    if (!this.#folder.rule.isWatched(path)) return;
    if (++this.#events <= MOST_TRUSTED_EVENTS) this.#changed.add(path);
    this.#onEvent();
  }
}
