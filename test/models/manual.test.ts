import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { page, type Files } from '../support/files.ts';
import { markdownPage as md, readNavigation } from '../support/manual-pages.ts';
import { serve } from '../support/server.ts';

const list = (...names: string[]): string => names.map((name) => `- [To it](${name})\n`).join('');
const named = (...names: string[]): Files =>
  Object.fromEntries(names.map((name) => [`${name}.md`, md(name)]));

/** Each folder shows one rule. Its pages are expected in the order given, by their names. */
const ORDERS: Record<string, [files: Files, expected: string]> = {
  'numbers in names count as numbers': [named('10-y', '2-x', 'B', 'a', 'é', 'f'), '2-x 10-y a B é f'],
  'weights come first': [
    {
      ...named('a'),
      'b.md': md('b', { weight: 10 }),
      'c.md': md('c', { nav_order: 2 }),
      'd.md': md('d', { sidebar_position: 2.5 }),
      'e/index.md': md('e', { weight: -1 }),
    },
    'e c d b a',
  ],
  'the home’s links come before names': [
    { ...named('a', 'b', 'c', 'd/x'), 'README.md': md('home', {}, '[1](c.md#top), [2](./d/x.md), [3](b)') },
    'home c d/x b a',
  ],
  'a weight beats the home’s links': [
    { ...named('a', 'b'), 'c.md': md('c', { weight: 5 }), 'index.md': md('home', {}, list('b.md', 'a.md')) },
    'home c b a',
  ],
  'the home’s list beats its prose': [
    {
      ...named('a', 'b', 'c'),
      'index.md': md('home', {}, `See [a](a.md).\n\n${list('c.md', 'b.md', 'a.md')}`),
    },
    'home c b a',
  ],
  'a passing link changes nothing': [
    {
      ...named('a', 'b', 'c'),
      'index.md': md('home', {}, list('c.md', '../b.md', 'https://example.org/b.md')),
    },
    'home a b c',
  ],
  'numbered names beat the home’s links and dates': [
    {
      '1-a.md': md('1-a', { date: '2020-01-01' }),
      '2-b.md': md('2-b', { date: '2021-01-01' }),
      'index.md': md('home', {}, list('2-b.md', '1-a.md')),
    },
    'home 1-a 2-b',
  ],
  'a summary orders the folders under it too': [
    { ...named('a', 'b', 'c/x', 'c/y'), 'SUMMARY.md': md('Summary', {}, list('c/y.md', 'c/x.md', 'b.md')) },
    'c/y c/x b a',
  ],
  'posts are newest first': [
    {
      ...named('about', '2024-03-01-b'),
      'a.md': md('a', { date: '2023-05-01' }),
      'c.md': md('c', { date: '2025-05-01' }),
    },
    'about c 2024-03-01-b a',
  ],
  'a title may follow a long opening': [
    {
      'a.md': `<h1>Banner</h1>\n\n${'Badge '.repeat(200)}\n\n## a\n`,
      'b.md': `${'Badge '.repeat(200)}\n\nbee\n===\n`,
    },
    'a bee',
  ],
  'one dated page keeps its place': [
    { ...named('b', 'c'), 'a.md': md('a', { date: '2023-05-01' }) },
    'a b c',
  ],
  'drafts, error pages and stubs are left out': [
    {
      ...named('a', '404'),
      'draft.md': md('draft', { draft: 'true' }),
      'drafts/only.md': md('only', { draft: 'true' }),
      'pictures/map.png': '',
      'stub.html': '<meta http-equiv="refresh" content="0; url=a">\n',
    },
    'a',
  ],
};

const ordered = Object.values(ORDERS).flatMap(([files], at) =>
  Object.entries(files).map(([path, text]) => [`case${at}/${path}`, text]),
);
const cases = await serve(Object.fromEntries(ordered), { markdown: 'always' });
const SECTIONS = '## One\n\nText\n\n### Inner\n\nText\n\n#### Deep\n\nText\n\n## Two `x`\n\nText';
const manual = await serve({
  'README.md': md('Welcome'),
  '1-start.md': md('Start', {}, SECTIONS),
  '1-start.fr.md': md('Début'),
  '1-start.de.md': md('Anfang'),
  '2-guide/index.md': md('The guide'),
  '2-guide/a.md': md('A <b> & more', { title: '"A <b> & more"' }),
  '2-guide/deep_down/b.md': md('B', { sidebar_label: 'Short B' }),
  '3-tools.md': md('Tools'),
  '3-tools/saw.md': md('Saw'),
  '4-end/index.md': md('End'),
  'ar/index.md': md('دليل'),
  'en/index.md': md('Home'),
  'es/index.md': md('Inicio'),
  'es/uno.md': md('Uno'),
  'SUMMARY.md': md('Summary'),
});
after(() => Promise.all([cases.close(), manual.close()]));

const PATHS = [
  '/',
  '/1-start',
  '/2-guide/',
  '/2-guide/a',
  '/2-guide/deep_down/b',
  '/3-tools',
  '/3-tools/saw',
  '/4-end/',
];

for (const [at, [rule, [, expected]]] of Object.entries(ORDERS).entries()) {
  test(`in the tree, ${rule}`, async () => {
    const { titles, paths, tree } = await readNavigation(cases, '/case0/a');
    assert.equal(titles.filter((_, place) => paths[place]?.startsWith(`/case${at}/`)).join(' '), expected);
    assert.doesNotMatch(tree!.text, /Drafts|Pictures/);
  });
}

