import type { Sql } from './database.ts';

/**
 * SQL for the ending of a lock's or a channel's name. Both are shared by a whole PostgreSQL database, where each
 * schema can hold a site of its own. In `public` it is empty, so that instances of every version meet there.
 */
export const SCHEMA_SUFFIX: string = `COALESCE('_' || md5(NULLIF(current_schema(), 'public')), '')`;

/** Makes other transactions that ask for this name wait until this one ends. SQLite has one writer anyway. */
export async function lockUntilCommit(sql: Sql, name: string): Promise<void> {
  if (sql.dialect === 'postgres')
    await sql.all(`SELECT pg_advisory_xact_lock(hashtext(? || ${SCHEMA_SUFFIX}))`, [`variorum ${name}`]);
}
