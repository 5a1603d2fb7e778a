import {
  column,
  count,
  insertRows,
  one,
  placeholders,
  type Database,
  type Sql,
  type SqlValue,
} from '../database/database.ts';

/** A page that the site has or once had. */
export interface HarvestEntry {
  id: string;
  aggregation: string | null;
  /** When the change was seen, in milliseconds. A file's own time can be older than the last harvest. */
  changedAt: number;
  isDeleted: boolean;
}

export interface HarvestRange {
  from?: number;
  until?: number;
  aggregation?: string;
}

export interface Sighting {
  id: string;
  aggregation: string | null;
  /** A hash that changes when the page does. */
  fingerprint: string;
  changedAt: number;
}

const COLUMNS = 'id, aggregation, changed_at AS "changedAt", is_deleted AS "isDeleted"';
/** Sets today's fingerprints apart from those of version 0.1.0, which held the file's time. */
export const FINGERPRINT_PREFIX = 'content:';
const toEntry = (row: HarvestEntry): HarvestEntry => ({ ...row, isDeleted: Boolean(row.isDeleted) });

function whereOf(range: HarvestRange): [string, SqlValue[]] {
  const { from = Number.MIN_SAFE_INTEGER, until = Number.MAX_SAFE_INTEGER, aggregation } = range;
  const inTime = 'changed_at BETWEEN ? AND ?';
  return aggregation === undefined
    ? [inTime, [from, until]]
    : [`${inTime} AND aggregation = ?`, [from, until, aggregation]];
}

/** When each page changed or was deleted, for OAI-PMH. It is in the records, so a deletion outlives the index. */
export class HarvestLog {
  readonly #records: Database;

  constructor(records: Database) {
    this.#records = records;
  }

  async record(seen: Sighting[], deleted: string[]): Promise<void> {
    if (seen.length + deleted.length === 0) return;
    await this.#records.transaction(async (sql) => {
      await insertRows(
        sql,
        'ledger (id, aggregation, fingerprint, changed_at, is_deleted)',
        seen.map((page) => [page.id, page.aggregation, page.fingerprint, page.changedAt, 0]),
        `ON CONFLICT (id) DO UPDATE SET aggregation = excluded.aggregation, fingerprint = excluded.fingerprint,
           changed_at = excluded.changed_at, is_deleted = 0
         WHERE ledger.fingerprint <> excluded.fingerprint OR ledger.is_deleted = 1`,
      );
      if (deleted.length === 0) return;
      await sql.run(
        `UPDATE ledger SET is_deleted = 1, changed_at = ? WHERE is_deleted = 0 AND id IN (${placeholders(deleted)})`,
        [Date.now(), ...deleted],
      );
    });
  }

  async find(id: string): Promise<HarvestEntry | undefined> {
    const row = await one<HarvestEntry>(this.#records, `SELECT ${COLUMNS} FROM ledger WHERE id = ?`, [id]);
    return row && toEntry(row);
  }

  /** Oldest change first, so that a page that changes during a harvest is met again at its end. */
  async list(
    range: HarvestRange,
    after: [changedAt: number, id: string] | undefined,
    limit: number,
  ): Promise<HarvestEntry[]> {
    const [where, values] = whereOf(after ? { ...range, from: after[0] } : range);
    const rows = await this.#records.all<HarvestEntry>(
      `SELECT ${COLUMNS} FROM ledger WHERE ${after ? '(changed_at, id) > (?, ?) AND' : ''} ${where}
       ORDER BY changed_at, id LIMIT ?`,
      [...(after ?? []), ...values, limit],
    );
    return rows.map(toEntry);
  }

  count(range: HarvestRange): Promise<number> {
    const [where, values] = whereOf(range);
    return count(this.#records, `ledger WHERE ${where}`, values);
  }

  livingIds(after: string, limit: number): Promise<string[]> {
    const sql = 'SELECT id FROM ledger WHERE id > ? AND is_deleted = 0 ORDER BY id LIMIT ?';
    return column(this.#records, sql, [after, limit]);
  }
}

/** One page's fingerprint, and what version 0.1.0 would have stored for it as it is now. */
export interface Fingerprints {
  id: string;
  fingerprint: string;
  released: () => string;
}

/** Gives pages that are unchanged since version 0.1.0 their new fingerprints, and leaves their dates. */
export async function upgradeFingerprints(records: Database, pages: Fingerprints[]): Promise<void> {
  if (pages.length === 0) return;
  const ids = pages.map(({ id }) => id);
  const rows = await records.all<{ id: string; fingerprint: string }>(
    `SELECT id, fingerprint FROM ledger WHERE id IN (${placeholders(ids)}) AND fingerprint NOT LIKE ?`,
    [...ids, `${FINGERPRINT_PREFIX}%`],
  );
  const stored = new Map(rows.map(({ id, fingerprint }) => [id, fingerprint]));
  const unchanged = pages.filter(({ id, released }) => stored.has(id) && stored.get(id) === released());
  if (unchanged.length === 0) return;
  await records.transaction(async (sql) => {
    for (const { id, fingerprint } of unchanged) {
      await sql.run('UPDATE ledger SET fingerprint = ? WHERE id = ?', [fingerprint, id]);
    }
  });
}

export function countLivingPages(
  records: Sql,
  { withAggregations }: { withAggregations: boolean },
): Promise<number> {
  const scope = withAggregations ? '' : 'AND aggregation IS NULL';
  return count(records, `ledger WHERE is_deleted = 0 AND id NOT LIKE 'files/%' ${scope}`);
}
