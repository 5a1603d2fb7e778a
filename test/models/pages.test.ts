import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import fc from 'fast-check';
import RssParser from 'rss-parser';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { anyText, QUICK } from '../formats/render.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const HOSTILE = '</title><script>alert("x")</script>';
const escape = (text: string) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const folder = makeFolder({
  'index.html': page('Home', '', { date: '2001' }),
  'help/index.html': page('Help', '', { date: '2009' }),
  'help/tagging.html': page('Tagging', '<p onclick="x()"><img src="tag.png"></p><script>track()</script>', {
    author: 'Reader Services',
    description: 'How tags work',
    keywords: 'help, tags',
    date: 'March 8, 2010',
    'DC.rights': 'CC BY 4.0',
  }),
  'helpers.html': page('Helpers', '', { date: '2011' }),
  'visit.html': page('Visit', '<a href="<%BASEURL%>help<%?URLOPTS%>">Help</a>', { date: '2002-03-08' }),
  'visit.fr.html': page('Visiter', '<a href="<%BASEURL%>help<%?URLOPTS%>">Aide</a>', { date: '8 mars 2002' }),
  'hostile.html': page(escape(HOSTILE), '', {
    author: escape(HOSTILE),
    keywords: escape(HOSTILE),
    description: escape(HOSTILE),
    date: '2000',
  }),
  'deep.html': '<div>'.repeat(5000),
});
utimesSync(join(folder, 'help/tagging.html'), new Date('2026-01-05T09:30Z'), new Date('2026-01-05T09:30Z'));
const server = await serve(folder, { name: 'Town Library' });
const { url } = server;
after(() => server.close());

const readFeed = async (address: string, from = server) =>
  new RssParser().parseString(await from.text(address));

test('a page’s model', async () => {
  const model = {
    id: 'help_tagging',
    url: `${url}help/tagging`,
    kind: 'page',
    title: 'Tagging',
    shortTitle: 'Tagging',
    summary: 'How tags work',
    code: null,
    author: 'Reader Services',
    authors: ['Reader Services'],
    description: 'How tags work',
    keywords: ['help', 'tags'],
    date: '2010-03-08',
    dateText: 'March 8, 2010',
    modified: '2026-01-05T09:30:00.000Z',
    thumbnail: null,
    banner: null,
    language: 'en',
    languages: ['en'],
    translations: [],
    aggregation: null,
    meta: { 'dc.rights': ['CC BY 4.0'] },
    media: [],
    events: [],
    links: Object.fromEntries(
      ['html', 'json', 'xml', 'rss'].map((format) => [format, `${url}help/tagging.${format}`]),
    ),
    outline: [],
  };
  const content = `<p onclick="x()"><img src="${url}help/tag.png"></p><script>track()</script>`;
  assert.deepEqual(await server.json('/help/tagging'), { ...model, content });
  assert.deepEqual(await server.json('/pages/help_tagging/metadata'), model);
  const { outline: _outline, ...listed } = model;
  assert.deepEqual((await server.json('/pages?keyword=tags')).items, [listed]);
  const xml = readXml(await server.text('/help/tagging.xml'));
  assert.deepEqual(
    [xml.name, ...xml.children.map(({ name }) => name)],
    ['page', ...Object.keys(model), 'content'],
  );
});

test('a site address and the page’s route give the same bytes', async () => {
  for (const format of ['html', 'json', 'xml', 'rss']) {
    assert.equal(
      await server.text(`/help/tagging.${format}`),
      await server.text(`/pages/help_tagging.${format}`),
    );
  }
});

test('a page, its metadata and the list come in every format that they link to', async () => {
  for (const address of ['/help/tagging', '/pages/help_tagging/metadata', '/pages', '/search?q=tags']) {
    const links = readHtml(await server.text(address))
      .one('nav', { class: 'v-formats' })!
      .all('a');
    assert.equal(links.length, address.includes('tagging') ? 17 : 18, address);
    for (const { attributes } of links)
      assert.equal(await server.status(attributes.href!), 200, attributes.href);
  }
});

