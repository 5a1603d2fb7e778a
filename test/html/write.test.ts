import assert from 'node:assert/strict';
import { test } from 'node:test';
import { replaceAttribute, writeChanged } from '../../src/html/changes.ts';
import { parseHtml } from '../../src/html/parse.ts';
import { findStartTag, scanStartTags } from '../../src/html/start-tags.ts';
import { readText } from '../../src/html/tree.ts';
import { copyHtml, writeHtml, writeTag } from '../../src/html/write.ts';

const SOURCE = `<P CLASS=a>It&#39;s<br><a href='x'>here`;
const listNames = (html: string) => [...scanStartTags(html)].map(({ name }) => name).join(' ');

test('a tree is written in one spelling, which is XML too', () => {
  assert.equal(writeHtml([parseHtml(SOURCE)]), '<p class="a">It&apos;s<br/><a href="x">here</a></p>');
});

test('a copy keeps its author’s spelling, closes every element and leaves its slots open', () => {
  const slot = { offset: SOURCE.indexOf('href'), end: SOURCE.indexOf('>here') };
  const options = {
    source: SOURCE,
    slots: [slot],
    toSlot: () => undefined,
    replace: () => undefined,
    escape: String,
  };
  assert.deepEqual(copyHtml(parseHtml(SOURCE).children, options), [
    '<P CLASS=a>It&#39;s<br><a ',
    slot,
    '>here</a></p>',
  ]);
});

test('a tag has bare and escaped attributes, and none that are absent', () => {
  assert.equal(
    writeTag('input', { value: '"<', size: 0, required: true, hidden: false, id: null }),
    '<input value="&quot;&lt;" size="0" required>',
  );
});

test('of two changes that overlap, the outer is made', () => {
  const changes = [
    { start: 2, end: 3, text: 'inner' },
    { start: 5, end: 5, text: '+' },
    { start: 1, end: 4, text: '-' },
  ];
  assert.equal(writeChanged('abcdef', changes), 'a-e+f');
  assert.equal(writeChanged('abcdef', changes, [4, 6]), 'e+f');
});

test('an insertion just before a replaced range is made too', () => {
  const changes = [
    { start: 1, end: 3, text: '-' },
    { start: 1, end: 1, text: '+' },
  ];
  assert.equal(writeChanged('abcd', changes), 'a+-d');
});

test('an attribute is not mistaken for the same words in a value', () => {
  assert.equal(
    replaceAttribute(`<meta title=' content=a'\n CONTENT = b>`, 'content', (space) => `${space}content="c"`),
    `<meta title=' content=a'\n content="c">`,
  );
});

test('what only looks like a tag is not scanned as one', () => {
  assert.equal(
    listNames('<!-- <b> --><p title="<i>"><script>"<u>"</script><textarea><s></textarea><HR>'),
    'p script textarea hr',
  );
  assert.equal(listNames('<?xml version="1.0"?><script src="a"/><link/>'), 'script link');
});

test('a title is found with its text, however deeply the page nests', () => {
  const title = findStartTag(
    `<!-- <title>Old</title> -->${'<div>'.repeat(20_000)}<title>A &amp; B</title>C`,
    'title',
  );
  assert.equal(readText(title), 'A & B');
});
