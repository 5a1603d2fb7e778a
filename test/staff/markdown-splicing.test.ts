import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import type { PageEdits } from '../../src/staff/editing/changes.ts';
import { ConflictChoices } from '../../src/staff/editing/choices.ts';
import { applyToMarkdown } from '../../src/staff/editing/markdown/compose.ts';
import { mergeIfApart, mergeTexts } from '../../src/staff/editing/merge.ts';
import { encode } from '../../src/staff/editing/page-change.ts';
import { relink } from '../../src/staff/editing/relink.ts';
import { readSource } from '../../src/staff/editing/syntaxes.ts';
import { pick, seededRandom } from '../support/random.ts';
import { unlessFound } from '../support/tools.ts';

const apply = (text: string, changes: PageEdits, file = 'page.md'): string =>
  applyToMarkdown(text, file, { changes, role: 'admin', isTyped: true }, undefined).text;
const fenced = (yaml: string): string => `---\n${yaml}\n---\nText\n`;

test('a field is rewritten as the file wrote it', () => {
  const cases: [before: string, changes: PageEdits, after: string][] = [
    ['title:   Old  # short', { title: 'New' }, 'title:   New  # short'],
    ["Title: 'Old'", { title: "It's" }, "Title: 'It''s'"],
    ['title: "Old"', { title: 'New' }, 'title: "New"'],
    ['title: Old', { title: 'a: b' }, 'title: "a: b"'],
    ['title: Old', { title: 'yes' }, 'title: "yes"'],
    ['title: Old', { title: '007' }, 'title: "007"'],
    ['title: Old', { title: 'C# # 1' }, 'title: "C# # 1"'],
    ['title: # none yet\nx: 1', { title: 'New' }, 'title: New # none yet\nx: 1'],
    ['title: One\ntitle: Two', { title: 'New' }, 'title: One\ntitle: New'],
    ['x: &t Old\ntitle: *t', { title: 'New' }, 'x: &t Old\ntitle: New'],
    ['summary: >-\n  Two\n  lines\n\nx: 1', { description: 'a: b' }, 'summary: >-\n  a: b\n\nx: 1'],
    ['description: A\n# why\nsummary: B\nx: 1', { description: '' }, '# why\nx: 1'],
    ['x: 1\n# end', { date: '2020-01-02', author: 'Ann' }, 'x: 1\nauthor: Ann\ndate: 2020-01-02\n# end'],
    ['tags: [ a,"b" ] # t', { keywords: 'b, no, c' }, 'tags: [ "b","no",c ] # t'],
    [
      'keywords:\n  - a # one\n  # two\n  - b',
      { keywords: 'a, c' },
      'keywords:\n  - a # one\n  # two\n  - c',
    ],
    ['tags: a b', { keywords: 'a, c' }, 'tags: a c'],
    ['tags: a b', { keywords: 'old maps' }, 'tags: [old maps]'],
    ['categories: [x, y]\ntags: [a]', { keywords: 'a, x, b' }, 'categories: [x]\ntags: [a, b]'],
    ['tags: ["Nelson, Horatio"]', { keywords: 'Nelson, Horatio, Navy' }, 'tags: ["Nelson, Horatio", "Navy"]'],
    [
      'authors:\n- name: Ann\n  url: /a\n- Bob',
      { author: 'Ann; Cy' },
      'authors:\n- name: Ann\n  url: /a\n- Cy',
    ],
    ['author: { name: Ann, url: /a }', { author: 'Lee, Bo' }, 'author: { name: "Lee, Bo", url: /a }'],
    ['params:\n  author: Ann\nx: 1', { author: 'Bob' }, 'params:\n  author: Bob\nx: 1'],
    ['{"title": "A", "summary": "B"}', { description: '', author: 'Bo' }, '{"title": "A", "author": Bo}'],
  ];
  for (const [before, changes, after] of cases) assert.equal(apply(fenced(before), changes), fenced(after));
});

test('a title that comes from a heading is changed there', () => {
  const cases = [
    ['# Old\n\nText', 'New', '# New\n\nText'],
    ['Old\n===\n', 'New', 'New\n===\n'],
    ['#  Old {#top} ##\n', 'New', '#  New {#top} ##\n'],
    ['```\n# Old\n```\n# Old\n', 'New', '```\n# Old\n```\n# New\n'],
    ['# Using `get` today\n', 'Calling get today', '# Calling `get` today\n'],
    ['# `get`\n', 'get and set', '# `get` and set\n'],
    ['# Old\n', '*a* <b> #', '# \\*a\\* \\<b> \\#\n'],
    ['<h1 align="center">Old</h1>\n', 'A <b>', '<h1 align="center">A &lt;b&gt;</h1>\n'],
    ['<h1>Project</h1>\n\n## Old\n', 'New', '<h1>Project</h1>\n\n## New\n'],
    ['---\ntitle: Old\n---\n# Old\n', 'New', '---\ntitle: New\n---\n# New\n'],
    ['---\ntitle: Old\n---\n# Other\n', 'New', '---\ntitle: New\n---\n# Other\n'],
    ['# <img src="a.png" alt="Old">\n', 'New', '# <img src="a.png" alt="New">\n'],
    ['# ![Old](a.png)\n', 'New', '# ![New](a.png)\n'],
    ['Text\n', 'New', '---\ntitle: New\n---\nText\n'],
  ];
  for (const [before, title, after] of cases) assert.equal(apply(before, { title }), after);
  assert.equal(apply('# Old\n', { title: 'Old', main: '# Typed\n' }), '# Typed\n');
});

