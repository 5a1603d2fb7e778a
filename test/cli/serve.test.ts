import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { openRecords } from '../../src/store/open.ts';
import { startInstance, variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';

const SITE = { 'a.html': page('A') };

test('--help and --version', () => {
  assert.match(variorum(['--help']).stdout, /variorum serve <folder>/);
  assert.equal(
    variorum(['--version']).stdout.trim(),
    JSON.parse(readFileSync('package.json', 'utf8')).version,
  );
});

test('a mistake gets a plain message and no stack', async (context) => {
  const [folder, data] = [makeFolder(SITE), makeFolder()];
  const running = await startInstance([folder, '--data', data], { isFromDist: true });
  context.after(() => running.stop());
  const mistakes: [string[], RegExp][] = [
    [['sever'], /"sever" is not a command/],
    [['serve'], /<folder> is missing/],
    [['serve', 'nowhere'], /The folder nowhere does not exist/],
    [['serve', folder, '--prot', '1'], /Unknown option '--prot'/],
    [['serve', folder, '--port', 'high'], /"port" must be a whole number/],
    [['serve', folder, '--data', folder], /"data" must be a folder of its own/],
    [['serve', folder, '--data', data, '--port', new URL(running.url).port], /Port \d+ is already in use/],
  ];
  for (const [args, message] of mistakes) {
    const { status, stderr } = variorum(args);
    assert.notEqual(status, 0);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});

test('it prints its data folder, logs JSON with request ids, and keeps its metrics private', async (context) => {
  const home = makeFolder();
  const env = { XDG_DATA_HOME: home, TZ: 'Pacific/Kiritimati' };
  const server = await startInstance(
    [makeFolder({ 'a.html': page('A', '', { date: 'March 8, 2010' }), 'deep.html': '<b>'.repeat(5000) })],
    { env, isFromDist: true },
  );
  context.after(() => server.stop());
  await server.ready();
  const data = /Data: +(.*)/.exec(server.output.stdout)![1];
  assert.ok(data.startsWith(home) && existsSync(join(data, 'index.db')));
  assert.match(await server.text('/a'), /<time datetime="2010-03-08">March 8, 2010/);
  await server.get('/deep');
  await eventually(() => {
    const entries = server.output.stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.ok(
      entries.some(({ level, reqId, msg }) => level === 'warn' && reqId && msg.startsWith('deep.html')),
      'No warning names deep.html and its request.',
    );
  });
  assert.deepEqual(
    [await server.status('/status/metrics'), await server.status('/admin/metrics.json')],
    [404, 401],
  );
});

test('public metrics count requests, and an access log has each of them', async (context) => {
  const server = await startInstance([makeFolder(SITE), '--data', makeFolder(), '--access-log'], {
    env: { VARIORUM_PUBLIC_METRICS: 'true' },
    isFromDist: true,
  });
  context.after(() => server.stop());
  await server.ready();
  for (const address of ['/a', '/a', '/b']) await server.get(address);
  const metrics = await server.text('/status/metrics');
  for (const line of [
    'variorum_requests_total{status="404"} 1',
    'variorum_cache_lookups_total{result="hit"} 1',
    'variorum_pages 1',
  ]) {
    assert.ok(metrics.split('\n').includes(line), line);
  }
  await eventually(() =>
    assert.match(server.output.stderr, /"reqId":"[^"]+","req":\{"method":"GET","url":"\/b"/),
  );
});

test('on SIGTERM a reply under way is finished, and it exits with 0', async () => {
  const size = 40 * 1024 * 1024;
  const server = await startInstance(
    [makeFolder({ ...SITE, 'big.bin': Buffer.alloc(size) }), '--data', makeFolder()],
    { isFromDist: true },
  );
  await server.text('/search?q=a');
  const [stalled] = await once(get(`${server.url}big.bin`), 'response');
  assert.equal(await server.status('/a'), 200);
  const stopped = server.stop();
  await eventually(() => assert.rejects(server.get('/a')));
  assert.equal((await buffer(stalled)).length, size);
  assert.equal(await stopped, 0);
});

test('data from a newer version is refused', async () => {
  const data = makeFolder();
  const records = await openRecords({ folder: data });
  await records.run('UPDATE schema_versions SET version = 999');
  await records.close();
  const { status, stderr } = variorum(['serve', makeFolder(SITE), '--data', data, '--port', '0']);
  assert.equal(status, 1);
  assert.match(stderr, /written by a newer Variorum: its records format is 999/);
});
