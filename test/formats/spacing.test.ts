import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { serve, type TestServer } from '../support/server.ts';

/** The content of a cell, and its text. */
const CELLS: Record<string, [html: string, text: string]> = {
  'a tag and its count': ['<a href="/a">news<span>6</span></a>', 'news 6'],
  'a name that ends in a number': ['<a href="/a">MP<span>3</span></a>', 'MP3'],
  'spans that a style makes blocks': ['11<span style="display: block">12</span>13', '11 12 13'],
  'spans that a class makes blocks': ['<b class="d-block">21</b>22', '21 22'],
  'words for screen readers': ['<span class="sr-only">Folder</span>maps', 'Folder maps'],
  'a badge after a number': ['31<span class="badge">32</span>', '31 32'],
  'small print after a number': ['41<small>42</small>', '41 42'],
  'labels in a row': ['<span>Adults</span><span><i>Children</i></span>', 'Adults Children'],
  'links in a row': ['<a href="/a">Minutes</a><a href="/a">Download</a>', 'Minutes Download'],
  'one number in two spans': ['<span>51</span><span>52</span>', '5152'],
  'one word in two spans': ['<span>Tide</span><span>water</span>', 'Tidewater'],
  'one word in two styles': ['<span>Java</span><b>Script</b>', 'JavaScript'],
  'one word that is partly in a span': ['Type<span>Script</span>', 'TypeScript'],
  'capitals in two spans': ['<span>UN</span><span>ESCO</span>', 'UNESCO'],
  'a small exponent': ['71<small><sup>72</sup></small>', '71^72'],
  'small print after a letter': ['Mk<small>61</small>', 'Mk61'],
};
const ROLES =
  '<div role="grid"><div role="row"><span role="columnheader">Year</span><span role="columnheader">Loans</span></div>' +
  '<div role="row"><span role="cell">1971</span><span role="gridcell">72</span></div></div>';

const toPage = (html: string): string =>
  `<title>Prices</title><table><tr><th>Name<th>Value<tr><td>Entry<td>${html}</table>`;
let server: TestServer;

before(async () => {
  const pages = Object.values(CELLS).map(([html], index) => [`f${index}/page.html`, toPage(html)]);
  server = await serve({ ...Object.fromEntries(pages), 'roles.html': ROLES });
});
after(() => server.close());

for (const [index, [name, [, text]]] of Object.entries(CELLS).entries()) {
  test(`${name}: the table and the search have "${text}"`, async () => {
    const { tables } = await server.json(`/pages/f${index}_page/tables`);
    assert.deepEqual(tables[0].rows, [['Entry', text]]);
    const found = await server.ids(`/search.json?q=${encodeURIComponent(`"entry ${text}"`)}`);
    assert.deepEqual(found, [`f${index}_page`]);
  });
}

test('spans whose roles make them cells are cells', async () => {
  assert.match(await server.text('/roles.md'), /\| Year \| Loans \|\n.*\n\| 1971 \| 72 \|/);
  assert.deepEqual(await server.ids('/search.json?q=%22year+loans+1971+72%22'), ['roles']);
});
