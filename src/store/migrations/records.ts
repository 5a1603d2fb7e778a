import type { Migration, Schema } from './migrate.ts';

const siteAndLedger: Migration = ({ key }) => `
  CREATE TABLE site_facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);

  CREATE TABLE ledger (
    id ${key} PRIMARY KEY,
    aggregation ${key},
    fingerprint TEXT NOT NULL,
    changed_at BIGINT NOT NULL,
    is_deleted INTEGER NOT NULL
  );
  CREATE INDEX ledger_by_time ON ledger (changed_at, id);

  CREATE TABLE file_texts (
    path ${key} PRIMARY KEY,
    route TEXT NOT NULL,
    version TEXT NOT NULL,
    text TEXT NOT NULL
  );`;

/** What cannot be rebuilt from the folder. Times are milliseconds since 1970. */
export const RECORDS: Schema = { name: 'records', migrations: [siteAndLedger] };

/** The tables that a backup holds, each after those that it refers to. */
export const BACKED_UP_TABLES: readonly string[] = ['site_facts', 'ledger', 'file_texts'];
