import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { createDatabase, sharedPostgres, unlessPostgres as skip } from '../support/postgres.ts';

/** Two instances that start at the same moment, on an empty database. */
async function startPair(context: TestContext) {
  const folder = makeFolder({ 'a.html': page('A') });
  const args = [folder, '--database', await createDatabase(), '--base-url', 'https://library.example'];
  const instances = await Promise.all([startInstance(args), startInstance(args)]);
  context.after(() => Promise.all(instances.map((instance) => instance.stop())));
  await Promise.all(instances.map((instance) => instance.ready()));
  return { folder, instances };
}

test(
  'one instance indexes, all give the same ETags, and another takes over when it dies',
  { skip },
  async (context) => {
    const { folder, instances } = await startPair(context);
    for (const address of ['/a', '/a.rss', '/pages.json', '/search.atom?q=a']) {
      const [first, second] = await Promise.all(instances.map((instance) => instance.get(address)));
      assert.equal(first.headers.etag ?? 'none', second.headers.etag, address);
    }
    const leaders = instances.filter((instance) => instance.output.stderr.includes('Indexed'));
    assert.equal(leaders.length, 1);

    await leaders[0].stop('SIGKILL');
    writeFiles(folder, { 'b.html': page('B') });
    const survivor = instances.find((instance) => instance !== leaders[0])!;
    await eventually(async () => assert.deepEqual(await survivor.ids('/pages?sort=title'), ['a', 'b']));
  },
);

test(
  'without the database pages are served and lists are 503, and all recovers by itself',
  { skip },
  async (context) => {
    const postgres = await sharedPostgres();
    const { folder, instances } = await startPair(context);
    postgres.stop();
    writeFiles(folder, { 'b.html': page('B') });
    for (const instance of instances) {
      await eventually(async () => assert.equal((await instance.json('/b')).title, 'B'));
      for (const address of ['/a', '/a.rss', '/status/live', '/status/ready'])
        assert.equal(await instance.status(address), 200, address);
      for (const address of ['/pages', '/search.json?q=b', '/oai?verb=Identify']) {
        const { status, headers } = await instance.get(address);
        assert.deepEqual([status, headers['retry-after']], [503, '5'], address);
      }
    }
    postgres.start();
    for (const instance of instances) {
      await eventually(async () => assert.deepEqual(await instance.ids('/search?q=b'), ['b']));
      await eventually(async () =>
        assert.deepEqual(await instance.json('/status'), { ready: true, pages: 2 }),
      );
    }
  },
);
