import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { FacetTable } from '../../../src/catalog/search/facets.ts';
import { Search } from '../../../src/catalog/search/search.ts';
import { WEIGHTS } from '../../../src/catalog/search/weights.ts';
import { connect } from '../../../src/store/open.ts';
import { SearchIndex } from '../../../src/store/search/search-index.ts';
import { makeFolder, page } from '../../support/files.ts';
import { serve } from '../../support/server.ts';

/**
 * `right` must come first, and does so only through one weight: without that it loses, since it is made a little longer
 * than `other`. `{a}` to `{c}` stand for words that only this case has, and `{A}` for one in capitals.
 */
interface RankingCase {
  query: string;
  right: string;
  other: string;
  /** So many copies of `other` fill the shortlist. */
  crowd?: number;
  more?: string[];
}

const FILLER = 'Some more words are here. ';
const text = (body: string, meta = {}) => page('{title}', body, meta);
const apart = (...words: string[]) => words.join(` ${FILLER.repeat(4)}`);
const QUESTION = 'Does {a} {b} {c}?';
const CROWD = 60;

const CASES: Record<string, RankingCase> = {
  'section.label': { query: '{A}', right: text('<h2>{a}</h2>'), other: text('<p>{a}</p>') },
  'section.definition': { query: '{a}', right: text('<dl><dt>{a}</dt></dl>'), other: text('<h2>{a}</h2>') },
  'section.name': { query: '{A}', right: text('<h2 id="{a}">Text</h2>'), other: text('<h2>{a}</h2>') },
  'section.stressed': { query: '{a}', right: text('<p>A <b>{a}</b></p>'), other: text('<p>A {a} {a}</p>') },
  'section.verbatim': { query: '{a}', right: text('<h2>{a}</h2>'), other: text('<h2>{A}</h2>') },
  'section.option': {
    query: '{a} -k',
    right: text('<p>{a}</p><dl><dt>-k</dt></dl>'),
    other: text('<h2>{a}</h2><p>Pass -k to it.</p>'),
  },
  'page.command': { query: '{a} -k', right: text('Run {a} -k'), other: text('Run -k {a}') },
  'section.words': {
    query: '{a} {b}',
    right: text(`<h2>One</h2>${FILLER.repeat(200)}{b} ${FILLER.repeat(400)}{a}<h2>Two</h2>`),
    other: text(`<h2>One</h2>{b}<h2>Two</h2>{a}<h2>Three</h2>${FILLER.repeat(598)}`),
  },
  'section.frequency': {
    query: '{a} {b}',
    right: text('<h2>One</h2>{b} {a} {a}<h2>Two</h2>and so'),
    other: text('<h2>One</h2>{b} {a} and<h2>Two</h2>{a} so'),
  },
  'section.phrase': { query: '{a} {b}', right: text('<h2>{A} {B}</h2>'), other: text('<h2>{B} {A}</h2>') },
  'section.nearness': {
    query: '{a} {b}',
    right: text(`{b} {a} ${FILLER.repeat(4)}`),
    other: text(apart('{b}', '{a}')),
  },
  'section.votes': {
    query: '{a}',
    right: text('<h2 id="x">One</h2><h2 id="y"><b>{a}</b></h2>'),
    other: text('<h2 id="x">One</h2><h2 id="y"><b>{a}</b></h2>'),
    more: [text('<p>See <a href="other0.html#x">{a}</a> and <a href="right.html#y">{a}</a> for that.</p>')],
  },
  'page.title': {
    query: '{a} {b}',
    right: page('{a}', '<p>{b} {a}</p>'),
    other: page('{title}', '<p>{b} {a}</p>', { description: '{a} {a}' }),
  },
  // No page has all three words.
  'page.words': {
    query: '{a} {b} {c}',
    right: text(`<h2>One</h2>{a}s<h2>Two</h2>{b}s<h2>Three</h2>${FILLER.repeat(3000)}`),
    other: text('<h2>One</h2>{a}s'),
    more: [text(`<a href="https://example.org/">{b}s</a>`)],
  },
  'page.exactWords': {
    query: '{a}',
    right: text('<h2>One</h2><b>{a}s</b><h2>Two</h2>{a}'),
    other: text('<h2>One</h2><b>{a}s</b><h2>Two</h2>{a}s {a}s'),
  },
  'page.frequency': {
    query: '{a} {b}',
    right: text('<h2>One</h2>{b} {a}<h2>Two</h2>{a}'),
    other: text('<h2>One</h2>{b} {a}<h2>Two</h2>none'),
  },
  'page.phrase': {
    query: '{a} {b}',
    right: text('<h2>One</h2>{a} {b}<h2>Two</h2>{a} {b}'),
    other: text('<h2>One</h2>{a} {b}<h2>Two</h2>{b} {a}'),
  },
  'page.votes': {
    query: '{a}',
    right: text('<p><b>{a}</b></p>'),
    other: text('<p><b>{a}</b></p>'),
    more: [text(`<p>${FILLER} See <a href="right.html">the {a} list</a>.</p>`)],
  },
  'page.length': {
    query: '{a}',
    right: text('<dfn id="{a}"></dfn>Text'),
    other: text(`<dfn id="{a}"></dfn>Text<h2>More</h2>${FILLER.repeat(100)}`),
  },
  'page.links': {
    query: '{a}',
    right: text('<p>All about {a}</p>'),
    other: text('<p>All <a href="https://example.org/">about {a}</a></p>'),
  },
  'page.changeLog': { query: '{a}', right: page('Change rod', '{a}'), other: page('Change log', '{a}') },

  'shortlist.title': { query: '{a}', right: page('A {a}', 'Text'), other: text('{a}'), crowd: CROWD },
  'shortlist.keywords': {
    query: '{a}',
    right: text('Text', { keywords: '{a}' }),
    other: text('{a}'),
    crowd: CROWD,
  },
  'shortlist.author': {
    query: '{a}',
    right: text('Text', { author: '{a}' }),
    other: text('{a}'),
    crowd: CROWD,
  },
  'shortlist.named': { query: '{a}', right: text('<h2>{a}</h2>'), other: text('{a}'), crowd: CROWD },
  'shortlist.frequent': { query: '{a}', right: text('{a} {a} {a}'), other: text('{a}'), crowd: CROWD },
  'shortlist.phrase': { query: '{a} {b}', right: text('{a} {b}'), other: text('{b} {a}'), crowd: CROWD },
  'shortlist.votes': {
    query: '{a}',
    right: text('Text'),
    other: text('{a}'),
    crowd: CROWD,
    more: [text(`<p>${FILLER} See <a href="right.html">{a}</a>.</p>`)],
  },

  'question.page': {
    query: QUESTION,
    right: text('<h2>One</h2>{a}<h2>Two</h2>{a}<h2>Three</h2>{a}'),
    other: text('<h2>One</h2>{a}<h2>Two</h2>none'),
  },
  'question.section': {
    query: QUESTION,
    right: text('<h2>One</h2>{a} {a}<h2>Two</h2>up'),
    other: text('<h2>One</h2>{a}<h2>Two</h2>{a} up'),
  },
  'question.words': {
    query: QUESTION,
    right: text(`${apart('{c}', '{b}', '{a}')} ${FILLER.repeat(100)}`),
    other: text('{a} {a} {a}'),
  },
  'question.pairs': {
    query: QUESTION,
    right: text(`{b} {a} ${FILLER.repeat(4)}`),
    other: text(apart('{b}', '{a}')),
  },
  'question.title': {
    query: QUESTION,
    right: text('{a}', { keywords: '{c}' }),
    other: text('<h2>One</h2>{a}<h2>Two</h2>{c}'),
  },
  'question.heading': {
    query: QUESTION,
    right: text('<h2>{a}</h2>{a}'),
    other: text('<h2>Text</h2>{a} {a}'),
  },
  'question.verbatim': { query: QUESTION, right: text('Does {a} {b} {c}'), other: text('{a} {b} {c} does') },
  'question.agreement': {
    query: QUESTION,
    right: text('{a} gull tern'),
    other: text('{a} pear plum'),
    more: [text(`{b} gull tern ${FILLER.repeat(3)}`), text(`{b} gull tern ${FILLER.repeat(3)}`)],
  },
};