test('a reply says what it is, varies by what was consulted, and sets no cookie', async () => {
  const { headers } = await server.get('/help/tagging', { accept: 'application/json' });
  assert.equal(headers['content-location'], '/help/tagging.json');
  assert.equal(headers['last-modified'], 'Mon, 05 Jan 2026 09:30:00 GMT');
  assert.equal(headers.vary, 'Accept, Accept-Encoding');
  assert.equal(headers['access-control-allow-origin'], '*');
  assert.equal(headers['set-cookie'], undefined);
  assert.equal(await server.status('/help/tagging.json', { 'if-none-match': `W/${headers.etag}` }), 304);
  assert.equal((await server.send('DELETE', '/help/tagging')).headers.allow, 'GET, HEAD, OPTIONS');
});

test('the skinned page has breadcrumbs, feed discovery, a canonical link, Open Graph tags and a search box', async () => {
  const html = readHtml(await server.text('/pages/help_tagging'));
  const head = html.one('head')!;
  assert.equal(head.one('title')!.text, 'Tagging · Town Library');
  assert.equal(head.one('link', { rel: 'canonical' })!.attributes.href, `${url}help/tagging`);
  assert.equal(head.one('link', { type: 'application/rss+xml' })!.attributes.href, `${url}help/tagging.rss`);
  assert.equal(head.one('meta', { property: 'og:description' })!.attributes.content, 'How tags work');
  assert.equal(html.one('nav', { class: 'v-breadcrumbs' })!.text, 'Home / Help / Tagging');
  assert.equal(html.one('form', { role: 'search' })!.attributes.action, `${url}search`);
  assert.equal(html.one('main')!.one('script')!.text, 'track()');
});

test('a feed holds the page, and for a home the dated pages under it, newest first', async () => {
  const titles = async (address: string) => (await readFeed(address)).items.map((item) => item.title);
  assert.deepEqual(await titles('/help/tagging.rss'), ['Tagging']);
  assert.deepEqual(await titles('/help/index.rss'), ['Tagging']);
  assert.deepEqual(await titles('/index.rss'), ['Helpers', 'Tagging', 'Help', 'Visit', HOSTILE]);
  assert.equal(
    (await readFeed('/help/tagging.rss')).items[0]['content:encoded'],
    `<p><img src="${url}help/tag.png" /></p>`,
  );
  assert.equal((await readFeed('/pages/help_tagging/metadata.rss')).items[0]['content:encoded'], undefined);
});

