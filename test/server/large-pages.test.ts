import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { after, test } from 'node:test';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

const large = (words: string) => page('Ledger', `<p>${words}</p><%LIST%><!-- ${'x'.repeat(2_100_000)} -->`);
const { server, admin } = await serveStaffed({ 'index.html': page('Home'), 'ledger.html': large('First') });
after(() => server.close());

test('a large page is negotiated as any other is', async () => {
  const { headers, text } = await server.get('/ledger', { accept: 'text/markdown' });
  assert.match(text, /^# Ledger\n\nFirst$/m);
  assert.deepEqual(
    {
      location: headers['content-location'],
      unchanged: await server.status('/ledger.md', { 'if-none-match': headers.etag! }),
      head: (await server.send('HEAD', '/ledger.md')).headers['content-length'],
      refused: await server.status('/ledger', { accept: 'audio/ogg' }),
      url: (await server.json('/pages/ledger/metadata')).url,
    },
    {
      location: '/ledger.md',
      unchanged: 304,
      head: String(Buffer.byteLength(text)),
      refused: 406,
      url: `${server.url}ledger`,
    },
  );
});

test('it follows its file, the index and the settings', async () => {
  server.write({ 'ledger.html': large('Second'), 'new.html': page('Newest', 'Text', { date: '2099' }) });
  await eventually(async () => assert.match(await server.text('/ledger.md'), /Second\n\n- \[Newest\]/));
  await admin.call('PUT', '/admin/settings', { name: 'Renamed' });
  assert.match(readHtml(await server.text('/ledger')).one('header')!.text, /Renamed/);
});

test('its thread has a lower priority than any other', { skip: process.platform !== 'linux' }, async (t) => {
  const instance = await startInstance([
    makeFolder({ 'ledger.html': large('First') }),
    '--data',
    makeFolder(),
  ]);
  t.after(() => instance.stop());
  const threads = `/proc/${instance.process.pid}/task`;
  const findLowestPriority = () => Math.max(...readdirSync(threads).map((id) => getPriority(Number(id))));
  await instance.ready();
  const before = findLowestPriority();
  await instance.text('/ledger.md');
  assert.ok(findLowestPriority() > before);
});

test('a thread that runs out of memory is replaced, and the server goes on', async (t) => {
  const folder = makeFolder({ 'index.html': page('Home'), 'ledger.html': large('First') });
  const env = { NODE_OPTIONS: '--max-old-space-size=150' };
  const instance = await startInstance([folder, '--data', makeFolder()], { env });
  t.after(() => instance.stop());
  await instance.ready();
  writeFiles(folder, { 'table.html': page('Table', `<table>${'<tr><td>a<td>b'.repeat(500_000)}</table>`) });

  await eventually(async () => assert.equal(await instance.status('/table.md'), 503));
  await eventually(async () => assert.match(instance.output.stderr, /thread for large pages failed/));
  assert.match(await instance.text('/ledger.txt'), /First/);
  assert.equal(await instance.status('/'), 200);
});
