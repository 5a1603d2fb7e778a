import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createCoordinator } from '../../src/store/coordination/create.ts';
import { connect } from '../../src/store/open.ts';
import { variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { startPgBouncer } from '../support/pgbouncer.ts';
import { createDatabase, query, unlessPostgres as skip } from '../support/postgres.ts';
import { serveStaffed } from '../support/staff.ts';
import { unlessInstalled } from '../support/tools.ts';

/** The address of a new role that owns a schema of its own name, and nothing else. */
async function addRole(database: string, name: string): Promise<string> {
  await query(database, `CREATE ROLE ${name} LOGIN; CREATE SCHEMA ${name} AUTHORIZATION ${name}`);
  return database.replace('variorum@', `${name}@`);
}

/** It has indexed its own page and no other, and runs the job that makes an upload searchable. */
async function checkWorks({ server, admin }: Awaited<ReturnType<typeof serveStaffed>>, id: string) {
  assert.deepEqual(await server.ids('/pages'), [id]);
  assert.equal((await admin.upload({ 'notes.txt': 'Dredging' })).status, 201);
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=dredging'), ['files/1']));
}

test('a site works behind PgBouncer', { skip: skip || unlessInstalled('pgbouncer') }, async (t) => {
  const pooler = await startPgBouncer(await createDatabase());
  t.after(pooler.stop);
  const site = await serveStaffed({ 'a.html': page('A') }, { database: `${pooler.url}?sslmode=prefer` });
  await checkWorks(site, 'a').finally(() => site.server.close());
});

test('two sites work in one database, each with a role that owns only its schema', { skip }, async (t) => {
  const database = await createDatabase();
  for (const name of ['library', 'museum']) {
    const site = await serveStaffed(
      { [`${name}.html`]: page(name) },
      { database: await addRole(database, name) },
    );
    t.after(() => site.server.close());
    await checkWorks(site, name);
  }
});

test('an instance hears those of its own schema, and no others', { skip }, async (t) => {
  const database = await createDatabase();
  const archive = await addRole(database, 'archive');
  async function start(url: string) {
    const coordinator = await createCoordinator({ url }, () => undefined);
    t.after(() => coordinator.close());
    await coordinator.start();
    return coordinator;
  }
  const [listener, fellow, stranger] = await Promise.all([archive, archive, database].map(start));
  const heard: string[] = [];
  listener.on('message', (topic) => heard.push(topic));
  await stranger.announce('from another site');
  await fellow.announce('from this site');
  await eventually(() => assert.deepEqual(heard, ['from this site']));
});

test(
  'a read-only database is read and backed up, and writes get 503 until it is over',
  { skip },
  async (t) => {
    const database = await createDatabase();
    const { server, admin } = await serveStaffed({ 'a.html': page('A') }, { database });
    t.after(() => server.close());
    const { pathname } = new URL(database);
    const name = pathname.slice(1);
    const maintenance = database.replace(pathname, '/postgres');
    await query(maintenance, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    await query(
      maintenance,
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`,
    );

    await eventually(async () => {
      const { status, headers, body } = await admin.edit('a', { title: 'B' });
      assert.deepEqual({ status, retryAfter: headers['retry-after'] }, { status: 503, retryAfter: '5' });
      assert.match(body.detail, /takes no changes/);
    });
    assert.equal((await server.json('/a')).title, 'A');
    assert.deepEqual(await server.ids('/pages'), ['a']);
    assert.equal(variorum(['backup', join(makeFolder(), 'records.gz'), '--database', database]).status, 0);

    await query(maintenance, `ALTER DATABASE ${name} RESET default_transaction_read_only`);
    await eventually(async () => assert.equal((await admin.edit('a', { title: 'B' })).status, 200));
  },
);

test('a query that takes too long is stopped in PostgreSQL too', { skip }, async (t) => {
  const url = await createDatabase();
  const usual = await connect({ url }, 'records');
  const hasty = await connect({ url: `${url}?query_timeout=300` }, 'records');
  t.after(() => Promise.all([usual.close(), hasty.close()]));
  assert.deepEqual(await usual.all('SHOW statement_timeout'), [{ statement_timeout: '30s' }]);
  await assert.rejects(hasty.all('SELECT pg_sleep(60)'), { fault: 'busy' });
  assert.deepEqual(await usual.all(`SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'`), []);
});
