import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { parseHtml } from '../../src/formats/html/parse.ts';

/** Both trees as nested lists, with neighbouring texts joined and the `tbody` that a browser adds left out. */
function outline(nodes): unknown[] {
  const parts = [];
  for (const node of nodes) {
    const text = node.text ?? (node.nodeName === '#text' ? node.value : undefined);
    const name = node.tagName ?? node.name;
    const children = outline(node.childNodes ?? node.children ?? []);
    const attributes =
      node.attributes ?? Object.fromEntries(node.attrs?.map((one) => [one.name, one.value]) ?? []);
    if (text !== undefined) parts.push(typeof parts.at(-1) === 'string' ? parts.pop() + text : text);
    else if (name === 'tbody') parts.push(...children);
    else if (name) parts.push({ name, attributes, children });
  }
  return parts;
}

function assertReadAsBrowsersDo(html: string): void {
  assert.deepEqual(outline(parseHtml(html).children), outline(parseFragment(html).childNodes), html);
}

test('tags, attributes, comments and references are split as a browser splits them', () => {
  const pieces = [
    `<span|<SPAN |</span>|</SPAN >|<br|<img/|>|/>|/| |\n|<|< |<3|=|"|'`,
    ` id| A=1| b="x > y"| c='&lt;'| d=&amp;e| href=?a&copy=1|&amp;|&copy|&#233;|&#x80;|&nope;|é`,
    '<!--|-->|--!>|<!-->|<!x|<?php |</ >|</>|<![CDATA[|]]>',
    '<style>|</style>|</STYLE |<xmp>|</xmp>',
  ].flatMap((kind) => kind.split('|'));
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' })
    .map((parts) => parts.join(''));
  fc.assert(fc.property(texts, assertReadAsBrowsersDo), { seed: 18, numRuns: 3000 });
});

test('omitted end tags are where a browser puts them', () => {
  for (const html of [
    '<table><tr><td><p>a<td><p>b<tr><th>c<td><ul><li>d<li><p>e</table>f',
    '<table><caption>a<thead><tr><th>b<tbody><tr><td><table><tr><td>c</table><td>d<tfoot><tr><td>e</table>',
    '<dl><dt>a<dd><p>b<dt>c<dd><dl><dt>d</dl></dl>',
    '<ul><li>a<ul><li>b<li>c</ul><li><div>d<li>e</ul>',
    '<p>a<center>b</center><p>c<h2>d<h3>e</h2>f</p>',
    '<select><optgroup><option>a<option>b<optgroup><option>c</select>',
    '<ruby>図<rp>(<rt>と<rp>)</ruby>',
    '<div><table><tr><td>a</div>b</table></div>',
    '<svg><title>a</title><path d="M0"/><style>b</style></svg><textarea><p>&lt;</textarea>',
  ])
    assertReadAsBrowsersDo(html);
});
