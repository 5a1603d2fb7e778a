import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildApp } from '../../src/app.ts';
import { Client } from '../support/client.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { holdIndex } from '../support/held-index.ts';
import { serve } from '../support/server.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const DENIED = 'Require all denied\n';
const META = { date: '2020-01-01', author: 'Quennell, Salary', keywords: 'salary' };
const SITE = {
  'index.html': page('Home', '<p>Welcome.</p><%LIST%>'),
  'hours.html': page('Hours', '<p>The library opens at nine.</p>', { date: '2019-01-01' }),
  'staff/salary.html': page('Salary scales', '<p>The library pays a salary.</p>', META),
};
const HARVEST = '/oai?metadataPrefix=oai_dc&verb=';
const LISTS = [
  '/pages',
  '/pages.json',
  '/pages.csv',
  '/pages.rss',
  '/pages.atom',
  '/pages.jsonfeed',
  '/',
  '/search.json?q=library',
  '/search.csv?q=library',
  '/search/suggest.json?q=sal',
  '/search.json?q=library+salarry',
  '/search.json?q=library&limit=1',
  '/llms.txt',
  '/sitemap.xml',
];
const HARVESTS = [`${HARVEST}ListRecords`, `${HARVEST}ListIdentifiers`];

/** The addresses whose replies tell of the page. */
async function findMentions(server: Client, addresses = [...LISTS, ...HARVESTS]): Promise<string[]> {
  const found: string[] = [];
  for (const address of addresses) if (/salary/i.test(await server.text(address))) found.push(address);
  return found;
}

/** It waits only for the server to notice a change on the disk, since the index is held. */
const untilEqual = (read: () => Promise<unknown>, expected: unknown): Promise<void> =>
  eventually(async () => assert.deepEqual(await read(), expected));

for (const [store, settings] of STORES) {
  test(`with ${store}, while the index is behind`, async (t) => {
    const options = await settings();
    const { server, admin, uploader } = await serveStaffed(
      { ...SITE, 'hours.fr.html': page('Horaires', '<p>La bibliothèque.</p>') },
      options,
    );
    const other = options.database ? await serve(server.folder, options) : server;
    const instances = [...new Set([server, other])];
    t.after(() => Promise.all(instances.map((one) => one.close())));
    const { body } = await uploader.upload({ 'deed.txt': 'A parchment.' });
    await admin.call('PUT', `/admin/files/${body.files[0].id}`, { title: 'Deed' });
    assert.deepEqual(await findMentions(other), [...LISTS, ...HARVESTS]);
    const [identifier] = /oai:[^<]*salary/.exec(await server.text(`${HARVEST}ListIdentifiers`)) ?? [];
    const release = await holdIndex(server.app.settings.store);

    await t.test('a page in a folder that has been closed is nowhere, and is not counted', async () => {
      const modified = new Date(Date.now() - 1000).toUTCString();
      server.write({ 'staff/.htaccess': DENIED });
      for (const instance of instances) {
        await untilEqual(() => findMentions(instance), []);
        assert.equal((await instance.json('/pages?limit=1&sort=title')).total, 3);
        assert.equal((await instance.json('/search?q=salary')).total, 0);
        assert.match(await instance.text(`${HARVEST}GetRecord&identifier=${identifier}`), /idDoesNotExist/);
        assert.equal(await instance.status('/pages.rss', { 'if-modified-since': modified }), 200);
      }
    });

    await t.test('it is back when the folder is opened again', async () => {
      server.remove('staff/.htaccess');
      await untilEqual(() => findMentions(other), [...LISTS, ...HARVESTS]);
    });

    await t.test('a page that is marked noindex leaves what robots read, and nothing else', async () => {
      server.write({ 'staff/salary.html': page('Salary scales', '<p>New.</p>', { robots: 'noindex' }) });
      await untilEqual(() => findMentions(other, ['/llms.txt', '/sitemap.xml', '/pages']), ['/pages']);
    });

    await t.test('a page that staff delete is nowhere', async () => {
      const { version } = await admin.json('/admin/pages/staff_salary');
      await admin.call('DELETE', '/admin/pages/staff_salary', undefined, { 'if-match': `"${version}"` });
      assert.deepEqual(await findMentions(server), []);
    });

    await t.test('one language of a page goes alone', async () => {
      server.remove('hours.fr.html');
      await untilEqual(() => other.ids('/search?q=bibliotheque'), []);
      assert.deepEqual(await other.ids('/search?q=nine'), ['hours']);
    });

    await t.test('an item and its text go with its file', async () => {
      assert.equal((await other.json('/search?q=parchment')).total, 1);
      server.write({ 'uploads/.htaccess': DENIED });
      await untilEqual(() => other.ids('/search?q=parchment'), []);
      assert.deepEqual(await other.ids('/pages?sort=title'), ['index', 'hours']);
    });

    await t.test('harvesters hear of the deletions once it has caught up', async () => {
      await release();
      await eventually(async () =>
        assert.equal((await other.text(`${HARVEST}ListRecords`)).match(/status="deleted"/g)?.length, 2),
      );
      assert.deepEqual(await findMentions(other, LISTS), []);
    });
  });

  test(`with ${store}, what was excluded while the server was stopped is nowhere from the start`, async (t) => {
    const options = await settings();
    const first = await serve(SITE, { ...options, data: makeFolder() });
    await holdIndex(first.app.settings.store);
    await first.close();
    const { folder, data } = first;
    const app = await buildApp({ ...options, folder, data, exclude: ['staff/'], logger: false });
    t.after(() => app.close());
    const server = new Client(`${await app.listen({ port: 0, host: '127.0.0.1' })}/`);
    assert.deepEqual(await findMentions(server, LISTS), []);
    assert.deepEqual(await server.ids('/search?q=library'), ['hours']);
  });
}

test('a harvest goes on past more withdrawn pages than a reply holds', async (t) => {
  const closed = Array.from({ length: 450 }, (_, n) => [`a/${n}.html`, page(`Salary ${n}`)]);
  const server = await serve({ ...Object.fromEntries(closed), 'z.html': page('Open') });
  t.after(() => server.close());
  await holdIndex(server.app.settings.store);
  server.write({ 'a/.htaccess': DENIED });
  await untilEqual(() => server.ids('/pages'), ['z']);
  assert.deepEqual((await server.text(`${HARVEST}ListRecords`)).match(/(?<=<dc:title>)[^<]*/g), ['Open']);
  assert.equal((await server.json('/pages')).total, 1);
});
