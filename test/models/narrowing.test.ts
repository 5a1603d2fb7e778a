import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { serveFor } from '../support/hosting.ts';
import { readHtml, type HtmlElement } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { STORES } from '../support/stores.ts';

const tide = (title: string, meta = {}): string => page(title, '<p>The tide.</p>', meta);
const SITE = {
  'webcontent/top.html': tide('Top'),
  'webcontent/docs/index.html': tide('Manuals &lt;b&gt;'),
  'webcontent/docs/index.fr.html': tide('Manuels'),
  'webcontent/docs/user_guide/a.html': tide('A', { date: '2010-03-08' }),
  'webcontent/docs/user_guide/deep/b.html': tide('B', { date: '2011-01-01' }),
  'webcontent/docs/papers/tide.txt': 'The tide',
  'webcontent/docs/lone/index.html': tide('Lone'),
  'webcontent/other/c.html': page('C'),
  'aggregations/maps/html/home/text.html': '<p>The tide.</p>',
  'aggregations/maps/html/browse/charts.html': tide('Charts'),
};
const server = await serve(SITE);
after(() => server.close());
const open = async (address: string): Promise<HtmlElement> => readHtml(await server.text(address));

for (const [name, store] of STORES) {
  test(`with ${name}, results are counted by the folders under the present one`, async (context) => {
    const site = await serveFor(context, SITE, await store());
    async function count(folder: string): Promise<string[]> {
      const { facets } = await site.json(`/search?q=tide&folder=${folder}`);
      for (const { value, count } of facets.folder)
        assert.equal((await site.json(`/search?q=tide&folder=${value}`)).total, count, value);
      return facets.folder.map(({ value, count }) => `${value} ${count}`);
    }
    await eventually(async () => assert.deepEqual(await count(''), ['docs 5', 'maps 2']));
    assert.deepEqual(await count('DOCS/'), ['docs/user_guide 2', 'docs/papers 1']);
    assert.deepEqual(await count('docs/user_guide'), ['docs/user_guide/deep 1']);
    assert.deepEqual(await count('nowhere'), []);
    site.write({ 'webcontent/other/d.html': tide('D') });
    await eventually(async () => assert.deepEqual(await count(''), ['docs 5', 'maps 2', 'other 1']));
  });
}

test('a folder is shown by its home’s title in the reader’s language, or else by its name', async () => {
  const first = async (query: string): Promise<string | undefined> =>
    (await open(`/search?q=tide&${query}`)).one('nav', { class: 'v-facets' })!.one('a')?.text;
  assert.deepEqual(
    [await first(''), await first('l=fr'), await first('folder=docs')],
    ['Manuals <b>', 'Manuels', 'User guide'],
  );
});

test('applied filters have names, and each is removed alone', async () => {
  const query = 'folder=docs/user_guide&aggregation=maps&language=fr&since=2010&until=2010';
  const tags = (await open(`/search?q=tide&${query}`)).all('a', { class: 'v-tag' });
  assert.deepEqual(
    tags.map(({ text, attributes }) => {
      const left = new URL(attributes.href!).searchParams;
      const changed = [...new URLSearchParams(query)].filter(([name, value]) => left.get(name) !== value);
      return [text, changed.map(([name]) => `${name}=${left.get(name) ?? ''}`).join('&')];
    }),
    [
      ['Folder: Manuals <b> ×', 'folder='],
      ['Folder: User guide ×', 'folder=docs'],
      ['Collection: Maps ×', 'aggregation='],
      ['Language: Français ×', 'language='],
      ['Year: 2010 ×', 'since=&until='],
    ],
  );
  const odd = await open('/pages?language=<i>&folder=../%00&since=2010-03');
  assert.deepEqual(
    odd
      .all('a', { class: 'v-tag' })
      .slice(2)
      .map(({ text }) => text),
    ['Language: <i> ×', 'Since: March 2010 ×'],
  );
});

for (const start of [
  '/search?q=tide&limit=2',
  '/pages?limit=2',
  '/pages?limit=3&sort=title&order=desc',
  '/docs/user_guide/?limit=1',
]) {
  test(`the previous pages of ${start} are those that led to the last`, async () => {
    async function walk(from: HtmlElement, rel: string): Promise<HtmlElement[]> {
      const link = from.one('a', { rel })?.attributes.href;
      return [from, ...(link ? await walk(await open(link), rel) : [])];
    }
    const forwards = await walk(await open(start), 'next');
    const backwards = await walk(forwards.at(-1)!, 'prev');
    const items = (html: HtmlElement): string => html.one('ol')!.text;
    assert.ok(forwards.length > 1);
    assert.deepEqual(backwards.map(items).reverse(), forwards.map(items));
  });
}

test('results name the previous ones in JSON and in a Link, also from beyond the end', async () => {
  const address = `${server.url}search.json?q=tide&limit=3`;
  const { total, previous } = await server.json(address);
  assert.equal(previous, null);
  const { headers, text } = await server.get(`${address}&offset=2`);
  assert.equal(JSON.parse(text).previous, address);
  assert.ok(headers.link!.includes(`<${address}>; rel="prev"`) && headers.link!.includes('rel="next"'));
  assert.equal((await server.json(`${address}&offset=90`)).previous, `${address}&offset=${total - 3}`);
});
