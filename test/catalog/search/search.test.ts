import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import fc from 'fast-check';
import { marked } from 'marked';
import RssParser from 'rss-parser';
import { withoutNumber as stem } from '../../../src/catalog/search/stems.ts';
import { anyText, QUICK } from '../../formats/render.ts';
import { pdfWithPages } from '../../support/documents.ts';
import { eventually } from '../../support/eventually.ts';
import { page } from '../../support/files.ts';
import { readHtml } from '../../support/read-html.ts';
import { serve } from '../../support/server.ts';
import { STORES } from '../../support/stores.ts';

const FILLER = 'Other words go here. '.repeat(100);
const SITE = {
  'about.html': page('Old maps of the town', FILLER, { author: 'Local Studies', date: '2010' }),
  'tagged.html': page('Surveys', 'A survey.', {
    keywords: 'maps, Towns',
    author: 'Archives',
    date: '2011-05',
  }),
  'mentions.html': page('Notes', 'A map, a map, more maps, maps and an atlas in the reading room.', {
    author: 'Archives',
    date: '2011',
  }),
  'exact.html': page(
    'Notes on rm -rf',
    `${FILLER} The room for reading. Compare 1 &lt; 2 &lt;script&gt; libraries. ${FILLER}`,
  ),
  'hidden.html': page(
    'Markup',
    '<script>zebra()</script><style>.zebra {}</style><p class="zebra"><%ZEBRA%> pho<b>to</b>graphy</p><p>one</p><p>two</p>',
  ),
  'cafe.html': page('Café', 'Straße, Łódź and ΑΘΉΝΑ.'),
  'cafe.fr.html': page('Bistrot', 'Un café à Łódź, très élégant.'),
  'cjk.html': page('East', '東京の図書館でパンを読む。北京大学图书馆。서울 도서관에서'),
};

test('a singular and its plural have one stem, and other words do not', () => {
  for (const pair of 'library:libraries movie:movies box:boxes atlas:atlases church:churches house:houses menu:menus child:children class:classes day:days'.split(
    ' ',
  )) {
    assert.equal(stem(pair.split(':')[0]), stem(pair.split(':')[1]), pair);
  }
  assert.notEqual(stem('university'), stem('universe'));
});

for (const [name, storeOptions] of STORES) {
  describe(`search in ${name}`, async () => {
    const server = await serve(SITE, await storeOptions());
    after(() => server.close());
    const address = (text: string) => `/search?q=${encodeURIComponent(text)}`;

    test('a page about the words beats a page that mentions them', async () => {
      assert.deepEqual(await server.ids(address('map')), ['about', 'tagged', 'mentions']);
    });

    test('a title puts its page first', async () => {
      for (const { id, title } of (await server.json('/pages')).items)
        assert.equal((await server.ids(address(title)))[0], id);
    });

    test('operators, accents, plurals and scripts without spaces', async () => {
      const expected = {
        '"reading room"': 'mentions',
        '“reading rooms': 'mentions',
        'maps -atlas -title:town': 'tagged',
        'reading -"reading room"': 'exact',
        'photo*': 'hidden',
        'library*': 'exact',
        'title:maps': 'about',
        'keyword:town': 'tagged',
        'AUTHOR:"local studies"': 'about',
        'STRASSE lodz αθηνα': 'cafe',
        elegant: 'cafe',
        図書館: 'cjk',
        大学: 'cjk',
        도서관: 'cjk',
        館図: '',
        ハン: '',
        zebra: '',
        onetwo: '',
        '-maps': '',
        '': '',
      };
      for (const [text, found] of Object.entries(expected))
        assert.equal((await server.ids(address(text))).join(), found, text);
    });

    test('a page is found once, in the reader’s language where that matches', async () => {
      const titles = async (language: string) =>
        (await server.json(address('lodz'), { 'accept-language': language })).items.map((item) => item.title);
      assert.deepEqual([await titles('en'), await titles('fr')], [['Café'], ['Bistrot']]);
    });

    test('a snippet shows the words, marked, and stays text', async () => {
      const result = readHtml(await server.text(address('library'))).one('ol')!;
      assert.deepEqual(
        [result.all('mark').map((mark) => mark.text), result.all('script')],
        [['libraries'], []],
      );
      assert.match(result.text, /Compare 1 < 2 <script> libraries/);
      for (const [text, marked] of [
        ['図書館', '図書館'],
        ['elegant', 'élégant'],
        ['"reading room"', 'reading room'],
      ]) {
        const [{ snippet, highlights }] = (await server.json(address(text))).items;
        assert.deepEqual(
          highlights.map(({ start, end }) => snippet.slice(start, end)),
          [marked],
        );
      }
    });

    test('results are counted by facet, filtered, paged and followed as a feed', async () => {
      const { facets } = await server.json(address('maps'));
      assert.deepEqual(facets.author, [
        { value: 'Archives', count: 2 },
        { value: 'Local Studies', count: 1 },
      ]);
      assert.deepEqual(
        [facets.year[0], facets.language],
        [{ value: '2011', count: 2 }, [{ value: 'en', count: 3 }]],
      );
      assert.deepEqual(await server.ids(`${address('maps')}&author=archives&since=2011-02`), ['tagged']);
      assert.deepEqual(await server.ids((await server.json(`${address('maps')}&limit=2`)).next), [
        'mentions',
      ]);
      assert.equal(
        (await new RssParser().parseString(await server.text('/search.rss?q=maps'))).items.length,
        3,
      );
      assert.equal((await server.text('/search.csv?q=maps&limit=1')).trim().split('\r\n').length, 4);
      assert.match(readHtml(await server.text(address('zebra'))).one('article')!.text, /Check the spelling/);
    });

    test('whatever is typed is a query', async () => {
      const operator = fc.constantFrom(
        '"',
        '-',
        '*',
        ':',
        'title:',
        ' ',
        'AND',
        'NOT',
        'NEAR(',
        ')',
        '^',
        '|',
        '!',
        '<->',
        'map',
        "'",
        '½',
        'x'.repeat(300),
      );
      await fc.assert(
        fc.asyncProperty(fc.array(fc.oneof(anyText, operator, operator)), async (parts) => {
          assert.equal(await server.status(address(parts.join('').toWellFormed())), 200);
        }),
        { ...QUICK, numRuns: 200 },
      );
    });
  });
}

