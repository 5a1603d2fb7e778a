import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { RulePattern } from '../../src/site/hosting/pattern.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import {
  AS_JSON,
  BROWSER,
  designed,
  outcome,
  outcomes,
  pagesAt,
  serveFor,
  stub,
} from '../support/hosting.ts';
import { serveStaffed } from '../support/staff.ts';

for (const [name, rules] of Object.entries({
  _redirects:
    '/hours.html /visit.html\n/older.html /hours.html\n/old/* /new/:splat\n/was/ /new/\n/far.html https://other.example/a.html\n/* /404.html 404',
  '.htaccess':
    'Redirect 301 /hours.html /visit.html\nRedirect 301 /older.html /hours.html\nRedirect 301 /old /new\nRedirect 301 /was/ /new/\nRedirect 301 /far.html https://other.example/a.html',
})) {
  test(`a redirect of ${name} keeps the format that was asked for`, async (context) => {
    const server = await serveFor(context, {
      [name]: rules,
      ...pagesAt('visit.html', 'new/a.html', 'new/index.html', '404.html'),
    });
    const byAddress = {
      '/hours.html': '301 /visit.html',
      '/hours': '301 /visit.html',
      '/hours.json': '301 /visit.json',
      '/hours.html.md': '301 /visit.md',
      '/hours.rss?limit=1': '301 /visit.rss?limit=1',
      '/hours?format=xml': '301 /visit.xml?format=xml',
      '/older.md': '301 /visit.md',
      '/old/a.json': '301 /new/a.json',
      '/was/index.atom': '301 /new/index.atom',
      '/far.json': '301 https://other.example/a.html',
      '/hours.css': '404',
    };
    assert.deepEqual(await outcomes(server, byAddress), byAddress);
    const byHeader = {
      '/hours': '301 /visit.json',
      '/hours.html': '301 /visit.html',
      '/old/a': '301 /new/a',
    };
    assert.deepEqual(await outcomes(server, byHeader, AS_JSON), byHeader);
    assert.equal((await server.get('/hours')).headers.vary, 'Accept');
    for (const address of [`/${name}`, `/design/webcontent/${name}`])
      assert.equal(await server.status(address), 404);
  });
}

test('rules that tidy addresses, or catch what has no file, leave a page’s formats alone', async (context) => {
  const server = await serveFor(context, {
    '.htaccess': String.raw`RewriteEngine on
      RewriteRule ^(.+)\.html$ /$1 [R=301,L]
      RewriteRule ^(.+)/$ /$1 [R=301,L]
      RewriteCond %{REQUEST_FILENAME} !-f
      RewriteRule . /index.html [L]`,
    'guide/index.html': designed('Guide', '<a href="next">Next</a>'),
    ...pagesAt('index.html', 'visit.html'),
  });
  const expected = {
    '/visit.html': '301 /visit',
    '/visit': '200',
    '/visit.md': '200',
    '/guide/': '301 /guide',
    '/guide': '200',
  };
  assert.deepEqual(await outcomes(server, expected, BROWSER), expected);
  assert.equal((await server.json('/visit.json')).id, 'visit');
  assert.equal((await server.json('/anything')).id, 'index');
  assert.equal((await server.ids('/pages')).length, 3);
});

test('a site that adds a slash to its pages keeps those addresses', async (context) => {
  const server = await serveFor(context, {
    '.htaccess': String.raw`RewriteEngine On
      RewriteCond %{REQUEST_FILENAME} !-f
      RewriteRule ^([^/]+)/$ $1.html [L]
      RewriteCond %{REQUEST_FILENAME} !-f
      RewriteRule ^(.*[^/])$ /$1/ [R=301,L]`,
    'visit.html': designed('Visit', '<img src="../plan.png">'),
  });
  const expected = { '/visit': '301 /visit/', '/visit/': '200', '/visit.html': '200', '/visit.json': '200' };
  assert.deepEqual(await outcomes(server, expected, BROWSER), expected);
  assert.doesNotMatch(await server.text('/visit/', BROWSER), /<base/);
});

