import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import RssParser from 'rss-parser';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

const folder = makeFolder();
cpSync(new URL('../../fixtures/demo', import.meta.url), folder, { recursive: true });
writeFiles(folder, {
  'webcontent/a/moving.html': page('Moving', '<img src="map.png"><a href="../visit.html#top">Visit</a>'),
  'webcontent/a/moving.fr.html': page('Déménagement'),
  'webcontent/a/linking.html': page('Linking', '<a href="moving.html">Go</a>'),
  'webcontent/scripted.html': page(
    'Scripted',
    '<p onclick="hello()">Old</p><script>hello()</script><!-- <script>off()</script> -->',
  ),
  'webcontent/script.txt': '<script>x()</script>',
});
const { server, admin, as } = await serveStaffed(folder);
const editor = await as('writer', 'editor');
after(() => server.close());

test('an editor can add nothing that runs script, and an admin’s script survives their change', async () => {
  const attempts = [
    '<script>x()</script>',
    '<img src=x onerror=x()>',
    '<a href=" jAva&#9;script:x()">x</a>',
    '<a href="java<%URLOPTS%>script:x()">x</a>',
    '<scr[%URLOPTS%]ipt>x()</script>',
    '<<meta name="a" content="b">script>x()</script>',
    '<iframe srcdoc="x"></iframe>',
    '<svg><a><set attributeName="href" to="javascript:x()"/></a></svg>',
    '<object data="x.svg"></object>',
    '<base href="https://elsewhere.example/">',
    '<meta http-equiv="refresh" content="0;url=https://elsewhere.example/">',
    '<%INCLUDE FILE="script.txt"%>',
    '<script>off()</script>',
    '</body><body onload="x()">',
  ];
  for (const content of attempts) {
    for (const reply of [
      await editor.edit('scripted', { content }),
      await editor.call('POST', '/admin/pages', { title: 'New', content, status: 'draft' }),
    ])
      assert.equal(reply.status, 422, content);
  }
  assert.equal(
    (await editor.edit('scripted', { content: '<p onclick="hello()">New, 1 < 2</p>' })).status,
    200,
  );
  assert.equal(
    (await server.json('/scripted')).content,
    '<p onclick="hello()">New, 1 < 2</p>\n<script>hello()</script>',
  );
  for (const path of ['/admin/users', '/admin/settings', '/admin/files/upload?target=pages'])
    assert.equal((await editor.call('GET', path)).status, 403, path);
});

test('a moved page keeps its links, languages, revisions and feed id, and its old addresses lead to it', async () => {
  const readGuid = async (path: string) =>
    (await new RssParser().parseString(await server.text(`${path}.rss`))).items[0]!.guid;
  const move = async (id: string, path: string) =>
    editor.call('POST', `/admin/pages/${id}/move`, {
      path,
      version: (await editor.json(`/admin/pages/${id}`)).version,
    });
  await editor.edit('a_moving', { author: 'Archives' });
  const [guid, { content }] = [await readGuid('/a/moving'), await server.json('/a/moving')];
  assert.deepEqual(
    (await editor.json('/admin/pages/a_moving/delete')).linkedFrom.map(({ id }) => id),
    ['a_linking'],
  );
  assert.equal((await move('a_moving', 'visit')).status, 409);
  await move('a_moving', 'b/first');
  await move('b_first', 'b/c/last');

  const expected = {
    '/a/moving': 'b/c/last',
    '/A/moving.html': 'b/c/last',
    '/a/moving.json?l=fr': 'b/c/last.json?l=fr',
    '/b/first.md': 'b/c/last.md',
    '/pages/a_moving/metadata.xml': 'pages/b_c_last/metadata.xml',
  };
  for (const [old, now] of Object.entries(expected)) {
    const { status, headers } = await server.get(old);
    assert.deepEqual(
      { status, location: headers.location },
      { status: 301, location: server.url + now },
      old,
    );
  }
  const moved = await server.json('/b/c/last');
  assert.deepEqual(
    {
      content: moved.content,
      languages: moved.languages,
      guid: await readGuid('/b/c/last'),
      revisions: (await editor.json('/admin/pages/b_c_last/revisions')).total,
      deleted: (await editor.json('/admin/pages')).deleted,
    },
    { content, languages: ['en', 'fr'], guid, revisions: 1, deleted: [] },
  );

  await move('b_c_last', 'b/first');
  await editor.call('POST', '/admin/pages', { title: 'Successor', path: 'a/moving' });
  assert.deepEqual(
    {
      back: await readGuid('/b/first'),
      left: await server.status('/b/c/last'),
      isSuccessorNew: (await readGuid('/a/moving')) !== guid,
    },
    { back: guid, left: 301, isSuccessorNew: true },
  );
});