const LICENCE = `${'The program and the work of the author. '.repeat(3000)} The entire risk is yours.`;
const MANUAL = {
  'index.html': page('Home', '<p>Welcome. See the <a href="guide/visit.html">opening times</a>.</p>'),
  'cpp.html': page('Bindings for C++ users', 'Templates.'),
  'vitamin.html': page('Vitamin C, appendix C', 'C, C and more C.'),
  'tides.html': page('Tide tables', 'High water at the quay.'),
  'rules.html': page('Rules', 'Cataloguing follows the rules.'),
  'api.html': page(
    'API',
    '<dl><dt id="mark">getShelfMark()</dt><dd>Gives a number.</dd><dt>other()</dt><dd>No.</dd></dl>',
  ),
  'ruby.html': page('案内', '<ruby>図<rt>と</rt>書<rt>しょ</rt>館<rt>かん</rt></ruby>'),
  'haus.html': '<html lang="de"><title>Stadt</title><p>Die alten Häuser und Bibliotheken.</p>',
  'licence.html': page('Licence', LICENCE),
  'runs.html': page('One', 'He runs.'),
  'running.html': page('Two', 'He is running.'),
  'guide/index.html': page('Guide', '<ul><li><a href="loans.html#renew">Renewals</a></li></ul>'),
  'guide/visit.html': page('Visit', '<p>Nine to five.</p>'),
  'guide/loans.html': page(
    'Loans',
    `<h1>Loans</h1><p>Ten books.</p><h2 id="renew">Renewals</h2><p>Ask at the *desk*.</p><h3>By phone</h3><p>Ring us.</p>
     <h2>Fines</h2><p>There are none.</p>`,
  ),
  'changelog.html': page('Change log', '<p>Renewals fixed. Renewals faster. Renewals again.</p>'),
  'private/plans.html': page('Xylophone plans', 'Xylophone'),
  'survey.pdf': await pdfWithPages('Contents', 'The lighthouse keeper'),
};

