// Every format and the search start from the same main content.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import RssParser from 'rss-parser';
import { readPdf } from '../../formats/read-pdf.ts';
import { serve } from '../../support/server.ts';

const register = (number, name, note) =>
  `<title>Box ${number}</title><table><tr><th>No<th>Name<th>Notes<tr><td>${number}<td>${name}<td>${note}</table>`;
const rule = (
  name,
  ...users
) => `<title>${name}</title><p><a href="../index.html">Home</a> <a href="../docs.html">Docs</a></p>
  <h1>${name}</h1><img src="${name}.svg"><br>Used by: ${users.map((user) => `<a href="${user}.html">${user}</a>`).join(' ')}`;
const POST = `<title>The roof is mended</title><article><h1>The roof is mended</h1>
  <p>The slaters left on Friday, and the reading room is dry for the first time since the gale.</p>
  <div><a href="https://a.example/share?url=https://b.example/">Pigeonpost</a> <a href="mailto:?subject=Roof">Mail</a></div>
  <p>We thank everyone who carried a bucket up the stairs during those long and dripping weeks.</p>
  <h2>Related posts</h2><ul><li><a href="a.html">Gutters</a><li><a href="b.html">Ladders</a></ul></article>
  <div><p>Have our newsletter every fortnight.</p><input type="email"><button>Join</button></div>
  <div><h2>2 comments</h2><p>Ann, 3 May 2021</p><p>Splendid work by everybody who was up there.</p></div>
  <div>We bake cookies. <button>Accept</button></div>`;
const AROUND = ['Pigeonpost', 'Gutters', 'fortnight', 'Splendid', 'bake'];

const server = await serve({
  'boxes/1.html': register(1, 'Deeds', 'These were found in the loft of the mill when it was sold.'),
  'boxes/2.html': register(2, 'Wills', 'Most of them are copies that a clerk made a century later.'),
  'boxes/3.html': register(3, 'Maps', 'Several are too large to be unrolled in the reading room.'),
  'rules/name.html': rule('name', 'column', 'value'),
  'rules/number.html': rule('number', 'column', 'value'),
  'rules/sign.html': rule('sign', 'column', 'value'),
  'rules/column.html': rule('column', 'table'),
  'rules/value.html': rule('value', 'row'),
  'news/roof.html': POST,
  'deep/page.html': `<h1>Deep</h1>${'<div><p>One more level.</p>'.repeat(3000)}`,
});
after(() => server.close());

test('a table keeps the header that its neighbours have too', async () => {
  const { tables } = await server.json('/pages/boxes_2/tables');
  assert.deepEqual(tables[0].columns, ['No', 'Name', 'Notes']);
  assert.match(await server.text('/boxes/2.md'), /^\| No \| Name \| Notes \|$/m);
});

test('a page of a grammar keeps the links to the rules that use it', async () => {
  const text = await server.text('/rules/name.txt');
  assert.match(text, /Used by: column \[\d\] value/);
  assert.doesNotMatch(text, /Docs/);
});

test('what is put around a post is in no format, and is not found', async () => {
  const feed = await new RssParser().parseString(await server.text('/news/roof.rss'));
  const outputs = [
    await server.text('/news/roof.md'),
    await server.text('/news/roof.txt'),
    feed.items[0]['content:encoded'] ?? feed.items[0].content,
    (await readPdf((await server.get('/news/roof.pdf')).bytes)).text,
  ];
  for (const output of outputs) {
    assert.match(output, /slaters[^]*bucket/);
    assert.doesNotMatch(output, new RegExp(AROUND.join('|')));
  }
  assert.deepEqual(await server.ids('/search?q=slaters'), ['news_roof']);
  for (const word of AROUND) assert.deepEqual(await server.ids(`/search?q="${word}"`), [], word);
});

test('a page that nests thousands of boxes is read in every format', async () => {
  for (const extension of ['md', 'txt', 'json', 'rss', 'html'])
    assert.match(await server.text(`/deep/page.${extension}`), /One more level/);
});
