import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildApp } from '../../src/app.ts';
import { Client } from '../support/client.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { readHtml, type HtmlElement } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const LINKS = `<p>Ferry times. <a href="../visit">Visit</a> <a href="/visit.fr.html">Visiter</a>
  <a href="/pages?limit=9#top">All</a> <a href="/old">Old</a> <a href="/older">Older</a> <a href="/stub">Stub</a>
  <a href="/vistt">Lost</a> <a href="/guides/">Guides</a> <a href="/changes">Changes</a> <a href="/search">Find</a>
  <a href="/search?q=ferry&limit=2">Ferries</a> <a href="/extra/horaires">Horaires</a></p>
  <form action="/pages"><input name="keyword" value="tides"></form>
  <p id="plain"><a href="notes.txt">Notes</a> <a href="/visit.pdf">PDF</a> <a href="#top">Top</a>
  <a href="https://example.org/visit">Elsewhere</a> <a href="/index.rss">Feed</a> <a href="/oai?verb=Identify">OAI</a></p>`;
const TABLE =
  '<table><tr><th>A</th><th>B</th></tr><tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></table>';
const inLanguage = (language: string, html: string): string =>
  html.replace('<html>', `<html lang="${language}">`);

const folder = makeFolder();
cpSync(fileURLToPath(new URL('../../fixtures/demo', import.meta.url)), folder, { recursive: true });
writeFiles(folder, {
  'webcontent/extra/links.html': page('Links', LINKS),
  'webcontent/extra/notes.txt': 'Ferry notes',
  'webcontent/extra/fares.html': page('Fares', `<p>Ferry fares</p>${TABLE}`),
  'webcontent/extra/fares.fr.html': page('Tarifs', `<p>Tarifs du ferry</p>${TABLE}`),
  'webcontent/extra/fares.de.html': page('Preise', '<p>Ferry</p>'),
  'webcontent/extra/horaires.html': inLanguage('fr', page('Horaires', '<%LIST folder="extra"%>')),
  'webcontent/en/boats.html': inLanguage('en', page('Boats', '<p>Ferry</p>')),
  'webcontent/fr/boats.html': inLanguage('fr', page('Bateaux', '<p>Ferry</p>')),
  'webcontent/ja/boats.html': inLanguage('ja', page('Fune', '<p>Ferry</p>')),
  'webcontent/stub.html': '<meta http-equiv="refresh" content="0; url=/visit">',
  'webcontent/_redirects': '/old /visit 301\n/older /pages?sort=title 302\n',
});
const server = await serve(folder, { history: true });
after(() => server.close());
const { url } = server;

const open = async (address: string, language = 'en', site: Client = server): Promise<HtmlElement> =>
  readHtml((await site.get(address, { 'accept-language': language })).text);
const chooserOf = (html: HtmlElement): HtmlElement => html.one('nav', { class: 'v-chooser' })!;
const hrefsOf = (part: HtmlElement): string[] => part.all('a').map(({ attributes }) => attributes.href ?? '');

/** Where the links and GET forms of a page lead, apart from those that choose a language. */
function listWays(html: HtmlElement, from: string): URL[] {
  const links = html
    .all('a')
    .filter(({ attributes }) => attributes.href && attributes.class !== 'v-choose')
    .map(({ attributes }) => new URL(attributes.href!, from));
  const forms = html.all('form').filter(({ attributes }) => attributes.method !== 'post');
  const sent = forms.map((form) => {
    const fields = form.all('input').map(({ attributes: { name = '', value } }) => [name, value || 'ferry']);
    assert.equal(new Set(fields.map(([name]) => name)).size, fields.length, from);
    return Object.assign(new URL(form.attributes.action ?? '', from), {
      search: String(new URLSearchParams(fields)),
    });
  });
  return [...links, ...sent];
}

/** Follows every way through a site, once for each path and set of parameters, and gives the paths of its screens. */
async function crawl(site: Client, start: string, browsers: string, wanted: string): Promise<string[]> {
  const queue = [{ next: new URL(start, site.url), from: '' }];
  const [seen, screens] = [new Set<string>(), new Set<string>()];
  for (const { next, from } of queue) {
    const { pathname, searchParams } = next;
    const names = [...searchParams.keys()].sort();
    // Filters combine in too many ways to try them all.
    const key = [pathname, searchParams.get('l'), names.length > 3 ? names.length : names].join(' ');
    const isFile = /\.(?!html$)\w+$/.test(pathname) || pathname === '/oai';
    if (!next.href.startsWith(site.url) || isFile || seen.has(key)) continue;
    seen.add(key);
    const { headers, text } = await site.get(pathname + next.search, {
      accept: 'text/html',
      'accept-language': browsers,
    });
    assert.equal(headers['set-cookie'] !== undefined, pathname === '/users/login', next.href);
    if (headers.location) queue.push({ next: new URL(headers.location, next), from: next.href });
    if (headers.location || (pathname === '/stub' && browsers.startsWith(wanted))) continue;
    const html = readHtml(text);
    assert.equal(chooserOf(html)?.attributes['aria-label'], CHOOSERS[wanted], `${next.href} from ${from}`);
    screens.add(pathname);
    for (const way of listWays(html, next.href)) queue.push({ next: way, from: next.href });
  }
  return [...screens];
}

const CHOOSERS = { en: 'Language of the site', es: 'Idioma del sitio', fr: 'Langue du site' };
const SCREENS =
  '/search /pages /rss /reports /files /changes /guides/ /maps /vistt /users/login /visit.fr.html /fr/boats ' +
  '/pages/extra_fares/tables /pages/visit/versions';

for (const [name, start, browsers, wanted] of [
  ['French that was chosen', '/extra/links?l=fr', 'en', 'fr'],
  ['Spanish that was chosen, which no page is in,', '/extra/links?l=es', 'fr', 'es'],
  ['English that was chosen in a French browser', '/extra/links?l=en', 'fr', 'en'],
  ['a browser’s Spanish', '/extra/links', 'es-MX,en;q=0.5', 'es'],
]) {
  test(`${name} lasts through every link, form and redirect`, async () => {
    const screens = await crawl(server, start, browsers, wanted);
    assert.deepEqual(
      SCREENS.split(' ').filter((path) => !screens.includes(path)),
      [],
    );
  });
}

test('a language lasts in a SobekCM skin, whose own links to the others still choose them', async (t) => {
  const header =
    '<a id="home" href="<%BASEURL%>">Home</a><a class="v-choose" id="en" href="<%ENGLISH%>">English</a>';
  const skinned = await serve(
    {
      'skins/blue/html/header.htm': header,
      'webcontent/index.html': page('Home', '<a href="visit">Visit</a>'),
      'webcontent/visit.html': page('Visit'),
      'webcontent/visit.fr.html': page('Visiter'),
    },
    { defaultSkin: 'blue' },
  );
  t.after(() => skinned.close());
  assert.ok((await crawl(skinned, '/?l=es', 'en', 'es')).includes('/visit'));
  const html = await open('/visit?l=es&variant=fr', 'en', skinned);
  assert.deepEqual(hrefsOf(html).slice(0, 2), [`${skinned.url}?l=es`, `${skinned.url}visit?l=en`]);
});

test('the chooser names each language in itself, and leads to the same screen or its translation', async () => {
  const chooser = chooserOf(await open('/search?q=ferry&l=es&variant=de'));
  assert.equal(chooser.text, 'English Español Français');
  assert.equal(chooser.one('a', { 'aria-current': 'true', lang: 'es', rel: 'nofollow' })?.text, 'Español');
  assert.equal(hrefsOf(chooser)[2], `${url}search?q=ferry&l=fr`);
  assert.deepEqual(hrefsOf(chooserOf(await open('/en/boats'))).slice(1), [
    `${url}en/boats?l=es`,
    `${url}fr/boats?l=fr`,
  ]);
  assert.equal(hrefsOf(chooserOf(await open('/guides/')))[1], `${url}guides/?l=es`);
});

test('a page’s versions choose a language only for a reader who has none', async () => {
  const versions = async (address: string, language?: string): Promise<string[]> =>
    hrefsOf((await open(address, language)).one('nav', { class: 'v-languages' })!);
  assert.deepEqual(await versions('/visit'), [`${url}visit.html?l=en`, `${url}visit.html?l=fr`]);
  assert.equal((await versions('/en/boats'))[1], `${url}fr/boats?l=fr`);
  assert.equal((await versions('/visit', 'es'))[1], `${url}visit.html?variant=fr`);
  assert.equal((await versions('/visit?l=fr'))[0], `${url}visit.html?variant=en&l=fr`);
});

test('a variant sets the text’s language and leaves the interface’s', async () => {
  const { headers, text } = await server.get('/visit?variant=en&l=fr');
  const html = readHtml(text);
  assert.deepEqual(
    [headers['content-language'], html.one('html')!.attributes.lang, html.one('header')!.attributes.lang],
    ['en', 'en', 'fr'],
  );
  assert.equal(html.one('link', { rel: 'canonical' })!.attributes.href, `${url}visit`);
  assert.equal(html.one('link', { hreflang: 'fr' })!.attributes.href, `${url}visit.html?l=fr`);
  const offer = html.one('main')!.one('a', { class: 'v-choose' })!;
  assert.deepEqual(
    [offer.text, offer.attributes.href],
    ['Show the whole site in English', `${url}visit?l=en`],
  );
  assert.equal((await server.json('/visit?variant=fr&l=es')).language, 'fr');
  assert.equal((await server.json('/visit?variant=xx&l=fr')).language, 'fr');
});

test('a language that only pages have is kept, and the interface is in the reader’s next best', async () => {
  const html = await open('/extra/fares?l=de', 'es');
  assert.deepEqual([html.one('h1')!.text, html.one('header')!.attributes.lang], ['Preise', 'es']);
  const ways = listWays(await open('/pages?l=ja'), url);
  const results = await open(ways.at(-1)!.href);
  assert.deepEqual(
    hrefsOf(results.one('ol')!).filter((href) => href.includes('boats')),
    [`${url}ja/boats?l=ja`],
  );
});

test('files, other formats, other sites and data do not take the reader’s language', async () => {
  const plainLinks = async (address: string): Promise<string[]> =>
    hrefsOf((await open(address)).one('p', { id: 'plain' })!);
  assert.deepEqual(await plainLinks('/extra/links?l=es'), await plainLinks('/extra/links'));
  for (const format of ['json', 'xml', 'md']) {
    const address = `/extra/links.${format}`;
    assert.equal(await server.text(`${address}?l=es`), await server.text(address));
  }
  assert.doesNotMatch(await server.text('/extra/links.atom?l=es'), /visit\?l=/);
  assert.doesNotMatch(
    (await open('/extra/links?l=zz'))
      .all('a')
      .map(({ attributes }) => attributes.href)
      .join(),
    /zz/,
  );
});

test('a cached page goes only to readers of its language', async () => {
  const tags = new Map<string, string | undefined>();
  for (const language of ['en', 'es', 'en', 'es', 'fr', 'en', 'es'] as const) {
    const { headers, text } = await server.get('/visit?variant=fr', { 'accept-language': language });
    assert.equal(chooserOf(readHtml(text)).attributes['aria-label'], CHOOSERS[language]);
    assert.match(headers.vary!, /Accept-Language/);
    tags.set(language, headers.etag);
  }
  assert.equal(new Set(tags.values()).size, 3);
});

test('a page in its own design is the same whatever the language', async (t) => {
  const body = '<a href="other.html">Other</a><form action="/search"></form>';
  const own = await serve(
    { 'index.html': page('Own', body), 'other.html': page('Other') },
    { frame: 'never' },
  );
  t.after(() => own.close());
  const text = await own.text('/?l=fr');
  assert.ok(text.includes(body));
  assert.doesNotMatch(text, /v-chooser/);
});

test('a private site under a sub-path asks for an account in the reader’s language', async (t) => {
  const baseUrl = 'https://example.org/docs/';
  const app = await buildApp({
    folder: makeFolder({ 'a.html': page('A') }),
    data: makeFolder(),
    baseUrl,
    private: true,
  });
  t.after(() => (app.server.closeAllConnections(), app.close()));
  const closed = new Client(`${await app.listen({ port: 0, host: '127.0.0.1' })}/`);
  const { headers } = await closed.get('/a?l=es', { accept: 'text/html' });
  assert.equal(headers.location, `${baseUrl}users/login?next=%2Fa%3Fl%3Des&l=es`);
  const html = await open(headers.location.replace(baseUrl, '/'), 'en', closed);
  assert.equal(html.one('form')!.attributes.action, `${baseUrl}users/login?l=es`);
});