for (const [name, storeOptions] of STORES) {
  describe(`words and sections in ${name}`, async () => {
    const server = await serve(MANUAL, { ...(await storeOptions()), exclude: ['private/**'] });
    after(() => server.close());
    const search = (text: string, path = '/search') => server.json(`${path}?q=${encodeURIComponent(text)}`);

    test('the right page comes first', async () => {
      const expected = {
        'C++': 'cpp',
        catalogued: 'rules',
        'shelf mark': 'api',
        getshelfmark: 'api',
        図書館: 'ruby',
        haus: 'haus',
        bibliothek: 'haus',
        '"the entire risk"': 'licence',
        running: 'running',
        runs: 'runs',
        renewals: 'guide_loans',
        'opening times': 'guide_visit',
        '"risk the entire"': undefined,
        '"catalogued follows"': undefined,
        'risk -"entire risk"': undefined,
      };
      const found = {};
      for (const text of Object.keys(expected)) found[text] = (await search(text)).items[0]?.id;
      assert.deepEqual(found, expected);
    });

    test('a slip is corrected, and the reply says so', async () => {
      const expected = {
        'tide tabels': 'tide tables',
        'ide tables': 'tide tables',
        catalouging: 'cataloguing',
        tide: null,
        '"tide tabels"': null,
        xylophon: null,
      };
      const found = {};
      for (const text of Object.keys(expected)) found[text] = (await search(text)).corrected;
      assert.deepEqual(found, expected);
      assert.match(
        readHtml(await server.text('/search?q=tabels')).one('article')!.text,
        /results for “tables”/,
      );
    });

    test('a slip is corrected even when no page has all the words', async () => {
      const { corrected, partial, items } = await search('tabels xylophonist');
      assert.deepEqual([corrected, partial, items[0].id], ['tables xylophonist', true, 'tides']);
      assert.equal((await search('tabels vitamin')).corrected, 'tables vitamin');
    });

    test('a question gets the pages that have some of its words, within its operators', async () => {
      const { partial, items } = await search('when is high water on the Tuesday?');
      assert.deepEqual({ partial, first: items[0].id }, { partial: true, first: 'tides' });
      const ids = (await search('water desk books -quay')).items.map(({ id }) => id);
      assert.deepEqual(ids, ['guide_loans']);
    });

    test('a result leads to its section, with a snippet from there', async () => {
      const [{ url, section, snippet }] = (await search('renewals')).items;
      assert.deepEqual(
        { url, section, snippet },
        {
          url: `${server.url}guide/loans`,
          section: { title: 'Renewals', url: `${server.url}guide/loans#renew` },
          snippet: 'Ask at the *desk*.',
        },
      );
      assert.equal((await search('ten books')).items[0].section, null);
      await eventually(async () =>
        assert.equal((await search('lighthouse')).items[0]?.section.url, `${server.url}survey.pdf#page=2`),
      );
    });

    test('titles and sections are suggested from their first letters', async () => {
      const suggest = async (text: string) => (await search(text, '/search/suggest')).items;
      assert.deepEqual(await suggest('tide ta'), [
        { title: 'Tide tables', section: null, url: `${server.url}tides` },
      ]);
      assert.deepEqual(await suggest('renew'), [
        { title: 'Loans', section: 'Renewals', url: `${server.url}guide/loans#renew` },
      ]);
      assert.deepEqual(await suggest('xylo'), []);
    });

    test('an agent follows a result in Markdown to that section alone', async () => {
      const follow = async (text: string) => {
        const results = readHtml(await marked(await server.text(`/search.md?q=${text}`)));
        const section = await server.text(results.one('a')!.attributes.href);
        return readHtml(await marked(section.replace(/^---[^]*?---/, '')))
          .all('p')
          .map((line) => line.text);
      };
      assert.deepEqual(await follow('renewals'), ['Ask at the *desk*.', 'Ring us.']);
      assert.deepEqual(await follow('fines'), ['There are none.']);
      assert.deepEqual(await follow('getShelfMark'), ['getShelfMark()', 'Gives a number.']);
      assert.equal(await server.status('/guide/loans.md?section=nothing'), 404);
    });
  });
}

test('a result leads to its own section, though that has no anchor or its title comes twice', async (t) => {
  const terms =
    '<h2 id="all">All</h2><dl><dt>core.one</dt><dd>camel</dd><dt>core.two</dt><dd>donkey</dd></dl>';
  const server = await serve({
    'zoo.html': page('Zoo', `<h2>Notes</h2><p>alpaca</p><h2>Notes</h2><p>buffalo</p>${terms}`),
  });
  t.after(() => server.close());
  for (const animal of ['alpaca', 'buffalo', 'camel', 'donkey']) {
    const [{ markdown }] = (await server.json(`/search?q=${animal}`)).items;
    const body = (await server.text(markdown)).replace(/^---\n[^]*?\n---\n/, '');
    assert.deepEqual(body.match(/alpaca|buffalo|camel|donkey/g), [animal]);
  }
});
