import { setTimeout as sleep } from 'node:timers/promises';
import Libsql from 'libsql';
import { LRUCache } from 'lru-cache';
import { cleanValues, type Database, type Sql, type SqlValue } from './database.ts';
import { isFault, toStoreError } from './errors.ts';

export interface SqliteOptions {
  /** Waits for the disk at every commit. What can be rebuilt does without. */
  isDurable: boolean;
  cacheMegabytes?: number;
}

const MOST_STATEMENTS = 200;
const LONGEST_WAIT_MS = 5000;
const RETRY_MS = 5;
const WRITE = /^\s*(?:INSERT|UPDATE|DELETE|REPLACE)\b/i;

/** SQLite's own wait for another writer would stop the event loop. */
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

function toSql(connection: Libsql.Database): Sql {
  const statements = new LRUCache<string, Libsql.Statement<[SqlValue[]]>>({ max: MOST_STATEMENTS });
  const execute = <Result>(
    sql: string,
    use: (statement: Libsql.Statement<[SqlValue[]]>) => Result,
  ): Promise<Result> =>
    patiently(() => {
      const statement = statements.get(sql) ?? connection.prepare<[SqlValue[]]>(sql);
      // One that fails is not reset, so it is kept only once it has worked.
      statements.delete(sql);
      const result = use(statement);
      statements.set(sql, statement);
      return result;
    });
  return {
    dialect: 'sqlite',
    all: <Row>(sql: string, values: readonly SqlValue[] = []) =>
      execute(sql, (statement) => statement.all(cleanValues(values)) as Row[]),
    run: (sql, values = []) => execute(sql, (statement) => statement.run(cleanValues(values)).changes),
    script: (sql) => patiently(() => void connection.exec(sql)),
  };
}

export async function openSqlite(
  path: string,
  { isDurable, cacheMegabytes = 8 }: SqliteOptions,
): Promise<Database> {
  const connection = await patiently(() => new Libsql(path, { timeout: 0 }));
  const sql = toSql(connection);
  try {
    await sql.script(`
      PRAGMA busy_timeout = 0;
      PRAGMA journal_mode = WAL;
      PRAGMA journal_size_limit = ${32 * 1024 * 1024};
      PRAGMA synchronous = ${isDurable ? 'FULL' : 'NORMAL'};
      PRAGMA foreign_keys = ON;
      PRAGMA cache_size = -${cacheMegabytes * 1024};`);
  } catch (error) {
    connection.close();
    throw error;
  }

  // There is one connection, so nothing else may run in the middle of a transaction.
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(() =>
      isClosed ? Promise.reject(new Error('The database is closed.')) : work(),
    );
    last = result.catch(() => undefined);
    return result;
  };
  const transaction: Database['transaction'] = (work, options) =>
    inTurn(async () => {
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
  // libsql leaves a write that met a lock open, and then commits nothing more. So the lock is taken first.
  const alone = <Result>(query: string, work: () => Promise<Result>): Promise<Result> =>
    WRITE.test(query) ? transaction(work) : inTurn(work);
  return {
    dialect: 'sqlite',
    all: (query, values) => alone(query, () => sql.all(query, values)),
    run: (query, values) => alone(query, () => sql.run(query, values)),
    script: (query) => inTurn(() => sql.script(query)),
    transaction,
    close: async () => {
      if (isClosed) return;
      await inTurn(async () => {
        isClosed = true;
        connection.close();
      });
    },
  };
}
