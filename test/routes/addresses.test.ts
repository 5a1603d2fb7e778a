import assert from 'node:assert/strict';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { RESERVED } from '../../src/models/reserved.ts';
import { QUICK } from '../formats/render.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

/** Files, each with its page's id and canonical address. */
const PAGES = {
  'index.html': ['index', ''],
  'help.html': ['help', 'help'],
  'help/index.html': ['help_index', 'help/'],
  'old/default.htm': ['old_default', 'old/'],
  'mod_ssl.html': ['mod~_ssl', 'mod_ssl'],
  'mod/ssl.html': ['mod_ssl', 'mod/ssl'],
  'release-3.1.html': ['release-3.1', 'release-3.1'],
  'README.md.html': ['README.md', 'README.md.html'],
  'LOUD.HTM': ['LOUD', 'LOUD'],
  'Case.html': ['Case', 'Case'],
  'case.html': ['case', 'case'],
  '図書館/a b%?#.html': ['図書館_a b%?#', '%E5%9B%B3%E6%9B%B8%E9%A4%A8/a%20b%25%3F%23'],
  'data.html': ['data', 'data'],
  'LICENSE.html': ['LICENSE', 'LICENSE.html'],
  'search.html': ['search', 'search.html'],
  'sitemap.html': ['sitemap', 'sitemap'],
  'reports/2020.html': ['reports_2020', 'reports/2020.html'],
  'admin/notes.html': ['admin_notes', 'admin/notes.html'],
};
const SECRET = 'not for the public';
const folder = makeFolder({
  ...Object.fromEntries(Object.keys(PAGES).map((file) => [file, page(file, '<%BASEURL%>')])),
  'help.htm': page('Hidden'),
  'data.json': '"asset"',
  LICENSE: 'asset',
  'files/plan.pdf': '0123456789',
  'admin.css': 'p {}',
  ...Object.fromEntries(
    [
      '.env',
      '.git/config',
      'page.html.bak',
      'page.html~',
      'a.eta',
      'store/x.txt',
      '../outside/secret.html',
    ].map((file) => [file, SECRET]),
  ),
  'variorum.json': '{}',
});
symlinkSync('../outside', join(folder, 'out'));
symlinkSync('../outside/secret.html', join(folder, 'leak.html'));
symlinkSync('.env', join(folder, 'env.txt'));
symlinkSync('.', join(folder, 'help/loop'));
symlinkSync('files/plan.pdf', join(folder, 'linked.pdf'));
const server = await serve(folder, { data: join(folder, 'store') });
after(() => server.close());

test('each page has its id and its canonical address', async () => {
  const { items } = await server.json('/pages');
  assert.deepEqual(
    Object.fromEntries(items.map(({ title, id, url }) => [title, [id, url.slice(server.url.length)]])),
    PAGES,
  );
});

test('every address that is written leads back to its page', async () => {
  for (const { id, url, links, title } of (await server.json('/pages')).items) {
    const { headers, text } = await server.get(url);
    const alternates = [...String(headers.link).matchAll(/<(.*?)>/g)].map((match) => match[1]);
    const formats = readHtml(text)
      .one('nav', { class: 'v-formats' })!
      .all('a')
      .filter((link) => /Markdown|Turtle|CSV/.test(link.text));
    for (const address of [
      url,
      headers['content-location'],
      ...Object.values(links),
      ...alternates,
      ...formats.map((link) => link.attributes.href),
    ]) {
      assert.ok((await server.text(address)).replaceAll('\\', '').includes(title), `${address} is ${title}`);
    }
    assert.equal((await server.json(links.json)).id, id);
  }
});

test('a product route keeps an address of its own beside a page of the same name', async () => {
  const { headers } = await server.get('/search?q=help');
  assert.equal(headers['content-location'], '/search?q=help&format=html');
  assert.equal((await server.json('/search.json?q=help')).query, 'help');
  assert.match(await server.text('/sitemap.xml'), /<urlset/);
});

