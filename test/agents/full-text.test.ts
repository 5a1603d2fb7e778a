import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get, type ServerResponse } from 'node:http';
import { after, test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Site } from '../../src/site/site.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { pagesAt, serveFor } from '../support/hosting.ts';
import { serve } from '../support/server.ts';
import { addAccount, User } from '../support/staff.ts';

const server = await serve({
  ...pagesAt(
    'index.html',
    'about/index.html',
    'old maps/a.html',
    'old maps/é/b.html',
    'own/c.html',
    'own/d.html',
  ),
  'huge.html': page('Huge', `<!--${'x'.repeat(2_200_000)}--><p>The end of a large page</p>`),
  'own/llms-full.txt': 'Our own',
  'unlisted.html': page('Unlisted', undefined, { robots: 'noindex' }),
});
after(() => server.close());
const admin = new User(server.url, await addAccount(server.app.settings.store, 'admin', 'admin'));
await admin.upload({ 'letter.txt': 'Dear sir' });
await admin.call('PUT', '/admin/files/1', { title: 'A letter' });

for (const folder of ['', 'old%20maps/']) {
  test(`/${folder}llms-full.txt has the Markdown of just the pages in llms.txt, which names it`, async () => {
    const index = await server.text(`/${folder}llms.txt`);
    assert.ok(index.includes(`${server.url}${folder}llms-full.txt`));
    const links = [...index.matchAll(/\]\((.*?)\)/g)].map(([, url]) => url!);
    assert.equal(links.length, folder ? 2 : 8);
    const { headers, text } = await server.get(`/${folder}llms-full.txt`);
    assert.equal(headers['content-type'], 'text/plain; charset=utf-8');
    const withoutIndex = (markdown: string): string => markdown.replace(/^index: .*\n/gm, '');
    const pages = await Promise.all(links.map((link) => server.text(link)));
    const opening = `${index.split('\n').slice(0, 3).join('\n')}\n`;
    assert.equal(withoutIndex(text), withoutIndex([opening, ...pages].join('\n')));
  });
}

test('a site’s own file wins, and a folder with no pages has none', async (t) => {
  assert.equal(await server.text('/own/llms-full.txt'), 'Our own');
  assert.equal(await server.status('/none/llms-full.txt'), 404);
  const own = await serveFor(t, { ...pagesAt('a.html'), 'llms-full.txt': 'Our own' });
  assert.equal(await own.text('/llms-full.txt'), 'Our own');
});

test('it follows a deletion', async () => {
  assert.match(await server.text('/llms-full.txt'), /own\/d/);
  server.remove('own/d.html');
  await eventually(async () => assert.doesNotMatch(await server.text('/llms-full.txt'), /own\/d/));
});

test('a long one is read only as fast as its client takes it, and no further once that has left', async (t) => {
  const PAGES = 150;
  // Each short link becomes a long address, so that little has to be indexed for far more than a socket holds.
  const baseUrl = `https://library.example/${'x'.repeat(4000)}/`;
  const body = (n: number): string => `<p>${`Sheet ${n} is <a href="p0.html">here</a>. `.repeat(50)}</p>`;
  const files = Array.from({ length: PAGES }, (_, n) => [`p${n}.html`, page(`Sheet ${n}`, body(n))]);
  const long = await serveFor(t, Object.fromEntries(files), { baseUrl });
  const reads = t.mock.method(Site.prototype, 'readPage').mock;
  const countAtRest = async (): Promise<number> => {
    const before = reads.callCount();
    for (let turn = 0; turn < 200; turn++) await setImmediate();
    return reads.callCount() === before ? before : countAtRest();
  };

  const head = await long.send('HEAD', '/llms-full.txt');
  assert.deepEqual([head.status, head.text], [200, '']);
  assert.ok((await countAtRest()) < PAGES / 4);

  reads.resetCalls();
  const arrival = once(long.app.server, 'request');
  const client = get(`${long.url}llms-full.txt`, () => undefined).on('error', () => undefined);
  const response = (await arrival)[1] as ServerResponse;
  await eventually(() => assert.ok(response.writableNeedDrain));
  assert.ok((await countAtRest()) < PAGES);
  client.destroy();
  await once(response, 'close');
  assert.ok((await countAtRest()) < PAGES);

  assert.equal((await long.text('/llms-full.txt')).match(/^# Sheet/gm)?.length, PAGES);
  assert.deepEqual(
    long.log.filter((line) => JSON.parse(line).level >= 40),
    [],
  );
});
