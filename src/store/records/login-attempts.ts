import { one, Queries } from '../database/database.ts';

export interface AttemptTally {
  attempts: number;
  expiresAt: number;
}

/** Counts attempts to sign in under a name, such as the hash of an address. A count starts again when its time is up. */
export class LoginAttempts extends Queries {
  /** One statement, so that attempts made side by side all count. */
  async add(name: string, milliseconds: number, now: number = Date.now()): Promise<AttemptTally> {
    const first = { attempts: 1, expiresAt: now + milliseconds };
    const tally = await one<AttemptTally>(
      this.sql,
      `INSERT INTO login_attempts AS old (name, attempts, expires_at) VALUES (?, 1, ?) ON CONFLICT (name) DO UPDATE SET
         attempts = CASE WHEN old.expires_at > ? THEN old.attempts + 1 ELSE 1 END,
         expires_at = CASE WHEN old.expires_at > ? THEN old.expires_at ELSE excluded.expires_at END
       RETURNING attempts, expires_at AS "expiresAt"`,
      [name, first.expiresAt, now, now],
    );
    return tally ?? first;
  }

  async takeBack(name: string): Promise<void> {
    await this.sql.run('UPDATE login_attempts SET attempts = attempts - 1 WHERE name = ? AND attempts > 0', [
      name,
    ]);
  }

  async clear(name: string): Promise<void> {
    await this.sql.run('DELETE FROM login_attempts WHERE name = ?', [name]);
  }
}
