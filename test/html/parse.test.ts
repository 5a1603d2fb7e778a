import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { parseHtml } from '../../src/html/parse.ts';
import { findElements, findPlace, isElement, readText } from '../../src/html/tree.ts';
import { readMarkup } from '../../src/site/pages/read-markup.ts';
import {
  ALPHABETS,
  findBrokenPromise,
  listBrowserTexts,
  listTexts,
  textsOf,
} from '../formats/html-reading.ts';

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
    '<!--|<!--!>|<!--->|-->|--!>|<!-->|<!x|<?php |</ >|</>|<![CDATA[|]]>',
    '<style>|</style>|</STYLE |<xmp>|</xmp>|<script>|</script>|<SCRIPT |</script/',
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

for (const [kind, tags] of Object.entries(ALPHABETS)) {
  test(`${kind}: each text is in the elements that a browser puts it in, and offsets keep their promises`, () => {
    const check = (html: string): void => {
      const tree = parseHtml(html);
      assert.deepEqual(listTexts(tree), listBrowserTexts(html));
      assert.equal(findBrokenPromise(tree), undefined);
    };
    fc.assert(fc.property(textsOf(tags), check), { seed: 22, numRuns: 2500 });
  });
}

test('rare meetings of tags are read as a browser reads them', () => {
  for (const html of [
    '<script><!-- <script></script> --> <script></script>a',
    '<script><!-- <script> --></script>a<script><!--><script></script>b',
    '<a href=x><b><div>a</a>b</div></b><i>c',
    `<a href=x><b>${'<div>'.repeat(9)}a</a>${'</div>'.repeat(9)}b`,
    '<b><i><u><s><em><p>a</b>b</p></em></s></u>c',
    '<p><b class=x id=y><b id=y class=x><b class=x id=y><b class=x id=y><b class=z>a<p>b',
    '<a href=x>a<table><a href=y>b<tr><td>c</table>d',
    '<b><form><i></form><p>a</b>b',
    '<form><div>a</form>b</div>c<form>d<form>e</form>f',
    '<table><td>a</tr><td>b</tbody><div>c</tbody>d',
    '<table><colgroup>a<col>b',
    '<math><annotation-xml><svg><desc><p>a</p></desc></svg><mi><mglyph>b</mglyph><p>c',
    '<svg>\0<![CDATA[a<b>]]><image>b</image><![CDATA[c',
    '<ruby>a<rtc>b<rt>c<rb>d</ruby><option>e<option>f',
    '<pre>\r\n\r\na\rb</pre><pre>&#10;c</pre><pre><!---->\nd</pre><textarea>\n\ne\0&lt;</textarea>',
    '<noscript><iframe src=a /></noscript>a<noscript><b><svg><noscript></noscript>b',
    '<noscript>a</noscript><frameset><frame></frameset>b',
    '<title>The <title> tag</title>a',
    '<b><i><form><u><s></form><p>a</b>b',
    '<head><table><td>a<body>b',
    `${'<p>a'.repeat(10_000)}<pre>b\rc\0</pre><script>\0</script><plaintext>\0`,
    '<head></head><head><p>a</head>b',
    `<p><a href=${'x'.repeat(100)}>${'<p>a'.repeat(100)}`,
    `<p><font face=Verdana>${'<p>A short line'.repeat(2000)}`,
  ])
    assert.deepEqual(listTexts(parseHtml(html)), listBrowserTexts(html), html);
});

// parse5 lacks this step of the standard.
test('an end tag closes the innermost element, though three later ones were just like it', () => {
  const html = `<b class=z>${'<b>'.repeat(4)}${'</b>'.repeat(4)}a`;
  assert.deepEqual(listTexts(parseHtml(html)), ['<b class=z>a']);
});

test('where a browser would lose what the author meant, it is kept', () => {
  const read = (html: string): string[] => listTexts(parseHtml(html));
  assert.deepEqual(read('<title>a<p>b'), ['<title>a', '<p>b']);
  assert.deepEqual(read('<title>a</head><svg><title>b</title>'), ['<title>a', '<svg><title>b']);
  assert.deepEqual(read('<head><code>a</head>b'), ['<code>a', 'b']);
  assert.deepEqual(read('<head><div hidden>a<noscript><body>b'), ['<div hidden=>a', 'b']);
  assert.deepEqual(read('<?xml version="1.0"?><script src="a"/><p><b/>b<p>c'), ['<p>bc']);
  assert.equal(readText(parseHtml('<noscript><p>a</noscript>')), 'a');
  const { tree } = readMarkup('<table><tr><td>a</tr> <%ROWS%> [%MORE%] <tr><td>b</tr>5%</table>', 'a.html');
  assert.deepEqual(
    tree.children.map((node) => readText(node).replace(/\W/g, '')),
    ['5', 'aROWSMOREb'],
  );
});

test('only the first part of an anchor that is left open is its target', () => {
  const anchors = findElements(parseHtml('<p><a name=n id=i href=x>a<p>b'), ({ name }) => name === 'a');
  assert.deepEqual(
    anchors.map(({ attributes }) => attributes),
    [{ name: 'n', id: 'i', href: 'x' }, { href: 'x' }],
  );
});

test('an element knows its place, also when it was moved out of a table', () => {
  const { children } = parseHtml('<hr><table><br><tr><td></td><br><br></table><hr>');
  assert.deepEqual(children.filter(isElement).map(findPlace), [0, 1, 2, 3, 4, 5]);
});

test('formatting that is left open cannot make a tree much larger than its text', () => {
  const measure = (node): number =>
    isElement(node)
      ? node.children.reduce(
          (sum, child) => sum + measure(child),
          10 + JSON.stringify(node.attributes).length,
        )
      : 0;
  const fonts = Array.from({ length: 5000 }, (_, size) => `<p><font size=${size}>a`).join('');
  assert.ok(readMarkup(fonts, 'a.html').depth < 20);
  const link = `<a href=${'x'.repeat(20_000)}>`;
  const misnested = link + '<div>'.repeat(500) + '</a>'.repeat(100);
  for (const html of [
    fonts,
    `<p><b><i><u><s><a>${'<p>a'.repeat(20_000)}`,
    `<p>${link}${'<p>a'.repeat(5000)}`,
    misnested,
  ])
    assert.ok(measure(parseHtml(html)) < 10 * html.length);
});
