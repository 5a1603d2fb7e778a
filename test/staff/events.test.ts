import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { listen } from '../support/event-stream.ts';
import { page } from '../support/files.ts';
import { logIn, serveStaffed } from '../support/staff.ts';

const { server, admin, uploader } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());

test('an event comes only when its change can be read, and a refusal sends none', async () => {
  const stream = await listen(admin);
  assert.deepEqual(
    [stream.response.headers['content-type'], stream.response.headers['cache-control']],
    ['text/event-stream; charset=utf-8', 'private, no-store'],
  );
  await uploader.upload({ 'refused.exe': 'x' });
  const uploading = uploader.upload({ 'first.txt': 'Words' });
  const { data } = await stream.next('upload', { action: 'stored' });
  assert.equal(await server.text(`/files/${Number(data.id)}/download`), 'Words');
  await uploading;
  await stream.next('job', { state: 'done' });
  assert.deepEqual(
    stream.events.map(({ type, data }) => [type, data.name ?? data.state]),
    [
      ['upload', 'first.txt'],
      ['job', 'queued'],
      ['job', 'running'],
      ['job', 'done'],
    ],
  );
  stream.close();
});

test('a client that reconnects gets what it missed, once and in order', async () => {
  const before = await listen(admin);
  await admin.edit('index', { title: 'Seen' });
  const { id } = await before.next('page');
  before.close();
  const names = Array.from({ length: 5 }, (_, number) => `missed-${number}.txt`);
  await uploader.upload(Object.fromEntries(names.map((name) => [name, name])));

  const again = await listen(admin, { 'last-event-id': String(id) });
  await admin.edit('index', { title: 'Live' });
  await again.next('page');
  assert.deepEqual(
    again.events.map((event) => event.id),
    again.events.map((_, place) => id + place + 1),
  );
  assert.deepEqual(
    again.events.flatMap(({ data }) => data.name ?? []),
    names,
  );
  again.close();

  const lost = await listen(admin, { 'last-event-id': '999999' });
  await lost.next('reset');
  lost.close();
});

test('an uploader hears of files only', async () => {
  const stream = await listen(uploader);
  await admin.edit('index', { title: 'Private' });
  await admin.call('POST', '/admin/jobs', { kind: 'reindex' });
  await uploader.upload({ 'last.txt': 'x' });
  await stream.next('upload', { name: 'last.txt' });
  assert.deepEqual(
    stream.events.filter(({ type, data }) => type === 'page' || data.kind === 'reindex'),
    [],
  );
  stream.close();
});

test('a stream tells nothing more once its session has ended', async () => {
  const user = await logIn(server, 'admin');
  const stream = await listen(user);
  await user.call('POST', '/users/logout');
  await admin.edit('index', { title: 'After' });
  await stream.ended();
  assert.deepEqual(
    stream.events.filter(({ type }) => type === 'page'),
    [],
  );
});