test('an item’s id is the same on another host, and differs on another site', async (context) => {
  const other = await serve(folder);
  context.after(() => other.close());
  const idIn = (xml: string) => textsOf(readXml(xml), 'guid')[0];
  const id = idIn(await server.text('/visit.rss'));
  assert.match(id, /^urn:uuid:[\da-f]{8}-[\da-f]{4}-5[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  assert.equal(idIn(await server.text('/visit.rss', { host: 'other.example' })), id);
  assert.notEqual(idIn(await other.text('/visit.rss')), id);
});

test('variants are one resource, chosen by ?l=, then Accept-Language, then the site’s language', async () => {
  const title = async (address: string, language = '') =>
    (await server.json(address, { 'accept-language': language })).title;
  assert.deepEqual(
    [
      await title('/visit'),
      await title('/visit', 'fr-CA,en;q=0.5'),
      await title('/visit?l=en', 'fr'),
      await title('/visit', 'tlh'),
      await title('/visit.fr.json', 'en'),
    ],
    ['Visit', 'Visiter', 'Visit', 'Visit', 'Visiter'],
  );
  const { headers, text } = await server.get('/visit.fr.html');
  const html = readHtml(text);
  assert.equal(headers['content-language'], 'fr');
  assert.deepEqual(
    html.all('link').flatMap(({ attributes }) => attributes.hreflang ?? []),
    ['en', 'fr'],
  );
  assert.equal(html.one('nav', { class: 'v-languages' })!.text, 'English Français');
  assert.equal(html.one('time')!.text, '8 mars 2002');
  assert.equal(html.one('button')!.text, 'Rechercher');
  assert.equal(html.one('article')!.one('a')!.attributes.href, `${url}help?l=fr`);
  assert.deepEqual(
    (await server.json('/pages?language=fr')).items.map((item) => item.title),
    ['Visiter'],
  );
  assert.match(await server.text('/pages.json', { 'accept-language': 'fr' }), /"Visiter"/);
});

test('every interface language has every message', async () => {
  const keysOf = async (language: string) =>
    Object.keys((await import(`../../views/messages/${language}.json`, { with: { type: 'json' } })).default);
  assert.deepEqual(await keysOf('fr'), await keysOf('en'));
  assert.deepEqual(await keysOf('es'), await keysOf('en'));
});

test('text from titles, queries and the Host header stays text', async () => {
  const query = encodeURIComponent(HOSTILE);
  for (const address of [
    '/hostile',
    '/pages',
    '/pages/hostile/metadata',
    `/search?q=${query}`,
    `/pages?author=${query}&n=${query}&l=${query}`,
    '/reports/inventory',
  ]) {
    const html = readHtml(await server.text(address));
    assert.deepEqual(
      html.all('script').map(({ attributes }) => attributes.src),
      [`${server.url}_variorum/search.js`],
      address,
    );
    assert.ok(html.one('main')!.text.includes(HOSTILE), address);
  }
  const refused = await server.get('/visit', { host: '"><script>alert(1)</script>' });
  assert.deepEqual(
    [
      refused.status,
      readHtml(refused.text)
        .all('script')
        .filter(({ attributes }) => !attributes.src),
    ],
    [400, []],
  );
  assert.equal((await server.json('/visit', { host: 'b.example' })).url, 'http://b.example/visit');
  assert.equal((await server.json('/visit', { 'x-forwarded-host': 'c.example' })).url, `${url}visit`);
});

test('errors are real pages for browsers and problems for scripts', async () => {
  const missing = await server.get('/nothing');
  assert.deepEqual([missing.status, readHtml(missing.text).one('h1')!.text], [404, 'Page not found']);
  assert.equal(
    (await server.get('/nothing.json')).headers['content-type'],
    'application/problem+json; charset=utf-8',
  );
  assert.equal(await server.status('/visit.png'), 404);
  assert.equal(await server.status('/%zz'), 400);
  const refused = await server.get('/visit?format=zzz');
  assert.equal(refused.status, 406);
  assert.ok(readHtml(refused.text).one('a', { href: `${url}visit.json?l=en` }));
});

test('an unreadable page is refused and logged, and breaks no list', async () => {
  const { status, text } = await server.get('/deep.json');
  assert.deepEqual(
    [status, JSON.parse(text).detail],
    [422, 'This page cannot be shown. Its elements are nested more than 4096 deep.'],
  );
  assert.match(server.log.join(), /deep\.html:1: Its elements are nested/);
  assert.deepEqual(await server.json('/status'), { ready: true, pages: 6 });
});

test('any page text gives well-formed XML and feeds', async (context) => {
  const texts = fc.sample(fc.tuple(anyText, anyText, anyText), { ...QUICK, numRuns: 25 });
  const files = texts.map(([title, body, name], index) => [
    `p${index}.html`,
    `${' '.repeat(64)}${page(escape(title), body, { [`x${escape(name)}`]: escape(body), author: escape(name), keywords: escape(title) })}`,
  ]);
  const other = await serve(Object.fromEntries(files));
  context.after(() => other.close());
  for (const address of ['/pages', ...texts.map((_, index) => `/p${index}`)]) {
    for (const format of ['xml', 'rss', 'atom', 'rdf']) readXml(await other.text(`${address}.${format}`));
  }
  assert.equal(
    textsOf(readXml(await other.text('/oai?verb=ListRecords&metadataPrefix=oai_dc')), 'datestamp').length,
    texts.length,
  );
});

test('templates are dropped in while it runs, and a site’s own are neither run nor sent', async (context) => {
  const views = makeFolder({ 'pages/read.ris.eta': 'TI  - <%= it.title %>\n' });
  const settings = '{ "mediaTypes": { "ris": "application/x-research-info-systems" } }';
  const other = await serve(
    { 'a.html': page('A & B'), 'variorum.json': settings, 'views/pages/read.eta': 'Ran' },
    { views },
  );
  context.after(() => other.close());
  assert.equal(await other.text('/a', { accept: 'application/x-research-info-systems' }), 'TI  - A & B\n');
  assert.equal(await other.status('/views/pages/read.eta'), 404);
  assert.equal(readHtml(await other.text('/a')).one('h1')!.text, 'A & B');

  writeFiles(views, { 'pages/read.eta': '<%= it.no.such.field %>' });
  await eventually(async () => assert.equal(await other.status('/a'), 500));
  assert.doesNotMatch((await other.get('/a')).text, /read\.eta/);
  assert.equal(await other.status('/a.json'), 200);
});
