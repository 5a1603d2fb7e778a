import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { parse } from 'yaml';
import { buildApp } from '../../src/app.ts';
import { Client } from '../support/client.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { AS_JSON, BROWSER, outcome } from '../support/hosting.ts';
import { readHtml } from '../support/read-html.ts';
import { addAccount, logIn, PASSWORD, User } from '../support/staff.ts';

const SECRET = 'Zanzibar';
const secretPage = page(SECRET, `<p>${SECRET}</p>`, { date: '2020-01-02' });
const folder = makeFolder({
  ...Object.fromEntries(
    [
      'index',
      'visit',
      '404',
      'admin/index',
      'admin/setup',
      'users/guide',
      'status/live',
      'status/ready/a',
      'list/a',
    ].map((path) => [`${path}.html`, secretPage]),
  ),
  'notes.txt': SECRET,
  'main.469e66f6.js': SECRET,
  _redirects: `/old /${SECRET}\n/admin/way x=1 /visit.html 200\n/users/way /notes.txt 200`,
  _headers: `/*\n  Cache-Control: public, s-maxage=600\n  Access-Control-Allow-Origin: *\n  Surrogate-Control: max-age=600\n  X-Note: ${SECRET}`,
});
const menu = [{ title: SECRET, url: '/visit' }];
const app = await buildApp({
  folder,
  data: makeFolder(),
  private: true,
  history: true,
  publicMetrics: true,
  footer: SECRET,
  menu,
});
const anonymous = new Client(`${await app.listen({ port: 0, host: '127.0.0.1' })}/`);
const reader = new User(anonymous.url, await addAccount(app.settings.store, 'reader', 'reader'));
const admin = new User(anonymous.url, await addAccount(app.settings.store, 'admin', 'admin'));
await reader.ready();
await admin.upload({ 'upload.txt': SECRET });
after(() => (app.server.closeAllConnections(), app.close()));

const extensions = app.negotiation.formats.map(({ extension }) => extension);
const operations = Object.entries<object>(parse(readFileSync('openapi.yaml', 'utf8')).paths).flatMap(
  ([path, methods]) => {
    const filled = path.replace(
      '{id}',
      path.includes('pages/{id}') ? 'visit' : path.includes('resumable') ? '0'.repeat(32) : '1',
    );
    const addresses = filled.includes('{extension}')
      ? extensions.map((one) => filled.replace('{extension}', one))
      : [filled];
    return Object.keys(methods).flatMap((method) =>
      addresses.map((address) => [method.toUpperCase(), address] as const),
    );
  },
);
const SITE_ADDRESSES =
  `/ /visit /visit.html.md /notes.txt /main.469e66f6.js /uploads/upload.txt /design/webcontent/notes.txt /l/visit
  /?m=levisit /visit?edit /old /none /list/ /list/llms.txt /list/index.rss /admin/ /admin/setup.html /admin/way?x=1 /users/guide
  /users/way /_variorum/changes /status/live.html /status/ready/ /Admin/pages/x /users/login/x /admin/pages/../../visit /%zz`.split(
    /\s+/,
  );
const reads = [...SITE_ADDRESSES, ...extensions.map((one) => `/visit.${one}`)].map(
  (address) => ['GET', address] as const,
);
const isWayIn = (address: string): boolean =>
  /^\/users\/(?:login|logout|setup|invitation)|^\/status\/(?:live|ready)(?!\/)/.test(address);

function assertKeptPrivate(headers, about: string): void {
  assert.doesNotMatch(headers['cache-control'] ?? '', /public|s-maxage/, about);
  assert.deepEqual(
    Object.keys(headers).filter((name) => /^access-control-|^surrogate/.test(name)),
    [],
    about,
  );
}

