import { dirname } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { LRUCache } from 'lru-cache';
import { isBackground } from '../../threads/thread.ts';
import { cleanValues, type Database, type Sql, type SqlValue } from './database.ts';
import { isFault, StoreError, toStoreError } from './errors.ts';

export interface SqliteOptions {
  /** Whether each commit waits for the disk. The index, which can be rebuilt, does not. */
  isDurable: boolean;
  cacheMegabytes: number;
}

const MOST_STATEMENTS = 200;
const LONGEST_WAIT_MS = 5000;
const RETRY_MS = 5;

/** The folder of each connection that this thread has open. */
const openFolders = new Map<DatabaseSyncInstance, string>();

/** Tries again while another writer has the lock. SQLite's own wait would stop the event loop. */
async function patiently<Result>(work: () => Result): Promise<Result> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      return work();
    } catch (cause) {
      const error = toStoreError(cause);
      if (!isFault(error, 'busy') || Date.now() > deadline) throw error;
      await sleep(RETRY_MS);
    }
  }
}

function readRows(statement: StatementSyncInstance, values: SqlValue[]): object[] {
  try {
    // The driver's rows have no prototype, and PostgreSQL's are plain objects.
    return statement.all(...values).map((row: object) => ({ ...row }));
  } catch (cause) {
    // Here the driver gives no code. A write that fails with none of SQLite's own messages met a constraint.
    const error = toStoreError(cause);
    const isWrite = statement.sourceSQL.includes('RETURNING');
    throw isWrite && !(error instanceof StoreError) ? new StoreError('conflict', cause) : error;
  }
}

function toSql(connection: DatabaseSyncInstance, statements: LRUCache<string, StatementSyncInstance>): Sql {
  const execute = <Result>(sql: string, use: (statement: StatementSyncInstance) => Result): Promise<Result> =>
    patiently(() => {
      const statement = statements.get(sql) ?? connection.prepare(sql);
      // A statement that fails may still hold a lock, so it is cached only once it has worked.
      statements.delete(sql);
      const result = use(statement);
      statements.set(sql, statement);
      return result;
    });
  return {
    dialect: 'sqlite',
    all: <Row>(sql: string, values: readonly SqlValue[] = []) =>
      execute(sql, (statement) => readRows(statement, cleanValues(values)) as Row[]),
    run: (sql, values = []) =>
      execute(sql, (statement) => Number(statement.run(...cleanValues(values)).changes)),
    script: (sql) => patiently(() => connection.exec(sql)),
  };
}

/**
 * SQLite keeps a closed database's files open until its last statement is freed, and the driver frees a
 * statement only when it is collected as garbage. The inspector can ask for that without a V8 flag, which would
 * change the whole process. This session opens no port.
 */
export async function freeStatements(): Promise<void> {
  try {
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    await session.post('HeapProfiler.collectGarbage');
    // The driver frees what was collected on the next turn, and a session must not end inside its own answer.
    await nextTurn();
    session.disconnect();
  } catch {
    // Where Node has no inspector or forbids it, the files are closed by the next ordinary collection.
  }
}

export async function openSqlite(
  path: string,
  { isDurable, cacheMegabytes }: SqliteOptions,
): Promise<Database> {
  const connection = await patiently(() => new DatabaseSync(path, { timeout: 0 }));
  const statements = new LRUCache<string, StatementSyncInstance>({ max: MOST_STATEMENTS });
  const sql = toSql(connection, statements);
  try {
    // On macOS only fullfsync makes the drive write out its own cache. Other systems ignore it.
    await sql.script(`
      PRAGMA fullfsync = ON;
      PRAGMA journal_mode = WAL;
      PRAGMA journal_size_limit = ${32 * 1024 * 1024};
      PRAGMA synchronous = ${isDurable ? 'FULL' : 'NORMAL'};
      PRAGMA foreign_keys = ON;
      PRAGMA cache_size = -${cacheMegabytes * 1024};`);
  } catch (error) {
    connection.close();
    throw error;
  }
  openFolders.set(connection, dirname(path));

  // There is one connection, so nothing else may run in the middle of a transaction.
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  const enqueue = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(() =>
      isClosed ? Promise.reject(new Error('The database is closed.')) : work(),
    );
    last = result.catch(() => undefined);
    return result;
  };
  const transaction: Database['transaction'] = (work, options) =>
    enqueue(async () => {
      await sql.script(options?.isSnapshot ? 'BEGIN' : 'BEGIN IMMEDIATE');
      try {
        const result = await work(sql);
        await sql.script('COMMIT');
        return result;
      } catch (error) {
        // A full disk has already rolled it back.
        await sql.script('ROLLBACK').catch(() => undefined);
        throw error;
      }
    });
  return {
    dialect: 'sqlite',
    all: (query, values) => enqueue(() => sql.all(query, values)),
    run: (query, values) => enqueue(() => sql.run(query, values)),
    script: (query) => enqueue(() => sql.script(query)),
    transaction,
    close: async () => {
      if (isClosed) return;
      await enqueue(async () => {
        isClosed = true;
        statements.clear();
        connection.close();
        openFolders.delete(connection);
        // A collection is slow, so the last connection to a folder asks for one on behalf of all.
        const isLast = ![...openFolders.values()].includes(dirname(path));
        // A thread of ours ends right after this, which frees its statements anyway.
        if (isLast && !isBackground()) await freeStatements();
      });
    },
  };
}

/** A lock on an empty file that many can share. Node has no file locks, and SQLite's work on every system. */
export function openSqliteLock(path: string): { wasInUse: boolean; release: () => void } {
  const connection = new DatabaseSync(path, { timeout: 0 });
  let wasInUse = false;
  try {
    connection.exec('BEGIN EXCLUSIVE; ROLLBACK');
  } catch (error) {
    wasInUse = isFault(toStoreError(error), 'busy');
  }
  connection.exec(`PRAGMA busy_timeout = ${LONGEST_WAIT_MS}; BEGIN; SELECT 1 FROM sqlite_schema`);
  return { wasInUse, release: () => connection.close() };
}