test('a new title goes into the heading that gave the old, whatever the file is called', () => {
  const cases = [
    ['<h1>Banner</h1>\n\n## Real\n', 'Setup', '<h1>Banner</h1>\n\n## Setup\n'],
    ['<h1>Real</h1>\n\n## Real\n', 'Setup', '<h1>Real</h1>\n\n## Setup\n'],
    ['<h1>Setup</h1>\n\n## Real\n', 'New', '---\ntitle: New\n---\n<h1>New</h1>\n\n## Real\n'],
    ['<h1>Banner</h1>\n\nA\n\n## Setup\n', 'New', '---\ntitle: New\n---\n<h1>Banner</h1>\n\nA\n\n## New\n'],
    ['A\n\n## B\n\n## C\n\n# Old\n', 'New', 'A\n\n## B\n\n## C\n\n# New\n'],
  ];
  for (const [before, title, after] of cases) assert.equal(apply(before, { title }, 'setup.md'), after);
});

test('a body never turns into front matter', () => {
  const content = '---\ndraft: true\n---\nText';
  assert.equal(apply('Text', { content }), `---\n---\n${content}`);
  assert.equal(apply('---\nx: 1\n---', { content }), `---\nx: 1\n---\n${content}`);
  assert.equal(apply(`---\n---\n${content}`, { frontMatter: '' }), `---\n---\n${content}`);
  assert.equal(apply('Text', { content: '---\n\nA rule.' }), '---\n\nA rule.');
});

test('a key that another refers to is not removed', () => {
  assert.throws(() => apply(fenced('author: &a Ann\nowner: *a'), { author: '' }), /front matter/);
});

test('a move rewrites links, and not what only looks like them', () => {
  const write = (up: string): string =>
    [
      `---\nthumbnail: ${up}t.png\nnote: "[a](n.md)"\n---`,
      `[a](${up}a.md#x "T") ![b](<${up}b c.png>) [![i](${up}i.png)](${up}d(1).md) [r] [top](/t) [web](https://x.test/)`,
      '## get[name](a, b)\n\n`[a](a.md)` and \\[b](b.md)\n\n```\n[a](a.md)\n<img src="a.png">\n```\n',
      `[r]: ${up}r.md\n[unused]: ${up}u.md\n[^1]: word\n`,
      `<img src="${up}a.png" srcset="${up}a.png 1x, ${up}b.png 2x">\n\n<!--#include file="${up}i.inc" -->\n`,
    ].join('\n');
  assert.equal(relink(write(''), 'page.md', 'sub/page.md'), write('../'));
  assert.equal(relink('[a](a.md)', 'x)y/page.md', 'page.md'), '[a](x%29y/a.md)');
});

test('front matter merges by field, and by line where other keys differ', () => {
  const base = fenced('title: A\nauthor: Ann\nweight: 1\n\nlayout: x');
  const merge = (mine: string, theirs: string) => mergeIfApart('page.md', { mine, base, theirs });
  const [titled, signed] = [base.replace('A\n', 'B\n'), base.replace('Ann', 'Bob')];
  const [weighed, laid] = [base.replace('1', '2'), base.replace(': x', ': y')];
  assert.equal(merge(titled, signed), titled.replace('Ann', 'Bob'));
  assert.equal(merge(weighed, signed), signed.replace('1', '2'));
  assert.equal(merge(signed, weighed), signed.replace('1', '2'));
  assert.equal(merge(weighed, laid), laid.replace('1', '2'));
  assert.equal(merge(weighed, base.replace('1', '3')), undefined);
});