test('no rule takes the product’s routes, reaches a withheld file, or fetches from elsewhere', async (context) => {
  const server = await serveFor(context, {
    _redirects: `/admin/* https://other.example/:splat 301!
      /users/login /visit 301!
      /search /visit 301!
      /search.html /visit
      /files/old.pdf /visit
      /in/* /:splat 200!
      /proxy/* https://other.example/:splat 200
      /* https://other.example/:splat 302`,
    'config.php': 'secret',
    'closed/.htaccess': 'Require all denied',
    ...pagesAt('visit.html', 'closed/a.html'),
  });
  const gone = (path: string): string => `302 https://other.example${path}`;
  const expected = {
    '/admin': '303 /users/login?next=%2Fadmin',
    '/admin/pages': '303 /users/login?next=%2Fadmin%2Fpages',
    '/admin/old': '301 https://other.example/old',
    '/users/login': '200',
    '/search': '200',
    '/pages.json': '200',
    '/pages/visit': '200',
    '/pages/nothing': '404',
    '/status/ready': '200',
    '/changes.json': '200',
    '/sitemap.xml': '200',
    '/_variorum/built-in.css': '200',
    '/search.html': '301 /visit',
    '/files/old.pdf': '301 /visit',
    '/in/visit': '200',
    ...Object.fromEntries(
      ['config.php', 'closed/a', '_redirects', 'admin/users', 'status'].map((path) => [
        `/in/${path}`,
        gone(`/in/${path}`),
      ]),
    ),
    '/proxy/a': gone('/proxy/a'),
  };
  assert.deepEqual(await outcomes(server, expected), expected);
});

test('what a reader types cannot turn a redirect to another host', async (context) => {
  const server = await serveFor(context, {
    _redirects: '/a/* /:splat\n/q to=:to /:to',
    '.htaccess':
      'RedirectMatch ^/b(.*)$ /$1\nRewriteEngine on\nRewriteRule ^c/(.*)$ $1 [R,NE]\nRedirectMatch ^/d/(.*)$ $1',
    ...pagesAt('index.html'),
  });
  const tails = [
    '/other.example',
    '%2Fother.example',
    '%5Cother.example',
    '%09/other.example',
    'https:other.example',
    'https://other.example',
    'javascript:x',
    '%0D%0Aa:b',
  ];
  for (const address of tails.flatMap((tail) => [
    `/a/${tail}`,
    `/q?to=${tail}`,
    `/b/${tail}`,
    `/c/${tail}`,
    `/d/${tail}`,
  ])) {
    const { status, headers } = await server.get(address);
    assert.ok(
      status === 404 || headers.location?.startsWith(server.url),
      `${address}: ${status} ${headers.location}`,
    );
  }
});

test('no mixture of rules, stubs and folders sends a client round in a loop', async (context) => {
  const PATHS = [
    '/a',
    '/a.html',
    '/b',
    '/b/',
    '/b/index.html',
    '/c',
    '/c.html',
    '/stub',
    '/stub.html',
    '/none',
    '/a.json',
  ];
  const server = await serveFor(context, {
    'a.html': designed('A', '<a href="x">x</a>'),
    'b/index.html': designed('B', '<a href="x">x</a>'),
    'stub.html': stub('c.html'),
  });
  const path = fc.constantFrom(...PATHS);
  const from = fc.oneof(path, fc.constantFrom('/*', '/b/*', '/:name'));
  const to = fc.oneof(path, fc.constantFrom('/b/:splat', '/:name/', '/:name.html', `${server.url}a`));
  const rule = fc.tuple(from, to, fc.constantFrom('301', '301!', '302!', '200!'));
  let round = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(rule, { minLength: 1, maxLength: 4 }), async (rules) => {
      server.write({
        _redirects: [`/round /${++round} 301!`, ...rules.map((words) => words.join(' '))]
          .join('\n')
          .replace(/ \/\d+/, ` https://other.example/${round}`),
      });
      await eventually(async () =>
        assert.equal(await outcome(server, '/round'), `301 https://other.example/${round}`),
      );
      for (const [start, headers] of PATHS.flatMap((one) => [
        [one, BROWSER] as const,
        [one, AS_JSON] as const,
      ])) {
        const seen: string[] = [];
        for (
          let next: string | undefined = start;
          next;
          next = (await server.get(next, headers)).headers.location
        )
          assert.ok(seen.push(next) < 20, seen.join(' '));
      }
    }),
    { seed: 17, numRuns: 25 },
  );
});

test('a rule that forces HTTPS or www is passed over, and those after it hold', async (context) => {
  const htaccess = String.raw`RewriteEngine on
    RewriteCond %{HTTPS} off
    RewriteRule ^ https://%{HTTP_HOST}%{REQUEST_URI} [R=301,L]
    RewriteCond %{HTTP_HOST} !^www\.
    RewriteRule (.*) http://www.library.example/$1 [R=301,L]
    RewriteRule ^old$ /visit [R=301,L]`;
  for (const baseUrl of [undefined, 'http://library.example/']) {
    const server = await serveFor(context, { '.htaccess': htaccess, ...pagesAt('visit.html') }, { baseUrl });
    const expected = { '/visit': '200', '/old': `301 ${baseUrl ?? '/'}visit` };
    assert.deepEqual(await outcomes(server, expected), expected);
  }
});

