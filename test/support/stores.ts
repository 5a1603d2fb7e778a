import { test } from 'node:test';
import { createDatabase, unlessPostgres } from './postgres.ts';

/** For a suite that runs against both databases: each one's name, and the settings of a new, empty one. */
export const STORES: [name: string, settings: () => Promise<{ database?: string }>][] = [
  ['SQLite', async () => ({})],
];

if (unlessPostgres) test('the same with PostgreSQL', { skip: unlessPostgres });
else STORES.push(['PostgreSQL', async () => ({ database: await createDatabase() })]);
