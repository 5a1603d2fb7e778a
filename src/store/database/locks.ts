import type { Sql } from './database.ts';

/** Makes other transactions that ask for this name wait until this one ends. SQLite has one writer anyway. */
export async function lockUntilCommit(sql: Sql, name: string): Promise<void> {
  if (sql.dialect === 'postgres')
    await sql.all('SELECT pg_advisory_xact_lock(hashtext(?))', [`variorum ${name}`]);
}
