import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import { marked } from 'marked';
import { parse } from 'yaml';
import type { Document, Table } from '../../src/formats/shapes.ts';
import { QUICK, renderText } from './render.ts';

const URL = 'https://library.example/help/tagging';

const write = (extension: string, html: string, more: Partial<Document> = {}): Promise<string> =>
  renderText(extension, { document: () => ({ title: 'Tagging', url: URL, html, ...more }) });

/** What a Markdown reader makes of the page, after its title. */
async function roundTrip(html: string): Promise<string> {
  const body = (await write('md', html)).split('# Tagging\n')[1]!;
  return (await marked(body)).replace(/(?<=>)\n|\n(?=<(?!\/code))/g, '').trim();
}

const textIn = (html: string): string => DomUtils.textContent(parseDocument(html));
const cellsIn = (html: string): string[][] =>
  DomUtils.getElementsByTagName('tr', parseDocument(html)).map((row) =>
    row.children.filter((cell) => 'attribs' in cell).map((cell) => DomUtils.textContent(cell)),
  );

test('Markdown has the metadata as front matter, and the title once', async () => {
  const more = { title: 'Tags: a "guide"', date: '1923', keywords: ['no', 'a, b'], author: null };
  const [, front, body] = (await write('md', '<h1>Tags: a "guide"</h1>', more)).split(/^---\n/m);
  assert.deepEqual(parse(front!, { version: '1.1' }), {
    title: more.title,
    url: URL,
    date: '1923',
    keywords: more.keywords,
  });
  assert.equal(body, '\n# Tags: a "guide"\n');
});

test('any text in the front matter reads back as text, in both versions of YAML', async () => {
  const signs = Array.from(' -?:,[]{}#&*!|>\'"%@`\\~=<._+/é日😀');
  const words = 'no Y null True off e5 0x1F 1e3 .inf 12:30 2010-03-08 a'.split(' ');
  const texts = fc
    .array(fc.constantFrom(...signs, ...words), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join('').replace(/ +/g, ' ').trim())
    .filter(Boolean);
  const readsBack = async (title: string) => {
    const [, front] = (await write('md', '', { title, keywords: [title] })).split(/^---\n/m);
    for (const version of ['1.1', '1.2'] as const)
      assert.deepEqual(parse(front!, { version }), { title, url: URL, keywords: [title] });
  };
  await fc.assert(fc.asyncProperty(texts, readsBack), { seed: 18, numRuns: 1500 });
});

const KEPT = [
  '<h2>One <em>two</em></h2><p>a <strong>b <em>c</em></strong> <del>d</del><br>e</p><hr>',
  '<ul><li>a<ol><li>b</li><li>c</li></ol></li><li>d</li></ul><ol start="9"><li>e</li></ol>',
  '<blockquote><p>a</p><blockquote><p>b</p></blockquote></blockquote>',
  '<pre><code class="language-sh">  a\n```\n&lt;b&gt;\n</code></pre>',
  '<p><code>a`b</code> H<sub>2</sub>O <strong>end.</strong>Next snake_case</p>',
  '<p>Look!<a href="https://a.example/x_(y)"><img src="https://a.example/b.png" alt="B"></a></p>',
  '<p>1. not a list</p><p># not a heading</p><p>*not* [a](link) &lt;b&gt; &amp;amp;</p>',
];
for (const html of KEPT) {
  test(`Markdown reads back as ${JSON.stringify(html)}`, async () =>
    assert.equal(await roundTrip(html), html));
}

test('Markdown makes links absolute, and leaves out scripts and what is hidden', async () => {
  const html =
    '<style>p {}</style><p><a href="../a b">A</a> <a href="javascript:x()">B</a><script>x()</script><i hidden>C</i>';
  assert.equal(await roundTrip(html), '<p><a href="https://library.example/a%20b">A</a> B</p>');
});

test('Markdown keeps a table with unclosed, spanning and ragged cells', async () => {
  const html =
    '<table><tr><th>A<th>B<th>C<tr><td rowspan=2><font>a|b<td colspan=2><p>c<p><code>d\\|e</code><tr><td>f</table>';
  assert.deepEqual(cellsIn(await roundTrip(html)), [
    ['A', 'B', 'C'],
    ['a|b', 'cd\\|e', ''],
    ['', 'f', ''],
  ]);
});

test('a table that only arranges the page gives way to what it holds', async () => {
  const html = await roundTrip('<table><tr><td><h2>Menu</h2><td><table><tr><th>A<tr><td>1</table></table>');
  assert.match(html, /^<h2>Menu<\/h2><table>/);
  assert.deepEqual(cellsIn(html), [['A'], ['1']]);
});

test('any text, in any emphasis, reads back from Markdown as the same text', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...Array.from('ab1 *_`~[]()!<>&#;|\\-+=.:')),
    maxLength: 6,
  });
  const parts = fc.array(fc.tuple(fc.constantFrom('span', 'b', 'i', 's', 'code', 'a'), text), {
    maxLength: 5,
  });
  const keepsText = fc.asyncProperty(parts, async (spans) => {
    const escape = (raw: string): string => raw.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const html = spans.map(([tag, raw]) => `<${tag} href="/">${escape(raw)}</${tag}>`).join('');
    assert.equal(textIn(await roundTrip(html)), textIn(html).replace(/ +/g, ' ').trim());
  });
  await fc.assert(keepsText, { ...QUICK, numRuns: 500 });
});

test('text has the metadata, lists, aligned tables and numbered links', async () => {
  const html =
    '<p>See <a href="/maps">the maps</a>.<ol><li>a<ul><li>b</ul></ol><table><tr><th>Town<th>N<tr><td>東京都<td>1</table>';
  const expected = `Title: Tagging\nURL: ${URL}\nAuthor: Ada

Tagging
=======

See the maps [1].

1. a
   * b

Town    N
------  -
東京都  1

[1] https://library.example/maps
`;
  assert.equal(await write('txt', html, { author: 'Ada' }), expected);
});

const tableOf = (cell: string) => (): Table => ({
  title: 'Inventory',
  columns: [{ label: 'Title' }, { label: 'Size', type: 'number' }],
  sections: [{ title: 'Maps', rows: [[cell, 12], ['B']] }],
});

test('a list is a table in Markdown, and columns or records in text', async () => {
  const html = await marked(await renderText('md', { table: tableOf('a|*b*\nc') }));
  assert.match(html, /^<h1>Inventory<\/h1>\n<h2>Maps/);
  assert.deepEqual(cellsIn(html), [
    ['Title', 'Size'],
    ['a|*b* c', '12'],
    ['B', ''],
  ]);
  assert.match(await renderText('txt', { table: tableOf('A') }), /Title {2}Size\n-+ +-+\nA {6}12\nB\n$/);
  assert.match(
    await renderText('txt', { table: tableOf('A'.repeat(200)) }),
    /Title: A{200}\nSize: 12\n\nTitle: B\n$/,
  );
});

test('a page long enough for a thread is written whole', async () => {
  const markdown = await write('md', '<p>A <b>line</b>.</p>'.repeat(15_000));
  assert.equal(markdown.match(/^A \*\*line\*\*\.$/gm)?.length, 15_000);
});
