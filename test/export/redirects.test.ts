import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';
import { BASE_URL, designed, exported } from './exports.ts';

type Exported = Awaited<ReturnType<typeof exported>>;

const targetOf = (site: Exported, file: string) =>
  site
    .html(file)
    .one('meta', { 'http-equiv': 'refresh' })
    ?.attributes.content?.replace(/.*url=/, '')
    .replace(BASE_URL, '~/');
const linksOf = (site: Exported, file: string) =>
  site
    .html(file)
    .all('a')
    .map(({ attributes }) => attributes.href?.replace(BASE_URL, '~/'));

test('a rule that spells out its address becomes a page, and the others are named', async () => {
  const site = await exported({
    'index.html': designed(
      'Home',
      '<a href="old">A</a><a href="blog/new">B</a><a href="away#part">C</a><a href="stale.json">D</a>',
    ),
    'new.html': page('New'),
    'stale.html': page('Stale'),
    'kept.html': page('Kept'),
    'site.css': '',
    _redirects: [
      '/old /new#top',
      '/away https://example.net/?a=1&b="2"',
      '/stale.html /new 301!',
      '/kept.html /new',
      '/blog/* /:splat',
    ].join('\n'),
    'sub/.htaccess':
      'Redirect 301 /sub/first.php /new.html\nRewriteEngine on\nRewriteRule ^second.html$ /new [R=301]',
  });
  const targets = [
    'old/index.html',
    'stale.html',
    'sub/first.php/index.html',
    'sub/second.html',
    'kept.html',
  ];
  assert.deepEqual(
    targets.map((file) => targetOf(site, file)),
    ['~/new.html#top', '~/new.html', '~/new.html', '~/new.html', undefined],
  );
  assert.equal(targetOf(site, 'away/index.html'), 'https://example.net/?a=1&b=%222%22');
  assert.deepEqual(linksOf(site, 'index.html'), [
    '~/new.html#top',
    '~/new.html',
    'https://example.net/?a=1&b=%222%22#part',
    '~/new.json',
  ]);
  assert.deepEqual(
    site.report.patterns.map(({ file, line }) => `${file}:${line}`),
    ['_redirects:5'],
  );
  assert.deepEqual(site.broken(), []);
  assert.ok(!site.files.includes('stale.json'));
});

test('a rule that takes .html off addresses leaves the pages in their files', async () => {
  const site = await exported({
    'index.html': designed('Home', '<a href="hours">A</a><a href="hours.html">B</a>'),
    'hours.html': page('Hours'),
    'site.css': '',
    '.htaccess': 'RewriteEngine on\nRewriteRule ^(hours)\\.html$ /$1 [R=301,L]',
  });
  assert.equal(site.html('hours.html').one('h1')!.text, 'Hours');
  assert.deepEqual(linksOf(site, 'index.html'), ['~/hours.html', 'hours.html']);
});

test('a page that only redirects leads to a file, and offers no other format', async () => {
  const site = await exported({
    'new.html': page('New'),
    'old.html': '<!doctype html><title>Moved</title><meta http-equiv="refresh" content="0; url=new">',
  });
  assert.equal(targetOf(site, 'old.html'), '~/new.html');
  assert.deepEqual(
    site.files.filter((file) => file.startsWith('old')),
    ['old.html'],
  );
  assert.deepEqual(site.broken(), []);
});

test('the site’s own error page works at any depth', async () => {
  const site = await exported({
    'index.html': page('Home'),
    '404.html': designed('Lost', '<a href="index.html">Home</a>'),
    'site.css': '',
  });
  assert.equal(site.html('404.html').one('base')!.attributes.href, `${BASE_URL}404.html`);
  assert.deepEqual(site.broken(), []);
});

test('beside a running server, a moved page keeps its address and its id, and a draft stays out', async (t) => {
  const data = makeFolder();
  const { server, admin } = await serveStaffed(
    { 'Old_Name.html': page('Moving', '<p>Text</p>', { date: '2020' }), 'Old_Name.fr.html': page('Partie') },
    { data },
  );
  t.after(() => server.close());
  const first = await exported(server.folder, { data });
  const idsOf = (site: Exported) => textsOf(readXml(site.text('index.rss')), 'guid');
  const before = idsOf(first);
  assert.equal(
    (await admin.call('POST', '/admin/pages/Old~_Name/move', { path: 'new/place', version: '*' })).status,
    200,
  );
  assert.equal((await admin.call('POST', '/admin/pages', { title: 'Unready', status: 'draft' })).status, 201);

  const second = await first.again();
  assert.equal(targetOf(second, 'Old_Name.html'), '~/new/place.html');
  assert.equal(targetOf(second, 'Old_Name.fr.html'), '~/new/place.fr.html');
  assert.equal(second.text('Old_Name.rss'), second.text('new/place.rss'));
  assert.deepEqual(idsOf(second), before);
  assert.deepEqual(
    second.files.filter((file) => /unready/i.test(file + second.text(file))),
    [],
  );
});

test('an old address of a feed or a file gets a copy, and a rule for a whole folder is named', async () => {
  const site = await exported({
    'index.html': page('Home'),
    'help/a.html': page('A'),
    'plan.pdf': '%PDF',
    _redirects: '/feed.xml /index.rss\n/old.pdf /plan.pdf',
    '.htaccess': 'Redirect 301 /section /help\nRedirect 301 /b.html /help/a.html',
  });
  assert.deepEqual([site.text('feed.xml'), site.text('old.pdf')], [site.text('index.rss'), '%PDF']);
  assert.equal(targetOf(site, 'section/index.html'), '~/help/');
  assert.deepEqual(site.report.patterns, [{ file: '.htaccess', line: 1 }]);
});

test('under a sub-path, an address from the top means the site’s own rule or folder if it has one', async () => {
  const body = ['/old', '/help/', '/elsewhere'].map((link) => `<a href="${link}">Link</a>`).join('');
  const site = await exported({
    'index.html': page('Home', body),
    'help/a.html': page('A'),
    'stub.html': '<!doctype html><title>Moved</title><meta http-equiv="refresh" content="0; url=/help/a">',
    _redirects: '/old /help/a',
  });
  const links = readHtml(site.json('index.json').content).all('a');
  assert.deepEqual(
    links.map(({ attributes }) => attributes.href),
    [`${BASE_URL}help/a.html`, `${BASE_URL}help/`, 'https://example.org/elsewhere'],
  );
  assert.equal(targetOf(site, 'stub.html'), '~/help/a.html');
});

test('a moved Markdown page keeps its text at its old address, and links to that lead to the page', async (t) => {
  const data = makeFolder();
  const { server, admin } = await serveStaffed(
    { 'index.md': '# Top\n\n[Old](old.md)', 'old.md': '# Moving' },
    { data },
  );
  t.after(() => server.close());
  assert.equal(
    (await admin.call('POST', '/admin/pages/old/move', { path: 'new', version: '*' })).status,
    200,
  );
  const site = await exported(server.folder, { data });
  assert.deepEqual([site.text('old.md'), targetOf(site, 'old.html')], ['# Moving', '~/new.html']);
  assert.ok(site.json('index.json').content.includes(`"${BASE_URL}new.html">Old`));
  assert.deepEqual(site.broken(), []);
});
