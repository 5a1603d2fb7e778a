import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WHOLE_SITE } from '../site/files/names.ts';
import type { Site } from '../site/site.ts';
import { Watcher } from '../site/watching/watcher.ts';
import type { Coordinator } from '../store/coordination/coordinator.ts';
import type { Database, StoreLocation } from '../store/database/database.ts';
import { Facts } from '../store/facts.ts';
import { deleteIndex, openIndex, openSoundIndex } from '../store/open.ts';
import { FileSources } from '../store/pages/file-sources.ts';
import type { ReplacedExtent } from './changes/patience.ts';
import { IndexerThread } from './indexing/indexer-thread.ts';
import type { IndexerReport, IndexerTask } from './indexing/messages.ts';
import { SourceFollower } from './source-follower.ts';
import { Withdrawals } from './withdrawals.ts';

export interface IndexSyncParts {
  site: Site;
  location: StoreLocation;
  coordinator: Coordinator;
  poll: boolean;
  log: Record<'info' | 'warn' | 'error', (message: string) => void>;
}

interface IndexSyncEvents {
  /** Files have changed, and the site has forgotten what it had read of them. */
  files: [paths: string[]];
  /** Lists may have changed. */
  index: [];
  /** Lists may have to leave out other rows of the index than before. */
  withdrawals: [];
  /** The index was damaged, and every connection to it is stale. */
  replaced: [];
}

type SyncTask = Omit<IndexerTask, 'taskId'>;

const PROGRESS_MS = 3000;
const NOTICE_RETRY_MS = 20;
const RESTART_MS = 2000;
const LONGEST_WAIT_FOR_INDEX_MS = 2000;

export interface SiteChanges {
  paths: string[];
  hasIndexChanged: boolean;
}

/** Keeps the site's memory and the index in step with the folder, on this instance and the others. */
export class IndexSync extends EventEmitter<IndexSyncEvents> {
  readonly site: Site;
  index: Database;
  readonly withdrawals: Withdrawals;
  /** True once the first scan is complete. */
  isReady: boolean = false;
  /** The pages that a scan under way has looked at. */
  scanned: number | undefined;
  /** Why the index is not being kept up. */
  trouble: string | undefined;
  /** How much of the folder seems to be in the middle of being replaced, as by a build. */
  replaced: ReplacedExtent = 'nothing';
  readonly #parts: IndexSyncParts;
  readonly #watcher: Watcher;
  readonly #sourceFollower: SourceFollower;
  #thread: IndexerThread | undefined;
  #rebuilding: Promise<void> | undefined;
  #isWatching = false;
  #isStopped = false;
  #loggedAt = Date.now();

  static async open(parts: IndexSyncParts): Promise<IndexSync> {
    return new IndexSync(parts, await openSoundIndex(parts.location, parts.log.warn));
  }

