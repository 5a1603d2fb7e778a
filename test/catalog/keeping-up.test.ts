import assert from 'node:assert/strict';
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, test, type TestContext } from 'node:test';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { generatedPath, generateSite } from '../support/generated-site.ts';
import { serve, type TestServer } from '../support/server.ts';

const SITE = { 'a.html': page('A'), 'help/b.html': page('B'), 'help/deep/c.html': page('C') };

async function start(context: TestContext, ...request: Parameters<typeof serve>): Promise<TestServer> {
  const server = await serve(...request);
  context.after(() => server.close());
  return server;
}

/** Waits until the list is this, in ids and titles, and each page is served as it is listed. */
function shows(server: TestServer, expected: string): Promise<void> {
  return eventually(async () => {
    const { items } = await server.json('/pages?sort=title');
    assert.equal(items.map(({ id, title }) => `${id}=${title}`).join(' '), expected);
    for (const { url, title } of items) assert.equal((await server.json(url)).title, title);
  });
}

for (const poll of [false, true]) {
  describe(poll ? 'polling' : 'watching', () => {
    test('added, edited, renamed and deleted pages and folders show', async (context) => {
      const server = await start(context, SITE, { poll });
      const at = (path: string) => join(server.folder, path);
      await shows(server, 'a=A help_b=B help_deep_c=C');
      assert.equal(await server.status('/new/d'), 404);

      // The same size and time, as a copy that keeps times leaves it.
      const { mtime } = statSync(at('a.html'));
      server.write({ 'new/d.html': page('D'), 'a.html': page('E') });
      utimesSync(at('a.html'), mtime, mtime);
      await shows(server, 'help_b=B help_deep_c=C new_d=D a=E');

      renameSync(at('help'), at('guide'));
      server.remove('new/d.html');
      await shows(server, 'guide_b=B guide_deep_c=C a=E');
      assert.deepEqual([await server.status('/help/b'), await server.status('/new/d')], [404, 404]);

      server.write({ 'guide/deep/c.html': page('F'), 'a.fr.html': page('Français') });
      await shows(server, 'guide_b=B a=E guide_deep_c=F');
      assert.deepEqual(await server.ids('/pages?language=fr'), ['a']);
    });

    test('a folder that is swapped in is picked up whole, and is then watched', async (context) => {
      const server = await start(context, SITE, { poll });
      const next = makeFolder({ 'a.html': page('New'), 'x/y/z.html': page('Z') });
      renameSync(server.folder, `${server.folder}.old`);
      renameSync(next, server.folder);
      await shows(server, 'a=New x_y_z=Z');
      server.write({ 'x/y/z.html': page('Zed') });
      await shows(server, 'a=New x_y_z=Zed');
    });

    test('a missing or empty folder is reported and deletes nothing', async (context) => {
      const server = await start(context, SITE, { poll });
      renameSync(server.folder, `${server.folder}.away`);
      await eventually(async () => assert.match((await server.json('/status')).trouble, /missing or empty/));
      assert.deepEqual([await server.status('/a'), await server.status('/status/ready')], [503, 503]);
      mkdirSync(server.folder);
      assert.equal((await server.json('/pages')).total, 3);
      assert.doesNotMatch(await server.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc'), /deleted/);
      assert.match(server.log.join(), /missing or empty/);

      rmSync(server.folder, { recursive: true });
      renameSync(`${server.folder}.away`, server.folder);
      await eventually(async () => assert.deepEqual(await server.json('/status'), { ready: true, pages: 3 }));
      await shows(server, 'a=A help_b=B help_deep_c=C');
    });
  });
}

test('a release that is switched in by a symbolic link is picked up', async (context) => {
  const link = join(makeFolder(), 'current');
  symlinkSync(makeFolder(SITE), link);
  const server = await start(context, link);
  symlinkSync(makeFolder({ 'z.html': page('Z') }), `${link}.next`);
  renameSync(`${link}.next`, link);
  await shows(server, 'z=Z');
});

test('a half-written page is served as far as it goes, and whole once it is', async (context) => {
  const server = await start(context, { 'a.html': page('Whole', '<p>Text</p>').slice(0, 40) });
  await shows(server, 'a=Who');
  server.write({ 'a.html': page('Whole') });
  await shows(server, 'a=Whole');
});

test('a page that is deleted between finding and reading it is a 404', async (context) => {
  const server = await start(context, SITE, { cacheSize: 0 });
  assert.equal(await server.status('/help/unknown'), 404);
  server.remove('help/b.html');
  assert.equal(await server.status('/help/b'), 404);
});

test('a restart reads only what changed', async (context) => {
  const first = await serve(SITE, { data: makeFolder() });
  await first.close();
  writeFiles(first.folder, { 'a.html': page('Changed') });
  first.remove('help/deep');
  const second = await start(context, first.folder, { data: first.data });
  assert.match(second.log.join(), /Indexed 2 pages .* \(1 read\)/);
  await shows(second, 'help_b=B a=Changed');
});

const DAMAGE = {
  deleted: (path: string) => rmSync(path),
  overwritten: (path: string) => writeFileSync(path, 'not a database '.repeat(1000)),
  'damaged in the middle': (path: string) => {
    const file = openSync(path, 'r+');
    writeSync(file, Buffer.alloc(statSync(path).size - 16_384, 7), 0, undefined, 16_384);
    closeSync(file);
  },
};

for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`an index that is ${name} is rebuilt, and feed ids and deletions survive`, async (context) => {
    const [folder, data] = [makeFolder(SITE), makeFolder()];
    const first = await startInstance([folder, '--data', data]);
    await first.ready();
    const guid = /urn:uuid:[^<]*/.exec(await first.text('/a.rss'))![0];
    await first.stop();
    assert.ok(!readdirSync(data).includes('index.db-wal'));
    damage(join(data, 'index.db'));
    rmSync(join(folder, 'help/deep'), { recursive: true });

    const second = await start(context, folder, { data });
    await shows(second, 'a=A help_b=B');
    assert.ok((await second.text('/a.rss')).includes(guid));
    assert.match(
      await second.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc'),
      /"deleted"><identifier>[^<]*help_deep_c/,
    );
    assert.equal(/index is damaged/.test(second.log.join()), name !== 'deleted');
  });
}

test('pages are served during the first scan, which goes on from where a kill left it', async (context) => {
  const [folder, data] = [generateSite(4000, 3000), makeFolder()];
  const first = await startInstance([folder, '--data', data]);
  assert.equal(await first.status(`/${generatedPath(3999)}`), 200);
  const status = await eventually(async () => {
    const current = await first.json('/status');
    assert.ok(current.pages > 0, 'No page is indexed.');
    return current;
  });
  await first.stop('SIGKILL');
  assert.equal(status.ready, false);

  const second = await start(context, folder, { data });
  assert.equal((await second.json('/status')).pages, 4000);
  assert.ok(Number(/\(([\d,]+) read/.exec(second.log.join())![1].replace(',', '')) <= 4000 - status.pages);
});
