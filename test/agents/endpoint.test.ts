import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { after, test } from 'node:test';
import { buildApp } from '../../src/app.ts';
import { Catalog } from '../../src/catalog/catalog.ts';
import { Searcher } from '../../src/catalog/search/searcher.ts';
import { agentAt, MCP_HEADERS, NEWEST_REVISION } from '../support/agent.ts';
import { Client } from '../support/client.ts';
import { startInstance } from '../support/command.ts';
import { eventually, waitFor } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { BROWSER, serveFor } from '../support/hosting.ts';
import { serve } from '../support/server.ts';
import { addAccount } from '../support/staff.ts';

const FILES = { 'heron.html': page('Heron') };
const server = await serve(FILES);
after(() => server.close());

const message = (method: string, params = {}): string =>
  JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
const SEARCH = message('tools/call', { name: 'search', arguments: { query: 'heron' } });
const post = (client: Client, headers = {}, body = SEARCH) =>
  client.send('POST', '/mcp', { ...MCP_HEADERS, ...headers }, body);

for (const revision of ['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25', '2026-07-28']) {
  test(`a client of revision ${revision} can search`, async (t) => {
    const options = revision.startsWith('2026') ? NEWEST_REVISION : { supportedProtocolVersions: [revision] };
    const agent = await agentAt(`${server.url}mcp`, options);
    t.after(() => agent.close());
    assert.equal(agent.client.getNegotiatedProtocolVersion(), revision);
    assert.match(await agent.call('search', { query: 'heron' }), /^1 result/);
  });
}

test('a call needs no session, and its answer is not for caches or other origins', async () => {
  const { status, headers, text } = await post(server);
  assert.deepEqual(
    [status, headers['cache-control'], headers['mcp-session-id'], headers['access-control-allow-origin']],
    [200, 'private, no-store', undefined, undefined],
  );
  assert.match(text, /1 result/);
  assert.equal((await server.send('POST', '/mcp/', MCP_HEADERS, SEARCH)).status, 200);
});

test('only the site’s own Origin passes, and a rebound host name is not its own', async (t) => {
  const { port, origin } = new URL(server.url);
  const proxied = await serveFor(t, FILES, { baseUrl: 'https://library.example/', trustProxy: true });
  const rebound = { origin: `http://rebound.example:${port}`, host: `rebound.example:${port}` };
  const cases: [Client, Record<string, string>, number][] = [
    [server, { origin }, 200],
    [server, { origin: `http://localhost:${port}` }, 200],
    [server, { origin: 'http://192.0.2.7:8080', host: '192.0.2.7:8080' }, 200],
    [server, { host: 'library.example' }, 200],
    [server, { origin: 'https://other.example' }, 403],
    [server, { origin: 'http://localhost:1' }, 403],
    [server, { origin: 'null' }, 403],
    [server, rebound, 403],
    [proxied, { origin: 'https://library.example' }, 200],
    [proxied, { origin: 'http://library.example' }, 403],
    [proxied, { origin: 'https://library.example.other.example' }, 403],
    [proxied, { ...rebound, 'x-forwarded-host': rebound.host }, 403],
  ];
  for (const [client, headers, status] of cases)
    assert.equal((await post(client, headers)).status, status, JSON.stringify(headers));
  for (const method of ['GET', 'DELETE', 'OPTIONS'])
    assert.equal(
      (await server.send(method, '/mcp', { origin: 'https://other.example' })).status,
      403,
      method,
    );
});

test('other methods get 405, and a site’s own page keeps GET', async (t) => {
  const own = await serveFor(t, { ...FILES, 'mcp.html': page('Our page') });
  const stream = { accept: 'text/event-stream' };
  for (const [client, allow] of [
    [server, 'POST, OPTIONS'],
    [own, 'GET, HEAD, POST, OPTIONS'],
  ] as const) {
    for (const [method, status] of Object.entries({ GET: 405, DELETE: 405, PUT: 405, OPTIONS: 204 })) {
      const reply = await client.send(method, '/mcp', stream);
      assert.deepEqual([reply.status, reply.headers.allow], [status, allow], method);
    }
    assert.match((await post(client)).text, /1 result/);
  }
  assert.match((await server.get('/mcp', BROWSER)).text, /Model Context Protocol/);
  assert.match(await own.text('/mcp', BROWSER), /Our page/);
  assert.equal((await own.json('/mcp.json')).url, `${own.url}mcp`);
  const preflight = { origin: 'https://other.example', 'access-control-request-method': 'GET' };
  assert.equal(
    (await own.send('OPTIONS', '/mcp', preflight)).headers['access-control-allow-methods'],
    'GET, HEAD',
  );
});

test('a bad message is refused in the protocol’s terms, and a huge one unread', async () => {
  for (const body of ['{"jsonrpc":', '', '42', '{}']) {
    const { status, text } = await post(server, {}, body);
    assert.deepEqual([status, JSON.parse(text).jsonrpc], [400, '2.0'], body);
  }
  assert.equal((await post(server, { 'content-type': 'text/plain' })).status, 415);
  assert.equal((await post(server, {}, message('ping', { filler: 'x'.repeat(70_000) }))).status, 413);
  assert.match((await post(server, {}, message('tools/call', { name: 'write' }))).text, /-32602/);
  const notification = JSON.stringify({ jsonrpc: '2.0', method: 'notifications/initialized' });
  assert.equal((await post(server, {}, notification)).status, 202);
});

