import pg from 'pg';
import { cleanValues, type Database, type Sql, type SqlValue } from './database.ts';
import { isFault, toStoreError } from './errors.ts';
import { addParameter, createConnector, readParameters } from './tls.ts';

const CONNECT_MS = 2000;
const LONGEST_QUERY_MS = 30_000;
/** How much longer than a query's limit to wait for a server that has gone silent. */
const GRACE_MS = 2000;
/** So that the server frees the locks of an instance whose machine has vanished, in seconds and not in hours. */
const KEEPALIVES = `SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2;
  SET tcp_keepalives_count = 3; SET tcp_user_timeout = 11000`;

const types = new pg.TypeOverrides();
// Counts and times in milliseconds are far below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.NUMERIC, Number);

export function connectionSettings(url: string, longestQueryMs: number): pg.ClientConfig {
  return {
    connectionString: addParameter(url, 'query_timeout', longestQueryMs + GRACE_MS),
    application_name: 'variorum',
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 5000,
    types,
  };
}

/**
 * What a new connection runs first, since PgBouncer refuses these as start-up options. The time limit is the
 * server's own, so that a query that is given up also stops. A shorter one that is already set stays.
 */
export function sessionSetup(longestQueryMs: number): string {
  return `${KEEPALIVES};
    SELECT set_config(name, '${longestQueryMs}', false) FROM pg_settings
    WHERE name = 'statement_timeout' AND setting::bigint NOT BETWEEN 1 AND ${longestQueryMs}`;
}

export function rethrow(error: unknown): never {
  throw toStoreError(error);
}

// A lost connection also fails the query that is using it, which is where it is reported.
const ignore = (): void => undefined;

function toSql(client: pg.PoolClient): Sql {
  const query = (sql: string, values: readonly SqlValue[] = []): Promise<pg.QueryResult> => {
    let position = 0;
    const numbered = sql.replaceAll('?', () => `$${++position}`);
    return client.query(numbered, cleanValues(values)).catch(rethrow);
  };
  return {
    dialect: 'postgres',
    all: async <Row>(sql: string, values?: readonly SqlValue[]) => (await query(sql, values)).rows as Row[],
    run: async (sql, values) => (await query(sql, values)).rowCount ?? 0,
    script: (sql) => client.query(sql).then(ignore, rethrow),
  };
}

function createPool(url: string): pg.Pool {
  const longestQueryMs = Math.ceil(Number(readParameters(url).get('query_timeout'))) || LONGEST_QUERY_MS;
  return new pg.Pool({
    ...connectionSettings(url, longestQueryMs),
    onConnect: (client) => client.query(sessionSetup(longestQueryMs)),
  })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

/** Ends any transaction, and says whether the connection is fit to be used again. */
async function recover(sql: Sql, error: unknown): Promise<boolean> {
  // After a failover the address leads to another server, so a read-only connection is not kept.
  if (isFault(error, 'readOnly') || isFault(error, 'unreachable')) return false;
  return sql.script('ROLLBACK').then(
    () => true,
    () => false,
  );
}

/** It connects when it is first used, and again after the server has been away. */
export function openPostgres(url: string): Database {
  // One for each way of connecting, with TLS and without.
  const pools = new Map<string, pg.Pool>();
  let isClosed = false;
  const connect = createConnector(url, async (address) => {
    if (isClosed) throw new Error('The database is closed.');
    const pool = pools.get(address) ?? createPool(address);
    pools.set(address, pool);
    return pool.connect();
  });

  async function withConnection<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    const client = await connect().catch(rethrow);
    const sql = toSql(client);
    try {
      const result = await work(sql);
      client.release();
      return result;
    } catch (error) {
      client.release(!(await recover(sql, error)));
      throw error;
    }
  }

  return {
    dialect: 'postgres',
    all: (query, values) => withConnection((sql) => sql.all(query, values)),
    run: (query, values) => withConnection((sql) => sql.run(query, values)),
    script: (query) => withConnection((sql) => sql.script(query)),
    transaction: (work, options) =>
      withConnection(async (sql) => {
        await sql.script(options?.isSnapshot ? 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY' : 'BEGIN');
        const result = await work(sql);
        await sql.script('COMMIT');
        return result;
      }),
    async close() {
      if (isClosed) return;
      isClosed = true;
      await Promise.all([...pools.values()].map((pool) => pool.end()));
    },
  };
}
