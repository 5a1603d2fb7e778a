import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually.ts';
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
    server.remove('guide');
    for (let second = 0; second < 8; second++) {
      server.write({ [`guide/assets/${second}.js`]: '1' });
      const expected = { '/guide/1': '503', '/never': '404', '/status/ready': '200' };
      assert.deepEqual(await outcomes(server, expected), expected);
      await sleep(1000);
    }
    assert.deepEqual(await listDeleted(server), []);
    await eventually(async () => assert.equal(await server.status('/guide/1'), 404));
    assert.equal((await listDeleted(server)).length, 13);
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
