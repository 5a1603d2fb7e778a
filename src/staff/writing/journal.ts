import { chmod, link, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Problem } from '../../formats/problem.ts';
import type { SiteFolder } from '../../site/files/folder.ts';
import { errorCode, isMissing } from '../../site/files/site-error.ts';
import type { Sql } from '../../store/database/database.ts';
import { Facts } from '../../store/facts.ts';
import { siteUuid } from '../../store/open.ts';
import { measure, readChunks } from './chunks.ts';
import { findPlace, makeFolder, retryWhileInUse, statIfThere, syncFolder } from './places.ts';
import { JOURNAL_PREFIX, type Staged, type Staging } from './staging.ts';

export interface Swap {
  path: string;
  content: Staged | 'deleted';
}

/** What a journal says of one file. */
interface Step {
  path: string;
  wasThere: boolean;
  /** The hash of the new content. Null for a deletion. */
  sha256: string | null;
}

const COMMITS = 'commits';
const JOURNAL_NAME = /-(\d+)\.json$/;

const countCommits = async (sql: Sql): Promise<number> =>
  Number((await new Facts(sql, 'site_facts').get(COMMITS)) ?? 0);

/** A journal that is not whole was being written when its process ended, so no file had been touched. */
async function readSteps(journal: string): Promise<Step[]> {
  try {
    return JSON.parse(await readFile(journal, 'utf8')) as Step[];
  } catch (error) {
    if (error instanceof SyntaxError || isMissing(error)) return [];
    throw error;
  }
}

/**
 * Makes files follow a database transaction. Before any is touched, a numbered journal lists them, and each old file
 * keeps a second name. The transaction stores that number. So a journal whose number the database lacks belongs to a
 * change that failed or was killed, and its files are put back.
 *
 * Only the holder of the write lock may call `swap` and `undoUnfinished`.
 */
export class Journal {
  readonly #folder: SiteFolder;
  readonly #staging: Staging;

  constructor(folder: SiteFolder, staging: Staging) {
    this.#folder = folder;
    this.#staging = staging;
  }

  /** Returns the journal, which is to be removed after the commit. With no swaps there is none. */
  async swap(sql: Sql, swaps: readonly Swap[]): Promise<string | undefined> {
    if (!swaps[0]) return undefined;
    const number = (await countCommits(sql)) + 1;
    await new Facts(sql, 'site_facts').set(COMMITS, String(number));
    const steps: Step[] = [];
    for (const { path, content } of swaps) {
      const wasThere = (await statIfThere(await findPlace(this.#folder, path))) !== undefined;
      steps.push({ path, wasThere, sha256: content === 'deleted' ? null : content.sha256 });
    }
    // Another server may have the same folder and a database of its own.
    const name = `${JOURNAL_PREFIX}${await siteUuid(sql)}-${number}.json`;
    const journal = join(await this.#staging.findFolder(swaps[0].path), name);
    await this.#staging.fill(journal, [Buffer.from(JSON.stringify(steps))]);
    await syncFolder(dirname(journal));
    for (const [index, swap] of swaps.entries())
      await this.#swapOne(swap, await this.#findOld(journal, swap.path, index));
    return journal;
  }

  async remove(journal: string): Promise<void> {
    for (const [index, { path }] of (await readSteps(journal)).entries())
      await rm(await this.#findOld(journal, path, index), { force: true });
    await rm(journal, { force: true });
  }

  /** The journals of this database's changes, finished or not. */
  async list(sql: Sql): Promise<string[]> {
    const journals = (await this.#staging.list()).filter((file) => JOURNAL_NAME.test(file));
    if (journals.length === 0) return [];
    const prefix = JOURNAL_PREFIX + (await siteUuid(sql));
    return journals.filter((file) => basename(file).startsWith(prefix));
  }

  /** Returns the paths that an unfinished change was about. */
  async undoUnfinished(sql: Sql): Promise<string[]> {
    const paths: string[] = [];
    for (const journal of await this.list(sql)) {
      const isCommitted = Number(JOURNAL_NAME.exec(journal)?.[1]) <= (await countCommits(sql));
      for (const [index, step] of isCommitted ? [] : (await readSteps(journal)).entries()) {
        await this.#undo(step, await this.#findOld(journal, step.path, index));
        paths.push(step.path);
      }
      await this.remove(journal);
    }
    return paths;
  }

  async #findOld(journal: string, path: string, index: number): Promise<string> {
    return join(await this.#staging.findFolder(path), `${basename(journal)}.${index}`);
  }

  async #swapOne({ path, content }: Swap, old: string): Promise<void> {
    const place = await findPlace(this.#folder, path);
    const before = await statIfThere(place);
    const setAside = (): Promise<void> => retryWhileInUse(() => rename(place, old));
    // With a hard link the file is never missing, but not every disk has them.
    if (before) await (content === 'deleted' ? setAside() : link(place, old).catch(setAside));
    if (before) await syncFolder(dirname(old));
    if (content !== 'deleted') await this.#moveIn(path, place, content.file, before?.mode);
    await syncFolder(dirname(place));
  }

  async #moveIn(path: string, place: string, file: string, mode: number | undefined): Promise<void> {
    const move = async (from: string): Promise<void> => {
      if (mode !== undefined) await chmod(from, mode).catch(() => undefined);
      await retryWhileInUse(() => rename(from, place));
    };
    await makeFolder(dirname(place));
    try {
      await move(file);
    } catch (error) {
      // A file that was sent before its upload token was staged before its folder was known, perhaps on another disk.
      if (errorCode(error) !== 'EXDEV') throw error;
      const copy = await this.#staging.fill(await this.#staging.reserveInCommit(path), readChunks(file));
      await move(copy.file).finally(() => this.#staging.discard(copy.file));
    }
  }

  /** Puts back the old file, unless other content is there: that was never replaced, or has been edited by hand. */
  async #undo({ path, wasThere, sha256 }: Step, old: string): Promise<void> {
    const place = await findPlace(this.#folder, path).catch((error: unknown) => {
      // The path has since been withheld, or a file now stands where its folder was. Waiting for that to change would
      // hold up every write.
      if (error instanceof Problem && error.statusCode < 500) return undefined;
      throw error;
    });
    if (place === undefined) return;
    const isThere = (await statIfThere(place)) !== undefined;
    if (isThere && (await measure(place)).sha256 !== sha256) return;
    if (await statIfThere(old)) {
      await makeFolder(dirname(place));
      await retryWhileInUse(() => rename(old, place));
    } else if (isThere && !wasThere) {
      await retryWhileInUse(() => rm(place));
    } else {
      return;
    }
    await syncFolder(dirname(place));
  }
}
