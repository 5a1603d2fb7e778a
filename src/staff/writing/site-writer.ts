import type { Stats } from 'node:fs';
import { chmod, link, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Problem } from '../../formats/problem.ts';
import type { Entry, EventLog } from '../event-log.ts';
import type { SiteFolder } from '../../site/files/folder.ts';
import { errorCode, isMissing } from '../../site/files/site-error.ts';
import type { Database, StoreLocation } from '../../store/database/database.ts';
import { lockUntilCommit } from '../../store/database/locks.ts';
import { Revisions, type RevisionFacts } from '../../store/records/revisions.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import { readChunks } from './chunks.ts';
import { keepInThread, LARGE_REVISION } from './large-revision.ts';
import { makeFolder, findPlace, syncFolder } from './places.ts';
import { retryWhileInUse } from './retries.ts';
import type { Staged, Staging } from './staging.ts';

/** What is to become of a file. */
export interface Plan<Result> {
  content: Staged | 'deleted' | 'unchanged';
  /** What the file that is there now is kept as a revision of. */
  subject: string;
  /** Runs in the same transaction as the change. */
  record: (entry: Entry, revision: number | undefined) => Promise<Result>;
}

/** Decides, given the place on the disk of the file that is there now, if one is. It refuses by throwing. */
export type Planner<Result> = (current: string | undefined) => Promise<Plan<Result>>;

const MOST_TRIES = 20;

/** Another instance, or a person, changed the file after the plan was made. */
class Overtaken extends Error {}

const readIdentity = (stats: Stats | undefined): string => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;

function statIfThere(place: string): Promise<Stats | undefined> {
  return stat(place).catch((error: unknown) => (isMissing(error) ? undefined : Promise.reject(error)));
}

/** The only way to change the site's files: whole or not at all, and with the old version kept. */
export class SiteWriter {
  readonly staging: Staging;
  readonly revisions: Revisions;
  readonly #folder: SiteFolder;
  readonly #location: StoreLocation;
  readonly #eventLog: EventLog;
  readonly #queues = new SerialQueues();

  constructor(parts: {
    folder: SiteFolder;
    staging: Staging;
    records: Database;
    location: StoreLocation;
    eventLog: EventLog;
  }) {
    this.staging = parts.staging;
    this.revisions = new Revisions(parts.records);
    this.#folder = parts.folder;
    this.#location = parts.location;
    this.#eventLog = parts.eventLog;
  }

  /** When it resolves, the change is on the disk and in the database. The caller discards what it staged. */
  change<Result>(path: string, accountName: string, planner: Planner<Result>): Promise<Result> {
    return this.#queues.take(path.toLowerCase(), async () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        try {
          return await this.#try(path, accountName, planner);
        } catch (error) {
          if (!(error instanceof Overtaken)) throw error;
        }
      }
      throw new Problem(409, 'The file keeps changing. Try again in a moment.');
    });
  }

  /** The slow parts come before the lock, and so may turn out to have been in vain. */
  async #try<Result>(path: string, accountName: string, planner: Planner<Result>): Promise<Result> {
    await this.staging.requireFolder();
    const place = await findPlace(this.#folder, path);
    const before = await statIfThere(place);
    if (before && !before.isFile()) throw new Problem(409, `"${path}" is a folder.`);
    const { content, subject, record } = await planner(before && place);

    // It is committed first: a kill after the rename must not lose the only copy.
    const facts = {
      subject,
      path,
      accountName,
      reason: content === 'deleted' ? 'deleted' : 'replaced',
    } as const;
    const revision = before && content !== 'unchanged' ? await this.#keep(facts, place, before) : undefined;
    const spares: string[] = [];
    let undo: (() => Promise<void>) | undefined;
    try {
      return await this.#eventLog.commit(async (entry) => {
        await lockUntilCommit(entry.sql, path.toLowerCase());
        if (readIdentity(await statIfThere(place)) !== readIdentity(before)) throw new Overtaken();
        const result = await record(entry, revision);
        if (content === 'unchanged') return result;
        undo = await this.#swap(path, place, content, before, spares);
        await syncFolder(dirname(place));
        return result;
      });
    } catch (error) {
      const isAsBefore = await (undo?.() ?? Promise.resolve()).then(
        () => true,
        () => false,
      );
      if (revision && isAsBefore) await this.revisions.discard(revision).catch(() => undefined);
      throw error;
    } finally {
      for (const spare of spares) await this.staging.discard(spare);
    }
  }

  #keep(facts: RevisionFacts, place: string, { size }: Stats): Promise<number> {
    const keeping =
      size > LARGE_REVISION
        ? keepInThread({ location: this.#location, facts, place })
        : this.revisions.keep(facts, readChunks(place));
    return keeping.catch((error: unknown) => Promise.reject(isMissing(error) ? new Overtaken() : error));
  }

  /** Returns what takes it back, for when the commit fails. */
  async #swap(
    path: string,
    place: string,
    content: Staged | 'deleted',
    before: Stats | undefined,
    spares: string[],
  ): Promise<() => Promise<void>> {
    const old = before && (await this.staging.reserveInCommit(path));
    if (old) {
      spares.push(old);
      // On a disk without hard links, the revision is the only way back.
      await link(place, old).catch(() => undefined);
    }
    if (content === 'deleted') await retryWhileInUse(() => rm(place));
    else await this.#moveIn(path, place, content.file, before, spares);
    const written = readIdentity(await statIfThere(place));
    return async () => {
      if (readIdentity(await statIfThere(place)) !== written) throw new Overtaken();
      await retryWhileInUse(() => (old ? rename(old, place) : rm(place)));
    };
  }

  async #moveIn(
    path: string,
    place: string,
    file: string,
    before: Stats | undefined,
    spares: string[],
  ): Promise<void> {
    const move = async (from: string): Promise<void> => {
      if (before) await chmod(from, before.mode).catch(() => undefined);
      await retryWhileInUse(() => rename(from, place));
    };
    await makeFolder(dirname(place));
    try {
      await move(file);
    } catch (error) {
      // A file that came before its token was staged before its disk was known.
      if (errorCode(error) !== 'EXDEV') throw error;
      const copy = await this.staging.fill(await this.staging.reserveInCommit(path), readChunks(file));
      spares.push(copy.file);
      await move(copy.file);
    }
  }
}
