import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { page } from '../../support/files.ts';
import { serve } from '../../support/server.ts';
import { STORES } from '../../support/stores.ts';

const FILLER = 'Other words go here. ';
const inLanguage = (language: string, title: string, body: string) =>
  `<html lang="${language}"><title>${title}</title><p>${body}</p>`;
const SITE = {
  'loans.html': page(
    'Loans',
    '<h2 id="renew">Renewals</h2><p>Renew borrowed books at the desk or by phone.</p>',
  ),
  'chat.html': page('Chat', 'How do I? How can I? What do you do, and how? Can I? What is it?'),
  'all.html': page(
    'Jumble',
    `How can I renew? ${FILLER.repeat(300)} borrowed ${FILLER.repeat(300)} books phone`,
  ),
  'rooms/quiet.html': page('Quiet room', 'A quiet study room with books.'),
  'rooms/group.html': page('Group room', 'A study room for groups.'),
  'sql.html': page('Tests', 'Write IS NOT NULL for that.'),
  'null.html': page('Null', 'A null value.'),
  'who.html': page('Health', 'The WHO sent reports in May.'),
  'reports.html': page('Annual', 'The council sent reports in winter.'),
  'glands.html': page('Glands', 'Hypopituitarism in children.'),
  'cuenta.html': inLanguage('es', 'Acceso', 'Pida una cuenta.'),
  'crear.html': inLanguage('es', 'Taller', 'Cómo puedo, cómo se hace, cuándo y dónde.'),
  'war.html': page('Memorial', 'The war memorial.'),
  'ja.html': inLanguage('ja', '停止', '駅のサーバの再起動'),
  'haus.html': inLanguage('de', 'Haus', 'Das Haus.'),
};

for (const [name, storeOptions] of STORES) {
  describe(`questions in ${name}`, async () => {
    const server = await serve(SITE, await storeOptions());
    after(() => server.close());
    const search = (text: string, more = '') => server.json(`/search?q=${encodeURIComponent(text)}${more}`);
    const find = async (text: string, more = '') => (await search(text, more)).items.map(({ id }) => id);

    test('the page that answers comes before one that merely has every word', async () => {
      const { items, partial } = await search('How can I renew borrowed books by phone?');
      assert.deepEqual(
        { ids: items.map(({ id }) => id), section: items[0].section.title, partial },
        { ids: ['loans', 'all', 'rooms_quiet'], section: 'Renewals', partial: false },
      );
      assert.deepEqual(
        items[0].highlights.map(({ start, end }) => items[0].snippet.slice(start, end)),
        ['Renew', 'borrowed', 'books', 'phone'],
      );
    });

    test('a list of words is still matched whole, unless it is long or is asked', async () => {
      const expected = {
        'quiet study room books': 1,
        'quiet study room books.': 4,
        'quiet study room with books': 4,
        'quiet study room books desk phone': 4,
        'quiet room?': 2,
        'where is the quiet room': 2,
      };
      const found = {};
      for (const text of Object.keys(expected)) found[text] = (await search(text)).total;
      assert.deepEqual(found, expected);
    });

    test('stop words are those of the question’s language, and not those that are names', async () => {
      assert.deepEqual(
        {
          term: await find('what is a null value'),
          statement: await find('IS NOT NULL'),
          only: await find('how do I'),
          capitals: (await find('When did the WHO send reports?'))[0],
          month: (await find('Were reports sent in May?'))[0],
          spanish: await find('¿Cómo puedo pedir una cuenta?'),
          notGerman: await find('where is the war?'),
        },
        {
          term: ['null', 'sql'],
          statement: ['sql'],
          only: ['chat'],
          capitals: 'who',
          month: 'who',
          spanish: ['cuenta'],
          notGerman: ['war'],
        },
      );
    });

    test('the endings of a Japanese question are no words that a page must have', async () => {
      const { partial, items } = await search('サーバを再起動するにはどうすればいいですか？');
      assert.deepEqual([partial, items[0].id], [false, 'ja']);
      assert.deepEqual(await find('駅はどこですか'), ['ja']);
    });

    test('operators and filters hold, and a facet counts what its filter finds', async () => {
      const question = 'Is there a quiet room for study with books?';
      const { facets } = await search(question);
      assert.deepEqual(facets.folder, [{ value: 'rooms', count: 2 }]);
      assert.deepEqual(await find(question, '&folder=rooms'), ['rooms_quiet', 'rooms_group']);
      assert.deepEqual(await find(`${question} -groups -phone`), ['rooms_quiet']);
      assert.deepEqual(await find(`${question} "for groups"`), ['rooms_group']);
    });

    test('quotation marks around words that no page has are dropped, and the reply says so', async () => {
      const { corrected, items } = await search('Is there a "silent zone" for quiet study with books?');
      assert.deepEqual(
        [corrected, items[0].id],
        ['Is there a silent zone for quiet study with books?', 'rooms_quiet'],
      );
    });

    test('a slip is corrected, but not a word that is merely like another', async () => {
      const correct = async (text: string) => (await search(text)).corrected;
      assert.equal(await correct('Can I renew borowed films online?'), 'Can I renew borrowed films online?');
      assert.equal(await correct('Can I renew borrowed boks?'), 'Can I renew borrowed books?');
      assert.equal(await correct('Is hyperpituitarism common in young children?'), null);
    });
  });
}

test('of hundreds of pages, those with the rare words are read, and paging skips none', async (t) => {
  const common = Array.from({ length: 200 }, (_, number) => [
    `a${number}.html`,
    page(`Notice ${number}`, `The library opens. ${FILLER.repeat(number % 7)}`),
  ]);
  const server = await serve({
    ...Object.fromEntries(common),
    'long.html': page(
      'Handbook',
      `${FILLER.repeat(3000)}<h2>Parking</h2>Bicycles are parked behind the library.`,
    ),
    'often.html': page('Sheds', 'Bicycles, bicycles, bicycles.'),
  });
  t.after(() => server.close());
  const address = `/search?limit=70&q=${encodeURIComponent('Where are bicycles parked when the library opens?')}`;
  assert.deepEqual((await server.ids(address)).slice(0, 2).sort(), ['long', 'often']);
  const all = [];
  for (let next = address; next; next = (await server.json(next)).next) all.push(...(await server.ids(next)));
  assert.equal(new Set(all).size, all.length);
  assert.equal(all.length, (await server.json(address)).total);
});
