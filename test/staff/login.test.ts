import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Accounts } from '../../src/staff/accounts/accounts.ts';
import { variorum } from '../support/command.ts';
import { page } from '../support/files.ts';
import { logIn, PASSWORD, serveStaffed, User, withRecords } from '../support/staff.ts';

const SITE = { 'index.html': page('Home'), 'logo.png': 'x' };
const { server, admin, as } = await serveStaffed(SITE, { trustProxy: true });
after(() => server.close());
// The tests' accounts come with a quick hash. This one gets the product's own, which is slow enough for logins to overlap.
await withRecords(server.app.settings.store, (records) =>
  new Accounts(records).changePassword('uploader', PASSWORD),
);

async function formLogin(fields: Record<string, string> = {}, url = server.url) {
  const browser = new User(url);
  const csrfToken = /name="csrfToken" value="([^"]+)"/.exec(await browser.text('/users/login'))![1]!;
  const before = browser.headers.cookie!;
  const reply = await browser.submit('/users/login', {
    username: 'admin',
    password: PASSWORD,
    csrfToken,
    ...fields,
  });
  return { browser, before, reply };
}

test('a form signs in under a new session id, and the old one is worth nothing', async () => {
  const { browser, before, reply } = await formLogin({ username: ' Admin ' });
  assert.equal(reply.headers.location, `${server.url}admin`);
  assert.match(
    reply.headers['set-cookie']![0]!,
    /^variorum_session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Lax$/,
  );
  assert.notEqual(browser.headers.cookie, before);
  assert.equal(await browser.status('/admin/jobs.json'), 200);
  assert.equal(await server.status('/admin/jobs.json', { cookie: before }), 401);
});

test('a form without its CSRF token signs nobody in', async () => {
  const { browser, reply } = await formLogin({ csrfToken: 'guess' });
  assert.equal(reply.status, 403);
  assert.equal(await browser.status('/admin/jobs.json'), 401);
  const plain = JSON.stringify({ username: 'admin', password: PASSWORD });
  assert.equal(
    (await server.send('POST', '/users/login', { 'content-type': 'text/plain' }, plain)).status,
    400,
  );
});

test('a wrong password keeps the name but not the password, and reads like a wrong name', async () => {
  const { reply } = await formLogin({ password: 'not the password' });
  assert.equal(reply.status, 401);
  assert.match(reply.text, /value="admin"/);
  assert.doesNotMatch(reply.text, /not the password/);
  const unknown = await new User(server.url).call('POST', '/users/login', {
    username: 'nobody',
    password: 'x',
  });
  assert.ok(reply.text.includes(unknown.body.detail));
});

test('the return address can only be on this site', async () => {
  const { browser, reply } = await formLogin({ next: '/admin/pages?q=a' });
  assert.equal(reply.headers.location, `${server.url}admin/pages?q=a`);
  for (const next of [
    '//other.example/',
    'https://other.example/',
    '/\\other.example',
    '\\\\other.example',
    '/\t/other.example',
    'javascript:alert(1)',
    'http://[',
  ]) {
    const { headers } = await browser.get(`/users/login?next=${encodeURIComponent(next)}`);
    assert.ok(headers.location!.startsWith(server.url), `${next} led to ${headers.location}`);
  }
});

test('the cookie is Secure behind HTTPS, and keeps to a sub-path', async (t) => {
  const credentials = { username: 'admin', password: PASSWORD };
  const proxied = await new User(server.url).call('POST', '/users/login', credentials, {
    'x-forwarded-proto': 'https',
  });
  assert.match(proxied.headers['set-cookie']![0]!, /; Secure/);

  const base = 'https://library.example/guides/';
  const under = (await serveStaffed(SITE, { baseUrl: base })).server;
  t.after(() => under.close());
  assert.equal(
    (await under.get('/guides/admin/jobs')).headers.location,
    `${base}users/login?next=%2Fadmin%2Fjobs`,
  );
  const { browser, reply } = await formLogin({ next: '/admin/jobs' }, under.url);
  assert.equal(reply.headers.location, `${base}admin/jobs`);
  assert.match(
    reply.headers['set-cookie']!.join('\n'),
    /^variorum_session=[\w-]+; Path=\/guides; HttpOnly; Secure; SameSite=Lax$/,
  );
  assert.equal((await browser.get('/guides/users/login?next=/../outside')).headers.location, `${base}admin`);
});

