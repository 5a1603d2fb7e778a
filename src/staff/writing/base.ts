import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { Problem } from '../../formats/problem.ts';
import type { SiteFolder } from '../../site/files/folder.ts';
import type { Sql } from '../../store/database/database.ts';
import { phrase } from '../phrase.ts';
import { findPlace, statIfThere } from './places.ts';

type BaseRead<Value> = (sql: Sql) => Promise<Value>;

async function readIdentity(place: string): Promise<string | undefined> {
  const stats = await statIfThere(place);
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}

/**
 * What a change is based on: the files and records that were read in order to plan it. They are read again just before
 * the commit, and if one differs, the change is planned anew.
 */
export class Base {
  readonly #folder: SiteFolder;
  readonly #records: Sql;
  readonly #reads: { read: BaseRead<unknown>; value: unknown }[] = [];

  constructor(folder: SiteFolder, records: Sql) {
    this.#folder = folder;
    this.#records = records;
  }

  async read<Value>(read: BaseRead<Value>): Promise<Value> {
    const value = await read(this.#records);
    this.#reads.push({ read, value });
    return value;
  }

  /** Where the file at a site path is on the disk. Undefined when there is none. */
  async findFile(path: string): Promise<string | undefined> {
    const place = await findPlace(this.#folder, path);
    if ((await this.read(() => readIdentity(place))) === undefined) return undefined;
    if (!(await stat(place)).isFile()) throw new Problem(409, phrase('problems.place.isFolder', { path }));
    return place;
  }

  async isCurrent(sql: Sql): Promise<boolean> {
    for (const { read, value } of this.#reads) {
      if (!isDeepStrictEqual(await read(sql), value)) return false;
    }
    return true;
  }
}
