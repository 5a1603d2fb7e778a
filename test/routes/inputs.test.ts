import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { MULTIPART, multipart, serveStaffed, toParts } from '../support/staff.ts';

const { server, admin, uploader } = await serveStaffed({
  'a.html': page('Maps A'),
  'b.html': page('Maps B'),
});
after(() => server.close());

test('a query is read alike at a route, with a slash after it, and at a site address', async () => {
  for (const start of [
    '/search.json?q=maps&',
    '/search/?format=json&q=maps&',
    '/pages.json?',
    '/index.json?',
  ]) {
    const count = async (query) => (await server.json(start + query)).items.length;
    const counts = [
      await count('limit=+1'),
      await count('limit=1&limit=2'),
      await count('limit='),
      await count('limit=5000'),
    ];
    assert.deepEqual(counts, [1, 1, 2, 2], start);
    for (const wrong of ['0', '-1', '1.5', 'x']) {
      const { status, text } = await server.get(`${start}limit=${wrong}`);
      assert.deepEqual([status, JSON.parse(text).detail], [400, '"limit" must be a whole number from 1 up.']);
    }
  }
});

test('a wrong field is named: under "fields" where a form has it, and otherwise with 400', async () => {
  const wrong = await admin.edit('a', { title: 5, keywords: [1], status: 'later' });
  assert.deepEqual([wrong.status, Object.keys(wrong.body.fields)], [422, ['title', 'keywords', 'status']]);
  const { status, body } = await admin.call('POST', '/admin/pages', { title: 'New', path: ['x'] });
  assert.deepEqual([status, body.detail], [400, '"path" must be one piece of text.']);
  for (const sent of [null, [], 'text'])
    assert.equal((await admin.call('PUT', '/admin/pages/a', sent)).status, 400);
});

test('the guard has its say before the schema', async () => {
  assert.equal((await uploader.call('PUT', '/admin/pages/a', { title: 5 })).status, 403);
  assert.equal(await uploader.status('/admin/jobs.json?limit=x'), 403);
});

test('a form that the schema refuses comes back with what was typed', async () => {
  const { status, text } = await admin.submit('/admin/pages', { title: 'Typed with care', status: 'later' });
  assert.equal(status, 422);
  assert.ok(
    readHtml(text)
      .all('input')
      .some(({ attributes }) => attributes.value === 'Typed with care'),
  );
});

test('fields that a write does not use may hold anything', async () => {
  const { status } = await admin.edit('b', {
    title: 'Maps C',
    choices: null,
    range: [1],
    timeZone: true,
    url: {},
  });
  assert.equal(status, 200);
});

test('an upload to another spelling of the address keeps its files', async () => {
  const body = multipart(toParts({ 'notes.txt': 'Notes' }));
  assert.equal((await admin.send('POST', '/admin/files/?target=files', MULTIPART, body)).status, 201);
  assert.equal(await server.text('/uploads/notes.txt'), 'Notes');
});
