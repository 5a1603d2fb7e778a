import type { Migration } from './migrate.ts';

/** The server fills it in for older rows, since only it knows the site's order of day and month. */
export const settledDates: Migration = () => 'ALTER TABLE descriptions ADD COLUMN settled_date TEXT;';
