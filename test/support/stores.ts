import { startPostgres } from './postgres.ts';

let postgres: ReturnType<typeof startPostgres> | undefined;

/** For a suite that runs against both databases: each one's name, and the settings of a new, empty one. */
export const STORES: [name: string, settings: () => Promise<{ database?: string }>][] = [
  ['SQLite', async () => ({})],
  ['PostgreSQL', async () => ({ database: await (await (postgres ??= startPostgres())).createDatabase() })],
];
