import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { after, test } from 'node:test';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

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

test('a large page is served while another’s PDF is being made', async () => {
  server.write({ 'report.html': large('<p>Many words to lay out.</p>'.repeat(3000)) });
  await eventually(async () => assert.equal(await server.status('/report.txt'), 200));
  const answered: string[] = [];
  const ask = async (address: string) => answered.push(`${await server.status(address)} ${address}`);
  await Promise.all([ask('/report.pdf'), server.status('/').then(() => ask('/ledger.json'))]);
  assert.deepEqual(answered, ['200 /ledger.json', '200 /report.pdf']);
});

for (const [store, settings] of STORES) {
  test(`with ${store}, a large page has its old id in the first feed after a move`, async (t) => {
    const own = await serveStaffed(
      { 'ledger.html': page('Ledger', `<!-- ${'x'.repeat(2_100_000)} -->`) },
      await settings(),
    );
    t.after(() => own.server.close());
    const readId = async (name: string) => (await own.server.json(`/${name}.jsonfeed`)).items[0].id;
    const before = await readId('ledger');
    const moved = await own.admin.call('POST', '/admin/pages/ledger/move', { path: 'book', version: '*' });
    assert.equal(moved.status, 200);
    assert.equal(await readId('book'), before);
  });
}

const listChildren = (pid?: number) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);

function isRunning(pid: number): boolean {
  try {
    return !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

test(
  'its process is replaced when it dies, and does not outlive the server',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const instance = await startInstance([
      makeFolder({ 'ledger.html': large('First') }),
      '--data',
      makeFolder(),
    ]);
    t.after(() => instance.stop());
    await instance.text('/ledger.md');
    const [first] = listChildren(instance.process.pid);
    assert.ok(getPriority(first) > getPriority(instance.process.pid));

    process.kill(first!, 'SIGKILL');
    await eventually(async () => assert.match(instance.output.stderr, /process was ended by SIGKILL/));

    const cutShort = instance.get('/ledger.txt');
    const starting = await eventually(
      async () => listChildren(instance.process.pid)[0] ?? assert.fail('None.'),
    );
    process.kill(starting, 'SIGKILL');
    const { status, headers } = await cutShort;
    assert.deepEqual([status, headers['retry-after']], [503, '5']);
    assert.match(await instance.text('/ledger.txt'), /First/);

    const [last] = listChildren(instance.process.pid);
    assert.ok(isRunning(last!));
    await instance.stop('SIGKILL');
    await eventually(async () => assert.ok(!isRunning(last!)));
  },
);