test('in the form, blank lines make paragraphs, and a LIST shows the new page at once', async () => {
  await server.text('/news/');
  await editor.submit('/admin/pages', {
    title: 'Opening <soon>',
    path: 'news/opening',
    date: '2099',
    main: 'One & two.\r\n\r\n1 < 2',
  });
  const paragraphs = readHtml((await server.json('/news/opening')).content).all('p');
  assert.deepEqual(
    paragraphs.map(({ text }) => text),
    ['One & two.', '1 < 2'],
  );
  const list = readHtml(await server.text('/news/'))
    .one('article')!
    .all('li');
  assert.deepEqual(
    list.map((item) => item.one('a')!.text),
    ['Opening <soon>', 'Winter talks in the Map Room', 'A century of tide tables, scanned'],
  );
  assert.match(await server.text('/news/index.md'), /\[Winter talks in the Map Room\]/);
});

test('a page made for a collection joins its tabs, and a new title shows there', async () => {
  for (const aggregation of ['maps', 'voices']) {
    const { body } = await editor.call('POST', '/admin/pages', { title: 'Plans & views', aggregation });
    assert.equal((await server.json(body.url)).aggregation, aggregation);
    await editor.edit(body.id, { title: 'Plans & maps' });
    const tabs = (await server.json(`/aggregations/${aggregation}`)).pages;
    assert.deepEqual(
      tabs.filter(({ id }) => id === body.id).map(({ title, isTab }) => ({ title, isTab })),
      [{ title: 'Plans & maps', isTab: true }],
    );
  }
  await editor.edit('maps_charts', { title: 'Pilots’ charts' });
  assert.equal(readHtml(await server.text('/maps/charts')).one('h1')!.text, 'Pilots’ charts');
  await eventually(async () => {
    assert.equal((await admin.json('/admin')).check.errors, 1, 'only the picture that was never there');
  });
});

test('in its own design only a page’s main content is edited, and a new page takes a neighbour’s chrome', async (t) => {
  const designed = (title: string, main: string, up = '') =>
    `<!doctype html><html><head><title>${title} | Town</title><link rel="stylesheet" href="${up}site.css"></head>
<body><nav><a href="${up}one.html">Menu</a></nav><script>menu()</script>\n<main>\n${main}\n</main><footer>Town Hall</footer></body></html>`;
  const files = Object.fromEntries(
    ['one', 'two', 'three'].map((id) => [`${id}.html`, designed(id, `<h1>${id}</h1><p>About ${id}.</p>`)]),
  );
  const own = await serveStaffed(files);
  t.after(() => own.server.close());
  const writer = await own.as('writer', 'editor');
  const readFile = (name: string) => readFileSync(join(own.server.folder, name), 'utf8');

  assert.equal((await writer.json('/admin/pages/two')).main, '<h1>two</h1><p>About two.</p>');
  await writer.edit('two', { main: '<h1>two</h1><p>New.</p>' });
  assert.equal(readFile('two.html'), designed('two', '<h1>two</h1><p>New.</p>'));
  await writer.call('POST', '/admin/pages', { title: 'Four', path: 'more/four', main: '<p>Text</p>' });
  assert.equal(readFile('more/four.html'), designed('Four', '<h1>Four</h1>\n<p>Text</p>', '../'));
  assert.equal((await own.server.get('/two?edit')).headers.location, `${own.server.url}admin/pages/two/edit`);
});
