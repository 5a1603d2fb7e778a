import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { LostAccessFiles } from '../../src/site/publishing/lost-access-files.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder } from '../support/files.ts';
import { outcomes, pagesAt, serveFor } from '../support/hosting.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const numbered = (folder: string, count: number) =>
  pagesAt(...Array.from({ length: count }, (_, at) => `${folder}/${at}.html`));
const GUIDE = { ...numbered('guide', 12), ...pagesAt('guide/index.html') };
const SITE = {
  ...pagesAt('index.html', 'kept.html', 'doomed.html'),
  ...GUIDE,
  ...numbered('news', 20),
  'site.css': 'p {}',
};
const listDeleted = async (server) => [
  ...(await server.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc')).matchAll(/status="deleted"/g),
];

describe('a folder that is being replaced', { concurrency: true }, () => {
  for (const [name, store] of STORES) {
    test(`with ${name}, is 503 from the first moment, and nothing is deleted`, async (context) => {
      const settings = await store();
      const first = await serveFor(context, SITE, settings);
      const servers = settings.database ? [first, await serveFor(context, first.folder, settings)] : [first];
      const { cursor } = await first.json('/changes');
      rmSync(first.folder, { recursive: true });
      first.write({ 'assets/app.js': '1', ...pagesAt('kept.html', 'guide/0.html') });
      const away = ['/', '/news/1', '/news/2.json', '/pages/news_3', '/guide/', '/site.css'];
      const expected = Object.fromEntries(away.map((address) => [address, '503']));
      for (const server of servers) {
        assert.deepEqual(await outcomes(server, expected), expected);
        assert.equal((await server.get('/news/4')).headers['retry-after'], '5');
        await eventually(async () => assert.equal(await server.status('/status/ready'), 503));
        assert.deepEqual([await server.status('/kept'), await server.status('/pages.ndjson')], [200, 503]);
      }
      assert.deepEqual(await listDeleted(first), []);

      first.write(SITE);
      for (const server of servers) {
        await eventually(async () => assert.equal(await server.status('/status/ready'), 200));
        await eventually(async () => assert.equal(await server.status('/sitemap.xml'), 200));
        await eventually(async () => assert.equal(await server.status('/none.css'), 404));
        assert.equal(await server.status('/news/1'), 200);
      }
      assert.deepEqual(
        [(await first.json(`/changes?after=${cursor}`)).items, await listDeleted(first)],
        [[], []],
      );
    });
  }

  test('waits while files are still being written, and then gives up what did not come back', async (context) => {
    const server = await serveFor(context, SITE);
    const harvest = await server.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc');
    const records = [...harvest.matchAll(/<identifier>([^<]+)/g)].map(
      ([, id]) => `/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=${id}`,
    );
    server.remove('guide');
    for (let second = 0; second < 8; second++) {
      server.write({ [`guide/assets/${second}.js`]: '1' });
      const expected = { '/guide/1': '503', '/guide/none/': '503', '/never': '404', '/status/ready': '200' };
      assert.deepEqual(await outcomes(server, expected), expected);
      await sleep(1000);
    }
    for (const address of records) assert.doesNotMatch((await server.get(address)).text, /idDoesNotExist/);
    assert.deepEqual(await listDeleted(server), []);
    await eventually(async () => assert.equal(await server.status('/guide/1'), 404));
    assert.equal((await listDeleted(server)).length, 13);
  });

  for (const poll of [false, true]) {
    test(`keeps withholding what is written before its access file, when ${poll ? 'polling' : 'watching'}`, async (context) => {
      const rules = { 'staff/.htaccess': 'Require valid-user', _headers: '/rota/*\n  Basic-Auth: a:b' };
      const closed = pagesAt('staff/pay.html', 'rota/june.html');
      const server = await serveFor(context, { ...SITE, ...closed, ...rules }, { poll });
      rmSync(server.folder, { recursive: true });
      server.write({ ...closed, ...SITE, 'new.html': '<title>New</title>' });
      await eventually(async () => assert.ok((await server.ids('/pages?limit=99')).includes('new')));
      for (const address of ['/staff/pay', '/rota/june.html', '/pages/staff_pay'])
        assert.equal(await server.status(address), 404, address);
      assert.doesNotMatch(await server.text('/pages.json?limit=99'), /pay|june/);

      // A file that comes back and goes again before the server has seen it would still count as lost.
      server.write({ ...rules, ...pagesAt('late.html') });
      await eventually(async () => assert.ok((await server.ids('/pages?limit=99')).includes('late')));
      assert.equal(await server.status('/staff/pay'), 404);
      server.remove('staff/.htaccess');
      await eventually(async () => assert.equal(await server.status('/staff/pay'), 200));
    });
  }

  test('is still that after a restart', async (context) => {
    const data = makeFolder();
    const first = await serveFor(context, { ...SITE, _redirects: '/old /kept' }, { data });
    rmSync(first.folder, { recursive: true });
    await eventually(async () => assert.equal(await first.status('/status/ready'), 503));
    first.write({ ...numbered('news', 20), ...pagesAt('index.html') });
    await eventually(async () => assert.equal(await first.status('/status/ready'), 200));
    await first.close();
    const second = await serveFor(context, first.folder, { data });
    const expected = { '/guide/1': '503', '/old': '503', '/sitemap.xml': '503', '/news/1': '200' };
    assert.deepEqual(await outcomes(second, expected), expected);
    assert.deepEqual(await listDeleted(second), []);
  });

  test('does not keep a page that staff delete or withhold', async (context) => {
    const { server, admin } = await serveStaffed(SITE);
    context.after(() => server.close());
    server.remove('guide');
    assert.equal(await server.status('/guide/1'), 503);
    const { version } = await admin.json('/admin/pages/doomed');
    await admin.call('DELETE', '/admin/pages/doomed', undefined, { 'if-match': version });
    assert.deepEqual([await server.status('/doomed'), await server.status('/guide/1')], [404, 503]);
    assert.equal((await listDeleted(server)).length, 1);
    server.write({ 'news/.htaccess': 'Require all denied' });
    await eventually(async () => assert.notEqual(await server.status('/news/1'), 200));
    assert.deepEqual([await server.status('/news/1'), await server.status('/status/ready')], [404, 200]);
  });

  test('is not one from which a page was deleted, or whose pages were renamed', async (context) => {
    const server = await serveFor(context, SITE);
    server.remove('doomed.html');
    assert.equal(await server.status('/doomed'), 404);
    renameSync(`${server.folder}/guide`, `${server.folder}/manual`);
    assert.equal(await server.status('/guide/1'), 404);
  });
});

test('an access file that a build does not write again is given up in the end', async () => {
  const lost = new LostAccessFiles(500);
  const file = { path: '.htaccess', restricts: () => true };
  const place = makeFolder({ 'a.html': '' });
  lost.complete('', place, ['.htaccess', 'a.html'], [file]);
  renameSync(`${place}/a.html`, `${place}/b.html`);
  assert.deepEqual(lost.complete('', place, ['b.html'], []), [file]);
  await eventually(() => assert.deepEqual(lost.takeReleased(), ['']));
  assert.deepEqual(lost.complete('', place, ['b.html'], []), []);
});
