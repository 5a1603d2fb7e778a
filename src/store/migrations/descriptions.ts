import type { Migration } from './migrate.ts';

/** A description belongs to the upload and not to its bytes, so it outlasts an overwrite. */
export const descriptions: Migration = () => `
  CREATE TABLE descriptions (
    upload BIGINT PRIMARY KEY REFERENCES uploads ON DELETE CASCADE,
    title TEXT,
    author TEXT,
    date_text TEXT,
    description TEXT,
    keywords TEXT,
    rights TEXT,
    alt TEXT,
    aggregation TEXT,
    search_key TEXT NOT NULL,
    described_at BIGINT NOT NULL
  );

  ALTER TABLE uploads ADD COLUMN name_key TEXT;`;
