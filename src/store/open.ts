import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hasTable, type Database, type Sql, type StoreLocation } from './database/database.ts';
import { isFault } from './database/errors.ts';
import { freeStatements, openSqlite, type SqliteOptions } from './database/sqlite.ts';
import { Facts } from './facts.ts';
import { migrate, type Schema } from './migrations/migrate.ts';
import { INDEX } from './migrations/page-index.ts';
import { RECORDS } from './migrations/records.ts';

const SQLITE: Record<'records' | 'index', SqliteOptions> = {
  records: { isDurable: true, cacheMegabytes: 4 },
  index: { isDurable: false, cacheMegabytes: 8 },
};

/** Opens a database as it is, for a thread whose parent has migrated it. */
export async function connect(location: StoreLocation, name: 'records' | 'index'): Promise<Database> {
  if ('url' in location) return (await import('./database/postgres.ts')).openPostgres(location.url);
  mkdirSync(location.folder, { recursive: true, mode: 0o700 });
  return openSqlite(join(location.folder, `${name}.db`), SQLITE[name]);
}

async function migrated(database: Database, schema: Schema): Promise<Database> {
  try {
    await migrate(database, schema);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** Accounts, uploads, revisions and all else that cannot be rebuilt. */
export async function openRecords(location: StoreLocation): Promise<Database> {
  return migrated(await connect(location, 'records'), RECORDS);
}

/** Whether there are records at a location. Unlike `openRecords`, it creates nothing. */
export async function hasRecords(location: StoreLocation): Promise<boolean> {
  if ('folder' in location) return existsSync(join(location.folder, 'records.db'));
  const database = await connect(location, 'records');
  return hasTable(database, 'site_facts').finally(() => database.close());
}

/** The folder, or the address without its parameters and password, either of which can be secret. */
export function describeLocation(location: StoreLocation): string {
  if ('folder' in location) return location.folder;
  return location.url.replace(/^(\w+:\/\/[^:/?]*):[^/]*@/, '$1@').replace(/\?.*/s, '');
}

export async function openIndex(location: StoreLocation): Promise<Database> {
  return migrated(await connect(location, 'index'), INDEX);
}

/** Its connections must have been closed. */
export async function deleteIndex(folder: string): Promise<void> {
  await freeStatements();
  for (const ending of ['-wal', '-shm', '']) rmSync(join(folder, `index.db${ending}`), { force: true });
}

/** Made once, so that feed and harvest identifiers outlive the index and the host name. */
export function siteUuid(records: Sql): Promise<string> {
  return new Facts(records, 'site_facts').ensure('uuid', randomUUID());
}

/** Whether a server has ever started on these records, or on those that they were restored from. */
export async function wasServed(records: Sql): Promise<boolean> {
  return (await new Facts(records, 'site_facts').get('uuid')) !== undefined;
}

/** A text that changes when a backup is restored, since the index may then disagree with the harvest log. */
export async function recordsEpoch(records: Sql): Promise<string> {
  const facts = new Facts(records, 'site_facts');
  return `${await facts.get('uuid')} ${await facts.get('restored')}`;
}

/** Like `openIndex`, but an index that is damaged is deleted, to be made again. */
export async function openSoundIndex(
  location: StoreLocation,
  warn: (message: string) => void,
): Promise<Database> {
  try {
    return await openIndex(location);
  } catch (error) {
    if (!isFault(error, 'damaged') || 'url' in location) throw error;
    warn(`The index is damaged (${(error as Error).message}), so it is being rebuilt.`);
    await deleteIndex(location.folder);
    return openIndex(location);
  }
}
