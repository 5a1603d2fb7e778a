import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { offer, redirect } from '../../src/negotiation/index.ts';
import { declareEvents } from './events.ts';
import { serve } from './server.ts';

const JSON_BODY = { 'content-type': 'application/json' };

test('a negotiated reply names its own address, its alternates and its language', async (t) => {
  const { get } = await serve(t, { crossOrigin: true, cacheControl: 'max-age=60' });
  const { headers } = await get('/events/7', { accept: 'application/json' });
  assert.equal(headers['content-type'], 'application/json; charset=utf-8');
  assert.equal(headers['content-location'], '/events/7.json');
  assert.equal(headers['content-language'], 'en');
  assert.equal(headers['cache-control'], 'max-age=60');
  assert.equal(headers['access-control-allow-origin'], '*');
  assert.equal(headers['set-cookie'], undefined);
  assert.match(headers['last-modified'] ?? '', /^\w{3}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/);
  const linked = [...String(headers.link).matchAll(/<\/events\/7\.(\w+)>; rel="alternate"; type="/g)];
  assert.deepEqual(
    linked.map(([, extension]) => extension),
    ['html', 'xml', 'rss', 'atom', 'jsonfeed', 'md'],
  );
});

test('Vary names just what was consulted', async (t) => {
  const { get } = await serve(t);
  assert.equal((await get('/events/7')).headers.vary, 'Accept, Accept-Encoding');
  assert.equal((await get('/events/7.json')).headers.vary, 'Accept-Encoding');
  assert.equal((await get('/events.json')).headers.vary, undefined);
});

test('Vary is merged with what a hook has set, also from the cache', async (t) => {
  const { get } = await serve(t, {
    declare: (app) => {
      app.addHook(
        'onRequest',
        async (_request, reply) => void reply.header('vary', 'accept-encoding,accept-version'),
      );
      declareEvents(app);
    },
  });
  for (const turn of ['rendered', 'cached']) {
    assert.equal((await get('/events/7')).headers.vary, 'accept-encoding, accept-version, Accept', turn);
  }
});

test('each format and encoding has its own ETag, and decodes to the same bytes', async (t) => {
  const { get } = await serve(t);
  const plain = await get('/events/7');
  const gzip = await get('/events/7', { 'accept-encoding': 'gzip' });
  const brotli = await get('/events/7', { 'accept-encoding': 'gzip, br' });
  const json = await get('/events/7', { accept: 'application/json' });
  assert.deepEqual(gunzipSync(gzip.bytes), plain.bytes);
  assert.deepEqual(brotliDecompressSync(brotli.bytes), plain.bytes);
  assert.equal(new Set([plain, gzip, brotli, json].map(({ headers }) => headers.etag)).size, 4);
});

test('conditional requests', async (t) => {
  const { get } = await serve(t);
  const { etag = '', 'last-modified': modified, vary } = (await get('/events/7')).headers;
  const cases: [Record<string, string | undefined>, number][] = [
    [{ 'if-none-match': etag }, 304],
    [{ 'if-none-match': `"other", W/${etag}` }, 304],
    [{ 'if-none-match': '*' }, 304],
    [{ 'if-none-match': etag, accept: 'application/json' }, 200],
    [{ 'if-modified-since': modified }, 304],
    [{ 'if-modified-since': 'Mon, 01 Jan 2001 00:00:00 GMT' }, 200],
    [{ 'if-modified-since': modified, 'if-none-match': '"other"' }, 200],
    [{ 'if-none-match': etag.replace(/"$/, '-gzip"') }, 304],
    [{ 'if-none-match': `W/${etag.replace(/"$/, '-br"')}` }, 304],
    // The client's copy is from before the page was put back to an older file.
    [{ 'if-modified-since': new Date(Date.parse(modified!) + 60_000).toUTCString() }, 200],
    [{ 'if-match': etag }, 200],
    [{ 'if-match': `W/${etag.replace(/"$/, '-gzip"')}` }, 200],
    [{ 'if-match': '*' }, 200],
    [{ 'if-match': '"other"' }, 412],
    [{ 'if-match': '"other"', 'if-none-match': etag }, 412],
    [{ 'if-unmodified-since': modified }, 200],
    [{ 'if-unmodified-since': 'Mon, 01 Jan 2001 00:00:00 GMT' }, 412],
  ];
  for (const [headers, status] of cases) {
    const answer = await get('/events/7', headers);
    assert.equal(answer.status, status, JSON.stringify(headers));
    if (status === 304)
      assert.deepEqual([answer.text, answer.headers.etag, answer.headers.vary], ['', etag, vary]);
  }
});

test('text/json asks for JSON', async (t) => {
  const { get } = await serve(t);
  assert.equal((await get('/events/7', { accept: 'text/json' })).type, 'application/json');
});

test('HEAD has the headers of GET and no body', async (t) => {
  const { get, send } = await serve(t);
  const head = await send('HEAD', '/events/7.xml');
  const whole = await get('/events/7.xml');
  assert.equal(head.text, '');
  assert.deepEqual({ ...head.headers, date: '' }, { ...whole.headers, date: '' });
  assert.equal(Number(head.headers['content-length']), whole.bytes.length);
});

test('OPTIONS and 405 say what an address takes', async (t) => {
  const { send } = await serve(t, {
    declare: (app) => app.resource('events', { list: () => [], create: () => ({}), read: () => ({}) }),
  });
  const options = await send('OPTIONS', '/events');
  assert.deepEqual([options.status, options.headers.allow], [204, 'GET, HEAD, POST, OPTIONS']);
  const refused = await send('DELETE', '/events/7');
  assert.deepEqual([refused.status, refused.headers.allow], [405, 'GET, HEAD, OPTIONS']);
  assert.equal((await send('PUT', '/events', JSON_BODY, '{}')).status, 405);
  assert.equal((await send('OPTIONS', '/events/7/nothing')).status, 404);
});

test('a write answers a script with data and sends a browser on', async (t) => {
  const { send, get, origin } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        create: ({ body }) => offer(body, { status: 201, redirect: 'events/8' }),
        delete: () => undefined,
        latest: () => redirect('events/8', 302),
      }),
  });
  const script = await send('POST', '/events', JSON_BODY, '{"title":"New"}');
  assert.deepEqual([script.status, JSON.parse(script.text)], [201, { title: 'New' }]);
  assert.equal(script.headers['cache-control'], 'private, no-store');
  const browser = await send('POST', '/events', { ...JSON_BODY, accept: 'text/html' }, '{}');
  assert.deepEqual([browser.status, browser.headers.location], [303, `${origin}/events/8`]);
  assert.equal((await send('DELETE', '/events/8')).status, 204);
  assert.equal((await get('/events/latest.json')).status, 302);
});

test('a long list is streamed whole', async (t) => {
  function* rows(): Generator<[number, string]> {
    for (let number = 1; number <= 100_000; number++) yield [number, 'An event'];
  }
  const columns = [{ label: 'Number' }, { label: 'Title' }];
  const { get } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: () => offer({}, { table: () => ({ title: 'Events', columns, sections: [{ rows: rows() }] }) }),
      }),
  });
  const { headers, bytes } = await get('/events.csv');
  assert.equal(headers['transfer-encoding'], 'chunked');
  assert.deepEqual(parse(bytes, { bom: true }).slice(100_000), [['100000', 'An event']]);
});
