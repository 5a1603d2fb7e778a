import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { AS_JSON, BROWSER, designed, outcome, outcomes, pagesAt, serveFor } from '../support/hosting.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

test('a format may follow the whole name of a page’s file', async (context) => {
  const server = await serveFor(context, {
    'own.html.md': 'Written by a generator',
    ...pagesAt('visit.html', 'help/index.html', 'old.htm', 'search.html', 'own.html'),
  });
  for (const [address, same] of [
    ['/visit.html.md', '/visit.md'],
    ['/help/index.html.md', '/help/index.md'],
    ['/old.htm.md', '/old.md'],
    ['/search.html.md', '/pages/search.md'],
  ])
    assert.equal(await server.text(address!), await server.text(same!));
  assert.equal(await server.text('/own.html.md'), 'Written by a generator');
  assert.equal(await server.status('/none.html.md'), 404);
});

test('a site’s own folder wins at its address with the slash', async (context) => {
  const homes = ['users', 'admin', 'search', 'files', 'reports/2020', 'pages/about'];
  const server = await serveFor(
    context,
    pagesAt(...homes.map((folder) => `${folder}/index.html`), 'users/guide.html', 'changes.html', 'mcp.html'),
  );
  for (const folder of homes) {
    const { id, url } = await server.json(`/${folder}/`);
    assert.deepEqual([id, url], [`${folder.replace('/', '_')}_index`, `${server.url}${folder}/`]);
  }
  for (const path of ['reports/2020', 'users/guide', 'changes', 'mcp'])
    assert.match((await server.json(`/${path}`)).id, new RegExp(`^${path.replace('/', '_')}`));
  const expected = {
    '/admin': '303 /users/login?next=%2Fadmin',
    '/users': '301 /users/',
    '/users/login': '200',
  };
  assert.deepEqual(await outcomes(server, expected, BROWSER), expected);
  assert.equal((await server.json('/search')).query, '');
  assert.equal((await server.json('/reports/inventory')).id, 'inventory');
});

test('a browser is given a folder’s slash, and a script the page', async (context) => {
  const files = {
    'tutorial/index.html': designed('Tutorial', '<a href="next.html">Next</a>'),
    'a@b/index.html': designed('At', '<img src="x.png">'),
  };
  const server = await serveFor(context, files);
  for (let round = 0; round < 2; round++) {
    assert.match(await server.text('/tutorial'), /<base /);
    assert.equal(await outcome(server, '/tutorial', AS_JSON), '200');
    assert.equal(await outcome(server, '/tutorial?x=1', BROWSER), '301 /tutorial/?x=1');
    assert.equal(await outcome(server, '/tutorial', BROWSER), '301 /tutorial/');
  }
  for (const address of ['/tutorial/', '/a@b/', '/a%40b/'])
    assert.doesNotMatch(await server.text(address, BROWSER), /<base /);
});

test('under a sub-path, links that were built for it are left as they are', async (context) => {
  const home = designed(
    'Home',
    '<a href="/docs/">Top</a><a href="/docs/docs/">Manual</a><a href="/visit">Visit</a><img src="a.png">',
  );
  const baseUrl = 'http://library.example/docs/';
  const server = await serveFor(
    context,
    { 'index.html': home, ...pagesAt('docs/index.html', 'visit.html') },
    { baseUrl },
  );
  const html = readHtml(await server.text('/docs/', BROWSER));
  assert.deepEqual(
    html.all('a').map(({ attributes }) => attributes.href),
    ['/docs/', '/docs/docs/', `${baseUrl}visit`],
  );
  assert.equal(html.one('base'), undefined);
  assert.equal(await outcome(server, '/docs', BROWSER), `301 ${baseUrl}`);
  // A proxy that strips the path hides whether the slash was there.
  assert.equal(readHtml(await server.text('/', BROWSER)).one('base')!.attributes.href, baseUrl);
});

test('a folder with no index page lists its pages', async (context) => {
  const server = await serveFor(context, {
    'img/a.png': 'x',
    'quiet/.htaccess': 'Options -Indexes',
    'quiet/inner/a.html': page('Quiet'),
    'only/404.html': page('Lost'),
    ...pagesAt('index.html', 'guide/b.html', 'guide/a.html', 'guide/deep/c.html'),
  });
  for (const address of ['/guide/', '/guide', '/GUIDE/index.json'])
    assert.deepEqual(await server.ids(address), ['guide_a', 'guide_b', 'guide_deep_c']);
  assert.deepEqual(await server.ids((await server.json('/guide/?limit=2')).next), ['guide_deep_c']);
  assert.equal(readHtml(await server.text('/guide/', BROWSER)).one('h1')!.text, 'guide');
  assert.equal(
    await server.text('/guide/', { accept: 'application/rss+xml' }),
    await server.text('/guide/index.rss'),
  );
  for (const address of ['/img/', '/only/', '/quiet/inner/', '/guide/index.html'])
    assert.equal(await server.status(address), 404, address);
  server.write(pagesAt('guide/index.html'));
  await eventually(async () => assert.equal((await server.json('/guide/')).id, 'guide_index'));
});

