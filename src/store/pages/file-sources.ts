import { within } from '../database/conditions.ts';
import { count, one, Queries } from '../database/database.ts';
import type { SourceRow } from './writer.ts';

/** What the `folder` column of `sources` holds for files that are not pages. Their `family` column holds their path. */
export const FILES = '/files';
/** The stamp (see `SourceRow`) of a document whose name is indexed, but not yet its text. */
export const UNREAD = 'unread';
/** The stamp of a source that must be read again. Its rows stay until then. */
export const DISTRUSTED = '';

export type FileSource = Pick<SourceRow, 'id' | 'stamp' | 'problem'> & { path: string };

const SELECT = 'SELECT id, family AS path, stamp, problem FROM sources WHERE folder = ?';

/** What the index knows of documents and uploads. */
export class FileSources extends Queries {
  at(path: string): Promise<FileSource | undefined> {
    return one(this.sql, `${SELECT} AND family = ?`, [FILES, path]);
  }

  /** The file at a path, or those under it. */
  within(path: string): Promise<FileSource[]> {
    const { sql, values } = within('family', path);
    return this.sql.all(`${SELECT} AND ${sql}`, [FILES, ...values]);
  }

  countUnread(): Promise<number> {
    return count(this.sql, 'sources WHERE folder = ? AND stamp IN (?, ?)', [FILES, UNREAD, DISTRUSTED]);
  }
}
