import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildApp } from '../../src/app.ts';
import { freeStatements as collectGarbage } from '../../src/store/database/sqlite.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';

async function openAndClose(): Promise<WeakRef<object>> {
  const app = await buildApp({ folder: makeFolder({ 'a.html': page('A') }), data: makeFolder() });
  assert.equal((await app.inject('/a')).statusCode, 200);
  await app.close();
  return new WeakRef(app);
}

test('nothing keeps a closed server in its host’s memory', async () => {
  const closed = await openAndClose();
  await eventually(async () => {
    await collectGarbage();
    assert.ok(!closed.deref(), 'The server is still in memory.');
  });
});
