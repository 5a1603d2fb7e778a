import assert from 'node:assert/strict';
import { test } from 'node:test';
import { matchLanguage } from '../../src/formats/match-language.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { designed, serveFor } from '../support/hosting.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const inLanguage = (language: string, title: string, head = '') =>
  designed(title, '<p>Run the installer.</p>', head, language);
const naming = (addresses: Record<string, string>): string =>
  Object.entries(addresses)
    .map(([language, href]) => `<link rel="alternate" hreflang="${language}" href="${href}">`)
    .join('');
const canonical = (href: string): string => `<link rel="canonical" href="${href}">`;
const search = async (server, query: string, language = 'en'): Promise<string[]> =>
  (await server.json(`/search?${query}`, { 'accept-language': language })).items.map(({ id }) => id).sort();

for (const [name, store] of STORES) {
  test(`with ${name}, pages with one path under language folders are one result`, async (context) => {
    const server = await serveFor(
      context,
      {
        'manual/install.html': inLanguage('en', 'Installing'),
        'manual/fr/install.html': inLanguage('fr', 'Install'),
        'manual/pt-br/install.html': inLanguage('pt-br', 'Instalar o programa'),
        'manual/fr/seul.html': inLanguage('fr', 'Seul'),
      },
      await store(),
    );
    for (const id of ['manual_install', 'manual_fr_install'])
      assert.deepEqual((await server.json(`/pages/${id}`)).languages, ['en', 'fr', 'pt-BR']);
    const french = await server.json('/manual/fr/install', { 'accept-language': 'en' });
    assert.deepEqual(
      [french.id, french.language, french.links.json],
      ['manual_fr_install', 'fr', `${server.url}manual/fr/install.json`],
    );
    assert.deepEqual(
      french.translations.map(({ url }) => url),
      [`${server.url}manual/install`, `${server.url}manual/pt-br/install`],
    );
    assert.deepEqual(await search(server, 'q=install'), ['manual_fr_seul', 'manual_install']);
    assert.deepEqual(await search(server, 'q=installer', 'de'), ['manual_fr_seul', 'manual_install']);
    assert.deepEqual(await search(server, 'q=installer', 'pt'), ['manual_fr_seul', 'manual_pt-br_install']);
    assert.deepEqual(await search(server, 'q=installer&l=fr'), ['manual_fr_install', 'manual_fr_seul']);
    assert.deepEqual(await search(server, 'q=programa'), ['manual_pt-br_install']);
    assert.equal((await server.json('/search?q=installer')).total, 2);
    const suggested = await server.json('/search/suggest?q=insta', { 'accept-language': 'fr' });
    assert.deepEqual(
      suggested.items.map(({ url }) => url),
      [`${server.url}manual/fr/install`],
    );
    assert.equal((await server.ids('/pages')).length, 4);
  });
}

test('a copy that stands in for a missing translation is no language, and no result of its own', async (context) => {
  const english = inLanguage('en', 'Caching');
  const server = await serveFor(context, {
    'da/caching.html': english,
    'de/caching.html': english,
    'en/caching.html': english,
    'ja/caching.html': inLanguage('ja', 'Cache'),
    'de/a.html': designed('A', '', '', 'de'),
  });
  for (const folder of ['en', 'de', 'ja'])
    assert.deepEqual((await server.json(`/${folder}/caching`)).languages, ['en', 'ja']);
  assert.deepEqual(await search(server, 'q=installer', 'de'), ['en_caching']);
  const { facets } = await server.json('/search?q=installer');
  assert.deepEqual(facets.language, [
    { value: 'en', count: 1 },
    { value: 'ja', count: 1 },
  ]);
});

test('where no translation is in a wanted language, the one in that language’s folder is shown', async (context) => {
  const portuguese = inLanguage('pt', 'Instalar');
  const server = await serveFor(context, {
    'en/a.html': portuguese,
    'en/b.html': designed('B'),
    'pt/a.html': portuguese,
    'fr/a.html': inLanguage('fr', 'A'),
    'tr/a.html': inLanguage('tr', 'A'),
  });
  assert.deepEqual(await search(server, 'q=installer'), ['en_a']);
});

