import assert from 'node:assert/strict';
import { readdirSync, readlinkSync } from 'node:fs';
import { test } from 'node:test';
import { cachedDataVersionTag } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { one } from '../../src/store/database/database.ts';
import { openRecords, siteUuid } from '../../src/store/open.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';

// It is a hash of V8's version and flags.
const FLAGS_AT_START = cachedDataVersionTag();

function listOpenFiles(folder: string): string[] {
  const paths = readdirSync('/proc/self/fd').map((number) => {
    try {
      return readlinkSync(`/proc/self/fd/${number}`);
    } catch {
      // The listing's own descriptor has gone.
      return '';
    }
  });
  return paths.filter((path) => path.startsWith(folder));
}

test('SQLite has the fix for the WAL race, and waits for the drive itself', async (t) => {
  const records = await openRecords({ folder: makeFolder() });
  t.after(() => records.close());
  const { version } = (await one<{ version: string }>(records, 'SELECT sqlite_version() AS version'))!;
  assert.ok(version.localeCompare('3.51.3', 'en', { numeric: true }) >= 0, version);
  assert.deepEqual(await one(records, 'PRAGMA fullfsync'), { fullfsync: 1 });
  assert.deepEqual(await one(records, 'PRAGMA synchronous'), { synchronous: 2 });
});

test('a write that SQLite refuses has a known fault, whether or not it returns rows', async (t) => {
  const records = await openRecords({ folder: makeFolder() });
  t.after(() => records.close());
  await siteUuid(records);
  const insert = 'INSERT INTO site_facts VALUES (?, ?) RETURNING name';
  for (const [fault, setting, name] of [
    ['conflict', 'query_only = OFF', 'uuid'],
    ['full', 'max_page_count = 1', 'new'],
    ['readOnly', 'query_only = ON', 'new'],
  ]) {
    await records.script(`PRAGMA ${setting}`);
    await assert.rejects(records.all(insert, [name, 'x'.repeat(100_000)]), { fault });
    await assert.rejects(records.run(insert, [name, 'x'.repeat(100_000)]), { fault });
  }
});

test('a closed server has let go of its databases, and left no log beside them', async () => {
  const server = await serve({ 'a.html': page('A') }, { data: makeFolder() });
  assert.deepEqual(await server.ids('/search?q=a'), ['a']);
  await server.close();
  // SQLite removes these when the last connection has really closed.
  assert.deepEqual(
    readdirSync(server.data).filter((name) => /-(?:wal|shm)$/.test(name)),
    [],
  );
});

test('a closed server holds no file open', { skip: process.platform !== 'linux' }, async () => {
  const server = await serve({ 'a.html': page('A') }, { data: makeFolder() });
  assert.deepEqual(await server.ids('/search?q=a'), ['a']);
  assert.ok(listOpenFiles(server.data).some((path) => path.endsWith('/records.db')));
  await server.close();
  assert.deepEqual(listOpenFiles(server.data), []);
});

test('a server sets no V8 flag in the process of its host', async () => {
  await (await serve({ 'a.html': page('A') }, { data: makeFolder() })).close();
  assert.equal(runInNewContext('typeof gc'), 'undefined');
  assert.equal(cachedDataVersionTag(), FLAGS_AT_START);
});
