import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Upload, type DetailedError, type UploadOptions } from 'tus-js-client';
import { eventually, waitFor } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { logIn, serveStaffed, type User } from '../support/staff.ts';
import { BYTES, CREATE, creationOf, TUS } from '../support/tus.ts';

const TEXT = Buffer.from('A line of the scan.\n'.repeat(20_000));
const options = {
  data: makeFolder(),
  uploads: { small: { maxFileSize: '1kB' }, named: { naming: { FRONT: '-front\\.' } } },
};
const { admin, uploader, ...first } = await serveStaffed({ 'index.html': page('Home') }, options);
let { server } = first;
after(() => server.close());
const parts = join(server.folder, 'uploads/.variorum-parts');

/** Gives the status that ended it, and its path. With `chunkSize`, it stops after the first chunk. */
function send(user: User, filename: string, query: string, more: UploadOptions = {}, bytes = TEXT) {
  const ended = new Promise<{ status: number; path: string }>((resolve) => {
    const end = (status: number) => resolve({ status, path: upload.url?.replace(server.url, '/') ?? '' });
    const upload = new Upload(bytes, {
      endpoint: `${server.url}admin/files/resumable${query}`,
      headers: user.headers,
      metadata: { filename },
      retryDelays: [0],
      onChunkComplete: () => more.chunkSize && void upload.abort().then(() => end(0)),
      onSuccess: () => end(204),
      onError: (error) => end((error as DetailedError).originalResponse!.getStatus()),
      ...more,
    });
    upload.start();
  });
  return waitFor(`the upload of ${filename} to end`, ended);
}

async function restart(): Promise<void> {
  await server.close();
  server = await serve(server.folder, options);
}

test('an upload goes on after a restart from where it was, and only for its owner', async () => {
  const { path } = await send(admin, 'scan.txt', '?target=files', { chunkSize: 100_000 });
  await restart();
  assert.deepEqual(
    {
      offset: (await admin.at(server).send('HEAD', path, TUS)).headers['upload-offset'],
      other: (await uploader.at(server).send('HEAD', path, TUS)).status,
      anonymous: (await server.send('HEAD', path, TUS)).status,
      fetched: (await admin.at(server).get(path)).status,
      served: await server.status(`/uploads/.variorum-parts/${path.split('/').at(-1)}`),
    },
    { offset: '100000', other: 404, anonymous: 401, fetched: 404, served: 404 },
  );
  assert.equal((await send(admin, 'scan.txt', '', { uploadUrl: server.url + path.slice(1) })).status, 204);
  assert.equal((await server.json('/files/1')).sha256, createHash('sha256').update(TEXT).digest('hex'));
  assert.equal(
    (await admin.at(server).send('HEAD', path, TUS)).headers['upload-offset'],
    String(TEXT.length),
  );
});

test('the rules of any upload apply', async () => {
  const session = await logIn(server, 'uploader');
  const { token } = await session.json('/admin/files/upload');
  const outcomes = {
    extension: await send(admin, 'a.exe', '?target=files'),
    content: await send(admin, 'a.jpg', '?target=files'),
    size: await send(admin, 'a.txt', '?target=small'),
    naming: await send(admin, 'a.txt', '?target=named'),
    taken: await send(admin, 'scan.txt', '?target=files', {}, Buffer.from('Other')),
    notTheirs: await send(uploader, 'scan.txt', '?target=files&overwrite=true', {}, Buffer.from('Other')),
    target: await send(uploader, 'a.txt', '?target=pages'),
    noToken: await send(session, 'a.txt', '?target=files'),
    token: await send(session, 'a.txt', '', { metadata: { filename: 'a.txt', token } }),
  };
  assert.deepEqual(Object.fromEntries(Object.entries(outcomes).map(([name, { status }]) => [name, status])), {
    extension: 415,
    content: 415,
    size: 413,
    naming: 422,
    taken: 409,
    notTheirs: 403,
    target: 403,
    noToken: 401,
    token: 204,
  });
});

test('a part that came whole just before a kill is stored when the client asks after it', async () => {
  const { path } = await send(admin, 'whole.txt', '?target=files', { chunkSize: 100_000 });
  appendFileSync(join(parts, path.split('/').at(-1)!), TEXT.subarray(100_000));
  assert.equal((await send(admin, 'whole.txt', '', { uploadUrl: server.url + path.slice(1) })).status, 204);
  assert.deepEqual((await server.get('/uploads/whole.txt')).bytes, TEXT);
});

test('a file that comes with its creation, or is empty, is acknowledged', async () => {
  for (const [name, bytes] of Object.entries({ 'at-once.txt': TEXT, 'empty.txt': Buffer.alloc(0) })) {
    const headers = { ...creationOf(name, bytes.length), ...BYTES };
    const reply = await admin.at(server).send('POST', CREATE, headers, bytes);
    assert.deepEqual([reply.status, reply.headers['upload-offset']], [201, String(bytes.length)], name);
    assert.equal((await server.json(String(reply.headers['content-location']))).name, name);
  }
});

test('another version of the protocol, or none, is refused with the one that is spoken', async () => {
  const { path } = await send(admin, 'versions.txt', '?target=files');
  for (const version of [{ 'tus-resumable': '0.2.2' }, {}] as Record<string, string>[]) {
    for (const [method, address] of Object.entries({ POST: CREATE, HEAD: path })) {
      const { status, headers } = await admin.at(server).send(method, address, version);
      assert.deepEqual([status, headers['tus-version']], [412, '1.0.0'], method);
    }
  }
  assert.equal((await admin.at(server).send('OPTIONS', CREATE)).status, 204);
});

test('a client that can only post names its method in a header', async () => {
  const post = (method: string, path: string) =>
    admin.at(server).send('POST', path, { ...TUS, 'x-http-method-override': method });
  const whole = await send(admin, 'posted.txt', '?target=files', { overridePatchMethod: true });
  assert.deepEqual((await server.get('/uploads/posted.txt')).bytes, TEXT);
  assert.equal((await post('HEAD', whole.path)).headers['upload-offset'], String(TEXT.length));

  const { path } = await send(admin, 'dropped.txt', '?target=files', { chunkSize: 100_000 });
  assert.equal((await post('HEAD', path)).headers['upload-offset'], '100000');
  assert.equal((await post('GET', path)).status, 400);
  assert.equal((await post('DELETE', path)).status, 204);
  assert.equal((await post('HEAD', path)).status, 404);
});

test('a refusal is in the language of the upload screen', async () => {
  const session = await logIn(server, 'uploader');
  const { token } = await session.json('/admin/files/upload');
  const headers = { ...creationOf('a.exe', 1), 'accept-language': 'fr' };
  const { text } = await session.send('POST', `/admin/files/resumable?token=${token}`, headers);
  assert.match(text, /^L’extension \.exe/);
});

test('abandoned parts expire', async () => {
  await send(admin, 'left.txt', '?target=files', { chunkSize: 100_000 });
  for (const name of readdirSync(parts)) utimesSync(join(parts, name), 0, 0);
  await restart();
  await eventually(async () => assert.deepEqual(readdirSync(parts), []));
});
