import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ConflictChoices, type ConflictChoice } from '../../src/staff/editing/choices.ts';
import { mergeIfApart, mergeTexts } from '../../src/staff/editing/merge.ts';
import { page } from '../support/files.ts';
import { pick, seededRandom } from '../support/random.ts';

function settle(texts: { mine: string; base: string; theirs: string }, choice: ConflictChoice): string {
  const asked = new ConflictChoices();
  mergeTexts('page.html', texts, asked);
  return mergeTexts(
    'page.html',
    texts,
    new ConflictChoices(new Map(asked.conflicts.map(({ id }) => [id, choice]))),
  );
}

test('changes to paragraphs that are not next to each other always merge, however the lines are broken', () => {
  const random = seededRandom(23);
  const changes = [(name) => [`${name} new`], (name, old) => [old, `${name} added`], () => []];
  for (let round = 0; round < 300; round++) {
    const gap = pick(random, ['', '\n', '\n\n', ' ']);
    const owners = Array.from({ length: 12 }, (_, place) =>
      place % 2 ? '' : pick(random, ['', 'mine', 'theirs']),
    );
    const made = owners.map((owner, place) => pick(random, changes)(`${owner}${place}`, `Old ${place}`));
    const write = (...writers: string[]) => {
      const parts = owners.flatMap((owner, place) =>
        writers.includes(owner) ? made[place] : [`Old ${place}`],
      );
      return page('Title', parts.map((part) => `<p>${part}</p>`).join(gap));
    };
    assert.equal(
      mergeIfApart('page.html', { mine: write('mine'), base: write(), theirs: write('theirs') }),
      write('mine', 'theirs'),
    );
  }
});

const BOTH = {
  'two wordings of a list item': [
    '<ul><li>Old</li></ul>',
    '<ul><li>Ana</li></ul>',
    '<ul><li>Ben</li></ul>',
    '<ul><li>Ben</li>\n<li>Ana</li></ul>',
  ],
  'two wordings of a cell': [
    '<table><tr><td>Old</td></tr></table>',
    '<table><tr><td>Ana</td></tr></table>',
    '<table><tr><td>Ben</td></tr></table>',
    '<table><tr><td>Ben\nAna</td></tr></table>',
  ],
  'two paragraphs added at the end': [
    '<p>Old</p>',
    '<p>Old</p><p>Ana</p>',
    '<p>Old</p><p>Ben</p>',
    '<p>Old</p><p>Ben</p>\n<p>Ana</p>',
  ],
};
for (const [name, bodies] of Object.entries(BOTH)) {
  test(`both are kept of ${name}`, () => {
    const [base, mine, theirs, expected] = bodies.map((body) => page('Title', body));
    assert.equal(settle({ mine, base, theirs }, 'both'), expected);
  });
}

test('a paragraph that one deletes and the other changes is kept or dropped whole', () => {
  const [base, mine, theirs] = ['<p>Old</p>', '', '<p>Ben</p>'].map((part) =>
    page('T', `<p>A</p>${part}<p>Z</p>`),
  );
  assert.deepEqual(
    [settle({ mine, base, theirs }, 'mine'), settle({ mine, base, theirs }, 'theirs')],
    [mine, theirs],
  );
});

test('fields that both add at the same place merge, and "none" survives it', () => {
  const write = (tags: string) => `<title>T</title>${tags}<p>Text</p>`;
  const [mine, theirs] = [
    '<meta name="author" content="none">',
    '<meta name="description" content="Ben">',
  ].map(write);
  const merged = mergeIfApart('page.html', { mine, base: write(''), theirs })!;
  assert.match(merged, /name="author" content="none"/);
  assert.match(merged, /name="description" content="Ben"/);
});