  constructor(parts: IndexSyncParts, index: Database) {
    super();
    this.#parts = parts;
    this.site = parts.site;
    this.index = index;
    this.withdrawals = new Withdrawals(
      parts.site,
      () => this.index,
      () => this.emit('withdrawals'),
    );
    this.on('files', (paths) => this.withdrawals.fallBehind(paths));
    this.#sourceFollower = new SourceFollower({
      choice: parts.site.sourceChoice,
      lacksPages: () => this.lacksPages,
      onChange: (message) => {
        parts.log.warn(message);
        void this.useNewOptions();
      },
    });
    this.#watcher = new Watcher(parts.site.folder, {
      poll: parts.poll,
      warn: parts.log.warn,
      onChange: (paths) => {
        const isFirst = !this.#isWatching;
        this.#isWatching = true;
        void (isFirst ? this.#takeUp({ paths }) : this.#spread({ paths }));
      },
    });
  }

  /** Whether pages are missing that a replacement may yet bring back. */
  get lacksPages(): boolean {
    return this.replaced !== 'nothing' && this.replaced !== 'assets';
  }

  start(): void {
    const { coordinator } = this.#parts;
    coordinator.on('leadership', () => void this.#restartThread());
    coordinator.on('reconnected', () => {
      // The end of a replacement may have been among the messages that were missed.
      if (!coordinator.isLeader) this.replaced = 'nothing';
      void Promise.all([this.#takeUp({ paths: [WHOLE_SITE] }), this.#followIndex()]);
    });
    coordinator.on('message', (topic, payload) => {
      if (topic === 'files') void this.#takeUp(payload as SyncTask);
      if (topic === 'replaced') this.replaced = payload as ReplacedExtent;
      if (topic === 'index') void this.#followIndex();
      if (topic === 'caughtUp') this.withdrawals.catchUp({ isCertain: false });
    });
    void this.#restartThread();
    this.#watcher.start();
  }

  /** Instead of `start`, for a process that only reads the site and is told what has changed. */
  async follow({ paths, hasIndexChanged }: SiteChanges): Promise<void> {
    if (paths.length > 0) await this.#takeUp({ paths });
    if (hasIndexChanged) await this.#followIndex();
  }

  /** Tells of files that Variorum has just written. It resolves when lists show them, or after two seconds. */
  async changed(paths: string[]): Promise<void> {
    const giveUp = new AbortController();
    const patience = sleep(LONGEST_WAIT_FOR_INDEX_MS, undefined, { signal: giveUp.signal }).catch(
      () => undefined,
    );
    await Promise.race([this.#spread({ paths, isDeliberate: true }), patience]);
    giveUp.abort();
  }

  /** Waits a moment for `replaced` to take account of all changes to the folder so far, and says whether it does. */
  async noticeChanges(): Promise<boolean> {
    const deadline = Date.now() + LONGEST_WAIT_FOR_INDEX_MS;
    const looks = this.#watcher.countLooksNeeded();
    const isKnown = (): boolean =>
      this.#isStopped ||
      this.lacksPages ||
      this.trouble !== undefined ||
      (this.#watcher.looks >= looks && !this.withdrawals.isBehind);
    while (!isKnown() && Date.now() < deadline) await sleep(NOTICE_RETRY_MS, undefined, { ref: false });
    return isKnown();
  }

  /** Tells every instance that lists or the history of pages have changed. */
  announceIndex(): Promise<void> {
    this.emit('index');
    return this.#parts.coordinator.announce('index');
  }

  /** Reads every page again. On the instance that indexes, it resolves when that is done. */
  reindex(): Promise<void> {
    return this.#spread({ paths: [WHOLE_SITE], isThorough: true });
  }

  /** For when the site's options have been changed. The indexer has its own copy of them. */
  async useNewOptions(): Promise<void> {
    this.emit('files', this.site.forget([WHOLE_SITE]));
    this.emit('index');
    await this.#restartThread();
  }

  /** Undefined while the index cannot be reached. */
  countUnreadDocuments(): Promise<number | undefined> {
    return new FileSources(this.index).countUnread().catch(() => undefined);
  }

  rebuild(cause: string): Promise<void> {
    const { location, coordinator, log } = this.#parts;
    if ('url' in location || !coordinator.isLeader || this.#isStopped) return Promise.resolve();
    const replace = async (): Promise<void> => {
      log.warn(`The index is damaged (${cause}), so it is being rebuilt.`);
      this.isReady = false;
      await this.#stopThread();
      await this.index.close();
      await deleteIndex(location.folder);
      this.index = await openIndex(location);
      this.withdrawals.forget();
      this.emit('replaced');
      this.emit('index');
      await this.#restartThread();
    };
    return (this.#rebuilding ??= replace()
      .catch((error: Error) => log.error(`The index could not be rebuilt: ${error.message}`))
      .finally(() => (this.#rebuilding = undefined)));
  }

  /** Leaves the index as it is, to be read, and frees what keeping it up takes. */
  async stopFollowing(): Promise<void> {
    this.#isStopped = true;
    this.#sourceFollower.stop();
    await this.#rebuilding;
    await Promise.all([this.#watcher.stop(), this.#stopThread()]);
  }

  async stop(): Promise<void> {
    await this.stopFollowing();
    await this.index.close();
  }

  async #spread(task: SyncTask): Promise<void> {
    await Promise.all([this.#takeUp(task), this.#parts.coordinator.announce('files', task)]);
  }

  async #takeUp(task: SyncTask): Promise<void> {
    this.emit('files', this.site.forget(task.paths));
    if (!this.#isStopped) this.#sourceFollower.notice(task.paths);
    await this.#thread?.run(task);
  }

  /** For an instance that does not run the indexer: learns that another one has changed the index. */
  async #followIndex(): Promise<void> {
    const complete = await new Facts(this.index, 'index_facts').get('complete').catch(() => undefined);
    if (!this.#parts.coordinator.isLeader) this.isReady ||= complete !== undefined;
    this.emit('index');
  }

  async #stopThread(): Promise<void> {
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.stop();
  }

  async #restartThread(): Promise<void> {
    const { site, location, coordinator, log } = this.#parts;
    await this.#stopThread();
    if (this.#isStopped || this.#thread) return;
    this.replaced = 'nothing';
    if (coordinator.isLeader) void coordinator.announce('replaced', this.replaced);
    if (!coordinator.isLeader) {
      [this.trouble, this.scanned] = [undefined, undefined];
      return this.#followIndex();
    }
    this.#thread = new IndexerThread(
      { site: { ...site.options, markdown: site.sourceChoice.settled }, location },
      (report) => this.#receive(report),
      (error) => {
        log.error(`The indexer stopped, and will be started again: ${error.message}`);
        setTimeout(() => void this.#restartThread(), RESTART_MS).unref();
      },
    );
    if (this.#isWatching) void this.#thread.run({ paths: [WHOLE_SITE] });
  }

  #receive(report: IndexerReport): void {
    const { log, coordinator } = this.#parts;
    if (report.type === 'problem') return log.warn(report.report);
    if (report.type === 'caughtUp') {
      this.withdrawals.catchUp({ isCertain: true });
      return void coordinator.announce('caughtUp');
    }
    if (report.type === 'replaced') {
      this.replaced = report.extent;
      this.emit('index');
      return void coordinator.announce('replaced', report.extent);
    }
    if (report.type === 'progress') return this.#showProgress(report.seen);
    if (report.type === 'failed' && report.isDamaged) return void this.rebuild(report.message);
    if (report.type === 'failed' || report.type === 'unavailable') {
      const trouble = report.type === 'failed' ? 'The index cannot be written.' : report.message;
      if (trouble !== this.trouble)
        log.error(report.type === 'failed' ? `${trouble} ${report.message}` : trouble);
      this.trouble = trouble;
      this.isReady ||= report.type === 'unavailable';
    }
    if (report.type === 'scanned') {
      const pages = `${report.seen.toLocaleString('en')} ${report.seen === 1 ? 'page' : 'pages'}`;
      log.info(
        `Indexed ${pages} in ${report.seconds.toFixed(1)} s (${report.read.toLocaleString('en')} read).`,
      );
      [this.isReady, this.trouble, this.scanned] = [true, undefined, undefined];
    }
    void this.announceIndex();
  }

  #showProgress(seen: number): void {
    this.scanned = seen;
    if (Date.now() - this.#loggedAt < PROGRESS_MS) return;
    this.#loggedAt = Date.now();
    this.#parts.log.info(`Indexing: ${seen.toLocaleString('en')} pages so far.`);
  }
}