test('the tree has the home first, and names a folder by its home or else by its own name', async () => {
  const { titles, paths, tree } = await readNavigation(manual, '/1-start');
  assert.deepEqual(titles, [
    'Welcome',
    'Start',
    'The guide',
    'A <b> & more',
    'Short B',
    'Tools',
    'Saw',
    'End',
  ]);
  assert.deepEqual(paths, PATHS);
  assert.deepEqual(
    tree!.all('summary').map(({ text, attributes }) => attributes['aria-label'] ?? text),
    ['Contents', 'Pages in The guide', 'Deep down', 'Pages in Tools'],
  );
});

test('the page is marked, only its branch is open, and the breadcrumbs follow that branch', async () => {
  for (const [path, title, open, crumbs] of [
    ['/', 'Welcome', 0, undefined],
    ['/2-guide/', 'The guide', 1, 'Home / The guide'],
    ['/2-guide/deep_down/b', 'Short B', 2, 'Home / The guide / Deep down / B'],
    ['/3-tools', 'Tools', 1, 'Home / Tools'],
  ] as const) {
    const { current, tree, html } = await readNavigation(manual, path);
    assert.deepEqual(current, [title]);
    assert.equal(tree!.all('details', { open: '' }).length, open);
    assert.equal(html.one('nav', { class: 'v-breadcrumbs' })?.text, crumbs);
  }
});

test('previous and next follow the tree across folders', async () => {
  for (const [at, path] of PATHS.entries()) {
    const { previous, next } = await readNavigation(manual, path);
    assert.deepEqual([previous, next], [PATHS[at - 1], PATHS[at + 1]], path);
  }
});

test('a page that is not in the tree shows it, with nothing marked and no neighbours', async () => {
  const { paths, current, previous, next } = await readNavigation(manual, '/SUMMARY');
  assert.deepEqual([paths, current, previous, next], [PATHS, [], undefined, undefined]);
});

test('titles are in the reader’s language, and a language’s folder has a tree of its own', async () => {
  const french = await readNavigation(manual, '/3-tools', { 'accept-language': 'fr' });
  assert.deepEqual(french.titles.slice(0, 3), ['Welcome', 'Début', 'The guide']);
  assert.equal(french.html.one('a', { rel: 'next' })?.text, 'Suivant Saw');
  assert.deepEqual((await readNavigation(manual, '/1-start', { 'accept-language': 'de' })).current, [
    'Anfang',
  ]);
  assert.equal((await readNavigation(manual, '/?l=de')).titles[1], 'Anfang');
  assert.equal((await readNavigation(manual, '/?l=fr')).next, '/1-start?l=fr');
  assert.deepEqual((await readNavigation(manual, '/es/uno')).titles, ['Inicio', 'Uno']);
});

test('a page in Arabic runs from right to left, and a lone page has no tree', async () => {
  const { html, tree } = await readNavigation(manual, '/ar/');
  assert.deepEqual([html.one('html')?.attributes.dir, tree], ['rtl', undefined]);
  assert.equal((await readNavigation(manual, '/')).html.one('html')?.attributes.dir, undefined);
});

test('the outline has two levels under the title, and a page without sections has none', async () => {
  const { outline } = await readNavigation(manual, '/1-start');
  assert.deepEqual(
    outline!.all('a').map(({ text, attributes }) => `${text} ${attributes.href}`),
    ['One #one', 'Inner #inner', 'Two x #two-x'],
  );
  assert.equal(outline!.one('li')?.one('ul')?.text, 'Inner');
  assert.equal((await readNavigation(manual, '/3-tools')).outline, undefined);
});

test('the navigation follows the text, and is in no other format and in no search', async () => {
  const html = await manual.text('/1-start');
  assert.ok(html.indexOf('</article>') < html.indexOf('Short B'));
  for (const path of ['/1-start.json', '/1-start.txt', '/1-start.rss', '/pages/1-start/main.json'])
    assert.doesNotMatch(await manual.text(path), /Short B|The guide|On this page/, path);
  assert.deepEqual(await manual.ids('/search?q=saw'), ['3-tools_saw']);
});

test('an HTML page gets none of it, and a page with a sitemap keeps that tree', async (t) => {
  const server = await serve(
    {
      'plain.html': page('Plain'),
      'a.md': md('A'),
      'mapped.md': '<title>Mapped</title><meta name="sitemap" content="own">\n\nText',
      'own.sitemap': '<siteMap><siteMapNode url="a" title="From the sitemap"/></siteMap>',
    },
    { markdown: 'always' },
  );
  t.after(() => server.close());
  assert.doesNotMatch(await server.text('/plain'), /manual|v-side/);
  assert.deepEqual((await readNavigation(server, '/a')).titles, ['A', 'Mapped', 'Plain']);
  const { html, tree, next } = await readNavigation(server, '/mapped');
  assert.equal(html.one('nav', { class: 'v-tree' })?.text, 'From the sitemap');
  assert.deepEqual([tree, next], [undefined, undefined]);
});

test('a list has the tree too, opened at its folder', async (t) => {
  const site = await serve({ 'a.md': md('A'), 'guide/b.md': md('B'), 'other/c.md': md('C') });
  t.after(() => site.close());
  assert.deepEqual((await readNavigation(site, '/')).titles, ['A', 'B', 'C']);
  assert.equal((await readNavigation(site, '/pages?limit=1')).html.all('a', { rel: 'next' }).length, 1);
  const { tree } = await readNavigation(site, '/guide/');
  assert.deepEqual(
    tree!.all('details', { open: '' }).map((folder) => folder.one('summary')!.text),
    ['Guide'],
  );
});