test('exact letter case wins, then any case, and stray slashes are harmless', async () => {
  const idOf = async (address: string) => (await server.json(address)).id;
  const addresses = [
    '/Case',
    '/case',
    '/loud.json',
    '/MOD//SSL',
    '/pages/MOD_ssl',
    '/old',
    '/l/mod/ssl',
    '/mod/ssl/',
  ];
  assert.deepEqual(await Promise.all(addresses.map(idOf)), [
    'Case',
    'case',
    'LOUD',
    'mod_ssl',
    'mod_ssl',
    'old_default',
    'mod_ssl',
    'mod_ssl',
  ]);
});

test('assets are sent as they are, with ranges, and win over a generated format', async () => {
  assert.equal(await server.text('/data.json'), '"asset"');
  assert.equal(await server.text('/admin.css'), 'p {}');
  assert.equal(await server.text('/linked.pdf'), '0123456789');
  const part = await server.get('/files/PLAN.pdf', { range: 'bytes=2-4' });
  assert.deepEqual(
    [part.status, part.text, part.headers['content-type'], part.headers['set-cookie']],
    [206, '234', 'application/pdf', undefined],
  );
  assert.equal(await server.status('/files/plan.pdf', { range: 'bytes=50-' }), 416);
  assert.equal(await server.status('/files/plan.pdf', { 'if-none-match': part.headers.etag! }), 304);
  assert.equal((await server.send('HEAD', '/files/plan.pdf')).headers['content-length'], '10');
});

test('what is never published is not found', async () => {
  const paths = [
    '.env',
    '.git/config',
    'page.html.bak',
    'page.html~',
    'a.eta',
    'store/x.txt',
    'store/records.db',
    'variorum.json',
    'VARIORUM.JSON',
    'out/secret',
    'leak',
    'env.txt',
    'help/loop/index.html',
  ];
  for (const path of paths) {
    for (const prefix of ['/', '/design/webcontent/', '/l/'])
      assert.equal(await server.status(prefix + path), 404, prefix + path);
  }
  assert.equal(await server.status('/design/webcontent/help.html'), 404);
});

test('any address gives no 5xx, no source and nothing from outside the folder', async () => {
  const pieces =
    '/ / / .. %2e%2e %2f %5c %00 % %ff . _ ~ ? = & l design webcontent info pages files search aggregations help out outside secret .env .html .json .rss ?m=le ?n= ?l= ?format= ?after= ?limit= ?q= constructor __proto__'.split(
      ' ',
    );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 10, size: 'max' }), async (parts) => {
      const { status, text } = await server.get(`/${parts.join('')}`);
      assert.ok(status < 500, String(status));
      for (const leak of [SECRET, '<%BASEURL%>', folder]) assert.ok(!text.includes(leak), leak);
    }),
    { ...QUICK, numRuns: 1500 },
  );
});

test('the reserved names are exactly those of the routes', () => {
  const routed = [...server.app.negotiation.router.entities.values()].filter(
    (entity) => entity.addresses.length > 0,
  );
  const names = new Set([...routed.map((entity) => entity.name.split('/')[0]), '_variorum']);
  assert.deepEqual(names, new Set([...RESERVED.entities, ...RESERVED.namespaces]));
});

test('with no home the top is the list of pages, and serving writes nothing to the folder', async (context) => {
  const other = await serve({ 'a.html': page('A') });
  context.after(() => other.close());
  assert.deepEqual(await other.ids('/'), ['a']);
  assert.match(await other.text('/index.rss'), /<title>A<\/title>/);
  assert.deepEqual(readdirSync(other.folder), ['a.html']);
});

test('under a base URL with a sub-path, the prefix may be passed on or stripped', async (context) => {
  const other = await serve(
    { 'a.html': page('A', '<img src="b.png">') },
    { baseUrl: 'https://library.example/blog' },
  );
  context.after(() => other.close());
  for (const address of ['/blog/a', '/a'])
    assert.equal((await other.json(address)).content, '<img src="https://library.example/blog/b.png">');
  assert.equal((await other.get('/blog/a')).headers['content-location'], '/blog/a.html');
  assert.match(await other.text('/blog/index.rss'), /<link>https:\/\/library.example\/blog\/a<\/link>/);
});