test('both sides of a conflict make two paragraphs, or two items of one list', () => {
  const keepBoth = (start: string): string => {
    const texts = { mine: `${start}Mine\n`, base: `${start}Old\n`, theirs: `${start}Theirs\n` };
    const asked = new ConflictChoices();
    mergeTexts('page.md', texts, asked);
    return mergeTexts('page.md', texts, new ConflictChoices(new Map([[asked.conflicts[0].id, 'both']])));
  };
  assert.deepEqual([keepBoth(''), keepBoth('- ')], ['Theirs\n\nMine\n', '- Theirs\n- Mine\n']);
});

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import yaml']).status === 0,
);
const READ_WITH_PYYAML = `
import json, re, sys, yaml
read = lambda text: yaml.safe_load(re.split(r'(?m)^---\\r?\\n', text.lstrip('\\ufeff'))[1]) or {}
json.dump([read(text) for text in json.load(sys.stdin.buffer)], sys.stdout, default=str)`;
const WORDS = String.raw`yes No null ~ 007 1e3 0o7 1:30 1_000 2020-01-02 .inf = << a: # #b - ? * &a *a !t | > ' " \ \n % @ [ ] { } --- ... é 語 😀 maps`;
const AWKWARD = [...WORDS.split(' '), '`', '\u0085', '\u007f'];
const WRITTEN = {
  title: [
    'title: Old',
    "title: 'Old' # c",
    'title:  "Old"',
    'title: >-\n  Old\n  one',
    'title: Old\n  one',
    'title:',
  ],
  description: [
    '',
    'description: Old',
    'description: |\n    Old\n\n    one\n',
    'description: ~',
    "description: ''",
  ],
  tags: [
    '',
    'tags: [a, b]',
    'tags: []',
    "tags:\n- 'a'\n- b",
    'tags:\n  - a # c\n\n  - b',
    'tags: [\n  a,\n  b,\n]',
  ],
};
const OTHERS = [
  '# A comment',
  'weight: 007',
  'nested:\n  title: Inner',
  'text: |\n  title: no',
  "q: 'x'   ",
  '',
];

test(
  'any edit leaves the other bytes alone, and PyYAML reads back what was typed',
  { skip: unlessFound(PYTHON, 'Install python3-yaml.') },
  () => {
    const random = seededRandom(29);
    const makeWords = (): string =>
      Array.from({ length: 1 + random() * 3 }, () => pick(random, AWKWARD)).join(' ');
    const rounds = Array.from({ length: 600 }, () => {
      const key = pick(random, ['title', 'description', 'tags'] as const);
      const own = Object.entries(WRITTEN).map(([name, ways]) => ({ name, text: pick(random, ways) }));
      const entries = [...own, ...OTHERS.map((text) => ({ name: '', text }))].sort(() => random() - 0.5);
      const lineEnds = pick(random, [['\n'], ['\r\n'], ['\n', '\r\n']]);
      const write = (text: string): string => text.replaceAll('\n', () => pick(random, lineEnds));
      const pieces = entries.map(({ name, text }) => ({ name, text: write(`${text}\n`) }));
      const body = write(`---\n${pick(random, ['', '\n', '\n\nText  \nmore', 'Text\n\n---\n'])}`);
      const before =
        pick(random, ['', '\uFEFF']) + write('---\n') + pieces.map(({ text }) => text).join('') + body;
      const value = key === 'tags' ? [...new Set([makeWords(), 'b', makeWords()])] : makeWords();

      const text = before.replace('\uFEFF', '').replaceAll('\r', '');
      const { title, description, keywords, content, frontMatter } = readSource('page.md', text);
      const form = {
        title: title ?? '',
        description: description ?? '',
        keywords: keywords.join(', '),
        frontMatter,
      };
      const save = (changes: PageEdits): string =>
        encode(
          'page.md',
          apply(text, { ...form, main: content, ...changes }),
          Buffer.from(before),
        ).toString();
      assert.equal(save({}), before);
      const after = save({ [key === 'tags' ? 'keywords' : key]: [value].flat().join(', ') });
      let reached = 0;
      for (const piece of pieces.filter(({ name, text: written }) => name !== key && written.trim())) {
        reached = after.indexOf(piece.text.replace(/(?<=\n)\s+$/, ''), reached);
        assert.ok(reached > 0, JSON.stringify({ before, after, piece }));
      }
      assert.ok(after.endsWith(body) && after[0] === before[0], JSON.stringify({ before, after }));
      return { before, after, key, value };
    });

    const input = JSON.stringify(rounds.flatMap(({ before, after }) => [before, after]));
    const { stdout, stderr } = spawnSync(PYTHON!, ['-c', READ_WITH_PYYAML], { input, encoding: 'utf8' });
    assert.equal(stderr, '');
    const read = JSON.parse(stdout);
    for (const [index, { after, key, value }] of rounds.entries()) {
      const [old, fresh] = read.slice(index * 2);
      // A block of text ends in a line break.
      if (/^description: \|/m.test(after) && key === 'description')
        fresh[key] = fresh[key].replace(/\n$/, '');
      assert.deepEqual(fresh, { ...old, [key]: value }, after);
    }
  },
);