const LETTERS = 'bdfghjklmnpqrtvwxz';
const cases = Object.entries(CASES).map(([name, { query, right, other, crowd = 1, more = [] }], number) => {
  const start = LETTERS[number % LETTERS.length] + 'aeiou'[Math.floor(number / LETTERS.length)];
  const fill = (template: string) =>
    template.replace(/\{([a-c])\}/gi, (_all, letter) => {
      const word = `${start}${letter.repeat(2)}rk`.toLowerCase();
      return letter < 'a' ? word.toUpperCase() : word;
    });
  const pages = [
    ...Array.from({ length: crowd }, (_, copy) => [`other${copy}`, other]),
    ...more.map((html, place) => [`page${place}`, html]),
    ['right', right.replace('</body>', `<h2>End</h2>${FILLER.repeat(2)}</body>`)],
  ];
  const files = pages.map(([file, html]) => [
    `case${number}/${file}.html`,
    fill(html).replaceAll('{title}', `${start} ${file}`.replace(/\d+/, ' $&')),
  ]);
  return { name, query: fill(query), right: `case${number}_right`, files };
});

const data = makeFolder();
const server = await serve(Object.fromEntries(cases.flatMap(({ files }) => files)), {
  data,
  contentSelector: 'body',
});
const database = await connect({ folder: data }, 'index');
const facets = new FacetTable('');
after(async () => {
  await database.close();
  await server.close();
});

async function findFirstWithout(name: string, query: string): Promise<string> {
  const [group, sign] = name.split('.');
  const weights = { ...WEIGHTS, [group]: { ...WEIGHTS[group], [sign]: 0 } };
  const request = { text: query, filter: {}, language: 'en', languages: ['en'], offset: 0, limit: 1 };
  return (await new Search(new SearchIndex(database, []), facets, weights).page(request)).items[0].summary.id;
}

test('every weight has a case', () => {
  const names = Object.entries(WEIGHTS).flatMap(([group, signs]) =>
    Object.keys(signs).map((sign) => `${group}.${sign}`),
  );
  assert.deepEqual(Object.keys(CASES).sort(), names.sort());
});

for (const { name, query, right } of cases) {
  test(`${name} puts the right page first`, async () => {
    assert.equal((await server.ids(`/search?limit=1&q=${encodeURIComponent(query)}`))[0], right);
    assert.notEqual(await findFirstWithout(name, query), right, 'The case passes without the weight.');
  });
}
