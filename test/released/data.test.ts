import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { gunzipSync } from 'node:zlib';
import type { AppOptions } from '../../src/app.ts';
import { variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { createDatabase, query, unlessPostgres as skip } from '../support/postgres.ts';
import { serve } from '../support/server.ts';
import { logIn, User } from '../support/staff.ts';

const RELEASED = join(import.meta.dirname, '0.1.0');
const FACTS = JSON.parse(readFileSync(join(RELEASED, 'facts.json'), 'utf8'));
const HEADER = /<header( status="deleted")?><identifier>(.*?)<\/identifier><datestamp>(.*?)</g;
const unzip = (path: string) => gunzipSync(readFileSync(join(RELEASED, path)));

function copyDataFolder(): string {
  const names = readdirSync(join(RELEASED, 'sqlite'));
  return makeFolder(
    Object.fromEntries(names.map((name) => [basename(name, '.gz'), unzip(`sqlite/${name}`)])),
  );
}

async function loadDump(): Promise<string> {
  const database = await createDatabase();
  // Lines that start with a backslash are commands of psql.
  await query(database, String(unzip('postgres.sql.gz')).replace(/^\\.*/gm, ''));
  return database;
}

function restoreBackup(...where: string[]): void {
  const { status, stderr } = variorum(['restore', join(RELEASED, 'backup.gz'), ...where]);
  assert.equal(status, 0, stderr);
}

async function checkWhole(t: TestContext, options: Partial<AppOptions>, facts): Promise<void> {
  await assert.rejects(serve({ 'index.html': page('Museum') }, options), /belongs to another site/);

  const folder = makeFolder();
  cpSync(join(RELEASED, 'site'), folder, { recursive: true });
  const server = await serve(folder, options);
  t.after(() => server.close());
  const admin = await logIn(server, 'ada');
  const scanner = new User(server.url, { authorization: `Bearer ${facts.tokens.scanner}` });

  const jobs = await admin.settledJobs();
  assert.equal(jobs.find(({ id }) => id === facts.queuedJob).state, 'done');
  assert.deepEqual((await server.json('/pages.jsonfeed')).items.map(({ id }) => id).sort(), facts.feedIds);
  const harvest = await server.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc');
  const headers = [...harvest.matchAll(HEADER)].map(([, deleted, identifier, datestamp]) => ({
    identifier,
    datestamp,
    isDeleted: deleted !== undefined,
  }));
  assert.deepEqual(
    new Set(headers.map(({ identifier }) => identifier)),
    new Set(facts.harvest.map(({ identifier }) => identifier)),
  );
  assert.deepEqual(
    headers.filter(({ isDeleted }) => isDeleted),
    facts.harvest.filter(({ isDeleted }) => isDeleted),
  );
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=herons'), ['help_café']));
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=dredging'), ['files/1']));
  assert.equal(await server.status('/files/2/thumbnail'), 200);

  assert.equal((await scanner.call('POST', '/admin/files/1/restore')).status, 200);
  assert.equal(await server.text('/uploads/notes.txt'), 'First notes on dredging');
  assert.equal((await scanner.upload({ 'new.txt': 'x' })).body.files[0].id, 3);
  const { version } = await admin.json('/admin/pages/hours');
  assert.equal((await admin.call('POST', '/admin/pages/hours/restore', { version })).body.title, 'Hours');
  assert.equal((await admin.call('POST', '/admin/pages/closed/restore', {})).body.title, 'Closed');
}

test('a data folder of 0.1.0 opens whole', (t) => checkWhole(t, { data: copyDataFolder() }, FACTS.sqlite));

test('a PostgreSQL database of 0.1.0 opens whole', { skip }, async (t) =>
  checkWhole(t, { database: await loadDump() }, FACTS.postgres),
);

test('a backup of 0.1.0 is restored whole into SQLite', (t) => {
  const data = makeFolder();
  restoreBackup('--data', data);
  return checkWhole(t, { data }, FACTS.sqlite);
});

test('a backup of 0.1.0 is restored whole into PostgreSQL', { skip }, async (t) => {
  const database = await createDatabase();
  restoreBackup('--database', database);
  return checkWhole(t, { database }, FACTS.sqlite);
});
