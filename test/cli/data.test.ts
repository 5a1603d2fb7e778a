import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { describeLocation } from '../../src/store/open.ts';
import { variorum } from '../support/command.ts';
import { makeFolder, page } from '../support/files.ts';
import { createDatabase, query, unlessPostgres as skip } from '../support/postgres.ts';
import { serve } from '../support/server.ts';
import { PASSWORD } from '../support/staff.ts';

test('--site does not pass off other data as that of a server that runs with --data', async (t) => {
  const server = await serve({ 'a.html': page('A') }, { name: 'Town Library' });
  t.after(() => server.close());
  const home = makeFolder();
  const file = join(makeFolder(), 'records.gz');
  const run = (...args: string[]) => variorum(args, { input: PASSWORD, env: { XDG_DATA_HOME: home } });
  const site = ['--site', server.folder];

  for (const { args, status } of [
    { args: ['backup', file], status: 1 },
    { args: ['token', 'add', 'ada'], status: 1 },
    { args: ['user', 'list'], status: 0 },
  ]) {
    const result = run(...args, ...site);
    assert.deepEqual({ status: result.status, stdout: result.stdout }, { status, stdout: '' });
    assert.match(result.stderr, /There is no Variorum data in .*If the server runs with --data/);
  }
  assert.deepEqual(readdirSync(home), []);

  const { stderr } = run('user', 'add', 'ada', '--password-stdin', ...site);
  assert.ok(stderr.startsWith(`Data: ${home}`), stderr);
  assert.match(stderr, /This data is new\. If the server runs with --data/);
  assert.match(run('backup', file, ...site).stderr, /No server has used the data/);
  assert.ok(!existsSync(file));

  for (const args of [
    ['user', 'add', 'ada', '--password-stdin'],
    ['token', 'add', 'ada'],
    ['backup', file],
    ['restore', file, '--replace'],
  ]) {
    assert.equal(
      run(...args, '--data', server.data).stderr,
      `Data: ${server.data}, of the site "Town Library" in ${server.folder}\n`,
    );
  }
});

test('a backup of an empty PostgreSQL database is refused, and leaves it empty', { skip }, async () => {
  const url = await createDatabase();
  const { status, stderr } = variorum(['backup', join(makeFolder(), 'records.gz'), '--database', url]);
  assert.equal(status, 1);
  assert.match(stderr, /There is no Variorum data in postgres:/);
  assert.deepEqual(await query(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`), []);
});

test('a database is named without its password', () => {
  for (const url of [
    'postgres://ada:secret@db:5432/site',
    'postgres://ada:se@c:ret@db:5432/site',
    'postgres://ada@db:5432/site?password=secret',
  ]) {
    assert.equal(describeLocation({ url }), 'postgres://ada@db:5432/site');
  }
});
