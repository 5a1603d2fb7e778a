import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isChangeLog } from '../../../src/catalog/search/change-logs.ts';
import { agentAt } from '../../support/agent.ts';
import { page } from '../../support/files.ts';
import { serve } from '../../support/server.ts';

const NOINDEX = { robots: 'noindex' };

test('a change log is known by its name or its versions, and news is none', () => {
  const cases: [id: string, title: string, headings: string[], isOne: boolean][] = [
    ['changelog', 'History', [], true],
    ['notes', 'Release Notes', [], true],
    ['whatsnew_3.11', 'What’s New In Python 3.11', [], true],
    ['release-15-1', 'E.2. Release 15.1', [], true],
    ['news', 'News', ['Version 2.10', 'Version 2.9', 'Version 1.0'], true],
    [
      'news',
      'News',
      ['2022-12-28 - Version 3.40.1', '2022-11-16 - Version 3.40.0', '2022-09-29 - Version 3.9.4'],
      true,
    ],
    ['history', 'History', ['[1.2.0] - 2024-01-05', '[1.1.0] - 2023-01-05', '[1.0.0] - 2022-01-05'], true],
    ['news', 'News', [], false],
    ['changes', 'Changes', [], false],
    ['new', 'What’s new', [], false],
    ['press-releases_2020', 'A new wing', [], false],
    ['press-releases_app', 'Catalogue 2.0 opens', [], false],
    ['media_release-3', 'Media release 3', [], false],
    ['news_talk', 'Talk at 7.30 pm, for £2.50', [], false],
    ['news', 'News', ['Am 24.12.2020', 'Am 12.03.2020', 'Am 01.02.2020'], false],
    ['rules', 'Rules', ['Article 1.1', 'Article 1.2', 'Article 2.1'], false],
    ['post', 'The exchange log', [], false],
  ];
  for (const [id, shortTitle, headings, isOne] of cases) {
    const outline = headings.map((heading) => [heading, null, 0, 0]);
    assert.equal(isChangeLog({ summary: { id, shortTitle }, outline }), isOne, `${id}: ${shortTitle}`);
  }
});

test('a noindex copy does not double a result, and any other noindex page is found', async (t) => {
  const tides = '<h2>Tides</h2><p>The heron waits at the weir until the tide has turned.</p>';
  const birds = '<h2>Birds</h2><p>A cormorant dries its wings on the harbour wall.</p>';
  const server = await serve({
    'tides.html': page('Tides', tides),
    'birds.html': page('Birds', birds),
    'print/tides.html': page('Print: Tides', `${tides}<p>Printed from our site.</p>`, NOINDEX),
    'book/print.html': page('The whole book', tides + birds, NOINDEX),
    'staff/rota.html': page('Rota', '<p>On Monday, someone must feed the heron and lock up.</p>', NOINDEX),
  });
  t.after(() => server.close());
  const { total, items, facets } = await server.json('/search?q=heron');
  assert.deepEqual(
    { total, ids: items.map(({ id }) => id).sort(), folders: facets.folder.map(({ value }) => value) },
    { total: 2, ids: ['staff_rota', 'tides'], folders: ['staff'] },
  );
  assert.deepEqual(await server.ids('/search?q=tides'), ['tides']);
  assert.deepEqual(await server.ids('/search?q=printed'), ['print_tides']);
  assert.deepEqual(await server.ids('/search?q=heron+cormorant'), ['book_print']);
  const suggested = (await server.json('/search/suggest?q=bird')).items;
  assert.deepEqual(
    suggested.map(({ url }) => url),
    [`${server.url}birds`],
  );
});

test('print copies are left out of more results than are read', async (t) => {
  const pages = Array.from({ length: 70 }, (_, number) => {
    const body = `<p>${`The minutes of meeting ${number} were read. `.repeat(8)}</p>`;
    return [
      [`minutes/${number}.html`, page(`Meeting ${number}`, body)],
      [`print/${number}.html`, page(`Print ${number}`, body, NOINDEX)],
    ];
  });
  const server = await serve(Object.fromEntries(pages.flat()));
  t.after(() => server.close());
  assert.deepEqual((await server.json('/search?q=read')).facets.folder, [{ value: 'minutes', count: 70 }]);
});

