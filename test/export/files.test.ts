import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { BASE_URL, designed, exported } from './exports.ts';

const pagesOf = (count: number, name: (index: number) => string, meta = {}) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${name(index)}.html`,
      page(`Page ${index}`, '<p>Text</p>', { date: `${1800 + index}`, ...meta }),
    ]),
  );

describe('an export of the demo', async () => {
  const demo = await exported('fixtures/demo');

  test('has no broken link in any format, and no failure', () => {
    assert.deepEqual(demo.broken(), []);
    assert.deepEqual([...demo.report.failures, ...demo.report.warnings], []);
    assert.equal(demo.report.pages, 18);
  });

  test('has each page in each format, with assets, feeds, lists and the files for robots', () => {
    const expected = [
      ...['html', 'json', 'xml', 'rss', 'md'].flatMap((format) => [
        `help/tagging.${format}`,
        `maps/charts.${format}`,
      ]),
      'index.html',
      'index.rss',
      'news/index.rss',
      'guides/index.html',
      'guides/index.rss',
      'pages.json',
      'aggregations.json',
      'aggregations/maps/pages.xml',
      'images/quay.svg',
      '_variorum/built-in.css',
      'llms.txt',
      'llms-full.txt',
      'sitemap.xml',
      'robots.txt',
      '404.html',
      '.nojekyll',
    ];
    assert.deepEqual(
      expected.filter((file) => !demo.files.includes(file)),
      [],
    );
    assert.deepEqual(
      textsOf(readXml(demo.text('news/index.rss')), 'link')
        .slice(1)
        .filter(Boolean)
        .sort(),
      [`${BASE_URL}news/tide-tables.html`, `${BASE_URL}news/winter-talks.html`],
    );
  });

  test('is what the server sends, but for the addresses', async (t) => {
    const server = await serve('fixtures/demo', { baseUrl: BASE_URL });
    t.after(() => server.close());
    const bare = (text: string) => text.replace(/\.html\b/g, '').replace(/urn:uuid:[\w-]+/g, '');
    for (const file of [
      'about/history.json',
      'about/history.xml',
      'guides/photographs.md',
      'news/index.rss',
      'sitemap.xml',
    ])
      assert.equal(bare(demo.text(file)), bare(await server.text(`/${file}`)), file);
  });

  test('leaves out all that needs a server', () => {
    for (const file of demo.files.filter((name) => name.endsWith('.html'))) {
      const html = demo.html(file);
      assert.deepEqual([...html.all('form'), ...html.all('script')], [], file);
      assert.deepEqual(
        html
          .all('a')
          .filter(
            (link) =>
              link.attributes['data-needs-server'] === '' && !html.one('article')!.text.includes(link.text),
          ),
        [],
        file,
      );
      assert.doesNotMatch(
        demo.text(file),
        /docs\/(?:admin|search|openapi|opensearch|reports)|\.(?:pdf|atom)"/,
        file,
      );
    }
    assert.doesNotMatch(demo.text('llms.txt') + demo.text('robots.txt'), /search\.md|search\?|admin/);
    assert.doesNotMatch(demo.text('404.html'), /search/i);
    assert.match(demo.text('help/feeds.md'), /^- Anything that mentions maps$/m);
  });

  test('gives each language files of its own, which link to each other', () => {
    const french = demo.html('visit.fr.html');
    assert.equal(french.one('html')!.attributes.lang, 'fr');
    assert.equal(french.one('a', { class: 'v-skip' })!.text, 'Aller au contenu');
    assert.equal(french.one('a', { hreflang: 'en' })!.attributes.href, `${BASE_URL}visit.html`);
    assert.equal(french.one('link', { rel: 'canonical' })!.attributes.href, `${BASE_URL}visit.fr.html`);
    assert.equal(
      demo.html('visit.html').one('a', { hreflang: 'fr' })!.attributes.href,
      `${BASE_URL}visit.fr.html`,
    );
    assert.equal(demo.json('visit.fr.json').links.xml, `${BASE_URL}visit.fr.xml`);
    assert.equal(demo.json('visit.json').language, 'en');
  });

  test('has a list for each keyword that a page links to', () => {
    const link = demo
      .html('help/tagging.html')
      .all('a', { class: 'v-tag' })
      .find(({ text }) => text === 'tags');
    assert.equal(link!.attributes.href, `${BASE_URL}pages/keyword-tags.html`);
    assert.deepEqual(
      demo
        .html('pages/keyword-tags.html')
        .all('h2')
        .map(({ text }) => text),
      ['Tagging'],
    );
    assert.ok(!demo.files.includes('pages/keyword-tags.json'));
  });

  test('takes the whole text from the Markdown that it has written', () => {
    assert.ok(demo.text('llms-full.txt').includes(demo.text('help/tagging.md')));
  });
});

test('further parts of lists, feeds and llms.txt are files', async () => {
  const site = await exported(
    pagesOf(260, (index) => `shelf/item${index}`, { description: 'word '.repeat(38) }),
  );
  assert.deepEqual(site.broken(), []);
  const ids: string[] = [];
  for (let url = `${BASE_URL}pages.json`; url;) {
    const list = site.json(url.slice(BASE_URL.length));
    ids.push(...list.items.map((item) => item.id));
    url = list.next;
  }
  assert.equal(new Set(ids).size, 260);
  assert.equal(site.json('pages.2.json').next, `${BASE_URL}pages.3.json`);
  const third = site.html('shelf/index.3.html');
  assert.equal(third.one('a', { rel: 'prev' })!.attributes.href, `${BASE_URL}shelf/index.2.html`);
  assert.equal(third.one('a', { rel: 'next' })!.attributes.href, `${BASE_URL}shelf/index.4.html`);
  assert.match(site.text('pages.rss'), /rel="next" href="[^"]*\/pages\.2\.rss"/);
  assert.doesNotMatch(site.text('shelf/index.rss'), /rel="next"/);
  assert.match(site.text('llms.txt'), /\/llms\.2\.txt\)/);
  assert.equal(site.html('index.html').one('a', { rel: 'next' })!.attributes.href, `${BASE_URL}pages.2.html`);
});

test('formats that are not exported are named nowhere', async () => {
  const files = {
    'index.html': page('Home', '<a href="a.xml">XML</a> <a href="a">A</a>'),
    'a.html': page('A'),
  };
  const site = await exported(files, { formats: ['html', 'json'] });
  assert.deepEqual(site.broken(), []);
  assert.deepEqual(Object.keys(site.json('a.json').links), ['html', 'json']);
  assert.deepEqual(
    site
      .html('a.html')
      .all('summary')
      .map(({ text }) => text),
    ['Data'],
  );
  assert.match(site.text('llms.txt'), /\[A\]\([^)]*\/a\.html\)/);
  assert.doesNotMatch(site.text('llms.txt') + site.text('a.html'), /Markdown|llms-full/);

  const data = await exported(files, { formats: ['md', 'json'] });
  assert.deepEqual(data.broken(), []);
  assert.deepEqual(
    data.files.filter((file) => file.endsWith('.html')),
    [],
  );
});

test('every built-in format can be exported', async () => {
  const formats =
    'html json ndjson xml rss atom jsonfeed md txt csv xlsx pdf ics rdf ttl jsonld bib ris csl'.split(' ');
  const site = await exported(
    { 'a.html': page('A', '<p>Text</p>', { date: '2020-01-02' }), 'b.html': page('B') },
    { formats },
  );
  assert.deepEqual([site.broken(), [...site.report.failures]], [[], []]);
  assert.match(site.text('a.pdf'), /^%PDF/);
  assert.match(site.text('a.ris'), /UR {2}- https:\/\/example\.org\/docs\/a\.html/);
  assert.deepEqual(
    ['a.ics', 'b.ics'].map((file) => site.files.includes(file)),
    [true, false],
  );
});

test('a page in its own design keeps the links that work, and has the others mended', async () => {
  const links = [
    'guide/a.html?x=1#top',
    'old.htm',
    'guide/',
    'GUIDE/A',
    'guide',
    '/guide/a',
    'Logo.PNG',
    'nowhere.html',
  ];
  const body = `${links.map((link) => `<a href="${link}">Link</a>`).join('')}
    <form action="find.html"><input name="q"></form><form action="search"><input name="server"></form>
    <a href="admin">Staff</a><img srcset="Logo.PNG 2x" alt="">`;
  const site = await exported({
    'index.html': designed('Home', body),
    'guide/default.html': page('Guide'),
    'guide/a.html': page('A'),
    'old.htm': page('Old'),
    'find.html': page('Find'),
    'logo.png': 'picture',
    'site.css': 'body { background: url(LOGO.png) }',
  });
  const home = site.html('index.html');
  assert.deepEqual(
    home.all('a').map(({ attributes }) => attributes.href?.replace(BASE_URL, '~/')),
    [
      'guide/a.html?x=1#top',
      'old.htm',
      'guide/',
      '~/guide/a.html',
      '~/guide/',
      '~/guide/a.html',
      '~/logo.png',
      'nowhere.html',
      undefined,
    ],
  );
  assert.deepEqual(
    home.all('input').map(({ attributes }) => attributes.name),
    ['q'],
  );
  assert.equal(home.one('base'), undefined);
  assert.deepEqual(site.broken(), ['nowhere.html']);
  assert.equal(site.text('guide/index.html'), site.text('guide/default.html'));
});

test('the site keeps its own names, and the product’s files go elsewhere', async () => {
  const site = await exported({
    'index.html': page('Home'),
    'pages.html': page('My pages'),
    'search.html': page('My search'),
    'data.html': page('Data'),
    'data.json': '{"own":true}',
    'robots.txt': 'User-agent: mine',
    'café 100%.html': page('Café', '<p>Text</p>', { keywords: 'C++, C#, ../up, 地図' }),
  });
  assert.deepEqual([site.broken(), [...site.report.failures]], [[], []]);
  assert.equal(site.html('pages.html').one('h1')!.text, 'My pages');
  assert.equal(site.html('_variorum/pages.html').one('h1')!.text, 'All pages');
  assert.deepEqual([site.json('data.json'), site.text('robots.txt')], [{ own: true }, 'User-agent: mine']);
  assert.equal(site.json('pages/data.json').links.json, `${BASE_URL}pages/data.json`);
  assert.equal(site.json('café 100%.json').url, `${BASE_URL}caf%C3%A9%20100%25.html`);
  assert.equal(site.files.filter((file) => /^pages\/keyword-[\w-]+\.html$/.test(file)).length, 4);
});

test('what is withheld is never written', async () => {
  const secret = 'sesame';
  const site = await exported(
    {
      'index.md': '# Home\n\n[Plan](plan.md) [Key](site.key)',
      'plan.md': `---\ndraft: true\n---\n${secret}`,
      'site.key': secret,
      'dump.txt': `-- MySQL dump\n${secret}`,
      '.env': secret,
      'config.php': `<?php ${secret}`,
      'staff/.htaccess': 'Require all denied',
      'staff/pay.md': secret,
      'notes/mine.md': secret,
      'gone.md': secret,
      _redirects: '/gone / 410!',
      '.well-known/security.txt': 'Contact: us',
    },
    { exclude: ['notes/**'] },
  );
  assert.deepEqual(
    site.files.filter((file) => site.text(file).includes(secret) || /plan|_redirects/.test(file)),
    [],
  );
  assert.ok(site.files.includes('.well-known/security.txt'));
});

test('a Markdown file is written as it is, and converted for agents', async () => {
  const guide = '# Guide\r\n\r\nSee [the top](../README.md).\r\n';
  const site = await exported({ 'README.md': '# Top\n\n[Guide](a/guide.md#guide)', 'a/guide.md': guide });
  assert.deepEqual(site.broken(), []);
  assert.equal(site.text('a/guide.md'), guide);
  assert.ok(site.text('a/guide.html.md').includes(`[the top](${BASE_URL})`));
  assert.ok(site.text('llms.txt').includes(`(${BASE_URL}a/guide.html.md)`));
  assert.ok(site.text('llms-full.txt').includes(site.text('a/guide.html.md')));
  assert.equal(
    site
      .html('index.html')
      .one('article')!
      .one('a', { href: `${BASE_URL}a/guide.html#guide` })!.text,
    'Guide',
  );
});

