import { insertRows, lockUntilCommit, one, Queries } from '../database/database.ts';

export interface NewEvent {
  type: string;
  /** JSON. */
  data: string;
}

export interface StoredEvent extends NewEvent {
  id: number;
}

/** What has happened, in the order in which it was committed. */
export class EventRecords extends Queries {
  /** The last thing in a transaction. The lock keeps a lower number from being committed after a higher one. */
  async append(events: readonly NewEvent[]): Promise<void> {
    if (events.length === 0) return;
    // An instance that freezes or vanishes here would otherwise stop every write of the others.
    if (this.sql.dialect === 'postgres')
      await this.sql.script(`SET LOCAL idle_in_transaction_session_timeout = '10s'`);
    await lockUntilCommit(this.sql, 'events');
    const rows = events.map(({ type, data }) => [type, data, Date.now()]);
    await insertRows(this.sql, 'events (type, data, created_at)', rows);
  }

  after(id: number, limit: number): Promise<StoredEvent[]> {
    return this.sql.all('SELECT id, type, data FROM events WHERE id > ? ORDER BY id LIMIT ?', [id, limit]);
  }

  /** The numbers of the oldest and the newest that are kept. Both are 0 when there are none. */
  async range(): Promise<{ first: number; last: number }> {
    const select = `SELECT COALESCE((SELECT MIN(id) FROM events), 0) AS "first", COALESCE((SELECT MAX(id) FROM events), 0) AS "last"`;
    return (await one(this.sql, select)) ?? { first: 0, last: 0 };
  }
}
