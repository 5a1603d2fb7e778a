import { posix } from 'node:path';
import { allOf, within, type Condition } from '../database/conditions.ts';
import { column, count, insertOne, one, Queries } from '../database/database.ts';
import { SELECT_DESCRIPTION, toSearchKey, type StoredDescription } from './descriptions.ts';

export interface UploadFacts {
  /** Relative to the site's folder. */
  path: string;
  target: string;
  /** The naming rule that matched. */
  type: string | null;
  size: number;
  sha256: string;
  owner: number | null;
}

export interface Upload extends UploadFacts, StoredDescription {
  id: number;
  ownerName: string | null;
  uploadedAt: number;
  describedAt: number | null;
  isDeleted: 0 | 1;
  /** Whether a thumbnail could be made of it. Null until that has been tried, and for what is no picture. */
  isReadable: 0 | 1 | null;
}

export const FILE_KINDS = ['image', 'document', 'item', 'undescribed', 'unreadable'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export interface UploadFilter {
  isDeleted?: boolean;
  /** Each word must be somewhere in the name or the description. */
  words?: string;
  kind?: FileKind;
  aggregation?: string;
}

const PICTURE_EXTENSIONS = ['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif', 'tif', 'tiff'];
const ROWS_AT_ONCE = 500;
const MOST_WORDS = 20;
const DESCRIBED = 'uploads AS u LEFT JOIN descriptions AS d ON d.upload = u.id';
// A picture that cannot be read has an empty thumbnail.
const IS_UNREADABLE = `t.data = ''`;
const SELECT = `
  SELECT u.id, u.path, u.target, u.type, u.size, u.sha256, u.owner, a.name AS "ownerName", u.uploaded_at AS "uploadedAt",
    CASE WHEN u.living_path IS NULL THEN 1 ELSE 0 END AS "isDeleted",
    CASE WHEN t.upload IS NULL THEN NULL WHEN ${IS_UNREADABLE} THEN 0 ELSE 1 END AS "isReadable",
    ${SELECT_DESCRIPTION}, d.described_at AS "describedAt"
  FROM ${DESCRIBED} LEFT JOIN accounts AS a ON a.id = u.owner
  LEFT JOIN thumbnails AS t ON t.upload = u.id AND t.sha256 = u.sha256`;

const IS_IMAGE = [...PICTURE_EXTENSIONS, 'svg'].map((name) => `LOWER(u.path) LIKE '%.${name}'`).join(' OR ');
const KIND_CONDITIONS: Record<FileKind, string> = {
  image: `(${IS_IMAGE})`,
  document: `NOT (${IS_IMAGE})`,
  item: 'd.title IS NOT NULL',
  undescribed: 'd.title IS NULL',
  unreadable: `EXISTS (SELECT 1 FROM thumbnails AS t WHERE t.upload = u.id AND t.sha256 = u.sha256 AND ${IS_UNREADABLE})`,
};
// A file that version 0.1.0 stored has no key for its name.
const HAS_WORD = `COALESCE(u.name_key, LOWER(u.path)) || ' ' || COALESCE(d.search_key, '') LIKE ? ESCAPE '!'`;

const LIVING = 'living_path IS NOT NULL';

function toCondition({ isDeleted = false, words = '', kind, aggregation }: UploadFilter): Condition {
  const conditions: Condition[] = [{ sql: isDeleted ? 'living_path IS NULL' : LIVING, values: [] }];
  if (kind) conditions.push({ sql: KIND_CONDITIONS[kind], values: [] });
  if (aggregation) conditions.push({ sql: 'd.aggregation = ?', values: [aggregation] });
  for (const word of toSearchKey(words).split(/\s+/).filter(Boolean).slice(0, MOST_WORDS))
    conditions.push({ sql: HAS_WORD, values: [`%${word.replace(/[!%_]/g, '!$&')}%`] });
  return allOf(conditions);
}

/** Whether thumbnails and tiles can be made of such a file. */
export function isPicture(path: string): boolean {
  return PICTURE_EXTENSIONS.includes(path.slice(path.lastIndexOf('.') + 1).toLowerCase());
}

export function isTiff(path: string): boolean {
  return /\.tiff?$/i.test(path);
}

/** What is known of uploaded files. A deleted one keeps its row, and gives up its path. */
export class UploadRecords extends Queries {
  find(id: number): Promise<Upload | undefined> {
    return one(this.sql, `${SELECT} WHERE u.id = ?`, [id]);
  }

  /** In any letter case, as two such names are one on many disks. */
  at(path: string): Promise<Upload | undefined> {
    return one(this.sql, `${SELECT} WHERE u.living_path = ?`, [path.toLowerCase()]);
  }

  /** Newest first. */
  list(range: UploadFilter & { limit: number; before?: number }): Promise<Upload[]> {
    const { limit, before = Number.MAX_SAFE_INTEGER } = range;
    const { sql, values } = toCondition(range);
    const select = `${SELECT} WHERE ${sql} AND u.id < ? ORDER BY u.id DESC LIMIT ?`;
    return this.sql.all(select, [...values, before, limit]);
  }

  /** All that fit, newest first, a little at a time. */
  async *each(filter: UploadFilter = {}): AsyncGenerator<Upload> {
    let rows = await this.list({ ...filter, limit: ROWS_AT_ONCE });
    while (rows.length > 0) {
      yield* rows;
      rows = await this.list({ ...filter, limit: ROWS_AT_ONCE, before: rows.at(-1)?.id });
    }
  }

  /** The uploads at a path or under it that are not deleted. */
  within(path: string): Promise<Upload[]> {
    const { sql, values } = within('u.living_path', path.toLowerCase());
    return this.sql.all(`${SELECT} WHERE ${LIVING} AND ${sql}`, values);
  }

  hashes(): Promise<string[]> {
    return column(this.sql, `SELECT sha256 FROM uploads WHERE ${LIVING}`);
  }

  count(filter: UploadFilter = {}): Promise<number> {
    const { sql, values } = toCondition(filter);
    return count(this.sql, `${DESCRIBED} WHERE ${sql}`, values);
  }

  /** A new row, or new facts for the one with this id. */
  async put({ path, target, type, size, sha256, owner }: UploadFacts, id?: number): Promise<Upload> {
    const keys = { living_path: path.toLowerCase(), name_key: toSearchKey(posix.basename(path)) };
    const row = { path, target, type, size, sha256, owner, uploaded_at: Date.now(), ...keys };
    const changes = Object.keys(row).map((name) => `${name} = ?`);
    const update = `UPDATE uploads SET ${changes.join(', ')} WHERE id = ?`;
    if (id === undefined) id = await insertOne(this.sql, 'uploads', row);
    else await this.sql.run(update, [...Object.values(row), id]);
    const upload = await this.find(id);
    if (!upload) throw new Error(`The record of upload ${id} is gone.`);
    return upload;
  }

  async markDeleted(id: number): Promise<void> {
    await this.sql.run('UPDATE uploads SET living_path = NULL WHERE id = ?', [id]);
    await this.sql.run('DELETE FROM thumbnails WHERE upload = ?', [id]);
  }

  /** The thumbnail is given out only for as long as the upload has this hash. */
  async putThumbnail({ id, sha256 }: Upload, bytes: Uint8Array): Promise<void> {
    await this.sql.run(
      `INSERT INTO thumbnails (upload, sha256, data) SELECT id, sha256, ? FROM uploads WHERE id = ? AND sha256 = ?
       ON CONFLICT (upload) DO UPDATE SET sha256 = excluded.sha256, data = excluded.data`,
      [Buffer.from(bytes).toString('base64'), id, sha256],
    );
  }

  markUnreadable(upload: Upload): Promise<void> {
    return this.putThumbnail(upload, new Uint8Array());
  }

  async thumbnail({ id, sha256 }: Upload): Promise<Buffer | undefined> {
    const select = 'SELECT data FROM thumbnails WHERE upload = ? AND sha256 = ?';
    const row = await one<{ data: string }>(this.sql, select, [id, sha256]);
    return row?.data ? Buffer.from(row.data, 'base64') : undefined;
  }
}
