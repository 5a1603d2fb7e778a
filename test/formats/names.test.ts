import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { invertName, readName } from '../../src/formats/citing/names.ts';
import { splitAuthors } from '../../src/site/pages/authors.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const PEOPLE: Record<string, string> = {
  'Jane Smith': 'Smith, Jane',
  'Ada Okafor': 'Okafor, Ada',
  'Jean-Luc Morel': 'Morel, Jean-Luc',
  'Inés Roca': 'Roca, Inés',
  'Łukasz Wrona': 'Wrona, Łukasz',
  'Анна Белова': 'Белова, Анна',
  'J. R. Hartley': 'Hartley, J. R.',
  'Anna Maria Roca Tal': 'Tal, Anna Maria Roca',
  'J Hartley': 'Hartley, J',
  'Oru B. Tal': 'Tal, Oru B.',
  'Tal OB': 'Tal, OB',
  'Jane Smith PhD': 'Smith, Jane',
  'Jane Smith, OBE': 'Smith, Jane',
  'J. Church': 'Church, J.',
  'Dr. Oru Tal': 'Tal, Oru',
  'Oru Tal Jr.': 'Tal, Oru, Jr.',
  'Oru van Tal': 'van Tal, Oru',
  'Tal, Oru': 'Tal, Oru',
  'Vaughan Tal, Oru, 1872-1958': 'Vaughan Tal, Oru',
  'Tal, O. B. (Oru Benedict Wrenfield), approximately 1872-1958, photographer.': 'Tal, O. B.',
  'García Roca, Inés': 'García Roca, Inés',
};
const KEPT_WHOLE = [
  'Local Studies',
  'Royal Navy',
  'Reader Services',
  'Harbour Office',
  'Historic England',
  'Red Cross',
  'Ordnance Survey',
  'Banco de España',
  'U.S. Navy',
  'Oxfam GB',
  'Oxfam, UK',
  'Royal Navy, Portsmouth',
  'Florence Nightingale Museum',
  'Victoria Police',
  'Florence Town Hall',
  'Max Weber-Institut',
  'Jane Eyre Walking Tours',
  'Grace Church',
  'Mark Twain House',
  'Charlotte Observer',
  'Adam Matthew Digital',
  'Alan Turing Inst.',
  'Edward VII',
  'Pope Pius II',
  'A Reader',
  'Oru Tal',
  'Jane Smith Quay Street Walking Tours',
  'Jane at home',
  'Smith, Jane, Leeds',
];

test("a name is taken apart only when something shows that it is a person's", () => {
  for (const [written, inverted] of Object.entries(PEOPLE)) {
    const name = readName(written);
    assert.deepEqual(['family' in name, invertName(name)], [true, inverted]);
  }
  for (const written of KEPT_WHOLE) {
    assert.deepEqual(readName(written), { literal: written });
    assert.equal(invertName(readName(written)), written);
  }
});

test('a list of people is split, and the name of a body is not', () => {
  const counts = {
    'Jane Smith and Tom Reed': 2,
    'Oru Tal and Wren Abara': 2,
    'Jane Smith, Tom Reed': 2,
    'Jane Victory and Oru Tal': 2,
    'Smith, Jane': 1,
    'García Roca, Ana María': 1,
    'Parks and Recreation': 1,
    'Adult Education and Family History': 1,
  };
  for (const [text, count] of Object.entries(counts)) assert.equal(splitAuthors(text).length, count, text);
});

const linked = (type: string, name: string) =>
  `<script type="application/ld+json">${JSON.stringify({ '@type': 'Article', author: { '@type': type, name } })}</script>`;
const meta = (name: string, content: string) => `<meta name="${name}" content="${content}">`;
const CITED: Record<string, [html: string, cited: string]> = {
  plain: [meta('author', 'Royal Navy'), 'Royal Navy'],
  person: [linked('Person', 'Oru Tal'), 'Tal, Oru'],
  both: [meta('author', 'Oru Tal') + linked('Person', 'Oru Tal'), 'Tal, Oru'],
  account: [linked('Person', 'Reader Services'), 'Reader Services'],
  shop: [linked('Organization', 'Laura Wren and Tom Reed'), 'Laura Wren and Tom Reed'],
  journal: [meta('citation_author', 'Oru Tal'), 'Tal, Oru'],
  corporate: [meta('DC.creator.corporateName', 'Laura Wren'), 'Laura Wren'],
  microdata: ['<p itemprop="author" itemscope itemtype="https://schema.org/Person">Oru Tal</p>', 'Tal, Oru'],
};
const server = await serve(
  Object.fromEntries(
    Object.entries(CITED).map(([id, [html]]) => [`${id}.html`, `<title>${id}</title>${html}`]),
  ),
);
after(() => server.close());

test('what a page says of its author decides how every format cites it', async () => {
  const listed: { title: string; author: object[] }[] = await server.json('/pages.csl');
  for (const [id, [, cited]] of Object.entries(CITED)) {
    const [family, given] = cited.split(', ');
    const page = readHtml(await server.text(`/${id}.html`));
    assert.deepEqual(listed.find(({ title }) => title === id)?.author, [
      given ? { family, given } : { literal: cited },
    ]);
    assert.match(await server.text(`/${id}.ris`), new RegExp(`^AU  - ${cited},?\r?$`, 'm'));
    assert.ok((await server.text(`/${id}.bib`)).includes(given ? `{${cited}}` : `{{${cited}}}`), id);
    assert.ok(page.text.includes(`${cited}. ${id}.`), id);
    if (id !== 'journal')
      assert.equal(page.one('meta', { name: 'citation_author' })?.attributes.content, cited);
  }
});
