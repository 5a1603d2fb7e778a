import { stat } from 'node:fs/promises';
import { Problem } from '../../formats/problem.ts';
import type { SiteFolder } from '../../site/files/folder.ts';
import { parentOf } from '../../site/files/names.ts';
import { isMissing } from '../../site/files/site-error.ts';
import {
  lockUntilCommit,
  type Database,
  type Sql,
  type StoreLocation,
} from '../../store/database/database.ts';
import { StoreError } from '../../store/database/errors.ts';
import { Revisions, type RevisionFacts, type StoredContent } from '../../store/records/revisions.ts';
import { ThreadPool } from '../../threads/pool.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import { threadModule } from '../../threads/thread.ts';
import type { EventTransaction, EventLog } from '../event-log.ts';
import { phrase } from '../phrase.ts';
import { Base } from './base.ts';
import { readChunks } from './chunks.ts';
import { Journal, type Swap } from './journal.ts';
import type * as jobs from './revision-thread.ts';
import type { Staged, Staging } from './staging.ts';

/** What is to become of one file. The file that is there now is kept as a revision. */
export interface FileChange {
  path: string;
  /** A `Staged` file is still the caller's to discard. */
  content: Buffer | Staged | 'deleted';
  subject: RevisionFacts['subject'];
  /** By default, that it was replaced or deleted. */
  reason?: RevisionFacts['reason'];
}

/** All that one operation does. */
export interface SiteChange<Result> {
  files?: FileChange[];
  /** Files that stay as they are, but whose records change in a way that lists show. */
  described?: string[];
  /** Changes the records. It is given the ids of the files' new revisions, by path. */
  record: (entry: EventTransaction, revisions: ReadonlyMap<string, number>) => Promise<Result>;
}

/** Reads through `base`, writes nothing, and refuses by throwing. It is asked again if someone else was quicker. */
export type Plan<Result> = (base: Base) => Promise<SiteChange<Result>>;

interface SiteWriterParts {
  folder: SiteFolder;
  staging: Staging;
  records: Database;
  location: StoreLocation;
  eventLog: EventLog;
  /** Has the site forget these paths at once, and resolves when lists show them. */
  index: (paths: string[]) => Promise<void>;
}

/** The slow parts of a change, which are done before the lock is taken. */
interface Prepared {
  swaps: Swap[];
  revisions: Map<string, StoredContent>;
  /** What was staged here, and not by the caller. */
  staged: string[];
}

const MOST_TRIES = 20;
/** Beyond this, the index is told of folders and not of each file. */
const MOST_PATHS = 20;
const WRITE_LOCK = 'writes';
/** Below this, storing a file costs less than starting a thread for it. */
const LARGE_REVISION = 2 * 1024 * 1024;

/** Stores large files as revisions. It has no lower priority, since requests may be waiting for the lock it holds. */
const revisionPool: ThreadPool<typeof jobs> = new ThreadPool({
  module: threadModule('./revision-thread', import.meta.url),
  threads: 4,
  waiting: 1000,
  idleSeconds: 0,
  mustFinish: true,
  whenFull: () => new StoreError('busy', 'Too many large files are waiting to be stored.'),
});

/** Another instance, or a person, changed something after the plan had read it. */
class Overtaken extends Error {}

/** The only way to change the site. Files, records and the index change together, or not at all. */
export class SiteWriter {
  readonly staging: Staging;
  readonly revisions: Revisions;
  readonly #parts: SiteWriterParts;
  readonly #journal: Journal;
  readonly #queues = new SerialQueues();
  readonly #indexing = new Set<Promise<void>>();

  constructor(parts: SiteWriterParts) {
    this.staging = parts.staging;
    this.revisions = new Revisions(parts.records);
    this.#parts = parts;
    this.#journal = new Journal(parts.folder, parts.staging);
  }

