import assert from 'node:assert/strict';
import { get } from 'node:http';
import { after, test } from 'node:test';
import { page } from '../support/files.ts';
import { logIn, MULTIPART, multipart, serveStaffed, toParts, User } from '../support/staff.ts';
import { beginUpload, stagedFiles } from '../support/uploads.ts';

const { server, admin, uploader } = await serveStaffed({
  '1.html': page('One'),
  'admin/pages/secret.html': page('Own'),
});
after(() => server.close());
await admin.upload({ 'theirs.txt': 'The admin’s own' });

const { router, formats } = server.app.negotiation;
const anonymous = new User(server.url);
// The id 1 is a page, a file and a job.
const ROUTES = [...router.entities.values()]
  .filter(({ name }) => name.startsWith('admin'))
  .flatMap(({ name, operations }) =>
    operations.map(({ method, hasId, isNamed, action }) => ({
      method,
      path: `/${name}${hasId ? '/1' : ''}${isNamed ? `/${action}` : ''}`,
    })),
  );
const UPLOADING = ['/admin/files', '/admin/files/1/replace'];
const FOR_UPLOADERS = [
  'GET /admin/files',
  'GET /admin/files/upload',
  'POST /admin/files',
  'GET /admin/events',
  'GET /admin/files/describe',
  'POST /admin/files/describe',
  'GET /admin/files/sheet',
  'POST /admin/files/sheet',
];

/** Every way to ask for every format, and whether that way is a browser's. */
function* asking(path: string): Generator<[address: string, accept: string, isBrowser: boolean]> {
  for (const { extension, mediaType } of formats) {
    const isBrowser = extension === 'html';
    yield [`${path}.${extension}`, '*/*', isBrowser];
    yield [`${path}?format=${extension}`, '*/*', isBrowser];
    yield [path, mediaType, isBrowser];
  }
}

test('the table has the routes of the contract', () => {
  const listed = ROUTES.map(({ method, path }) => `${method} ${path}`);
  for (const route of [
    ...FOR_UPLOADERS,
    'GET /admin',
    'PUT /admin/pages/1',
    'POST /admin/pages/1/restore',
    'DELETE /admin/files/1',
    'GET /admin/metrics',
  ])
    assert.ok(listed.includes(route), route);
});

test('every admin route refuses the anonymous, in every format', async () => {
  for (const { method, path } of [
    ...ROUTES,
    { method: 'GET', path: '/admin/no/such/thing' },
    { method: 'PATCH', path: '/admin/x' },
  ]) {
    for (const [address, accept, isBrowser] of asking(path)) {
      const { status, headers } = await anonymous.send(method, address, { accept });
      assert.equal(status, isBrowser ? 303 : 401, `${method} ${address} ${accept}`);
      assert.match(
        (isBrowser ? headers.location : headers['www-authenticate'])!,
        isBrowser ? /\/users\/login/ : /^Bearer/,
      );
      assert.equal(headers['cache-control'], 'private, no-store');
    }
  }
});

test('every route but the uploader’s own refuses the uploader, in every format', async () => {
  for (const { method, path } of ROUTES.filter(
    ({ method, path }) => !FOR_UPLOADERS.includes(`${method} ${path}`) && !path.startsWith('/admin/account'),
  )) {
    for (const [address, accept, isBrowser] of asking(path)) {
      const { status, headers } = await uploader.send(method, address, { accept });
      if (path === '/admin' && isBrowser) assert.equal(headers.location, `${server.url}admin/files/upload`);
      else assert.equal(status, 403, `${method} ${address} ${accept}`);
    }
  }
  assert.equal(await server.status('/theirs.txt'), 404);
  assert.equal(await server.status('/uploads/theirs.txt'), 200);
});

test('every write by cookie needs the CSRF token', async () => {
  const user = await logIn(server, 'admin');
  const other = await logIn(server, 'admin');
  const writes = ROUTES.filter(({ method, path }) => method !== 'GET' && !UPLOADING.includes(path));
  for (const { method, path } of writes) {
    const withOthers = await user.call(method, path, {}, { 'x-csrf-token': other.headers['x-csrf-token']! });
    const withNone = await new User(server.url, { cookie: user.headers.cookie! }).submit(path, {
      _method: method,
    });
    assert.deepEqual([withOthers.status, withNone.status], [403, 403], `${method} ${path}`);
    assert.match(withOthers.body.detail, /CSRF/);
  }
});

test('files that are sent by cookie need the session’s own upload token', async () => {
  const { cookie = '' } = (await logIn(server, 'admin')).headers;
  const other = await logIn(server, 'admin');
  const { token } = await other.json('/admin/files/1/replace');
  const headers = {
    ...MULTIPART,
    accept: 'application/json',
    cookie,
    'x-csrf-token': other.headers['x-csrf-token']!,
  };
  const file = toParts({ 'forged.txt': 'Forged' });
  for (const path of UPLOADING)
    for (const parts of [file, [{ name: 'token', content: token }, ...file]])
      assert.equal((await anonymous.send('POST', path, headers, multipart(parts))).status, 401, path);
  assert.equal(await server.status('/uploads/forged.txt'), 404);
});

test('no spelling of an address gets round the guard', async () => {
  const spellings = [
    '/ADMIN',
    '/Admin/pages',
    '/%61dmin',
    '/admin%2Fpages',
    '//admin',
    '/admin//pages',
    '/admin/',
    '/admin.JSON',
    '/x/../admin',
    '/admin;x',
    '/l/admin',
    '/admin/pages/secret.html',
    '/admin/pages/1/edit/',
  ];
  for (const address of spellings) {
    assert.ok(
      [303, 401, 404].includes(await anonymous.status(address, { accept: 'application/json' })),
      address,
    );
  }
  assert.equal((await anonymous.send('HEAD', '/admin.json')).status, 401);
  assert.equal(await anonymous.status('/admin', { authorization: 'Bearer wrong' }), 401);
});

test('a refused upload is answered before its body has come', async () => {
  for (const [user, query, status] of [
    [anonymous, '?target=files', 401],
    [uploader, '?target=pages', 403],
  ] as const) {
    const upload = beginUpload(user, 'large.txt', query);
    assert.equal(await upload.status, status);
    assert.deepEqual(stagedFiles(server.folder), []);
    upload.cut();
  }
});

test('a request target in absolute form behaves as its path alone', async () => {
  const ask = (path: string) =>
    new Promise((resolve, reject) => {
      const options = { path, headers: { accept: 'text/html' } };
      get(server.url, options, (reply) =>
        resolve({ status: reply.resume().statusCode, location: reply.headers.location }),
      ).on('error', reject);
    });
  for (const path of ['/users/login', '/admin/pages?limit=1', '/1.json', '/']) {
    assert.deepEqual(await ask(new URL(path, server.url).href), await ask(path), path);
  }
});
