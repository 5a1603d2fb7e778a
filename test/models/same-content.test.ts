import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import readExcel from 'read-excel-file/node';
import { DEEPEST_NESTING, parseHtml } from '../../src/html/parse.ts';
import { readSections } from '../../src/site/content/sections.ts';
import { page } from '../support/files.ts';
import { serve, type TestServer } from '../support/server.ts';

/** What is in a cell, and the text that it must have in a table of data. */
const CELLS: [html: string, text: string][] = [
  ['10<sup>3</sup>', '10^3'],
  ['<b>20</b><span><sup>-4</sup></span>', '20^-4'],
  ['<del>8</del>5', '~~8~~5'],
  ['<s>6</s>7', '~~6~~7'],
  ['11<sub>2</sub>', '11_2'],
  ['<sup>9</sup>1', '^9 1'],
  ['42<sup><a href="#n">1</a></sup>', '42[^1]'],
  ['43<a class="footnote-reference" href="#n">2</a>', '43[^2]'],
  ['3<span style="vertical-align:super">30</span>', '3^30'],
  ['H<sub>2</sub>O', 'H_2O'],
  ['<svg role="img" aria-label="Excluded"></svg>', 'Excluded'],
];
const rows = CELLS.map(([html]) => `<tr><td>${html}</td><td>17</td></tr>`);
const DEEP_HTML = `${'<em><span class="note">'.repeat(DEEPEST_NESTING / 2 - 5)}bottom`;

let server: TestServer;
const search = (query: string): Promise<string[]> =>
  server.ids(`/search.json?q=${encodeURIComponent(`"${query}"`)}`);

before(async () => {
  server = await serve({
    'a/table.html': page('Table', `<table><tr><th>Value</th><th>Count</th></tr>${rows.join('')}</table>`),
    'b/code.html': page(
      'Code',
      '<div><span class="lang">fortran</span><pre><span class="ln">77</span>const <span class="twoslash-popup-container">hovering</span>fee</pre>' +
        '<div class="line-numbers">88</div></div><button>Copied</button>' +
        '<p><span class="katex"><span class="katex-mathml"><math><mn>5</mn><mn>6</mn></math></span><span class="katex-html">56</span></span></p>' +
        '<table><tr><th colspan="2">a.js</th></tr><tr><td class="linenos"><pre>99</pre></td><td class="code"><pre>b</pre></td></tr></table>',
    ),
    'c/tabs.html': page(
      'Tabs',
      '<div><a role="tab">Linux</a><a role="tab">Windows</a></div><div role="tabpanel">apt</div><div role="tabpanel" hidden>winget</div>',
    ),
    'd/deep.html': page('Deep', DEEP_HTML),
  });
});
after(() => server.close());

test('no cell becomes another number in JSON, CSV or Excel', async () => {
  const texts = CELLS.map(([, text]) => [text, '17']);
  assert.deepEqual((await server.json('/pages/a_table/tables')).tables[0].rows, texts);
  assert.deepEqual(parse(await server.text('/pages/a_table/tables.csv'), { from: 2 }), texts);
  const [sheet] = await readExcel((await server.get('/pages/a_table/tables.xlsx')).bytes);
  assert.deepEqual(
    sheet?.data.slice(-CELLS.length),
    CELLS.map(([, text]) => [text, 17]),
  );
});

test('the search finds no number that the page does not show', async () => {
  for (const number of ['103', '85', '67', '112', '91', '421', '432', '330', '56'])
    assert.deepEqual(await search(number), [], number);
  for (const words of ['10 3', '42', 'H2O', 'Excluded'])
    assert.deepEqual(await search(words), ['a_table'], words);
  const { items } = await server.json('/search.json?q=20');
  assert.match(items[0].snippet, /10\^3 17 20\^-4/);
});

test('the search reads code without what stands in and around it', async () => {
  assert.deepEqual(await search('const fee'), ['b_code']);
  for (const word of ['fortran', '77', '88', '99', 'hovering', 'Copied'])
    assert.deepEqual(await search(word), [], word);
});

test('a block of code in a table is no table of data', async () => {
  assert.equal((await server.json('/pages/b_code/tables')).total, 0);
});

test('the search reads each label before its panel', async () => {
  assert.deepEqual(await search('Linux apt Windows winget'), ['c_tabs']);
});

test('the search reads a page that is nested as deeply as may be', async () => {
  assert.deepEqual(await search('bottom'), ['d_deep']);
  // The indexing thread has a larger stack than this one.
  assert.match(readSections(parseHtml(DEEP_HTML)).sections[0]!.text, /bottom/);
});
