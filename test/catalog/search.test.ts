import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import fc from 'fast-check';
import RssParser from 'rss-parser';
import { withoutNumber as stem } from '../../src/catalog/search/stems.ts';
import { anyText, QUICK } from '../formats/render.ts';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { STORES } from '../support/stores.ts';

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