test('a section that is called what was typed is suggested, and so is a title with a slip', async (t) => {
  const printers = Array.from({ length: 40 }, (_, number) => [
    `a/${number}.html`,
    page(`Printer ${number}`, '<h2>How to print</h2>'),
  ]);
  const server = await serve({
    ...Object.fromEntries(printers),
    'fixers.html': page('Fixers', '<dl><dt id="fixer">print</dt><dd>Rewrites it.</dd></dl>'),
    'functions.html': page(
      'Functions',
      '<dl><dt id="print">print(*objects, sep=" ", end="")</dt><dd>Shows.</dd></dl>',
    ),
    'tour.html': page('Tour', '<p>To show it, use <a href="functions.html#print">print()</a> as usual.</p>'),
    'harbour.html': page('Harbour plans', 'Boats'),
    'net.html': page('Free Wi-Fi', 'Ask.'),
  });
  t.after(() => server.close());
  const expected = {
    print: 'functions#print',
    pirnt: 'functions#print',
    harbuor: 'harbour',
    harbuo: 'harbour',
    harbp: 'harbour',
    'harbor pl': 'harbour',
    wifi: 'net',
    xylophone: undefined,
  };
  const found = {};
  for (const text of Object.keys(expected))
    found[text] = (await server.json(`/search/suggest?q=${encodeURIComponent(text)}`)).items[0]?.url.replace(
      server.url,
      '',
    );
  assert.deepEqual(found, expected);
});

test('a result names its folders by their homes, in the reader’s language', async (t) => {
  const server = await serve({
    'local/Default.htm': page('Local studies'),
    'local/Default.fr.htm': page('Fonds local'),
    'local/maps/index.html': '<p>No title</p>',
    'local/maps/tithe.html': page('Tithe map', 'Fields'),
  });
  t.after(() => server.close());
  assert.match(await server.text('/search?q=fields'), />Local studies \/ Maps</);
  assert.match(await server.text('/search?q=fields&l=fr'), />Fonds local \/ Maps</);
});

test('an address leads a browser and an agent to the very section, though its title comes several times', async (t) => {
  const server = await serve({
    'zoo.html': page(
      'Zoo',
      `<h2 id="all">Animals</h2><div class="tip"><h3>Tip</h3><p>Ask about the emu.</p></div><p>Then see the gnu.</p>
       <h2>Notes</h2><p>The first is a llama.</p><h2>Notes</h2><p>The second is a quokka.</p>
       <h2 id="menu">Menu</h2><dl><dt>Save</dt><dd>A yak.</dd><dt>Save As…</dt><dd>A zebra.</dd></dl>`,
    ),
  });
  t.after(() => server.close());
  const agent = await agentAt(`${server.url}mcp`);
  t.after(() => agent.close());
  const expected = {
    gnu: '#all',
    llama: '#:~:text=Notes',
    quokka: '#:~:text=Notes,-The%20second',
    zebra: '#menu:~:text=Save%20As%E2%80%A6',
  };
  for (const [animal, fragment] of Object.entries(expected)) {
    const [{ section }] = (await server.json(`/search?q=${animal}`)).items;
    assert.equal(section.url, `${server.url}zoo${fragment}`);
    const text = (await agent.read(section.url)).replace(/^---\n[^]*?\n---\n/, '');
    assert.deepEqual(text.match(/gnu|llama|quokka|yak|zebra/g), [animal]);
  }
});

test('a folder’s count is what its filter finds, translations included', async (t) => {
  const inLanguage = (language: string, title: string) =>
    `<html lang="${language}"><title>${title}</title><p>Proxy</p>`;
  const server = await serve({
    'en/a.html': inLanguage('en', 'One'),
    'en/b.html': inLanguage('en', 'Two'),
    'fr/a.html': inLanguage('fr', 'Un'),
  });
  t.after(() => server.close());
  const { total, facets } = await server.json('/search?q=proxy&l=fr');
  assert.deepEqual(
    [total, facets.folder],
    [
      2,
      [
        { value: 'en', count: 2 },
        { value: 'fr', count: 1 },
      ],
    ],
  );
});
