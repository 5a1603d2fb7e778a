import type { Migration } from './migrate.ts';

export const draftsMovesAndInvitations: Migration = ({ key }) => `
  CREATE TABLE drafts (
    file ${key} PRIMARY KEY,
    page ${key} NOT NULL,
    language TEXT NOT NULL,
    aggregation TEXT,
    title TEXT,
    text TEXT NOT NULL,
    earlier_text TEXT,
    base_text TEXT,
    account_name TEXT NOT NULL,
    publish_at BIGINT,
    error TEXT,
    changed_at BIGINT NOT NULL
  );

  CREATE TABLE moves (old_id ${key} PRIMARY KEY, old_keys TEXT NOT NULL, new_id TEXT NOT NULL, first_id TEXT NOT NULL);

  CREATE TABLE invitations (
    account BIGINT PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
    hash ${key} NOT NULL UNIQUE,
    expires_at BIGINT NOT NULL
  );`;
