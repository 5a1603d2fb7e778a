import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { pagesAt, serveFor } from '../support/hosting.ts';

const SITE = {
  _headers: `/*
  X-Frame-Options: DENY
  Vary: Origin
  Link: </site.css>; rel=preload
  Set-Cookie: a=b
  Content-Length: 1
  X-Content-Type-Options: none
  Content-Security-Policy: frame-ancestors *
/visit.html
  # Netlify joins these.
  Cache-Control: public
  Cache-Control: max-age=60
  CDN-Cache-Control: max-age=600
  Content-Type: text/plain
  X-Frame-Options: SAMEORIGIN
/data/:name
  Content-Type: application/json
  Cache-Control: max-age=9000
  ! Access-Control-Allow-Origin
/*.css
  X-Style: yes`,
  'data/feed': '{}',
  'deep/site.css': 'p {}',
  ...pagesAt('index.html', 'visit.html'),
};

test('_headers gives headers to a page in every format and at every address, and to assets', async (context) => {
  const server = await serveFor(context, SITE);
  for (const address of ['/visit.html', '/visit', '/visit', '/visit.json', '/pages/visit.md']) {
    const { headers, bytes } = await server.get(address);
    assert.equal(headers['x-frame-options'], 'SAMEORIGIN', address);
    assert.equal(headers['cache-control'], 'public, max-age=60');
    assert.match(String(headers.link), /^<[^,]*rel="alternate".*, <\/site.css>; rel=preload$/);
    assert.equal(String(headers.link).match(/preload/g)!.length, 1);
    assert.match(headers.vary!, /Origin$/);
    assert.doesNotMatch(headers['content-type']!, /text\/plain/);
    assert.deepEqual([headers['set-cookie'], headers['x-content-type-options']], [undefined, 'nosniff']);
    assert.equal(Number(headers['content-length']), bytes.length);
  }
  const { headers } = await server.get('/data/feed');
  assert.deepEqual(
    [headers['content-type'], headers['access-control-allow-origin']],
    ['application/json', undefined],
  );
  assert.equal(
    (await server.get('/data/feed', { 'if-none-match': headers.etag! })).headers['cache-control'],
    'max-age=9000',
  );
  assert.equal((await server.get('/deep/site.css')).headers['x-style'], 'yes');
  assert.equal((await server.get('/')).headers['x-style'], undefined);
  assert.equal(await server.status('/_headers'), 404);
});

test('an error is not cached as its address would be, and the staff’s routes get nothing', async (context) => {
  const server = await serveFor(context, SITE);
  const { headers } = await server.get('/data/none');
  assert.deepEqual([headers['x-frame-options'], headers['cache-control']], ['DENY', 'no-cache']);
  for (const address of ['/users/login', '/admin', '/%61dmin/pages.json', '/_variorum/staff.css']) {
    const reply = await server.get(address);
    assert.equal(reply.headers['x-frame-options'], undefined, address);
    assert.doesNotMatch(String(reply.headers['content-security-policy']), /\*/);
  }
});

test('a change to _headers reaches replies that are cached', async (context) => {
  const server = await serveFor(context, pagesAt('index.html'));
  await server.get('/');
  server.write({ _headers: '/\n  X-New: yes' });
  await eventually(async () => assert.equal((await server.get('/')).headers['x-new'], 'yes'));
  server.remove('_headers');
  await eventually(async () => assert.equal((await server.get('/')).headers['x-new'], undefined));
});

test('a reply to a request with Authorization is never public, and the next one without it is', async (context) => {
  const server = await serveFor(
    context,
    { ...SITE, 'main.469e66f6.js': '1', _redirects: '/old /visit' },
    { maxAge: 30 },
  );
  const basic = { authorization: 'Basic YTpi' };
  const expected = {
    '/': 'private, max-age=30',
    '/visit': 'private, max-age=60',
    '/main.469e66f6.js': 'private, max-age=31536000, immutable',
    '/pages.ndjson': 'private, max-age=30',
    '/openapi.yaml': 'private, max-age=30',
    '/old': 'private, no-cache',
    '/none': 'private, no-cache',
  };
  for (const [address, control] of Object.entries(expected)) {
    for (const headers of [basic, {}, basic, { ...basic, 'if-none-match': '*' }]) {
      const { 'cache-control': found, 'cdn-cache-control': forCdn } = (await server.get(address, headers))
        .headers;
      if ('authorization' in headers) assert.deepEqual([found, forCdn], [control, undefined], address);
      else assert.doesNotMatch(found!, /private/, address);
    }
  }
});
