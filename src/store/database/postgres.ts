import pg from 'pg';
import { cleanValues, type Database, type Sql, type SqlValue } from './database.ts';
import { toStoreError } from './errors.ts';

const CONNECT_MS = 2000;
const LONGEST_QUERY_MS = 30_000;
/** So that the server frees the locks of an instance whose machine has vanished, in seconds and not in hours. */
export const KEEPALIVES: string = `SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2;
  SET tcp_keepalives_count = 3; SET tcp_user_timeout = 11000`;

const types = new pg.TypeOverrides();
// Counts and times in milliseconds are far below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.NUMERIC, Number);

export function connectionSettings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: 'variorum',
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: LONGEST_QUERY_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 5000,
    types,
  };
}

function rethrow(error: unknown): never {
  throw toStoreError(error);
}

function toSql(client: pg.Pool | pg.PoolClient): Sql {
  const query = (sql: string, values: readonly SqlValue[] = []): Promise<pg.QueryResult> => {
    let position = 0;
    return client
      .query(
        sql.replaceAll('?', () => `$${++position}`),
        cleanValues(values),
      )
      .catch(rethrow);
  };
  return {
    dialect: 'postgres',
    all: async <Row>(sql: string, values?: readonly SqlValue[]) => (await query(sql, values)).rows as Row[],
    run: async (sql, values) => (await query(sql, values)).rowCount ?? 0,
    script: (sql) => client.query(sql).then(ignore, rethrow),
  };
}

// A lost connection also fails the query that is using it, which is where it is reported.
const ignore = (): void => undefined;

export function createPool(url: string, settings: pg.PoolConfig = {}): pg.Pool {
  return new pg.Pool({
    ...connectionSettings(url),
    onConnect: (client) => client.query(KEEPALIVES),
    ...settings,
  })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

/** It connects when it is first used, and again after the server has been away. */
export function openPostgres(url: string): Database {
  const pool = createPool(url);
  return {
    ...toSql(pool),
    async transaction(work, options) {
      const client = await pool.connect().catch(rethrow);
      const sql = toSql(client);
      try {
        await sql.script(options?.isSnapshot ? 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY' : 'BEGIN');
        const result = await work(sql);
        await sql.script('COMMIT');
        client.release();
        return result;
      } catch (error) {
        const isBroken = await sql.script('ROLLBACK').then(
          () => false,
          () => true,
        );
        client.release(isBroken);
        throw error;
      }
    },
    close: () => (pool.ending ? Promise.resolve() : pool.end()),
  };
}
