import { one, putRow, Queries } from '../database/database.ts';

export interface SentFormRecord {
  hash: string;
  /** The hash of the session that the reply was for. The reply is of no use once that has ended. */
  session: string;
  reply: string;
  isRedirect: boolean;
  expiresAt: number;
}

/** The forms that are being worked on, and the replies to those that are done. */
export class SentFormRecords extends Queries {
  /** True for the one caller, in any instance, that is to do the form's work. */
  async claim(hash: string, expiresAt: number, now: number = Date.now()): Promise<boolean> {
    await this.sql.run(
      `DELETE FROM sent_forms WHERE hash = ? AND (expires_at <= ? OR (reply IS NOT NULL AND NOT EXISTS (
         SELECT 1 FROM sessions WHERE sessions.hash = sent_forms.session AND sessions.expires_at > ?)))`,
      [hash, now, now],
    );
    const insert = 'INSERT INTO sent_forms (hash, expires_at) VALUES (?, ?) ON CONFLICT (hash) DO NOTHING';
    return (await this.sql.run(insert, [hash, expiresAt])) > 0;
  }

  async prolongClaim(hash: string, expiresAt: number): Promise<void> {
    const update = 'UPDATE sent_forms SET expires_at = ? WHERE hash = ? AND reply IS NULL';
    await this.sql.run(update, [expiresAt, hash]);
  }

  async releaseClaim(hash: string): Promise<void> {
    await this.sql.run('DELETE FROM sent_forms WHERE hash = ? AND reply IS NULL', [hash]);
  }

  async reply(hash: string): Promise<string | undefined> {
    const select = 'SELECT reply FROM sent_forms WHERE hash = ?';
    return (await one<{ reply: string | null }>(this.sql, select, [hash]))?.reply ?? undefined;
  }

  async put({ hash, session, reply, isRedirect, expiresAt }: SentFormRecord): Promise<void> {
    const row = { hash, session, reply, is_redirect: Number(isRedirect), expires_at: expiresAt };
    await putRow(this.sql, 'sent_forms', row);
  }

  async removeRedirects(session: string): Promise<void> {
    await this.sql.run('DELETE FROM sent_forms WHERE session = ? AND is_redirect = 1', [session]);
  }
}
