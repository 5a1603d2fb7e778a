import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSite } from '../../src/site/check/check.ts';
import { RULE_FAULTS } from '../../src/site/hosting/rule.ts';
import { variorum } from '../support/command.ts';
import { makeFolder, page, type Files } from '../support/files.ts';
import { designed, pagesAt } from '../support/hosting.ts';
import { siteOf } from '../support/open-site.ts';

const findingsOf = (files: Files, settings = {}) => checkSite(siteOf(files, settings)).findings;

/** Each line has after it the fault that `check` must give for it, if any. */
const RULES: Record<string, [line: string, fault?: keyof typeof RULE_FAULTS][]> = {
  _redirects: [
    ['/hours /visit'],
    ['/news/:year/* /visit 302'],
    ['/lonely', 'malformed'],
    ['/api/* https://other.example/:splat 200', 'proxy'],
    ['/ /fr 302 Language=fr', 'condition'],
    ['https://old.example/* https://library.example/:splat 301!', 'host'],
    ['/visit.html /hours', 'shadowed'],
    ['/ping /pong', 'loop'],
    ['/pong /ping', 'loop'],
    ['/grow/* /grow/more/:splat', 'loop'],
    ['/admin/pages/* /visit 301!', 'route'],
    ['/search /visit', 'route'],
    ['/app/* /config.php 200', 'target'],
    ['/members/* 200! Role=member', 'password'],
    ['/odd /visit 418', 'unknown'],
    ['/* /visit.html 404'],
  ],
  _headers: [
    ['  X-Early: 1', 'malformed'],
    ['/*'],
    ['  X-Frame-Options: DENY'],
    ['  Set-Cookie: a=b', 'header'],
    ['/admin/*', 'route'],
    ['/closed/*'],
    ['  Basic-Auth: ada:hunter2', 'password'],
  ],
  'sub/.htaccess': [
    ['Options +FollowSymLinks'],
    ['AddOutputFilterByType DEFLATE text/css'],
    ['DirectoryIndex index.php index.html'],
    ['DirectoryIndex home.html', 'unknown'],
    ['Header set X-A b', 'move'],
    ['AddType text/html .shtml'],
    ['Options -Indexes'],
    ['Options +Indexes', 'listing'],
    ['ErrorDocument 404 /visit.html'],
    ['ErrorDocument 500 /visit.html', 'unknown'],
    ['Redirect 301 /sub/a /visit'],
    ['Redirect 301 /sub/b', 'malformed'],
    ['Redirect 301 /elsewhere /visit', 'outside'],
    ['Redirect 301 /sub/c /sub/c/d', 'loop'],
    [String.raw`RedirectMatch ^/sub/(\w)\1$ /visit`, 'pattern'],
    [String.raw`RedirectMatch 404 /\.(?!well-known)`],
    ['<If "%{HTTPS} == \'off\'">'],
    ['Redirect / https://library.example/', 'section'],
    ['</If>'],
    ['RewriteEngine On'],
    [String.raw`RewriteRule ^old/(\d+)$ /visit [R=301,L]`],
    ['RewriteCond %{HTTP_USER_AGENT} robot'],
    ['RewriteRule ^e$ /visit [R]', 'condition'],
    ['RewriteCond %{HTTPS} off'],
    ['RewriteRule ^ https://%{HTTP_HOST}%{REQUEST_URI} [R]', 'host'],
    ['RewriteRule ^f$ http://other.example/ [P]', 'proxy'],
    [String.raw`RewriteRule ^item/([0-9]+)$ item-$1.html [L]`],
    ['RewriteRule ^h/. /index.php [L]', 'target'],
    ['RewriteRule ^g/(.*)$ index.php?p=$1 [L]', 'target'],
  ],
  'off/.htaccess': [['RewriteRule ^a$ /visit [R]', 'engineOff']],
  'sub/_redirects': [['/a /b', 'nested']],
  'netlify.toml': [['[build]'], ['[[redirects]]', 'unread']],
};

