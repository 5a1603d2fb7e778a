import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { checkSite } from '../../../src/site/check/check.ts';
import { MARKDOWN_SYNTAX } from '../../../src/staff/editing/markdown/syntax.ts';
import { siteOf } from '../../support/open-site.ts';

const TITLES = [
  ['Привет мир', 'windows-1251'],
  ['Привет мир', 'koi8-r'],
  ['こんにちは世界', 'shift_jis'],
  ['テスト', 'shift_jis'],
  ['Déjà vu', 'windows-1252'],
  ['“É…” «Ça» ½×¾°', 'windows-1252'],
] as const;

test('an old encoding is guessed, and the check says so', () => {
  for (const [title, encoding] of TITLES) {
    const site = siteOf({ 'a.md': iconv.encode(`# ${title}\n`, encoding), 'b.md': '# É' });
    assert.equal(site.readPage(site.findPage('a')!).summary.title, title);
    assert.deepEqual(
      checkSite(site).findings.map(({ file, kind, message }) => [file, kind, message.includes(encoding)]),
      [['a.md', 'encoding', true]],
    );
  }
});

test('an edit is written in the encoding that was guessed', () => {
  for (const [title, encoding] of TITLES) {
    const text = `# ${title}\n\n${title} 2\n`;
    const edited = MARKDOWN_SYNTAX.replaceText(iconv.encode(`# ${title}\n`, encoding), text);
    assert.deepEqual(edited, iconv.encode(text, encoding), title);
  }
});

test('Western text stays Western after a long line of plain letters', () => {
  const text = `${'word '.repeat(2000)}Göring’s café\n`;
  const site = siteOf({ 'a.md': iconv.encode(text, 'windows-1252') });
  assert.equal(site.readPage(site.findPage('a')!).ownText.slice(10_000), 'Göring’s café\n');
});
