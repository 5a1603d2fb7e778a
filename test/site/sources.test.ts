import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HTML_TYPE } from '../../src/site/sources/source-types.ts';
import { familyOf, familyOfStem, Sources } from '../../src/site/sources/sources.ts';

const verse = { ...HTML_TYPE, extensions: ['verse'], toHtml: (text: string) => `<pre>${text}</pre>` };
const usual = new Sources([HTML_TYPE]);
const withVerse = new Sources([HTML_TYPE, verse]);

test('a file is a page only where its type is one of the sources', () => {
  const names = ['a.html', 'b/a.SHTM', 'a.html.de', 'a.verse', 'a.html.gz', 'a.html/b.png', 'b/.html'];
  assert.deepEqual(
    names.filter((name) => usual.isPage(name)),
    names.slice(0, 3),
  );
  assert.deepEqual(
    names.filter((name) => withVerse.isPage(name)),
    names.slice(0, 4),
  );
});

test('a further type has languages too, and gives way to HTML', () => {
  assert.deepEqual(withVerse.readName('odes/sea.fr.VERSE'), {
    stem: 'sea.fr',
    variant: { stem: 'sea', suffix: 'fr' },
    extension: 'verse',
    extensionRank: 4,
  });
});

test('a file is turned into HTML by its own type, and one of no type is taken for HTML', () => {
  assert.deepEqual(
    ['a.verse', 'a.fr.verse', 'a.verse.html', 'a.inc'].map((name) => withVerse.toHtml(name, 'x')),
    ['<pre>x</pre>', '<pre>x</pre>', 'x', 'x'],
  );
});

test('a family leaves out the extension, the languages and the letter case', () => {
  const names = ['Tides.html', 'tides.de.htm', 'tides.html.pt-BR', 'tides.pdf', 'tides'];
  assert.deepEqual(new Set(names.map(familyOf)), new Set(['tides']));
  assert.equal(familyOfStem('Tides.1924.fr'), 'tides.1924');
});
