import assert from 'node:assert/strict';
import { readdirSync, readlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { hasContentHash } from '../../src/site/hosting/hashed-names.ts';
import { eventually } from '../support/eventually.ts';
import { serve } from '../support/server.ts';

const TEXT = 'body { color: navy }\n'.repeat(100);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const LARGE = 'A line of a long list.\n'.repeat(400_000);
const server = await serve({
  'site.css': TEXT,
  'photo.png': TEXT,
  'large.txt': LARGE,
  'built.js': TEXT,
  'built.js.br': brotliCompressSync('from the .br'),
  'built.js.gz': gzipSync('from the .gz'),
  'stale.js': TEXT,
  'stale.js.gz': gzipSync('out of date'),
  'map.svgz': gzipSync(SVG),
  'main.469e66f6.js': '1',
  'uploads/scan-0cc175b9c0f1b6a831c399e269772661.png': '1',
});
after(() => server.close());
utimesSync(join(server.folder, 'stale.js.gz'), 1000, 1000);

const DECODERS = { br: brotliDecompressSync, gzip: gunzipSync };

async function read(
  address: string,
  encodings: string,
): Promise<[encoding: string | undefined, text: string]> {
  const { headers, bytes } = await server.get(address, { 'accept-encoding': encodings });
  const encoding = headers['content-encoding'];
  return [encoding, String(encoding ? DECODERS[encoding](bytes) : bytes)];
}

test('text is compressed as the client prefers, and pictures are not', async () => {
  assert.deepEqual(await read('/site.css', 'gzip, br'), ['br', TEXT]);
  assert.deepEqual(await read('/site.css', 'gzip, br;q=0.5'), ['gzip', TEXT]);
  assert.deepEqual(await read('/site.css', 'identity'), [undefined, TEXT]);
  assert.deepEqual(await read('/photo.png', 'gzip, br'), [undefined, TEXT]);
  assert.deepEqual(await read('/large.txt', 'gzip, br'), ['gzip', LARGE]);
});

test('each encoding has its own ETag, and HEAD, 304 and ranges agree with GET', async () => {
  const gzip = { 'accept-encoding': 'gzip' };
  const [plain, { headers, bytes }] = [await server.get('/site.css'), await server.get('/site.css', gzip)];
  assert.notEqual(headers.etag, plain.headers.etag);
  assert.deepEqual([plain.headers.vary, headers.vary], ['Accept-Encoding', 'Accept-Encoding']);
  assert.equal(
    (await server.send('HEAD', '/site.css', gzip)).headers['content-length'],
    String(bytes.length),
  );
  const unchanged = await server.get('/site.css', { ...gzip, 'if-none-match': headers.etag! });
  assert.deepEqual(
    [unchanged.status, unchanged.headers.etag, unchanged.headers.vary],
    [304, headers.etag, headers.vary],
  );
  const part = await server.get('/site.css', { ...gzip, range: 'bytes=0-3' });
  assert.deepEqual([part.status, part.text, part.headers['content-encoding']], [206, 'body', undefined]);
  // The bytes that this client has are compressed ones.
  assert.equal(
    await server.status('/site.css', { ...gzip, range: 'bytes=5-', 'if-range': headers.etag! }),
    200,
  );
});

test('a .br or .gz beside a file is used, unless it is older', async () => {
  assert.deepEqual(await read('/built.js', 'gzip, br'), ['br', 'from the .br']);
  assert.deepEqual(await read('/built.js', 'gzip'), ['gzip', 'from the .gz']);
  assert.match(
    (await server.get('/built.js', { 'accept-encoding': 'br' })).headers['content-type']!,
    /javascript/,
  );
  assert.deepEqual(await read('/stale.js', 'gzip'), ['gzip', TEXT]);
  assert.equal(
    (await server.get('/built.js.gz', { 'accept-encoding': 'gzip' })).headers['content-encoding'],
    undefined,
  );
});

test('an edited file is compressed anew', async () => {
  server.write({ 'edited.css': TEXT });
  await eventually(async () => assert.deepEqual(await read('/edited.css', 'br'), ['br', TEXT]));
  server.write({ 'edited.css': TEXT.replaceAll('navy', 'teal') });
  assert.match((await read('/edited.css', 'br'))[1], /teal/);
});

test('no file is left open', { skip: process.platform !== 'linux' }, async () => {
  for (const address of ['/site.css', '/built.js', '/stale.js', '/large.txt'])
    for (const [method, more] of [
      ['GET', {}],
      ['HEAD', {}],
      ['GET', { 'if-none-match': '*' }],
    ] as const)
      await server.send(method, address, { 'accept-encoding': 'gzip, br', ...more });
  const listOpen = () =>
    readdirSync('/proc/self/fd', { withFileTypes: true }).flatMap(({ name }) => {
      try {
        return readlinkSync(`/proc/self/fd/${name}`);
      } catch {
        return [];
      }
    });
  await eventually(() =>
    assert.deepEqual(
      listOpen().filter((path) => path.startsWith(`${server.folder}/`)),
      [],
    ),
  );
});

test('an .svgz is an SVG in gzip', async () => {
  assert.deepEqual(await read('/map.svgz', 'gzip, br'), ['gzip', SVG]);
  assert.equal((await server.get('/map.svgz')).headers['content-type'], 'image/svg+xml');
});

test('a name with a content hash is immutable, unless staff can replace the file', async () => {
  const controlOf = async (address: string) => (await server.get(address)).headers['cache-control'];
  assert.equal(await controlOf('/main.469e66f6.js'), 'public, max-age=31536000, immutable');
  assert.equal(await controlOf('/site.css'), 'public, no-cache');
  assert.equal(await controlOf('/uploads/scan-0cc175b9c0f1b6a831c399e269772661.png'), 'public, no-cache');
});

test('dates, words and shelf marks are no hashes', () => {
  const hashed =
    `main.469e66f6.js bundle.c44cc438.min.js main.469e66f6.js.map app.BxY3_a-1.js index-D8kQp2zA.css
    guide_a.md.Ck2a9xZ1.lean.js inter.Di8DUHzh.woff2 assets/logo.Dk3mP0qZ.png img/a-0cc175b9c0f1b6a831c399e269772661.png
    assets/js/main.58152625.js _next/static/css/4f2c1a9be0d37c55.css`.split(/\s+/);
  const plain =
    `main.js minutes.20240115.js report-20240115.pdf scans/bib-b1234567.jpg jquery.Tooltips.js ui.DateTime.js
    ui.HTMLView.js lib.standard.js lib.base64v2.js lib.facaded0x.js lib.deadbeef.js photos/img-Dk3mP0qZ.jpg
    scan-2024011512300000.jpg scan-a202401151230000.jpg assets/a.20240115.js assets/a.15012024.js lib.58152625.js assets/Inter-SemiBold.woff2 assets/IMG-2024Fall.jpg`.split(
      /\s+/,
    );
  assert.deepEqual(
    hashed.filter((name) => !hasContentHash(name)),
    [],
  );
  assert.deepEqual(plain.filter(hasContentHash), []);
});