test('the ids in feeds depend on the base URL alone', async () => {
  const files = { 'a.html': page('A', '<p>Text</p>', { date: '2020-01-02' }) };
  const idsOf = async (choices = {}) =>
    textsOf(readXml((await exported(files, choices)).text('index.rss')), 'guid');
  const first = await idsOf();
  assert.match(first[0]!, /^urn:uuid:/);
  const data = makeFolder();
  await (await serve(files, { data })).close();
  assert.deepEqual(await idsOf({ data }), first);
  assert.notDeepEqual(await idsOf({ baseUrl: 'https://example.org/other/' }), first);
});

test('a namespace, a skin’s own links and a site’s own templates are followed', async () => {
  const views = makeFolder({
    'pages/read.ris.eta': '<%= view.isExported %> <%= view.toLink(view.url("pages")) %>',
  });
  const site = await exported(
    {
      'webcontent/a.html': page('A', '<%LIST limit="5"%>'),
      'webcontent/b.html': page('B', '<p>Text</p>', { date: '2020' }),
      'webcontent/back.png': 'picture',
      'skins/own/html/header.htm':
        '<a href="<%BASEURL%>a">A</a><form action="<%BASEURL%>api/search"><input></form>',
      'skins/own/own.css': 'body { background: url(../../webcontent/back.png) }',
    },
    { namespace: 'api', defaultSkin: 'own', views, formats: ['html', 'json', 'ris'] },
  );
  assert.deepEqual(site.broken(), []);
  assert.deepEqual(site.html('a.html').all('form'), []);
  assert.equal(
    site.html('a.html').one('ul', { class: 'v-list' })!.one('a')!.attributes.href,
    `${BASE_URL}b.html`,
  );
  assert.equal(site.text('a.ris'), `true ${BASE_URL}api/pages.html`);
  assert.ok(site.files.includes('design/webcontent/back.png'));
});

test('Markdown files that are not pages are named, with the reason', async () => {
  const stray = await exported({ 'a.md': '# A', '_layouts/default.html': page('Layout') });
  assert.match(stray.report.warnings.join(), /^_layouts\/default\.html: Markdown files are not pages/);
  const manual = await exported({ 'a.md': '# A', 'uploads/limits.md': '# Limits' });
  assert.match(
    manual.report.warnings.join(),
    /^uploads\/limits\.md: It is no page, because staff can upload/,
  );
});

test('the links in a Markdown file’s own text lead to files, however those are named', async () => {
  const site = await exported({
    'index.md': '# Top\n\n[A](a.markdown) [B](b.en.md) [C](b.fr.md)',
    'a.markdown': '# A',
    'b.en.md': '# Bee',
    'b.fr.md': '# Abeille',
  });
  assert.deepEqual(site.broken(), []);
  assert.deepEqual(['a.markdown', 'a.md', 'b.en.md', 'b.md', 'b.fr.md'].map(site.text), [
    '# A',
    '# A',
    '# Bee',
    '# Bee',
    '# Abeille',
  ]);
});
