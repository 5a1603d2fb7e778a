import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { page } from '../../support/files.ts';
import { readHtml } from '../../support/read-html.ts';
import { serve } from '../../support/server.ts';
import { STORES } from '../../support/stores.ts';

const FILLER = 'Other words go here. '.repeat(30);
const rightly = (number: number) => page(`Patterns ${number}`, 'A regular expression, by Robertson.');
const SITE = {
  'checkout.html': page('Branches', '<pre>git checkout [-b|-B] name; tar -xzf it; find . \u2212name x</pre>'),
  'git.html': page('Tools', 'Use git checkout, tar and find.'),
  'maps.html': page('Sheets', 'Some maps.'),
  'atlas.html': page('Bound', 'Some maps in an atlas, a road-atlas.'),
  'flag.html': page(
    'Flags',
    '<p>Pass -atlas to it. Monday -Friday, use git.</p><dl><dt>-d</dt><dd>Gently</dd><dt>-D</dt><dd>Firmly</dd><dt>-f</dt></dl>',
  ),
  'isbn.html': page('Book', `${FILLER} In 2010 978-0-306-40615-7 came, and 0 8044 2957 X, in 12,500 copies.`),
  'plain-isbn.html': page('Other book', 'ISBN 9781861972712, pages 1-2.'),
  'society.html': page('The Co-operative Society', 'It has Wi\u2011Fi, in the U.S.A.'),
  'shop.html': page('Shop', 'Two cooperatives have a database.'),
  'picture.html': page(
    'Views',
    '<h2><img src="i.png" alt="Anchor"> Quay</h2><p>See <img src="a.jpg" alt="A lighthouse at dusk"></p>' +
      '<img hidden src="b.jpg" alt="Unicorn"><a href="#top"><img src="up.gif" alt="Unicorn"></a>',
  ),
  'hindi.html': '<html lang="hi"><title>सूची</title><p>नई किताबें</p>',
  'nepali.html': '<html lang="ne"><title>खबर</title><p>विद्यालयहरूमा</p>',
  'tamil.html': page('No language given', 'புத்தகங்கள், and cata\u00adloguing'),
  'slip.html': page('Notes', 'A regular expresion, by Robertsen.'),
  'named.html': page('People', '<h2>Patterna</h2>'),
  ...Object.fromEntries([1, 2, 3].map((number) => [`right${number}.html`, rightly(number)])),
};

for (const [name, storeOptions] of STORES) {
  describe(`spellings in ${name}`, async () => {
    const server = await serve(SITE, await storeOptions());
    after(() => server.close());
    const address = (text: string) => `/search?q=${encodeURIComponent(text)}`;
    async function assertFound(expected: Record<string, string>) {
      const found = {};
      for (const text of Object.keys(expected)) found[text] = (await server.ids(address(text))).sort().join();
      assert.deepEqual(found, expected);
    }

    test('a hyphen starts an option where the site writes it so, and otherwise excludes', async () => {
      await assertFound({
        'git checkout -b': 'checkout',
        'tar -xzf': 'checkout',
        'find -name': 'checkout',
        '-xzf': 'checkout',
        'git -fd': 'flag',
        'git -friday': 'checkout,git',
        'git -"b"': 'flag,git',
        'maps -atlas': 'maps',
      });
    });

    test('the results say what was excluded, and offer the search without that', async () => {
      assert.deepEqual((await server.json(address('maps -atlas'))).excluded, ['atlas']);
      assert.deepEqual((await server.json(address('git checkout -b'))).excluded, []);
      const hint = readHtml(await server.text(address('bound -atlas'))).one('article')!;
      assert.match(hint.text, /Pages that have atlas are left out/);
      assert.deepEqual(await server.ids(hint.one('a')!.attributes.href), ['atlas']);
    });

    test('an option leads to its own term, and one that may be a word offers the exclusion', async () => {
      for (const [option, meaning] of Object.entries({ '-d': 'Gently', '-D': 'Firmly' })) {
        assert.equal((await server.json(address(`git ${option}`))).items[0].section.title, option);
        assert.deepEqual((await server.text(`/flag.md?section=${option}`)).match(/\w+ly$/gm), [meaning]);
      }
      const hint = readHtml(await server.text(address('find -name'))).one('article')!;
      assert.match(hint.text, /searched for as a command’s option/);
      assert.deepEqual(await server.ids(hint.one('a')!.attributes.href), ['git']);
    });

    test('a compound is found as one word, and one word as a compound', async () => {
      await assertFound({
        '9780306406157': 'isbn',
        '978-0306406157': 'isbn',
        '080442957x': 'isbn',
        '12500': 'isbn',
        '978-1-86197-271-2': 'plain-isbn',
        '978 1 86197 271 2': 'plain-isbn',
        cooperative: 'shop,society',
        'co-operative': 'shop,society',
        'title:cooperative': 'society',
        'database -co-operative': '',
        wifi: 'society',
        usa: 'society',
        'data base': 'shop',
        '"12"': 'isbn',
      });
    });

    test('the snippet marks a compound, however it was typed', async () => {
      for (const [text, id, marked] of [
        ['9780306406157', 'isbn', '978-0-306-40615-7'],
        ['wifi', 'society', 'Wi\u2011Fi'],
        ['co-operative', 'shop', 'cooperatives'],
      ]) {
        const { snippet, highlights } = (await server.json(address(text))).items.find(
          (item) => item.id === id,
        );
        assert.deepEqual(
          highlights.map(({ start, end }) => snippet.slice(start, end)),
          [marked],
        );
      }
    });

    test('the words that stand for a picture are found', async () => {
      await assertFound({ lighthouse: 'picture', anchor: 'picture', unicorn: '' });
      assert.equal((await server.json(address('dusk'))).items[0].section.title, 'Quay');
    });

    test('words with vowel signs or soft hyphens are found in their other forms', async () => {
      await assertFound({
        किताब: 'hindi',
        किताबों: 'hindi',
        विद्यालय: 'nepali',
        புத்தகம்: 'tamil',
        catalogued: 'tamil',
      });
    });

    test('a slip that a page has too is pointed out, and is made good where the words around it agree', async () => {
      const read = async (text: string) => {
        const { suggested, corrected, total } = await server.json(address(text));
        return { suggested, corrected, total };
      };
      assert.deepEqual(await read('regular expresion'), {
        suggested: 'regular expression',
        corrected: null,
        total: 4,
      });
      assert.deepEqual(await read('Robertsen'), { suggested: 'robertson', corrected: null, total: 1 });
      for (const text of ['robertson', 'patterna']) assert.equal((await read(text)).suggested, null, text);
      const link = readHtml(await server.text(address('Robertsen')))
        .one('article')!
        .one('a')!;
      assert.equal(link.text, 'Did you mean “robertson”?');
      assert.equal((await server.ids(link.attributes.href)).length, 3);
    });

    test('the fields of a page are found however many different words it has', async (t) => {
      const words = Array.from({ length: 95_000 }, (_, number) => `word${number.toString(36)}wordy`);
      const large = await serve(
        { 'list.html': page('Gazetteer', words.join(' '), { author: 'Okafor' }) },
        await storeOptions(),
      );
      t.after(() => large.close());
      for (const text of ['title:gazetteer', 'author:okafor', words[50_000]])
        assert.deepEqual(await large.ids(address(text)), ['list'], text);
    });
  });
}
