import assert from 'node:assert/strict';
import { test } from 'node:test';
import netlify from 'netlify-redirector';
import { BROWSER, outcome, outcomes, pagesAt, serveFor } from '../support/hosting.ts';

const RULES = `# A comment
/home            /visit
/news/*          /blog/:splat          302
/old-*           /new/:splat
/mid/*/end       /middle/:splat
/slashed/        /visit                301   # and another
/n/:year/:slug   /b/:year-:slug.html   302!
/store id=:id    /item/:id             301
/store kind=map  /maps
/caf%C3%A9       /cafe
/away            https://other.example/there?x=1#y  307
/first           /one
/first           /two
/deep/:a/*       /x/:splat/:a
`;
const ADDRESSES =
  `/home /home/ /Home /homes /news /news/ /news/a/b /news/a/ /newsy /old-a/b /old- /mid/a/end /mid/a/b/end
  /slashed /slashed/ /n/1/a /n/1/a/ /n/1 /n/1/a/b /n/1/a%20b /store?id=3 /store?id=3&x=1 /store?kind=map /store?kind=book
  /store /caf%C3%A9 /away /first /deep/1/2/3 /deep/1/2`.split(/\s+/);

test('an address goes where Netlify’s own matcher sends it', async (context) => {
  const matcher = await netlify.parsePlain(RULES, {});
  const askNetlify = (address: string): string => {
    const [path, query = ''] = address.split('?');
    const none = { headers: {}, cookieValues: {}, getHeader: () => '', getCookie: () => '' };
    const match = matcher.match({ scheme: 'http', host: 'library.example', path, query, ...none });
    return match ? `${match.status} ${match.to}` : '404';
  };
  const expected = Object.fromEntries(ADDRESSES.map((address) => [address, askNetlify(address)]));
  const server = await serveFor(context, { _redirects: RULES, ...pagesAt('visit.html') });
  assert.deepEqual(await outcomes(server, expected, BROWSER), expected);
});

test('the query is passed on, unless the rule reads it or has its own', async (context) => {
  const server = await serveFor(context, { _redirects: RULES, ...pagesAt('visit.html') });
  const expected = {
    '/home?a=b%20c': '301 /visit?a=b%20c',
    '/store?id=a%26b%2Fc%3F': '301 /item/a&b/c%3F',
    '/away?z=1': '307 https://other.example/there?x=1#y',
  };
  assert.deepEqual(await outcomes(server, expected), expected);
});

test('a file wins over a rule, unless the rule is forced', async (context) => {
  const server = await serveFor(context, {
    _redirects: '/a.html /z\n/b.html /z 301!\n/c.css /z\n/d.json /z.css\n/a.html /z 301!\n/* /z.html 200',
    'c.css': 'p {}',
    ...pagesAt('a.html', 'b.html', 'd.html', 'z.html'),
  });
  const expected = {
    '/a.html': '200',
    '/a': '200',
    '/a.json': '200',
    '/b.html': '301 /z',
    '/b': '301 /z',
    '/c.css': '200',
  };
  assert.deepEqual(await outcomes(server, expected), expected);
  assert.equal((await server.json('/a.json')).id, 'a');
  // A page's JSON is no file, so a rule that names it is followed.
  assert.equal(await outcome(server, '/d.json'), '301 /z.css');
  assert.deepEqual(await server.ids('/pages?sort=title'), ['a', 'd', 'z']);
});

test('200 serves the target in place, and 404 and 410 show it as the error page', async (context) => {
  const server = await serveFor(context, {
    _redirects:
      '/app/* /app/index.html 200\n/logo /img/logo.txt 200\n/shop/* /closed.html 410\n/fr/* /fr/perdu 404',
    'img/logo.txt': 'Logo',
    'app/index.html':
      '<!doctype html><title>App</title><link rel="stylesheet" href="app.css"><a href="#top">Top</a>',
    'closed.html': '<title>Closed</title><p>The shop has closed.</p>',
    'fr/perdu.html': '<title>Perdu</title><p>Introuvable ici.</p>',
  });
  const app = await server.text('/app/orders/7', BROWSER);
  assert.match(app, /<title>App</);
  assert.doesNotMatch(app, /<base/);
  assert.equal((await server.json('/app/orders/7')).id, 'app_index');
  assert.match(await server.text('/app/orders/7.md'), /title: "?App/);
  assert.equal(await server.text('/logo'), 'Logo');
  for (const [address, status, text] of [
    ['/shop/hats', 410, /has closed/],
    ['/fr/rien', 404, /Introuvable ici/],
  ] as const) {
    const reply = await server.get(address, BROWSER);
    assert.equal(reply.status, status);
    assert.match(reply.text, text);
  }
});

test('a file in another encoding, or with other line ends, gives the same', async (context) => {
  const text = '/thé /visit 302\n/b /visit\n';
  for (const _redirects of [
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    text.replaceAll('\n', '\r').replaceAll(' ', '\t'),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    text.normalize('NFD'),
  ]) {
    const server = await serveFor(context, { _redirects, ...pagesAt('visit.html') });
    const expected = { '/th%C3%A9': '302 /visit', '/b': '301 /visit' };
    assert.deepEqual(await outcomes(server, expected), expected);
  }
});

test('what needed a password or a role, or was refused by force, is withheld everywhere', async (context) => {
  const server = await serveFor(context, {
    _headers: '/staff/*\n  Basic-Auth: ada:sésame✓\n/rota\n  Basic-Auth: a:b',
    _redirects: '/members/* 200! Role=member\n/drafts/* /404.html 404!\n/open/* /404.html 404',
    ...pagesAt(
      'index.html',
      'staff/a.html',
      'rota.html',
      'members/index.html',
      'drafts/a.html',
      'open/a.html',
    ),
    'staff/keys.txt': 'Keys',
  });
  assert.deepEqual(await server.ids('/pages?sort=title'), ['index', 'open_a']);
  for (const address of [
    '/staff/a',
    '/staff/keys.txt',
    '/rota.html',
    '/pages/rota',
    '/members/',
    '/drafts/a.json',
  ])
    assert.equal(await server.status(address), 404, address);
});