  /**
   * When it resolves, the change is on the disk and in the database, and the index has been told. Changes that name
   * the same `queue` take turns. That is not needed for safety, but saves them from having to plan again.
   */
  commit<Result>(queue: string, accountName: string, plan: Plan<Result>): Promise<Result> {
    return this.#queues.take(queue.toLowerCase(), async () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        try {
          return await this.#try(accountName, plan);
        } catch (error) {
          if (!(error instanceof Overtaken)) throw error;
        }
      }
      throw new Problem(409, phrase('problems.keepsChanging'));
    });
  }

  /** Resolves when lists show all that has been committed so far, or after two seconds. */
  async indexed(): Promise<void> {
    await Promise.all(this.#indexing);
  }

  /** Puts back the files of a change that failed, or whose process was killed. */
  async recover(): Promise<void> {
    const { records } = this.#parts;
    if ((await this.#journal.list(records)).length > 0) await records.transaction((sql) => this.#lock(sql));
  }

  async #try<Result>(accountName: string, plan: Plan<Result>): Promise<Result> {
    const { folder, records } = this.#parts;
    await this.staging.requireFolder();
    await this.recover();
    const base = new Base(folder, records);
    const prepared: Prepared = { swaps: [], revisions: new Map(), staged: [] };
    try {
      const change = await plan(base);
      for (const file of change.files ?? []) await this.#prepare(file, accountName, base, prepared);
      return await this.#apply(change, base, prepared);
    } catch (error) {
      await this.#cleanUp(prepared);
      // The plan may have read files in the middle of another change. If so, this throws `Overtaken` in place of its
      // refusal.
      const isDoubtful = isMissing(error) || (error instanceof Problem && error.statusCode < 500);
      if (isDoubtful) await records.transaction((sql) => this.#lockBase(sql, base));
      throw error;
    } finally {
      for (const file of prepared.staged) await this.staging.discard(file);
    }
  }

  async #prepare(file: FileChange, accountName: string, base: Base, prepared: Prepared): Promise<void> {
    const { path, subject, content, reason = content === 'deleted' ? 'deleted' : 'replaced' } = file;
    const place = await base.findFile(path);
    if (Buffer.isBuffer(content)) {
      const staged = await this.staging.stage(path, [content]);
      prepared.staged.push(staged.file);
      prepared.swaps.push({ path, content: staged });
    } else if (place !== undefined || content !== 'deleted') {
      prepared.swaps.push({ path, content });
    }
    if (place !== undefined)
      prepared.revisions.set(path, await this.#store({ subject, path, reason, accountName }, place));
  }

  async #store(facts: RevisionFacts, place: string): Promise<StoredContent> {
    const isLarge = (await stat(place)).size > LARGE_REVISION;
    if (isLarge) return revisionPool.run('store', { location: this.#parts.location, facts, place });
    return this.revisions.store(facts, readChunks(place));
  }

  async #apply<Result>(
    change: SiteChange<Result>,
    base: Base,
    { swaps, revisions }: Prepared,
  ): Promise<Result> {
    const { result, journal } = await this.#parts.eventLog.commit(async (entry) => {
      await this.#lockBase(entry.sql, base);
      for (const stored of revisions.values()) await new Revisions(entry.sql).confirm(stored);
      const ids = new Map([...revisions].map(([path, { id }]) => [path, id]));
      const recorded = await change.record(entry, ids);
      return { result: recorded, journal: await this.#journal.swap(entry.sql, swaps) };
    });
    this.#index([...new Set([...swaps.map(({ path }) => path), ...(change.described ?? [])])]);
    // What cannot be removed now goes with the next change.
    if (journal) await this.#journal.remove(journal).catch(() => undefined);
    return result;
  }

  /** Undoes what a failed change left. If the database is unreachable, the next change or sweep does it. */
  async #cleanUp({ revisions }: Prepared): Promise<void> {
    try {
      await this.recover();
      for (const { id } of revisions.values()) await this.revisions.abandon(id);
    } catch {
      // The error that led here says more.
    }
  }

  async #lock(sql: Sql): Promise<void> {
    await lockUntilCommit(sql, WRITE_LOCK);
    this.#index(await this.#journal.undoUnfinished(sql));
  }

  async #lockBase(sql: Sql, base: Base): Promise<void> {
    await this.#lock(sql);
    if (!(await base.isCurrent(sql))) throw new Overtaken();
  }

  #index(paths: string[]): void {
    if (paths.length === 0) return;
    const indexing = this.#parts
      .index(paths.length > MOST_PATHS ? [...new Set(paths.map(parentOf))] : paths)
      .finally(() => this.#indexing.delete(indexing));
    this.#indexing.add(indexing);
  }
}
