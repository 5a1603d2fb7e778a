import type { Migration } from './migrate.ts';

/** A row with no reply is a form that is still being worked on. */
export const sentForms: Migration = ({ key }) => `
  CREATE TABLE sent_forms (
    hash ${key} PRIMARY KEY,
    session ${key},
    reply TEXT,
    is_redirect INTEGER NOT NULL DEFAULT 0,
    expires_at BIGINT NOT NULL
  );

  CREATE INDEX sent_forms_by_session ON sent_forms (session);`;
