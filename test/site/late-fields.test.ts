import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { serveStaffed } from '../support/staff.ts';

const LATE = '<div hidden><title>Tides &amp; eels</title><meta name="author" content="Jane Smith"></div>';
const page = (head: string, end: string): string =>
  `<!doctype html><html><head>${head}</head><body><svg><title>Logo</title></svg><h1>Quay</h1><p>Text</p>${end}`;
const { server, admin } = await serveStaffed({
  'streamed.html': page('', LATE),
  'edited.html': page('', LATE),
  'pasted.html': page('<title>Ferries</title>', LATE),
  'untitled.html': page('', ''),
});
after(() => server.close());

async function readNames(id: string) {
  const { title, author } = await server.json(`/${id}`);
  return [title, author];
}

test('a title and tags at the end of the body count when the head has no title', async () => {
  assert.deepEqual(await readNames('streamed'), ['Tides & eels', 'Jane Smith']);
  assert.deepEqual(await readNames('pasted'), ['Ferries', null]);
  assert.deepEqual(await readNames('untitled'), ['Quay', null]);
});

test('what an editor writes overrules them', async () => {
  await admin.edit('edited', { title: 'Eels', author: 'Tom Reed' });
  assert.deepEqual(await readNames('edited'), ['Eels', 'Tom Reed']);
});