test('with no account, no route, format or asset gives anything away', async () => {
  assert.ok(operations.length > 200);
  for (const [method, address] of [...operations, ...reads, ['OPTIONS', '/visit'], ['HEAD', '/notes.txt']]) {
    // A signed-in reader comes first, so that the reply is in the cache.
    if (method === 'GET' && !address.startsWith('/admin/events')) await reader.get(address);
    for (const headers of [
      BROWSER,
      AS_JSON,
      { authorization: 'Bearer wrong' },
      { authorization: 'Basic YTpi', cookie: 'variorum_session=x' },
    ]) {
      const about = `${method} ${address} ${JSON.stringify(headers)}`;
      const reply = await anonymous.send(method, address, headers);
      const isRefused =
        reply.status === 401 || (reply.status === 303 && reply.headers.location!.includes('/users/login'));
      assert.ok(isRefused || isWayIn(address) || address === '/%zz', `${about}: ${reply.status}`);
      assert.ok(!(reply.text + JSON.stringify(reply.headers)).includes(SECRET), about);
      assertKeptPrivate(reply.headers, about);
    }
  }
});

test('a script that takes any type gets 401, and not the sign-in page', async () => {
  for (const address of ['/visit', '/notes.txt', '/pages'])
    assert.equal(await anonymous.status(address), 401, address);
});

test('a reader gets every read, and none may be kept by others or read from another origin', async () => {
  for (const [, address] of [
    ...reads,
    ...operations.filter(([method, path]) => method === 'GET' && !/^\/(?:admin|users)/.test(path)),
  ]) {
    const { status, headers } = await reader.get(address, { origin: 'https://other.example' });
    assert.ok(status !== 401 && status < 500, `${address}: ${status}`);
    assertKeptPrivate(headers, address);
    if (address !== '/%zz') assert.match(headers['cache-control']!, /^private/, address);
  }
});

test('the server’s own cache serves readers', async () => {
  const session = await logIn(anonymous, 'reader');
  await eventually(async () => {
    await reader.get('/visit.txt');
    const { hits } = app.negotiation.cache;
    for (const user of [reader, session]) assert.match(await user.text('/visit.txt'), /Zanzibar/);
    assert.equal(app.negotiation.cache.hits, hits + 2);
  });
});

test('a reader may change their own account, and nothing else', async () => {
  const own = /^\/admin\/account/;
  for (const [method, address] of operations.filter(
    ([, path]) => path.startsWith('/admin') && !own.test(path),
  )) {
    const headers = { ...AS_JSON, 'tus-resumable': '1.0.0' };
    const { status } = await reader.send(method, address.replace(/^\/admin\.html$/, '/admin.json'), headers);
    assert.equal(status, 403, `${method} ${address}`);
  }
  assert.equal((await reader.call('POST', '/admin/account/tokens', {})).status, 201);
  assert.equal(await outcome(reader, '/admin', BROWSER), '303 /admin/account');
});

test('a browser signs in and comes back, and is out again when it signs out or its account goes', async () => {
  await addAccount(app.settings.store, 'guest', 'reader');
  const browser = new User(anonymous.url);
  const login = (await browser.get('/visit?a=1', BROWSER)).headers.location!;
  const form = readHtml(await browser.text(login, BROWSER));
  for (const link of form.all('link', { rel: 'stylesheet' }))
    assert.equal(await anonymous.status(link.attributes.href!), 200);
  const hidden = Object.fromEntries(
    form.all('input', { type: 'hidden' }).map(({ attributes }) => [attributes.name, attributes.value]),
  );
  const { headers } = await browser.submit('/users/login', {
    ...hidden,
    username: 'guest',
    password: PASSWORD,
  });
  assert.equal(headers.location, `${anonymous.url}visit?a=1`);
  assert.equal((await browser.get('/visit', BROWSER)).headers['set-cookie'], undefined);
  assert.equal(await browser.status('/notes.txt'), 200);

  const other = await logIn(anonymous, 'guest');
  const cookie = other.headers.cookie!;
  await other.call('POST', '/users/logout', {});
  assert.equal(await anonymous.status('/visit.json', { cookie }), 401);
  const { id } = (await admin.json('/admin/users')).items.find(({ username }) => username === 'guest');
  await admin.call('DELETE', `/admin/users/${id}`);
  assert.equal(await browser.status('/visit.json'), 401);
});
