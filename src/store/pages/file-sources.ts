import { within } from '../database/conditions.ts';
import { count, one, type Sql } from '../database/database.ts';
import type { SourceRow } from './writer.ts';

/** The index's folder for files that are not pages. Each has its path as its family. */
export const FILES = '/files';
/** The stamp of a document that is known only by its name so far. */
export const UNREAD = 'unread';
/** The stamp of whatever is to be read again, and stays as it is in the meantime. */
export const DISTRUSTED = '';

export type FileSource = Pick<SourceRow, 'id' | 'stamp' | 'problem'> & { path: string };

const SELECT = 'SELECT id, family AS path, stamp, problem FROM sources WHERE folder = ?';

/** What the index knows of documents and uploads. */
export class FileSources {
  readonly #index: Sql;

  constructor(index: Sql) {
    this.#index = index;
  }

  at(path: string): Promise<FileSource | undefined> {
    return one(this.#index, `${SELECT} AND family = ?`, [FILES, path]);
  }

  /** The file at a path, or those under it. */
  within(path: string): Promise<FileSource[]> {
    const { sql, values } = within('family', path);
    return this.#index.all(`${SELECT} AND ${sql}`, [FILES, ...values]);
  }

  countUnread(): Promise<number> {
    return count(this.#index, 'sources WHERE folder = ? AND stamp IN (?, ?)', [FILES, UNREAD, DISTRUSTED]);
  }
}
