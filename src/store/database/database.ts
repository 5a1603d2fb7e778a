/** The types that both databases store and give back alike. */
export type SqlValue = string | number | null;

/** Runs SQL that both databases understand, with `?` for each value. */
export interface Sql {
  readonly dialect: 'sqlite' | 'postgres';
  all<Row>(sql: string, values?: readonly SqlValue[]): Promise<Row[]>;
  /** Returns how many rows were changed. */
  run(sql: string, values?: readonly SqlValue[]): Promise<number>;
  /** Several statements, with no values. */
  script(sql: string): Promise<void>;
}

export interface Database extends Sql {
  /**
   * Commits unless `work` throws. Within it, use only the `Sql` that it is given.
   * A snapshot only reads, sees one moment, and holds up no other process.
   */
  transaction<Result>(
    work: (sql: Sql) => Promise<Result>,
    options?: { isSnapshot: boolean },
  ): Promise<Result>;
  close(): Promise<void>;
}

/** Where the store lives: a data folder, or a PostgreSQL server. */
export type StoreLocation = { folder: string } | { url: string };

/**
 * SQL for the ending of a lock's or a channel's name. Both are shared by a whole PostgreSQL database, where each
 * schema can hold a site of its own. In `public` it is empty, so that instances of every version meet there.
 */
export const SCHEMA_SUFFIX: string = `COALESCE('_' || md5(NULLIF(current_schema(), 'public')), '')`;

export async function one<Row>(
  sql: Sql,
  query: string,
  values?: readonly SqlValue[],
): Promise<Row | undefined> {
  return (await sql.all<Row>(query, values))[0];
}

/** The values of a query that selects one column. */
export async function column<Value = string>(
  sql: Sql,
  query: string,
  values?: readonly SqlValue[],
): Promise<Value[]> {
  return (await sql.all<Record<string, Value>>(query, values)).flatMap((row) => Object.values(row));
}

/** Values by the names of their columns. */
type NewRow = Record<string, SqlValue>;

function writeInsert(table: string, row: NewRow): string {
  const names = Object.keys(row);
  return `INSERT INTO ${table} (${names.join(', ')}) VALUES (${placeholders(names)})`;
}

/** Adds a row to a table that numbers its rows, and gives the `id`. */
export async function insertOne(sql: Sql, table: string, row: NewRow): Promise<number> {
  const [id = 0] = await column<number>(sql, `${writeInsert(table, row)} RETURNING id`, Object.values(row));
  return id;
}

/** Adds a row, or changes the one that has the same key. The key is the row's first column. */
export async function putRow(sql: Sql, table: string, row: NewRow): Promise<void> {
  const [key, ...others] = Object.keys(row);
  const changes = others.map((name) => `${name} = excluded.${name}`).join(', ');
  await sql.run(
    `${writeInsert(table, row)} ON CONFLICT (${key}) DO UPDATE SET ${changes}`,
    Object.values(row),
  );
}

export async function count(sql: Sql, from: string, values?: readonly SqlValue[]): Promise<number> {
  return (await one<{ total: number }>(sql, `SELECT COUNT(*) AS total FROM ${from}`, values))?.total ?? 0;
}

export async function hasTable(sql: Sql, name: string): Promise<boolean> {
  const tables =
    sql.dialect === 'sqlite'
      ? 'sqlite_schema WHERE name = ?'
      : 'pg_tables WHERE schemaname = current_schema() AND tablename = ?';
  return (await count(sql, tables, [name])) > 0;
}

/** `?, ?, ?` */
export function placeholders(values: readonly unknown[]): string {
  return values.map(() => '?').join(', ');
}

/** Neither database keeps a NUL or half a surrogate pair. */
export function cleanValues(values: readonly SqlValue[]): SqlValue[] {
  return values.map((value) => {
    if (typeof value === 'string') return value.replaceAll('\0', '').toWellFormed();
    if (value === null || typeof value === 'number') return value;
    throw new TypeError(`A value in SQL must be text, a number or null, not ${typeof value}.`);
  });
}

const ROWS_AT_ONCE = 100;

/** @example insertRows(sql, 'page_facets (page, name, value)', rows) */
export async function insertRows(
  sql: Sql,
  into: string,
  rows: SqlValue[][],
  ending: string = '',
): Promise<void> {
  for (let start = 0, size = ROWS_AT_ONCE; start < rows.length; start += size) {
    // SQLite keeps a statement for each number of rows, and to PostgreSQL each is a round trip.
    if (sql.dialect === 'sqlite' && rows.length - start < ROWS_AT_ONCE) size = 1;
    const batch = rows.slice(start, start + size);
    const tuples = batch.map((row) => `(${placeholders(row)})`).join(', ');
    await sql.run(`INSERT INTO ${into} VALUES ${tuples} ${ending}`, batch.flat());
  }
}

/** The queries about one kind of record. They run on a database, or inside one of its transactions. */
export abstract class Queries {
  protected readonly sql: Sql;

  constructor(sql: Sql) {
    this.sql = sql;
  }
}

/** Makes other transactions that ask for this name wait until this one ends. SQLite has one writer anyway. */
export async function lockUntilCommit(sql: Sql, name: string): Promise<void> {
  if (sql.dialect === 'postgres')
    await sql.all(`SELECT pg_advisory_xact_lock(hashtext(? || ${SCHEMA_SUFFIX}))`, [`variorum ${name}`]);
}
