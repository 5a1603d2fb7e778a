// A process that only reads a site, such as `variorum mcp`, keeps an index of its own. SQLite has room for one indexer.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { insertRows, type Database, type SqlValue, type StoreLocation } from './database/database.ts';
import { isFault, toStoreError } from './database/errors.ts';
import { connect, hasRecords } from './open.ts';

/** The records that readers see the effects of. Each may refer to those before it. */
const PUBLIC_TABLES = ['moves', 'uploads', 'descriptions'];
/** These name accounts, which are not copied. */
const ACCOUNT_COLUMNS = ['owner'];

/** Gives a function that lets go of the lock, or nothing if it is held. It also ends with this process. */
export function tryLock(folder: string, name: string): (() => void) | undefined {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lock = new DatabaseSync(join(folder, `${name}.lock`), { timeout: 0 });
  try {
    lock.exec('BEGIN IMMEDIATE');
    return () => lock.close();
  } catch (cause) {
    lock.close();
    const error = toStoreError(cause);
    if (!isFault(error, 'busy')) throw error;
    return undefined;
  }
}

/** The first numbered folder in `parent` that no other process holds. */
export function takeFreeFolder(parent: string): { folder: string; release: () => void } {
  for (let number = 1; ; number++) {
    const folder = join(parent, String(number));
    const release = tryLock(folder, 'holder');
    if (release) return { folder, release };
  }
}

async function readTables(location: StoreLocation, names: string[]): Promise<Record<string, SqlValue>[][]> {
  if (!(await hasRecords(location))) return [];
  const records = await connect(location, 'records');
  return records
    .transaction(
      (sql) => Promise.all(names.map((table) => sql.all<Record<string, SqlValue>>(`SELECT * FROM ${table}`))),
      {
        isSnapshot: true,
      },
    )
    .finally(() => records.close());
}

/** Gives `copy` the moves and the uploads of a site's own records, if it has any. Those are only read. */
export async function copyPublicRecords(
  location: StoreLocation,
  copy: Database,
  names: string[] = PUBLIC_TABLES,
): Promise<void> {
  const tables = await readTables(location, names);
  await copy.transaction(async (sql) => {
    for (const table of names.toReversed()) await sql.run(`DELETE FROM ${table}`);
    for (const [place, rows] of tables.entries()) {
      const columns = Object.keys(rows[0] ?? {}).filter((name) => !ACCOUNT_COLUMNS.includes(name));
      const values = rows.map((row) => columns.map((name) => row[name] ?? null));
      await insertRows(sql, `${names[place]} ("${columns.join('", "')}")`, values);
    }
  });
}