test('departments are no languages, and a page that declares none has its folder’s', async (context) => {
  const text = '<p>Run the installer.</p>';
  const offices = await serveFor(context, {
    'index.html': page('Home', text),
    'it/index.html': page('IT', text),
    'hr/index.html': inLanguage('en', 'HR'),
    'fr/index.html': page('Accueil', text),
  });
  assert.deepEqual(await search(offices, 'q=installer'), ['hr_index', 'index', 'it_index']);
  const languagesOf = (server, ...paths: string[]) =>
    Promise.all(paths.map(async (path) => (await server.json(path)).languages.join()));
  assert.deepEqual(await languagesOf(offices, '/', '/it/', '/hr/', '/fr/'), ['en,fr', 'en', 'en', 'en,fr']);
  const languages = await serveFor(context, { 'en/a.html': page('One'), 'it/a.html': page('Uno') });
  assert.equal((await languages.json('/it/a')).language, 'it');
  assert.equal(
    readHtml(await languages.text('/en/a')).one('nav', { class: 'v-languages' })!.text,
    'English Italiano',
  );
});

test('pages that name each other by hreflang are translations, and one that is only named is not', async (context) => {
  const both = naming({
    en: 'https://library.example/site/visit/',
    de: 'https://library.example/site/besuch.html',
  });
  const server = await serveFor(context, {
    'visit/index.html': inLanguage('en', 'Visit', both),
    'besuch.html': inLanguage('de', 'Besuch', both),
    'karten.html': inLanguage('de', 'Karten', naming({ en: 'visit/' })),
  });
  assert.deepEqual((await server.json('/visit/')).translations, [
    { language: 'de', url: `${server.url}besuch` },
  ]);
  assert.deepEqual((await server.json('/karten')).languages, ['de']);
  assert.deepEqual(await search(server, 'q=installer'), ['karten', 'visit_index']);
  assert.deepEqual(await search(server, 'q=installer', 'de'), ['besuch', 'karten']);

  server.write({ 'besuch.html': inLanguage('de', 'Besuch') });
  await eventually(async () => assert.equal((await search(server, 'q=installer')).length, 3));
  assert.deepEqual((await server.json('/visit/')).languages, ['en']);
});

test('a cached page learns of a new language folder', async (context) => {
  const server = await serveFor(context, { 'guide/a.html': inLanguage('en', 'A') });
  for (let round = 0; round < 2; round++) await server.json('/guide/a');
  server.write({ 'fr/guide/a.html': inLanguage('fr', 'A') });
  await eventually(async () => assert.deepEqual((await server.json('/guide/a')).languages, ['en', 'fr']));
  server.remove('fr');
  await eventually(async () => assert.deepEqual((await server.json('/guide/a')).languages, ['en']));
});

test('of pages with one canonical address, readers find the canonical one, and staff all', async (context) => {
  const latest = canonical('https://library.example/docs/latest/install');
  const { server, admin } = await serveStaffed({
    '1.0/install.html': inLanguage('en', 'Install 1.0', latest),
    '2.0/install.html': inLanguage('en', 'Install 2.0', latest),
    'latest/install.html': inLanguage('en', 'Install', latest),
    'copy.html': inLanguage('en', 'Copy', canonical('original.html')),
    'original.html': inLanguage('en', 'Original'),
    'index.html': inLanguage('en', 'Home', canonical('https://library.example/')),
    'pasted.html': inLanguage('en', 'Pasted', canonical('https://library.example/')),
  });
  context.after(() => server.close());
  assert.deepEqual(await search(server, 'q=installer'), ['index', 'latest_install', 'original', 'pasted']);
  assert.deepEqual(await search(server, 'q=installer&folder=1.0'), ['1.0_install']);
  assert.equal((await admin.ids('/admin/pages?q=installer')).length, 7);
});

test('a language is matched in the script that its reader uses', async (context) => {
  const cases = [
    ['zh-HK', 'zh-CN zh-TW', 'zh-TW'],
    ['zh-MO', 'zh zh-Hant', 'zh-Hant'],
    ['zh-Hant-HK', 'zh-CN zh-TW zh-HK', 'zh-HK'],
    ['zh-SG', 'zh-TW zh-CN', 'zh-CN'],
    ['zh', 'zh-TW zh-CN', 'zh-CN'],
    ['zh-TW', 'en zh-CN', 'zh-CN'],
    ['sr-ME', 'sr sr-Latn', 'sr-Latn'],
    ['fr-BE', 'fr-CA fr', 'fr'],
    ['de', 'en fr', undefined],
  ];
  assert.deepEqual(
    cases.map(([wanted, offered]) => [wanted, offered, matchLanguage(wanted!, offered!.split(' '))]),
    cases,
  );
  const server = await serveFor(context, {
    'a.html': page('A'),
    'a.zh-cn.html': page('简'),
    'a.zh-tw.html': page('繁'),
  });
  assert.equal((await server.json('/a', { 'accept-language': 'zh-HK,zh;q=0.9' })).title, '繁');
});
