import { count, insertOne, one, type Sql } from '../database/database.ts';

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

export interface Upload extends UploadFacts {
  id: number;
  ownerName: string | null;
  uploadedAt: number;
  isDeleted: 0 | 1;
  hasThumbnail: 0 | 1;
}

const SELECT = `
  SELECT u.id, u.path, u.target, u.type, u.size, u.sha256, u.owner, a.name AS "ownerName", u.uploaded_at AS "uploadedAt",
    CASE WHEN u.living_path IS NULL THEN 1 ELSE 0 END AS "isDeleted",
    CASE WHEN t.upload IS NULL THEN 0 ELSE 1 END AS "hasThumbnail"
  FROM uploads AS u LEFT JOIN accounts AS a ON a.id = u.owner
  LEFT JOIN thumbnails AS t ON t.upload = u.id AND t.sha256 = u.sha256`;

const isLiving = (isDeleted: boolean): string => `living_path IS ${isDeleted ? '' : 'NOT '}NULL`;

/** What is known of uploaded files. A deleted one keeps its row, and gives up its path. */
export class UploadRecords {
  readonly #sql: Sql;

  constructor(records: Sql) {
    this.#sql = records;
  }

  find(id: number): Promise<Upload | undefined> {
    return one(this.#sql, `${SELECT} WHERE u.id = ?`, [id]);
  }

  /** In any letter case, as two such names are one on many disks. */
  at(path: string): Promise<Upload | undefined> {
    return one(this.#sql, `${SELECT} WHERE u.living_path = ?`, [path.toLowerCase()]);
  }

  /** Newest first. */
  list(range: { limit: number; before?: number; isDeleted?: boolean }): Promise<Upload[]> {
    const { limit, before = Number.MAX_SAFE_INTEGER, isDeleted = false } = range;
    return this.#sql.all(`${SELECT} WHERE ${isLiving(isDeleted)} AND u.id < ? ORDER BY u.id DESC LIMIT ?`, [
      before,
      limit,
    ]);
  }

  /** Those whose file was about to be replaced or deleted, with nothing recorded of how that ended. */
  interrupted(): Promise<Upload[]> {
    return this.#sql.all(
      `${SELECT} WHERE ${isLiving(false)} AND u.id IN (
         SELECT kept.id FROM revisions AS r JOIN uploads AS kept ON kept.path = r.path
         WHERE r.sha256 IS NOT NULL AND r.created_at > kept.uploaded_at)`,
    );
  }

  count(isDeleted: boolean = false): Promise<number> {
    return count(this.#sql, `uploads WHERE ${isLiving(isDeleted)}`);
  }

  /** A new row, or new facts for the one with this id. */
  async put({ path, target, type, size, sha256, owner }: UploadFacts, id?: number): Promise<Upload> {
    const columns = '(path, living_path, target, type, size, sha256, owner, uploaded_at)';
    const values = [path, path.toLowerCase(), target, type, size, sha256, owner, Date.now()];
    const gaps = '(?, ?, ?, ?, ?, ?, ?, ?)';
    if (id === undefined)
      id = await insertOne(this.#sql, `INSERT INTO uploads ${columns} VALUES ${gaps}`, values);
    else await this.#sql.run(`UPDATE uploads SET ${columns} = ${gaps} WHERE id = ?`, [...values, id]);
    const upload = await this.find(id);
    if (!upload) throw new Error(`The record of upload ${id} is gone.`);
    return upload;
  }

  async markDeleted(id: number): Promise<void> {
    await this.#sql.run('UPDATE uploads SET living_path = NULL WHERE id = ?', [id]);
    await this.#sql.run('DELETE FROM thumbnails WHERE upload = ?', [id]);
  }

  /** It shows only for as long as the upload has this hash. */
  async putThumbnail({ id, sha256 }: Upload, bytes: Uint8Array): Promise<void> {
    await this.#sql.run(
      `INSERT INTO thumbnails (upload, sha256, data) SELECT id, sha256, ? FROM uploads WHERE id = ? AND sha256 = ?
       ON CONFLICT (upload) DO UPDATE SET sha256 = excluded.sha256, data = excluded.data`,
      [Buffer.from(bytes).toString('base64'), id, sha256],
    );
  }

  async thumbnail({ id, sha256 }: Upload): Promise<Buffer | undefined> {
    const select = 'SELECT data FROM thumbnails WHERE upload = ? AND sha256 = ?';
    const row = await one<{ data: string }>(this.#sql, select, [id, sha256]);
    return row && Buffer.from(row.data, 'base64');
  }
}
