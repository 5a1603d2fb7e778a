import type { Migration } from './migrate.ts';

export const draftsAmongRevisions: Migration = () => `
  ALTER TABLE revisions ADD COLUMN version TEXT;
  ALTER TABLE revisions ADD COLUMN first_path TEXT;
  ALTER TABLE revisions ADD COLUMN base_version TEXT;
  ALTER TABLE revisions ADD COLUMN publish_at BIGINT;
  ALTER TABLE revisions ADD COLUMN part_of BIGINT;

  ALTER TABLE drafts ADD COLUMN time_zone TEXT;
  ALTER TABLE drafts ADD COLUMN has_conflict INTEGER NOT NULL DEFAULT 0;`;
