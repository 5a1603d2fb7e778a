import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { retitle } from '../../src/staff/editing/html/retitle.ts';
import { page, type Files } from '../support/files.ts';
import { manual } from '../support/manual.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

/** The source of a new page, "Eels", which an editor writes. */
async function writeEels(t: TestContext, files: Files, path: string, like?: string): Promise<string> {
  const { server, as } = await serveStaffed(files);
  t.after(() => server.close());
  const fields = { path, like, title: 'Eels', main: '<p>Eels run in autumn.</p>' };
  const { status, text } = await (await as('writer', 'editor')).call('POST', '/admin/pages', fields);
  assert.equal(status, 201, text);
  return readFileSync(join(server.folder, `${path}.html`), 'utf8');
}

const listLinks = (html: string): string[] =>
  readHtml(html)
    .all('a')
    .map(({ text, attributes }) => `${text} ${attributes.href}`);

test('a new page takes from a neighbour only what the manual’s pages share', async (t) => {
  const html = await writeEels(t, manual(), 'history/eels', 'history_herons');
  assert.deepEqual(listLinks(html), [
    'Town Manual ../index.html',
    'History index.html',
    'Eels ',
    '1. Tide tables tides.html',
    '2. Herons herons.html',
    '3. The ferry ferry.html',
    '4. Mills mills.html',
    '5. The chapel chapel.html',
    '6. Market days market.html',
    'Report a fault ../bugs.html',
    'Top #',
  ]);
  assert.equal(readHtml(html).one('aside')?.text.replace(/\s+/g, ' ').trim(), 'HelpReport a fault');
  assert.doesNotMatch(html, /current|thumbnail|Back:|Page herons|id="herons"/);
  for (const kept of ['theme-color', '<main id="text">', '© The trustees', '<title>Eels — Town Manual<'])
    assert.ok(html.includes(kept), kept);
});

test('a lone neighbour loses its contents, its next page and its place in the trail', async (t) => {
  const ferry = `<!doctype html><html><head><title>Ferry</title><link rel="stylesheet" href="s.css"></head><body>
    <nav><a href="ferry.html">Ferry</a></nav><p class="breadcrumbs"><a href="/">Home</a> / <a href="ferry.html">Ferry</a></p>
    <main><h1>Ferry</h1><h2 id="fares">Fares</h2><p>A penny.</p></main>
    <aside><a href="#fares">Fares</a></aside><footer><a rel="next" href="mills.html">Mills</a></footer></body></html>`;
  const html = await writeEels(t, { 'ferry.html': ferry }, 'eels');
  assert.deepEqual(listLinks(html), ['Ferry ferry.html', 'Home /', 'Eels ']);
});

const designed = (title: string, chrome: string): string =>
  `<!doctype html><html><head><title>${title}</title><link rel="stylesheet" href="/s.css"></head>
  <body><nav>${chrome}</nav><main><h1>${title}</h1><p>About ${title}.</p></main></body></html>`;

test('a menu’s entry for the neighbour becomes a link, and an include stays', async (t) => {
  const names = ['one', 'two', 'three'];
  const menuOf = (own: string): string =>
    names.map((name) => (name === own ? `<b>${name}</b>` : `<a href="${name}.html">${name}</a>`)).join(' ') +
    `<p><!--#include file="news.inc" --><i>Mark of ${own}</i></p>`;
  const files = Object.fromEntries(names.map((name) => [`${name}.html`, designed(name, menuOf(name))]));
  const html = await writeEels(t, { ...files, 'news.inc': 'News' }, 'eels', 'two');
  assert.deepEqual(listLinks(html), ['one one.html', 'two two.html', 'three three.html']);
  assert.match(html, /<p><!--#include file="news.inc" --><\/p>/);
});

test('a section’s own menu is not carried into another section', async (t) => {
  const pages = ['maps/a', 'maps/b', 'maps/c', 'books/a', 'films/a', 'songs/a'].map((path) => {
    const section = path.split('/')[0];
    return [`${path}.html`, designed(path, `<a href="/">Home</a> <a href="/${section}/">All ${section}</a>`)];
  });
  const files = Object.fromEntries(pages);
  assert.deepEqual(listLinks(await writeEels(t, files, 'maps/eels', 'maps_a')), [
    'Home /',
    'All maps /maps/',
  ]);
  assert.deepEqual(listLinks(await writeEels(t, files, 'books/eels', 'maps_a')), ['Home /']);
});

test('where each page has a folder, one of those is the neighbour, unless the site’s own pages are plain', async (t) => {
  const inFolder = { 'tides/index.html': designed('Tides', '<a href="/">Menu</a>') };
  const special = { 'index.html': designed('Home', ''), '404.html': designed('Lost', '') };
  assert.deepEqual(listLinks(await writeEels(t, { ...inFolder, ...special }, 'eels')), ['Menu /']);
  assert.deepEqual(listLinks(await writeEels(t, { ...inFolder, 'index.html': page('Home') }, 'eels')), []);
});

const MARK = '<a class="headerlink" href="#x">¶</a>';
const RETITLINGS: [before: string, after: string, body: string, expected: string][] = [
  ['Eels', 'Eels & <pike>', '<h1>Eels</h1>', '<h1>Eels &amp; &lt;pike&gt;</h1>'],
  ['Eels — Manual', 'Pike — Manual', `<h1>Eels${MARK}</h1>`, `<h1>Pike${MARK}</h1>`],
  ['Manual: Eels', 'Manual: Pike', '<h2>\n Eels\n</h2>', '<h2>\n Pike\n</h2>'],
  ['Eels — Manual', 'Pike', '<h1>Eels</h1>', '<h1>Pike</h1>'],
  ['Eels', 'Eels: a history', '<h1>Eels</h1>', '<h1>Eels: a history</h1>'],
  ['2. Eels', '2. Pike', '<h1><i>2. </i>Eels</h1>', '<h1><i>2. </i>Pike</h1>'],
  ['2. Eels', 'Pike', '<h1><i>2. </i>Eels</h1>', '<h1><i></i>Pike</h1>'],
  [
    'Eels',
    'Pike',
    '<a href="">Eels</a><a href="e">Eels</a><h1>Eels</h1>',
    '<a href="">Pike</a><a href="e">Eels</a><h1>Pike</h1>',
  ],
  ['Eels — Manual', 'Eels — Handbook', '<h1>Eels</h1>', '<h1>Eels</h1>'],
  ['Eels', 'Pike', '<h1>All about eels</h1>', '<h1>All about eels</h1>'],
  ['Eels', 'Pike', '<h1><a href="/">Eels</a></h1>', '<h1><a href="/">Eels</a></h1>'],
];

for (const [before, after, body, expected] of RETITLINGS) {
  test(`retitling "${before}" as "${after}" makes ${JSON.stringify(expected)}`, () => {
    assert.equal(retitle(body, 'a.html', { before, after }), expected);
  });
}