test('check names each rule that is not followed, with its line and the reason', () => {
  const files = Object.fromEntries(
    Object.entries(RULES).map(([file, lines]) => [file, lines.map(([line]) => line).join('\n')]),
  );
  const findings = findingsOf({ ...files, 'fr/_redirects': files._redirects!, ...pagesAt('visit.html') });
  const expected = Object.entries(RULES).flatMap(([file, lines]) =>
    lines.flatMap(([, fault], at) => (fault ? `${file}:${at + 1} ${fault}` : [])),
  );
  const faultOf = (message: string) =>
    Object.entries(RULE_FAULTS).find(([, reason]) => message.includes(reason))?.[0];
  assert.deepEqual(
    findings.map(({ file, line, message }) => `${file}:${line} ${faultOf(message)}`).sort(),
    expected.sort(),
  );
  assert.doesNotMatch(JSON.stringify(findings), /hunter2/);
});

test('a link is followed through the rules', () => {
  const links = [
    '/hours',
    '/astray',
    '/far',
    '/guide/',
    '/guide/a.html.md',
    '/app/x',
    '/closed',
    '/none',
    '/changes',
    '/reports/2019',
  ];
  const findings = findingsOf({
    _redirects:
      '/hours /guide/a\n/astray /nowhere\n/far https://other.example/\n/app/* /index.html 200\n/closed /index.html 410\n/* /index.html 404',
    'index.html': page('Home', links.map((href) => `<a href="${href}">A</a>`).join('')),
    ...pagesAt('guide/a.html'),
  });
  assert.deepEqual(
    findings.map(({ message }) => /to (\S+)/.exec(message)![1]),
    ['/astray', '/closed', '/none', '/reports/2019'],
  );
});

test('a site that was built for a sub-path is checked under it', () => {
  const links = ['', 'a', 'a.html', 'docs/', 'docs/b', 'docs/b.html#x', 'none']
    .map((path) => `<a href="/docs/${path}">A</a>`)
    .join('');
  const folder = makeFolder({
    'index.html': designed('Home', links).replace('/site', '/docs/site'),
    'site.css': '',
    ...pagesAt('a.html', 'docs/index.html', 'docs/b.html'),
  });
  const { stdout } = variorum(['check', folder, '--base-url', 'https://library.example/docs/']);
  assert.match(
    stdout,
    /^index.html:1: error: The link to \/docs\/none leads nowhere.\n\nChecked 4 pages: 1 error, 0 warnings/,
  );
  assert.match(variorum(['check', folder]).stdout, /seems to be built for \/docs\/\. .*--base-url/);
});

test('check names the addresses that a static host would give to the site, until a namespace frees them', () => {
  const files = pagesAt(
    'admin/index.html',
    'status.html',
    'reports/2020/index.html',
    'users/guide.html',
    'users/index.html',
    'users/login.html',
  );
  assert.deepEqual(
    findingsOf(files).map(({ message }) => /^(\S+) .* at (\S+)\. .*"namespace"/.exec(message)!.slice(1)),
    [
      ['/admin', '/admin/'],
      ['/status', '/status.html'],
      ['/users/login', '/pages/users_login'],
    ],
  );
  assert.deepEqual(findingsOf(files, { namespace: 'api' }), []);
});

test('parts are no pages, and a fault in one is reported where it is', () => {
  const report = checkSite(
    siteOf({
      'index.html': page('Home', '<!--#include file="part.html" -->'),
      'part.html':
        '<p>Part</p>\n<!--#include file="none.inc" -->\n<!--#include file="part.html" -->\n<!--#echo var="DATE_LOCAL" -->',
    }),
  );
  assert.equal(report.pages, 1);
  assert.deepEqual(
    report.findings.map(({ file, line, kind }) => `${file}:${line} ${kind}`),
    ['part.html:2 missing-file', 'part.html:3 missing-file', 'part.html:4 server-code'],
  );
});
