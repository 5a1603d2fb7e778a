import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import type { ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { connectAgent, listResults, NEWEST_REVISION } from '../support/agent.ts';
import { quickestCommand, variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { serveFor } from '../support/hosting.ts';
import { addAccount, User } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const FILES = { 'heron.html': page('Heron'), '.secret.html': page('Heron’s secret') };

async function startAgent(context: TestContext, args: string[], options?: ClientOptions) {
  const command = { command: process.execPath, args: [...quickestCommand(), 'mcp', ...args] };
  const transport = new StdioClientTransport({ ...command, stderr: 'ignore' });
  const agent = await connectAgent(transport, options);
  context.after(() => agent.close());
  return Object.assign(agent, { pid: transport.pid! });
}

/** The kernel's tables of network sockets that have one of this process's. */
function findNetworkUse(pid: number): string[] {
  const inodes = readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    const path = `/proc/${pid}/fd/${fd}`;
    return (existsSync(path) && /^socket:\[(\d+)/.exec(readlinkSync(path))?.[1]) || [];
  });
  return ['tcp', 'tcp6', 'udp', 'udp6']
    .map((table) => `/proc/${pid}/net/${table}`)
    .filter(
      (path) => existsSync(path) && inodes.some((inode) => readFileSync(path, 'utf8').includes(` ${inode} `)),
    );
}

test('the first search of a new folder finds its pages, and later edits too, with no port or token', async (t) => {
  const folder = makeFolder({ ...FILES, 'variorum.json': '{ "private": true, "port": 8080 }' });
  const agent = await startAgent(t, [folder, '--data', makeFolder()], NEWEST_REVISION);
  const results = listResults(await agent.call('search', { query: 'heron' }));
  assert.deepEqual(results, [{ url: 'http://127.0.0.1:8080/heron' }]);
  assert.match(await agent.call('read', results[0]), /# Heron/);
  assert.match(await agent.refusal('read', { url: '.secret.html' }), /^There is no page/);
  if (process.platform === 'linux') assert.deepEqual(findNetworkUse(agent.pid), []);
  assert.deepEqual(readdirSync(folder).sort(), ['.secret.html', 'heron.html', 'variorum.json']);
  writeFiles(folder, { 'egret.html': page('Egret') });
  await eventually(async () => assert.match(await agent.call('search', { query: 'egret' }), /^1 result/));
});

test('calls from a pipe are answered, standard output has nothing else, and the process ends', () => {
  const clientInfo = { name: 'pipe', version: '1' };
  const messages = [
    { id: 1, method: 'initialize', params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo } },
    { method: 'notifications/initialized' },
    { id: 2, method: 'tools/call', params: { name: 'read', arguments: { url: 'heron' } } },
  ];
  const input = `not JSON\n${messages.map((each) => `${JSON.stringify({ jsonrpc: '2.0', ...each })}\n`).join('')}`;
  const args = [
    'mcp',
    makeFolder(FILES),
    '--data',
    makeFolder(),
    '--base-url',
    'https://library.example/docs',
  ];
  const { status, stdout } = variorum(args, { input });
  const answers = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.deepEqual([status, answers.map(({ id }) => id)], [0, [1, 2]]);
  assert.match(answers[1].result.content[0].text, /url: https:\/\/library\.example\/docs\/heron\n/);

  const missing = variorum(['mcp', join(makeFolder(), 'none')]);
  assert.deepEqual([missing.status, missing.stdout], [1, '']);
  assert.match(missing.stderr, /does not exist/);
});

for (const [name, openStore] of STORES) {
  test(`two agents work beside a server on ${name}, know its moves and items, and add nothing to its log`, async (t) => {
    const { database } = await openStore();
    const server = await serveFor(t, FILES, { database });
    const admin = new User(server.url, await addAccount(server.app.settings.store, 'admin', 'admin'));
    await admin.call('POST', '/admin/pages/heron/move', { path: 'birds/heron' }, { 'if-match': '*' });
    await admin.upload({ 'letter.txt': 'Dear sir' });
    await admin.call('PUT', '/admin/files/1', { title: 'On avocets' });

    const args = [server.folder, '--data', server.data, ...(database ? ['--database', database] : [])];
    const agents = await Promise.all([startAgent(t, args), startAgent(t, args)]);
    await admin.call('POST', '/admin/pages', { path: 'egret', title: 'Egret', content: '<p>White</p>' });
    for (const agent of agents) {
      assert.match(await agent.read('heron'), /url: \S+\/birds\/heron\n/);
      assert.match(await agent.call('search', { query: 'avocets' }), /url: \S+\/files\/1\n/);
      await eventually(async () => assert.match(await agent.call('search', { query: 'egret' }), /^1 result/));
    }
    assert.deepEqual(await server.ids('/search?q=egret'), ['egret']);
    assert.equal((await server.json('/pages/egret/changes')).items.length, 1);

    // A later agent takes over an index that is no longer in use.
    await agents[0].close();
    assert.match(await (await startAgent(t, args)).call('search', { query: 'egret' }), /^1 result/);
    assert.deepEqual(readdirSync(join(server.data, 'agents')).sort(), ['1', '2']);
  });
}