test('signed-in replies are private, and neither they nor public reads set a cookie', async () => {
  const user = await logIn(server, 'admin');
  // The first page with a form sets the cookie that signs forms.
  await user.get('/admin/account');
  for (const address of ['/admin/pages', '/admin/jobs.json', '/admin/nothing']) {
    const { headers } = await user.get(address);
    assert.deepEqual([headers['cache-control'], headers['set-cookie']], ['private, no-store', undefined]);
  }
  for (const address of ['/', '/logo.png', '/files.json', '/nothing']) {
    const [own, anonymous] = [await user.get(address), await server.get(address)];
    assert.deepEqual([own.headers['set-cookie'], own.text], [undefined, anonymous.text]);
  }
});

test('logging out needs the CSRF token, clears the cookie and ends the session', async () => {
  const user = await logIn(server, 'admin');
  const cookie = user.headers.cookie!;
  assert.equal((await user.call('POST', '/users/logout', {}, { 'x-csrf-token': 'guess' })).status, 403);
  assert.equal(await user.status('/users/logout'), 200);
  const { status, headers } = await user.call('POST', '/users/logout');
  assert.equal(status, 204);
  assert.match(headers['set-cookie']!.join('\n'), /^variorum_session=;.*Expires=Thu, 01 Jan 1970[^\n]*$/);
  const afterwards = await server.get('/admin.json', { cookie });
  assert.deepEqual([afterwards.status, afterwards.headers['set-cookie']], [401, undefined]);
});

test('changing a password or removing a user ends their sessions', async () => {
  const byToken = await as('leaver', 'admin');
  const first = await logIn(server, 'leaver');
  const data = ['--data', server.data];
  assert.equal(
    variorum(['user', 'passwd', 'leaver', '--password-stdin', ...data], { input: 'another one\n' }).status,
    0,
  );
  assert.equal(await first.status('/admin/jobs.json'), 401);
  const second = await logIn(server, 'leaver', 'another one');
  assert.equal(variorum(['user', 'remove', 'leaver', ...data]).status, 0);
  assert.deepEqual(
    [await second.status('/admin/jobs.json'), await byToken.status('/admin/jobs.json')],
    [401, 401],
  );
});

test('ten wrong passwords, even side by side, stop that address and no other', async () => {
  const attempt = (password: string, from: string) =>
    new User(server.url).call(
      'POST',
      '/users/login',
      { username: 'uploader', password },
      { 'x-forwarded-for': from },
    );
  const replies = await Promise.all(Array.from({ length: 14 }, () => attempt('wrong', '192.0.2.1')));
  assert.deepEqual(
    replies.map(({ status }) => status).sort((a, b) => a - b),
    [...Array(10).fill(401), ...Array(4).fill(429)],
  );
  const right = await attempt(PASSWORD, '192.0.2.1');
  assert.equal(right.status, 429);
  assert.ok(Number(right.headers['retry-after']) > 0);
  assert.equal((await attempt(PASSWORD, '192.0.2.2')).status, 200);
});

test('the data folder holds no password, bearer token or session id', async () => {
  const { cookie } = (await logIn(server, 'admin')).headers;
  // Read by another process: closing a file here would drop the server's own locks on it.
  const names = readdirSync(server.data).map((name) => join(server.data, name));
  const stored = execFileSync('cat', names, { maxBuffer: 2 ** 26 });
  assert.ok(stored.includes('scrypt$32768$8$3$'));
  for (const secret of [PASSWORD, admin.headers.authorization!.slice(-40), cookie!.slice(-40)])
    assert.ok(!stored.includes(secret));
});