test('a subscription holds no connection open', async (t) => {
  const agent = await agentAt(`${server.url}mcp`, NEWEST_REVISION);
  t.after(() => agent.close());
  await assert.rejects(waitFor('a refusal', agent.client.listen({ toolsListChanged: true })), /limit/i);
});

test('a search is dropped, and no failure is logged, when its client hangs up', async (t) => {
  const client = request(`${server.url}mcp`, { method: 'POST', headers: MCP_HEADERS }).on(
    'error',
    () => undefined,
  );
  const aborted = new Promise((resolve) => {
    const held = t.mock.method(Searcher.prototype, 'run', async function (this: Searcher, ...call) {
      held.mock.restore();
      client.destroy();
      await once(call[2].signal, 'abort');
      resolve(true);
      return this.run(...call);
    });
  });
  client.end(SEARCH);
  assert.ok(await waitFor('the search to be dropped', aborted));
  assert.match((await post(server)).text, /1 result/);
  assert.deepEqual(
    server.log.filter((line) => JSON.parse(line).level >= 40),
    [],
  );
});

test('a fault is logged, and its words are kept from the agent', async (t) => {
  const own = await serveFor(t, FILES);
  t.mock.method(Catalog.prototype, 'search', () => Promise.reject(new Error('/srv/secret is broken')));
  const { text } = await post(own);
  assert.match(text, /The server failed.*"isError":true/);
  assert.doesNotMatch(text, /secret/);
  assert.match(own.log.join(''), /secret is broken/);
});

test('while the first scan is under way, a search waits and then says so', async (t) => {
  const own = await serveFor(t, FILES);
  const agent = await agentAt(`${own.url}mcp`);
  t.after(() => agent.close());
  const searched = t.mock.method(Catalog.prototype, 'search');
  await agent.call('search', { query: 'heron' });
  const { indexSync } = searched.mock.calls[0]!.this as Catalog;
  let [isReady, looks] = [false, 0];
  Object.defineProperty(indexSync, 'isReady', { get: () => (looks++, isReady), set() {} });
  /** Makes a call, and does `meanwhile` once the call is waiting. */
  async function wait(call: () => Promise<string>, meanwhile: () => void): Promise<string> {
    [isReady, looks] = [false, 0];
    const answer = call();
    await eventually(() => assert.ok(looks > 1));
    meanwhile();
    return answer;
  }
  const clock = { now: Date.now.bind(Date), ahead: 0 };
  t.mock.method(Date, 'now', () => clock.now() + clock.ahead);
  const outwait = (): void => void (clock.ahead += 21_000);

  const search = (query: string) => () => agent.call('search', { query });
  assert.match(await wait(search('heron'), () => (isReady = true)), /^1 result/);
  assert.match(await wait(search('heron'), outwait), /^The site is still being indexed.*1 result/s);
  assert.match(await wait(() => agent.call('list'), outwait), /still being indexed.*Heron/s);
  assert.match(await wait(() => agent.refusal('search', { query: 'egret' }), outwait), /still being indexed/);
  assert.match(await agent.read('heron'), /# Heron/);
});

test('a private site needs a token', async (t) => {
  const app = await buildApp({ folder: makeFolder(FILES), data: makeFolder(), private: true });
  t.after(() => (app.server.closeAllConnections(), app.close()));
  const client = new Client(`${await app.listen({ port: 0, host: '127.0.0.1' })}/`);
  for (const headers of [{}, { authorization: 'Bearer wrong' }]) {
    for (const reply of [await post(client, headers), await client.get('/llms-full.txt', headers)]) {
      assert.equal(reply.status, 401);
      assert.match(reply.headers['www-authenticate']!, /^Bearer/);
      assert.match(reply.headers['cache-control']!, /^private/);
    }
  }
  const headers = await addAccount(app.settings.store, 'reader', 'reader');
  const agent = await agentAt(`${client.url}mcp`, { headers });
  t.after(() => agent.close());
  assert.match(await agent.call('search', { query: 'heron' }), /^1 result/);
  const full = await client.get('/llms-full.txt', headers);
  assert.match(`${full.headers['cache-control']} ${full.text}`, /^private.*# Heron/s);
});

test('the protocol’s library is not loaded before the first message', async (t) => {
  const hooks = makeFolder({
    'register.mjs': `import { register } from 'node:module'; register('./hooks.mjs', 'file://' + process.env.HOOKS + '/');`,
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export function resolve(name, context, next) {
        if (name.startsWith('@modelcontextprotocol/')) writeSync(2, 'Library loaded\\n');
        return next(name, context);
      }`,
  });
  const env = { HOOKS: hooks, NODE_OPTIONS: `--import=${JSON.stringify(`${hooks}/register.mjs`)}` };
  const instance = await startInstance([makeFolder(FILES), '--data', makeFolder()], {
    env,
    isFromDist: true,
  });
  t.after(() => instance.stop());
  await instance.ready();
  assert.deepEqual([await instance.status('/mcp'), await instance.status('/llms-full.txt')], [405, 200]);
  assert.doesNotMatch(instance.output.stderr, /Library loaded/);
  await post(instance);
  await eventually(() => assert.match(instance.output.stderr, /Library loaded/));
});
