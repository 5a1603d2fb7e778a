import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SiteFolder } from '../files/folder.ts';
import { nameOf, parentOf, WHOLE_SITE } from '../files/names.ts';
import { isAccessFile } from '../publishing/access-files.ts';
import { Notifier } from './notifier.ts';
import { Poller } from './poller.ts';

export interface WatchOptions {
  /** Looks for changes instead of waiting to be told, for network drives. */
  poll: boolean;
  /** `WHOLE_SITE` stands for everything. */
  onChange: (paths: string[]) => void;
  warn: (message: string) => void;
}

const TICK_MS = 250;
// One save is several events: truncate, write, rename.
const SETTLE_MS = 40;
// Polling a large site takes no more than a fifth of the time.
const REST_PER_POLL = 4;

/** An access file decides what is published in the whole of its folder. */
function widenToAffected(path: string): string {
  return isAccessFile(nameOf(path)) ? parentOf(path) : path;
}

/** Reports changes to a site's files, also when the whole folder is swapped, unmounted or comes back. */
export class Watcher {
  /** How often it has looked for changes, and reported any. */
  looks: number = 0;
  readonly #folder: SiteFolder;
  readonly #options: WatchOptions;
  #source: Notifier | Poller;
  #identity = '';
  #isStopped = false;
  #isLooking = false;
  #wake: () => void = () => undefined;
  #running: Promise<void> | undefined;

  constructor(folder: SiteFolder, options: WatchOptions) {
    this.#folder = folder;
    this.#options = options;
    this.#source = options.poll ? new Poller(folder) : new Notifier(folder, () => this.#wake());
  }

  /** Its first report, of everything, comes once no later change can be missed. */
  start(): void {
    this.#running = this.#run();
  }

  /** What `looks` will be when every change so far has been reported. */
  countLooksNeeded(): number {
    const hasUnreported =
      this.#running !== undefined && (this.#source instanceof Poller || this.#source.hasChanges);
    return this.looks + Number(this.#isLooking) + Number(hasUnreported);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#source.stop();
    this.#wake();
    await this.#running;
    this.#source.stop();
  }

  async #run(): Promise<void> {
    while (!this.#isStopped) {
      const started = performance.now();
      this.#isLooking = true;
      const paths = [...(await this.#look()), ...this.#folder.rule.lostFiles.takeReleased()];
      if (paths.length > 0 && !this.#isStopped) this.#options.onChange(paths.map(widenToAffected));
      for (const path of paths)
        if (isAccessFile(nameOf(path))) this.#folder.rule.noteAccessFiles(parentOf(path));
      this.#isLooking = false;
      this.looks++;
      await this.#rest(this.#source instanceof Poller ? (performance.now() - started) * REST_PER_POLL : 0);
    }
  }

  async #rest(atLeast: number): Promise<void> {
    if (this.#isStopped) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      timer = setTimeout(resolve, Math.max(TICK_MS, atLeast)).unref();
    });
    clearTimeout(timer);
    if (!this.#isStopped) await sleep(SETTLE_MS);
  }

  async #look(): Promise<string[]> {
    try {
      const stats = await stat(this.#folder.root).catch(() => undefined);
      const identity = `${stats?.dev} ${stats?.ino}`;
      if (identity === this.#identity) return await this.#source.changes();
      this.#identity = identity;
      await this.#source.start();
    } catch (error) {
      this.#options.warn(
        `The folder cannot be watched, so it is polled instead: ${(error as Error).message}`,
      );
      this.#source.stop();
      this.#source = new Poller(this.#folder);
      await this.#source.start();
    }
    return [WHOLE_SITE];
  }
}
