import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { serveStaffed } from '../support/staff.ts';
import { stagedFiles } from '../support/uploads.ts';

const { server, admin, uploader, as } = await serveStaffed({ 'uploads/own.txt': 'The site’s own' });
after(() => server.close());
afterEach(() => assert.deepEqual(stagedFiles(server.folder), []));

const stored = (path: string) => readFileSync(join(server.folder, path), 'utf8');

test('the same bytes again are harmless, and other bytes need overwrite, by the owner or an admin', async () => {
  const [first] = (await uploader.upload({ 'notes.txt': 'One' })).body.files;
  const again = await uploader.upload({ 'Notes.TXT': 'One' });
  assert.deepEqual([again.status, again.body.files], [201, [first]]);
  assert.equal((await uploader.upload({ 'NOTES.txt': 'Two' })).status, 409);

  const colleague = await as('colleague', 'uploader');
  const overwrite = '?target=files&overwrite=true';
  assert.equal((await colleague.upload({ 'notes.txt': 'One', 'own.txt': 'The site’s own' })).status, 201);
  assert.deepEqual(
    (await colleague.upload({ 'notes.txt': 'Two', 'own.txt': 'Mine' }, overwrite)).body.errors.map(
      ({ status }) => status,
    ),
    [403, 403],
  );
  assert.equal((await colleague.call('DELETE', `/admin/files/${first.id}`)).status, 403);

  assert.equal((await admin.upload({ 'notes.txt': 'Two' }, overwrite)).body.files[0].id, first.id);
  assert.equal((await uploader.upload({ 'notes.txt': 'Three' }, overwrite)).status, 201);
  const { items } = await uploader.json(`/admin/files/${first.id}/revisions`);
  assert.deepEqual(
    items.map(({ user, reason }) => [user, reason]),
    [
      ['uploader', 'replaced'],
      ['admin', 'replaced'],
    ],
  );
  assert.equal(
    (await uploader.call('POST', `/admin/files/${first.id}/restore`, { revision: items[1].id })).body.sha256,
    first.sha256,
  );
  assert.equal(stored('uploads/notes.txt'), 'One');
});

test('a deleted file comes back whole, unless another has taken its name', async () => {
  const content = 'Several chunks. '.repeat(150_000);
  const [{ id, url }] = (await uploader.upload({ 'gone.txt': content })).body.files;
  assert.equal((await uploader.call('DELETE', `/admin/files/${id}`)).status, 204);
  assert.deepEqual([await server.status(url), await server.status(`/files/${id}`)], [404, 404]);
  assert.deepEqual(await uploader.ids('/admin/files?deleted=true'), [id]);
  assert.equal((await uploader.call('POST', `/admin/files/${id}/restore`)).status, 200);
  assert.ok((await server.text(url)) === content);

  await uploader.call('DELETE', `/admin/files/${id}`);
  await admin.upload({ 'gone.txt': 'Another' });
  assert.equal((await uploader.call('DELETE', `/admin/files/${id}`)).status, 404);
  assert.equal((await uploader.call('POST', `/admin/files/${id}/restore`)).status, 409);
  assert.equal(stored('uploads/gone.txt'), 'Another');
});

test('of uploads that race for one name, one wins whole', async () => {
  const replies = await Promise.all(
    'abcdef'.split('').map((letter) => uploader.upload({ 'race.txt': letter.repeat(200_000) })),
  );
  assert.deepEqual(
    replies.map(({ status }) => status).sort((a, b) => a - b),
    [201, 409, 409, 409, 409, 409],
  );
  const winner = 'abcdef'[replies.findIndex(({ status }) => status === 201)]!;
  assert.ok(stored('uploads/race.txt') === winner.repeat(200_000));
});
