import assert from 'node:assert/strict';
import { startInstance, type Instance } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { generatedPath, generateSite } from '../support/generated-site.ts';
import { startPostgres } from '../support/postgres.ts';
import { heading, report } from './report.ts';
import { compare, ON_SERVER_CORE } from './wrk.ts';

const PAGES = 1000;

export async function postgres(): Promise<void> {
  heading('Warm reads of 1,000 pages, by database');
  const database = await startPostgres();
  const folder = generateSite(PAGES, 5000);
  const start = (...store: string[]) => startInstance([folder, ...store], { wrapper: ON_SERVER_CORE });
  const servers = [
    await start('--data', makeFolder()),
    await start('--database', await database.createDatabase()),
  ];
  for (const server of servers) {
    await server.ready();
    assert.equal((await server.json('/pages')).total, PAGES);
  }
  const requests = Array.from({ length: PAGES }, (_, index) => ({
    path: `/${generatedPath(index)}`,
    headers: { accept: 'text/html' },
  }));
  const loadOf = ({ url }: Instance) => ({ url, requests });
  const { rate, ratio } = await compare({ SQLite: loadOf(servers[0]), PostgreSQL: loadOf(servers[1]) });
  report('SQLite', rate('SQLite'), 'a second');
  report('PostgreSQL', rate('PostgreSQL'), 'a second');
  report('PostgreSQL against SQLite', ratio('PostgreSQL', 'SQLite'), 'times', { atLeast: 0.9 });
  await Promise.all(servers.map((server) => server.stop()));
  database.stop();
}