test('a 404 names near matches, and none that is withheld or hidden from robots', async (context) => {
  const server = await serveFor(
    context,
    {
      'guide/installing.html': page('Installing'),
      'guide/opening_hours/index.html': page('When to come'),
      'guide/secret.html': page('Secret', '', { robots: 'noindex' }),
      'guide/payroll.html': page('Payroll'),
      'a/b.html': page('Tide <tables>'),
    },
    { exclude: ['payroll.html'] },
  );
  const suggest = async (address: string) =>
    JSON.parse((await server.get(address, AS_JSON)).text).suggestions?.map(({ url }) =>
      url.slice(server.url.length),
    );
  for (const address of [
    '/guide/instaling',
    '/giude/installing.html.md',
    '/old/guide/install.json',
    '/pages/guide_instaling',
  ])
    assert.deepEqual(await suggest(address), ['guide/installing'], address);
  assert.deepEqual(await suggest('/guide/opening-hours'), ['guide/opening_hours/']);
  assert.deepEqual(await suggest('/2020/tide-tables/'), ['a/b']);
  for (const address of ['/guide/secrett', '/guide/payrol', '/guide/installing.css', '/zebra'])
    assert.equal(await suggest(address), undefined, address);
  const { status, text } = await server.get('/2020/tide-tables/', BROWSER);
  assert.equal(status, 404);
  assert.equal(readHtml(text).one('a', { href: `${server.url}a/b` })!.text, 'Tide <tables>');
});

test('the nearest 404.html is the error page, and is in no list', async (context) => {
  const server = await serveFor(context, {
    '404.html': designed('Lost', '<a href="#top">Top</a>'),
    'fr/404.html': designed('Perdu', '<img src="plan.png">', '', 'fr'),
    'old/.htaccess': 'ErrorDocument 404 /old/gone.html',
    'old/gone.html': designed('Gone'),
    ...pagesAt('fr/guide/a.html'),
  });
  const read = async (address: string) => {
    const { status, text } = await server.get(address, BROWSER);
    return [status, readHtml(text).one('title')!.text, readHtml(text).one('base')?.attributes.href];
  };
  assert.deepEqual(await read('/de/x/y'), [404, 'Lost', undefined]);
  assert.deepEqual(await read('/fr/guide/x/y'), [404, 'Perdu', `${server.url}fr/404.html`]);
  assert.deepEqual(await read('/old/x'), [404, 'Gone', undefined]);
  assert.deepEqual(await server.ids('/pages?sort=title'), ['fr_guide_a', 'old_gone']);
});

const include = (path: string): string => `<!--#include virtual="${path}" -->`;

test('includes go eight deep, each from its own folder, and never into themselves', async (context) => {
  const levels = Array.from({ length: 9 }, (_, at) => [
    `parts/${at + 1}.inc`,
    `${at + 1} ${include(`${at + 2}.inc`)}`,
  ]);
  const doubling = Array.from({ length: 8 }, (_, at) => [
    `many/${at}.inc`,
    include(`${at + 1}.inc`).repeat(20),
  ]);
  const server = await serveFor(context, {
    ...Object.fromEntries([...levels, ...doubling]),
    'deep.html': page('Deep', include('parts/1.inc')),
    'round.html': page('Round', include('round.inc')),
    'round.inc': `Once${include('round.inc')}${include('round.html')}`,
    'many.html': page('Many', include('many/0.inc')),
  });
  assert.equal((await server.json('/deep')).content, '1 2 3 4 5 6 7 8');
  assert.equal((await server.json('/round')).content, 'Once');
  assert.equal(await server.status('/many.json'), 422);
  server.write({ 'parts/8.inc': 'heron' });
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=heron'), ['deep']));
  assert.match((await server.json('/deep')).content, /7 heron$/);
});

test('a part that pages include is in no list, for as long as one does', async (context) => {
  const server = await serveFor(context, {
    'index.html': `${include('a/header.html')}${include('hours.html')}<p>Home</p>${include('z/footer.html')}`,
    'a/header.html': `<html><head><title>Library</title></head><body>${include('menu.html')}`,
    'a/menu.html': '<p>Menu</p>',
    'z/footer.html': '<p>Footer</p></body></html>',
    'hours.html': page('Hours'),
    'note.html': '<p>Nobody includes this.</p>',
  });
  const listed = async () => (await server.ids('/pages')).sort();
  assert.deepEqual(await listed(), ['hours', 'index', 'note']);
  assert.deepEqual((await server.ids('/changes')).sort(), ['hours', 'index', 'note']);
  server.write({ 'index.html': page('Home', include('note.html')) });
  await eventually(async () => assert.deepEqual(await listed(), ['a_header', 'hours', 'index', 'z_footer']));
});

test('under a sub-path, a page knows which others link to it', async (context) => {
  const files = {
    'index.html': page('Home', '<a href="/docs/visit/">Visit</a>'),
    ...pagesAt('visit/index.html'),
  };
  const { server, admin } = await serveStaffed(files, { baseUrl: 'http://library.example/docs/' });
  context.after(() => server.close());
  assert.equal((await admin.json('/docs/admin/pages/visit_index/move')).linkCount, 1);
});
