import type { Migration } from './migrate.ts';

/** A row names the file that it was read from, so every page is read again. A document's file is known already. */
export const pageFiles: Migration = ({ key }) => `
  ALTER TABLE pages ADD COLUMN file ${key};
  UPDATE pages SET file = (SELECT family FROM sources WHERE sources.id = pages.id)
    WHERE id IN (SELECT id FROM sources WHERE folder = '/files');
  CREATE INDEX pages_by_file ON pages (file, n);
  UPDATE sources SET stamp = '' WHERE folder <> '/files';`;
