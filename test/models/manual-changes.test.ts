import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { SiteFolder } from '../../src/site/files/folder.ts';
import { eventually } from '../support/eventually.ts';
import type { Files } from '../support/files.ts';
import { markdownPage as md, numberedPages, readNavigation } from '../support/manual-pages.ts';
import { serve, type TestServer } from '../support/server.ts';

const MORE = 'More pages…';
const pages = (from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, at) => `Page ${from + at}`);

const large = await serve({ 'index.md': md('Top'), ...numberedPages('many/', 600), 'z.md': md('Last') });
after(() => large.close());

/** Edits one page's body, and checks that another still comes from the cache. */
async function assertKeptAfterEdit(server: TestServer, kept: string, edited: string, title: string) {
  const { cache } = server.app.negotiation;
  const isCached = async (): Promise<boolean> => {
    const { hits } = cache;
    await server.get(kept);
    return cache.hits > hits;
  };
  await eventually(async () => assert.ok(await isCached()));
  const before = await server.text(kept);
  server.write({ [`${edited}.md`]: md(title, {}, 'Reworded') });
  await eventually(async () => assert.match(await server.text(`/${edited}`), /Reworded/));
  assert.ok(await isCached(), `${kept} was dropped`);
  assert.equal(await server.text(kept), before);
}

test('the tree follows pages that are added, retitled, reordered, renamed, withheld and deleted', async (t) => {
  const server = await serve({ 'a.md': md('A'), 'b.md': md('B'), 'sub/c.md': md('C') });
  t.after(() => server.close());
  const move = (from: string, to: string) => renameSync(join(server.folder, from), join(server.folder, to));
  const steps: [change: () => void, expected: string][] = [
    [() => undefined, 'A B C'],
    [() => server.write({ 'sub/new/d.md': md('D') }), 'A B C D'],
    [() => server.write({ 'sub/c.md': md('Sea') }), 'A B Sea D'],
    [() => server.write({ 'sub/index.md': md('Sub', { weight: 1 }) }), 'Sub Sea D A B'],
    [() => server.write({ 'sub/index.md': md('Sub', {}, '[d](new/d.md)') }), 'A B Sub D Sea'],
    [() => move('b.md', 'z.md'), 'A Sub D Sea B'],
    [() => server.write({ 'SUMMARY.md': '- [B](z.md)' }), 'B A Sub D Sea'],
    [() => server.write({ 'SUMMARY.md': '- [C](sub/c.md)' }), 'Sub Sea D A B'],
    [() => server.write({ 'sub/new/d.md': md('D', { draft: 'true' }) }), 'Sub Sea A B'],
    [() => server.remove('sub'), 'A B'],
  ];
  for (const [change, expected] of steps) {
    change();
    await eventually(async () =>
      assert.equal((await readNavigation(server, '/a')).titles.join(' '), expected),
    );
  }
});

test('an edit to a body keeps the other pages cached, and a new title moves their Last-Modified', async (t) => {
  const server = await serve({ 'a.md': md('A'), 'b.md': md('B'), 'sub/c.md': md('C'), 'sub/d.md': md('D') });
  t.after(() => server.close());
  await assertKeptAfterEdit(server, '/a', 'b', 'B');
  await assertKeptAfterEdit(server, '/a', 'sub/c', 'C');

  // The header counts whole seconds, and names no time that is still to come.
  const { headers } = await server.get('/a');
  await eventually(() => assert.ok(Date.now() > Date.parse(headers['last-modified']!) + 2000));
  server.write({ 'sub/d.md': md('Dee') });
  await eventually(async () => assert.match(await server.text('/a'), /Dee/));
  assert.equal(await server.status('/a', { 'if-modified-since': headers['last-modified']! }), 200);
});

test('a large folder shows the pages around this one, and links to its list', async () => {
  const middle = await readNavigation(large, '/many/page-320');
  assert.deepEqual(middle.titles, ['Top', MORE, ...pages(305, 335), MORE, 'Last']);
  assert.deepEqual([middle.previous, middle.next], ['/many/page-319', '/many/page-321']);
  assert.equal((await large.json(middle.paths[1]!)).total, 600);
  assert.deepEqual((await readNavigation(large, '/')).titles, ['Top', ...pages(1, 15), MORE, 'Last']);
  assert.equal((await readNavigation(large, '/z')).previous, '/many/page-600');
});

test('a large folder stays current, and an edit to a body there drops no other page', async () => {
  await assertKeptAfterEdit(large, '/many/page-100', 'many/page-101', 'Page 101');
  large.write({ 'many/page-101.md': md('Retitled'), 'many/page-100a.md': md('Added') });
  large.remove('many/page-99.md');
  await eventually(async () => {
    const { titles } = await readNavigation(large, '/many/page-100');
    assert.match(titles.join(), /Page 98,Page 100,Added,Retitled,Page 102/);
  });
});

test('a first request reads few of a large folder’s files', async (t) => {
  const read = t.mock.method(SiteFolder.prototype, 'read');
  await large.text('/many/page-480');
  const files = new Set(read.mock.calls.map((call) => call.arguments[0]));
  assert.ok(files.size > 30 && files.size < 150, `${files.size} files were read`);
});

test('an edit has no other page of its folder read again', async (t) => {
  await large.text('/many/page-200');
  const read = t.mock.method(SiteFolder.prototype, 'read');
  large.write({ 'many/page-201.md': md('Another title') });
  await eventually(async () => assert.match(await large.text('/many/page-200'), /Another title/));
  assert.ok(!read.mock.calls.some((call) => call.arguments[0] === 'many/page-202.md'));
});

test('folders beyond the tree’s size are links, to a page of theirs if they have no home', async (t) => {
  const folders = Array.from({ length: 12 }, (_, at) => numberedPages(`part-${at + 1}/`, 50));
  const server = await serve(Object.assign({}, ...folders) as Files);
  t.after(() => server.close());
  const { paths, current } = await readNavigation(server, '/part-11/page-50');
  assert.deepEqual(current, ['Page 50']);
  assert.ok(paths.length < 260, `${paths.length} links`);
  assert.ok(paths.includes('/part-1/page-50') && paths.includes('/part-11/page-2'));
  assert.deepEqual(
    paths.filter((path) => path?.startsWith('/part-12/')),
    ['/part-12/page-1'],
  );
});
