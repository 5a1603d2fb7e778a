import { one, putRow, Queries } from '../database/database.ts';

export interface SessionRecord {
  /** The hash of the session's id, so that a copy of the database signs nobody in. */
  hash: string;
  account: number | null;
  data: string;
  expiresAt: number;
}

export class SessionRecords extends Queries {
  async data(hash: string): Promise<string | undefined> {
    const select = 'SELECT data FROM sessions WHERE hash = ? AND expires_at > ?';
    return (await one<{ data: string }>(this.sql, select, [hash, Date.now()]))?.data;
  }

  async put({ hash, account, data, expiresAt }: SessionRecord): Promise<void> {
    await putRow(this.sql, 'sessions', { hash, account, data, expires_at: expiresAt });
  }

  /** Unlike `put`, it cannot bring back a session that has ended meanwhile. */
  async update({ hash, data, expiresAt }: SessionRecord): Promise<void> {
    const update = 'UPDATE sessions SET data = ?, expires_at = ? WHERE hash = ?';
    await this.sql.run(update, [data, expiresAt, hash]);
  }

  async remove(hash: string): Promise<void> {
    await this.sql.run('DELETE FROM sessions WHERE hash = ?', [hash]);
  }
}
