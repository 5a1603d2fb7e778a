import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { parse as parseCsv } from 'csv-parse/sync';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { STORES } from '../support/stores.ts';

const SITE = {
  'a.html': page('Zebras', '', {
    date: '2010-03-08',
    author: 'Café Society; Archives',
    keywords: 'Maps, 100%',
    thumbnail: 'a.png',
  }),
  'b.html': page('éclairs', '', { date: '2010-12-31T23:00:00Z', keywords: 'maps' }),
  'c.html': page('“Apples”', '', { date: '2010' }),
  'd.html': page('=SUM(A1)', '', { date: '1923' }).replace('<html>', '<html lang="fr-CA">'),
  'e.html': page('Undated'),
};

for (const [name, storeOptions] of STORES) {
  describe(`lists in ${name}`, async () => {
    const server = await serve(SITE, await storeOptions());
    after(() => server.close());
    const ids = async (query: string) => (await server.ids(`/pages?${query}`)).join('');

    test('they are sorted by date, or by title without case, accents or quotation marks', async () => {
      assert.deepEqual([await ids(''), await ids('sort=title')], ['ebacd', 'dcbea']);
    });

    test('they are filtered', async () => {
      const expected = {
        'author=cafe+society': 'a',
        'keyword=MAPS': 'ba',
        'keyword=100%25': 'a',
        'keyword=%25': '',
        "keyword='+OR+1=1--%00": '',
        'language=fr': 'd',
        'since=2010': 'bac',
        'until=2010-03': 'acd',
        'since=2010-03-08&until=2010-03-08': 'a',
        'keyword=maps&until=2010&author=': 'ba',
        'aggregation=none': '',
      };
      for (const [query, found] of Object.entries(expected)) assert.equal(await ids(query), found, query);
    });

    test('a wrong parameter is named', async () => {
      for (const query of ['limit=0', 'limit=many', 'sort=size', 'since=soon', 'after=x']) {
        const { status, text } = await server.get(`/pages.json?${query}`);
        assert.deepEqual([status, JSON.parse(text).detail.split('"')[1]], [400, query.split('=')[0]]);
      }
    });

    test('thumbnails show, and an export has the whole list as text', async () => {
      assert.equal(
        readHtml(await server.text('/pages'))
          .one('ol')!
          .one('img')!.attributes.src,
        `${server.url}a.png`,
      );
      const rows = parseCsv(await server.text('/pages.csv?limit=1'), { bom: true, columns: true });
      assert.deepEqual(
        rows.map((row) => row.Title),
        ['Undated', 'éclairs', 'Zebras', '“Apples”', "'=SUM(A1)"],
      );
    });

    test('the reports count every page', async () => {
      const [activity, inventory] = [
        await server.json('/reports/activity'),
        await server.json('/reports/inventory'),
      ];
      assert.deepEqual(activity.sections[0].rows.slice(0, 4), [
        ['1923', 1],
        ['2010', 1],
        ['2010-03', 1],
        ['2010-12', 1],
      ]);
      assert.equal(inventory.sections[0].total, 5);
      assert.equal(parseCsv(await server.text('/reports/inventory.csv'), { bom: true }).length, 6);
      for (const address of [
        '',
        '/inventory.xlsx',
        '/inventory.pdf',
        '/activity.pdf',
        '/activity.png',
        '/activity.jpg',
      ]) {
        assert.equal(await server.status(`/reports${address}`), 200, address);
      }
    });

    test('paging neither repeats nor skips while pages are added', async () => {
      const add = async (prefix: string, count: number) => {
        const { total } = await server.json('/pages');
        const dated = (index: number) => page('Same title', '', { date: `200${index % 3}` });
        server.write(
          Object.fromEntries(
            Array.from({ length: count }, (_, index) => [`${index}-${prefix}.html`, dated(index)]),
          ),
        );
        await eventually(async () => assert.equal((await server.json('/pages')).total, total + count));
      };
      await add('first', 20);
      for (const sort of ['date', 'title', 'modified']) {
        const before = await server.ids(`/pages?sort=${sort}&limit=1000`);
        const seen: string[] = [];
        for (let next = `/pages.json?sort=${sort}&limit=9`; next;) {
          const { headers, text } = await server.get(next);
          seen.push(...JSON.parse(text).items.map((item) => item.id));
          next = JSON.parse(text).next;
          assert.equal(/<([^>]*)>; rel="next"/.exec(String(headers.link))?.[1] ?? null, next);
          await add(`${sort}${seen.length}`, 3);
        }
        assert.deepEqual(
          seen.filter((id) => before.includes(id)),
          before,
        );
        assert.equal(new Set(seen).size, seen.length);
      }
    });
  });
}
