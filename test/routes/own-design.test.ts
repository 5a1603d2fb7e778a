import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { designedSite } from '../support/designed-sites.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const styled = (title: string, body: string, head = ''): string =>
  `<HTML><HEAD>\n<TITLE>${title}</TITLE>\n<link rel=stylesheet href="site.css">${head}\n</HEAD>\n<BODY onload="go()">\n${body}\n</BODY></HTML>\n`;
const FILES = {
  'manual/index.html': styled('Manual', '<a href=next.html>Next</a>'),
  'plain.html': '<!doctype html><title>Plain</title><style>p { color: red }</style><p>Text</p>',
  'fragment.html': '<link rel="stylesheet" href="site.css"><p>Text</p>',
  'old/index.html':
    '<html><head><title>Frames</title></head><frameset cols="20%,*"><frame src="menu.html"></frameset></html>',
  'old/menu.html': '<html><body><a href="index.html">Menu</a></body></html>',
  '404.html': styled('Lost', '<p>No such shelf.</p>'),
  'moved.html':
    '<meta http-equiv="refresh" content="0; url=manual/"><p>This has <a href="manual/">moved</a>.</p>',
  'live.html': '<title>Live</title><meta http-equiv="refresh" content="60"><p>Reloads.</p>',
  'news/today.shtml': `<title>Today</title><!--#include virtual="part.inc" --><!--#include file="../top.inc"-->
    <!--#include virtual="/top.inc" --><!--#include virtual="/.secret" --><!--#exec cmd="echo run$((1+1))" -->`,
  'news/part.inc': '<p>Near</p><!--#include virtual="/top.inc" -->',
  'top.inc': '<p>Top</p>',
  '.secret': 'Secret',
  'admin.html': styled('Our admin', 'Ours'),
  'admin/setup.html': styled('Our set-up', 'Ours'),
  'users/guide.html': styled('Our guide', 'Ours'),
  'users/login.html': styled('Our login', 'Ours'),
  'search.json': '["own index"]',
  'rows.html': `<title>Rows</title><table>${'<tr><td><p>a<td><p>b'.repeat(1500)}</table><ul>${'<li><p><b>c'.repeat(1500)}</ul>`,
  'unclosed.html': '<html><head><title>Old</head><body><p>heron</p></body></html>',
  ...Object.fromEntries(
    Object.entries(designedSite('table')).map(([path, html]) => [
      `town/${path}`,
      String(html).replace('<body>', '<body bgcolor=ivory>'),
    ]),
  ),
};
const server = await serve(FILES);
after(() => server.close());

const withoutAdditions = (html: string): string =>
  html
    .replace(/<meta name="citation_[^>]*>|<link rel="related"[^>]*>/g, '')
    .replace(/<link rel="(?:alternate|search|describedby)"[^>]*>|<!-- For agents.*?-->/g, '');
const isFramed = async (site, address: string): Promise<boolean> =>
  (await site.text(address)).includes('v-masthead');

test('a page with its own design is sent as it is, with links for discovery', async () => {
  for (const path of ['manual/index.html', 'old/index.html', 'old/menu.html', 'town/mills.html']) {
    assert.equal(withoutAdditions(await server.text(`/${path}`)), FILES[path]);
  }
  const types = readHtml(await server.text('/manual/'))
    .one('head')
    .all('link')
    .map((link) => link.attributes.type);
  for (const type of [
    'text/markdown',
    'application/json',
    'application/rss+xml',
    'application/opensearchdescription+xml',
  ])
    assert.ok(types.includes(type), type);
});

test('relative addresses start from the page’s folder at every address of it', async () => {
  for (const address of [
    'manual',
    'manual/',
    'manual/index',
    'manual/index/',
    'pages/manual_index',
    'MANUAL/INDEX.HTML',
  ]) {
    const base =
      readHtml(await server.text(`/${address}`)).one('base')?.attributes.href ?? server.url + address;
    assert.equal(new URL('next.html', base).href, `${server.url}manual/next.html`, address);
  }
});

test('the frame setting, a chosen skin and the page decide whether it is in a skin', async (t) => {
  assert.deepEqual(
    {
      plain: await isFramed(server, '/plain'),
      fragment: await isFramed(server, '/fragment'),
      chosen: await isFramed(server, '/manual/?n=default'),
    },
    { plain: true, fragment: true, chosen: true },
  );
  const always = await serve(server.folder, { frame: 'always' });
  t.after(() => always.close());
  assert.equal(await isFramed(always, '/manual/'), true);
  const never = await serve(server.folder, { frame: 'never', baseUrl: 'http://library.example/docs/' });
  t.after(() => never.close());
  assert.equal(withoutAdditions(await never.text('/docs/plain')), FILES['plain.html']);
});

test('the site’s own 404.html is the browser’s 404', async () => {
  const { status, text } = await server.get('/manual/deep/nothing', { accept: 'text/html' });
  assert.equal(status, 404);
  assert.equal(
    withoutAdditions(text).replace(`<base href="${server.url}404.html">`, '').trim(),
    FILES['404.html'].trim(),
  );
  assert.equal(JSON.parse((await server.get('/nothing', { accept: 'application/json' })).text).status, 404);
});

test('it and a redirect stub are in no list, feed, sitemap or search', async () => {
  for (const address of [
    '/pages.json',
    '/index.rss',
    '/sitemap.xml',
    '/llms.txt',
    '/search.json?q=shelf',
    '/search.json?q=has',
  ])
    assert.doesNotMatch(await server.text(address), /\/404\b|\/moved\b/, address);
  assert.ok((await server.ids('/pages')).includes('live'));
  assert.equal(await server.status('/moved.html'), 200);
});

test('server-side includes are put in, and nothing is run', async () => {
  const { content } = await server.json('/news/today.json');
  assert.deepEqual(
    readHtml(content)
      .all('p')
      .map((paragraph) => paragraph.text),
    ['Near', 'Top', 'Top', 'Top'],
  );
  assert.doesNotMatch(content, /Secret|run2/);
  assert.match(await server.text('/news/today.shtml'), /<p>Near<\/p>/);
});

test('a site’s own file wins beside the product’s routes, but not at one', async () => {
  for (const address of ['/admin.html', '/admin/setup.html', '/users/guide.html'])
    assert.match(await server.text(address), /Ours/);
  assert.doesNotMatch(await server.text('/users/login.html'), /Ours/);
  assert.equal(await server.status('/admin', { accept: 'application/json' }), 401);
  assert.deepEqual(await server.json('/search.json'), ['own index']);
  assert.deepEqual(await server.ids('/search.json?q=reloads'), ['live']);
});

test('omitted end tags and an unclosed title are read as their author meant', async () => {
  assert.equal((await server.text('/rows.md')).match(/^\| a +\| b +\|$/gm).length, 1500);
  const { title, content } = await server.json('/unclosed.json');
  assert.deepEqual({ title, content }, { title: 'Old', content: '<p>heron</p>' });
});

test('PHP in a page is sent in no format, and is not searched', async (t) => {
  const own = await serve({
    'a.html': styled('Hours', '<p>Open<?php $password = "tidal"; if (1 > 0) echo "heron"; ?> daily</p>'),
  });
  t.after(() => own.close());
  for (const extension of ['html', 'json', 'md', 'rss'])
    assert.doesNotMatch(await own.text(`/a.${extension}`), /tidal|heron/);
  assert.deepEqual(await own.ids('/search?q=heron'), []);
});