test('a pattern that would take years to backtrack gets its answer', async (context) => {
  const name = 'a'.repeat(60);
  const server = await serveFor(context, {
    '.htaccess': String.raw`RedirectMatch ^/(a+)+b$ /visit
      RedirectMatch ^/(a+)+\1b$ /visit
      RedirectMatch 404 ^/(a*)*b$
      RewriteEngine on
      RewriteCond %{QUERY_STRING} ^(a|aa)+b$
      RewriteRule ^(.*)*x(.*)*y$ /visit [R]`,
    _redirects: '/*a*a*a*a*a*a*a*a*b /visit',
    'slow/.htaccess': 'RedirectMatch 404 /(a+)+(?=b)',
    ...pagesAt('visit.html', `${name}.html`, `slow/${name}.html`),
  });
  assert.equal(await server.status(`/${name}!?${name}`), 404);
  assert.equal(await server.status(`/${name}`), 200);
  assert.equal(await outcome(server, `/${name}b`), '302 /visit');
  // A restriction that cannot be decided holds.
  assert.equal(await server.status(`/slow/${name}`), 404);
});

test('a pattern matches what JavaScript’s own would', () => {
  const piece = fc.constantFrom(
    ...String.raw`a b / \. \/ - a? /? b* (a|b) (.*) | $ (?!a) (?=b) ((?!a).*) [ab]{2}`.split(' '),
  );
  const text = fc.string({ unit: fc.constantFrom(...'a b A B / . -'.split(' ')), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), text, fc.boolean(), (pieces, subject, ignoresCase) => {
      const source = `^${pieces.join('')}`;
      const pattern = new RulePattern(source, { ignoresCase });
      const expected = new RegExp(source, ignoresCase ? 'i' : '').exec(subject);
      if (pattern.isUsable) assert.deepEqual([...(pattern.match(subject) ?? [])], [...(expected ?? [])]);
      else assert.match(source, /\(\?[!=]/);
    }),
    { seed: 17, numRuns: 3000 },
  );
});

test('rules take effect, and cease to, while the server runs', async (context) => {
  const server = await serveFor(context, pagesAt('index.html', 'sub/a.html', 'sub/b.html'));
  for (const [file, rule] of [
    ['_redirects', '/sub/a.html /sub/b 301!'],
    ['sub/.htaccess', 'Redirect 301 /sub/a.html /sub/b'],
  ]) {
    assert.deepEqual([await server.status('/sub/a'), await server.status('/sub/a')], [200, 200]);
    server.write({ [file!]: rule! });
    await eventually(async () => assert.equal(await outcome(server, '/sub/a'), '301 /sub/b'));
    await eventually(async () => assert.deepEqual(await server.ids('/pages?sort=title'), ['index', 'sub_b']));
    server.remove(file!);
    await eventually(async () => assert.equal((await server.ids('/pages')).length, 3));
  }
});

test('a page that staff move beats a rule for any name, and a rule cannot lead it back', async (context) => {
  const { server, admin } = await serveStaffed({
    _redirects: '/b.html /a 301!\n/* /404.html 404',
    'a.html': page('A'),
  });
  context.after(() => server.close());
  const { version } = await admin.json('/admin/pages/a');
  assert.equal((await admin.call('POST', '/admin/pages/a/move', { path: 'b', version })).status, 200);
  const expected = { '/a': '301 /b', '/a.json': '301 /b.json', '/b': '200' };
  assert.deepEqual(await outcomes(server, expected), expected);
  assert.deepEqual(await server.ids('/pages'), ['b']);
});

test('a page that only redirects is a 301 in every format but HTML', async (context) => {
  const server = await serveFor(context, {
    'index.html': stub('guide/'),
    'old/index.html': stub('../visit.html#hours'),
    'older.html': `<META HTTP-EQUIV="Refresh" CONTENT="5;URL='/old/'">This page has moved.`,
    'alias.html': stub('https://library.example/visit/'),
    'far.html': stub('https://other.example/visit/'),
    'ping.html': stub('pong.html'),
    'pong.html': stub('ping.html'),
    'script.html': stub('javascript:alert(1)'),
    'sitemap.xml': '<urlset><url><loc>https://library.example/</loc></url></urlset>',
    ...pagesAt('visit.html', 'guide/index.html'),
  });
  const expected = {
    '/old/': '200',
    '/old/index.md': '301 /visit.md#hours',
    '/old/index.html.md': '301 /visit.md#hours',
    '/older.json?l=en': '301 /visit.json?l=en#hours',
    '/alias.xml': '301 /visit.xml',
    '/far.md': '301 https://other.example/visit/',
    '/ping.json': '200',
    '/script.json': '200',
    '/pages/older.json': '200',
    '/index.md': '301 /guide/index.md',
    '/index.rss': '200',
  };
  assert.deepEqual(await outcomes(server, expected), expected);
  assert.equal(await outcome(server, '/old/', { accept: 'text/markdown' }), '301 /visit.md#hours');
  assert.doesNotMatch(await server.text('/old/'), /v-masthead/);
});
