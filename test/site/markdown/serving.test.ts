import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { agentAt } from '../../support/agent.ts';
import { eventually } from '../../support/eventually.ts';
import { page } from '../../support/files.ts';
import { serve, type TestServer } from '../../support/server.ts';

const GUIDE =
  '\uFEFF---\r\ntitle: The guide\r\n---\r\n# The guide\r\n\r\nRead  *on*.\r\n\r\n## Fees\r\n\r\nNone.\r\n';
const FEATURES =
  '> [!WARNING]\n> Mind the step.\n\n- [x] done\n\nSo[^1].\n\n```js\nlet a;\n```\n\n[^1]: A note.\n';
const CODE = '<%BASEURL%> [%BASEURL%] <%LIST folder="news"%> <!--#include file="part.md" --> <?php a ?>';
const CHROME =
  '[Home](README.md) | [Next](guide.md)\n\nBy Ada Roe, March 8, 2010\n\n<nav class="share">Share this</nav>';
const LINKS = [
  '[a](../guide.md) [b](../help/README.md#part) [c](Other%20Page.md) [d](/guide.md?x=1) [e][e]',
  '<a href="../tides.fr.md">f</a> [g](../help/index.md) [h](gone.md) [i](<%BASEURL%>guide.md) [j](../search.md)',
  '\n[e]: ../README.md',
].join('\n');
const FILES = {
  'README.md': '# Harbour manual',
  'guide.md': GUIDE,
  'latin.markdown': Buffer.from('# Café', 'latin1'),
  'features.md': FEATURES,
  'code.md': `---\ntitle: <%BASEURL%>\nx: "[%BASEURL%]"\n---\n## \`<%SKIN%>\`\n\n\`${CODE}\`\n\n\`\`\`html\n${CODE}\n\`\`\`\n\n    ${CODE}\n\n\\[%BASEURL%\\]`,
  'live.md': '# Live\n\n<%LIST folder="news"%>\n\nAt [%BASEURL%].\n\n<!--#include file="part.md" -->',
  'part.md': '---\nweight: 1\n---\nAn *included* part.',
  'second.md': '## Second rank\n\nText',
  'late.md': `${'Text\n\n'.repeat(6)}# Late title`,
  'post.md': '---\ntitle: A post\n---\nText\n\n# A section',
  'styled.md': '# Styled\n\n<link rel="stylesheet" href="a.css">',
  'search.md': '# How to search',
  'tides.md': '# Tides',
  'tides.fr.md': '# Marées',
  'help/README.md': '# Help',
  'both/README.md': '# For developers',
  'both/index.md': '# For readers',
  'news/_index.md': '# News',
  'news/2020-01-02-opening.md': 'We open.',
  'links/all.md': LINKS,
  'links/Other Page.md': 'Other',
  ...Object.fromEntries(
    ['a', 'b', 'c', 'd'].map((name) => [`same/${name}.md`, `# Manual | ${name}\n\n${CHROME}`]),
  ),
};

let server: TestServer;
before(async () => (server = await serve(FILES)));
after(() => server.close());
const hrefsIn = (html: string) => [...html.matchAll(/href="([^"]*)"/g)].map(([, href]) => href);

test('index.md, _index.md or README.md is its folder’s home, and the top one names the site', async () => {
  const homes = { '/': 'README', '/help/': 'help_README', '/both/': 'both_index', '/news/': 'news_~_index' };
  for (const [address, id] of Object.entries(homes)) {
    for (const asked of [address, `${address}index.json`]) {
      const found = await server.json(asked);
      assert.deepEqual([found.id, found.url], [id, server.url + address.slice(1)]);
    }
  }
  assert.equal((await server.json('/both/README')).url, `${server.url}both/README`);
  assert.equal(await server.text('/help/index.md'), '# Help');
  assert.match(await server.text('/news/index.rss'), /<item><title>Opening</);
  assert.match(await server.text('/llms.txt'), /^# Harbour manual/);
});

test('as Markdown, a whole page is its file’s own text', async () => {
  const negotiated = await server.get('/guide', { accept: 'text/markdown' });
  const named = await server.get('/guide.md');
  for (const { bytes } of [negotiated, named]) assert.deepEqual(bytes, Buffer.from(GUIDE));
  assert.match(negotiated.headers.vary ?? '', /Accept\b(?!-)/);
  assert.match(String(named.headers.link), /guide\.json/);
  assert.equal(await server.status('/guide.md', { 'if-none-match': named.headers.etag! }), 304);
  for (const address of ['/latin.md', '/latin.markdown']) assert.equal(await server.text(address), '# Café');
  for (const address of ['/pages/guide/main.md', '/guide.html.md'])
    assert.match(await server.text(address), /\nurl: [^]*# The guide\n\nRead \*on\*/);
  assert.doesNotMatch(await server.text('/guide.md?section=fees'), /Read/);
});

test('a change that leaves the HTML as it was still changes the text', async () => {
  server.write({ 'marks.md': '*a*' });
  const { headers } = await eventually(async () => {
    assert.ok((await server.ids('/pages?limit=100')).includes('marks'));
    return server.get('/marks.md');
  });
  server.write({ 'marks.md': '_a_' });
  await eventually(async () =>
    assert.equal(await server.text('/marks.md', { 'if-none-match': headers.etag! }), '_a_'),
  );
});

test('each language’s file has its own text', async () => {
  assert.deepEqual((await server.json('/tides')).languages, ['en', 'fr']);
  assert.equal(await server.text('/tides.md', { 'accept-language': 'fr' }), '# Tides');
  for (const address of ['/tides.fr.md', '/tides.md?l=fr'])
    assert.equal(await server.text(address), '# Marées');
});

test('a link to a Markdown file leads to its page, under a sub-path too', async (t) => {
  const baseUrl = 'https://example.org/manual/';
  const below = await serve(server.folder, { baseUrl });
  t.after(() => below.close());
  const paths =
    'guide help/#part links/Other%20Page guide?x=1  tides?l=fr help/ links/gone.md guide.md search.html';
  for (const [one, base] of [
    [server, server.url],
    [below, baseUrl],
  ] as const) {
    const { content } = await one.json('/links/all');
    assert.deepEqual(
      hrefsIn(content),
      paths.split(' ').map((path) => base + path),
    );
  }
});

test('a page with a name of the product’s has an address for its HTML, and agents can still search', async () => {
  assert.equal((await server.json('/pages/search')).url, `${server.url}search.html`);
  assert.match(await server.text('/search.html'), /<h1 id="how-to-search"/);
  assert.equal(await server.text('/search.md'), '# How to search');
  assert.match(await server.text('/search.md?q=step'), /Features/);
});

test('directives are text in code and in front matter', async () => {
  const { content, title, meta, outline } = await server.json('/code');
  assert.doesNotMatch(content, /127\.0\.0\.1|v-list|included/);
  assert.deepEqual([title, meta.x, outline[0].text], ['<%BASEURL%>', ['[%BASEURL%]'], '<%SKIN%>']);
  assert.equal((await server.text('/code.txt')).split(CODE).length - 1, 3);
  assert.match(await server.text('/code.html'), /<title>&lt;%BASEURL%&gt;[^]*content="\[&#37;BASEURL/);
});

test('directives and includes work in running text', async () => {
  const { content } = await server.json('/live');
  assert.match(content, /<\/h1>\n<ul class="v-list">\n<li><a [^>]*>Opening/);
  assert.ok(content.endsWith(`<p>At ${server.url}.</p>\n<p>An <em>included</em> part.</p>`), content);
  assert.ok(!(await server.ids('/pages?limit=100')).includes('part'));
});

test('all of a page is main content, less its permalinks, and says nothing of its author', async () => {
  const { content, shortTitle, author, date } = await server.json('/pages/same_a/main');
  assert.match(content, /Next[^]*By Ada Roe[^]*Share this/);
  assert.doesNotMatch(content, /anchor/);
  assert.deepEqual([shortTitle, author, date], ['Manual | a', null, null]);
  assert.match(await server.text('/styled.html'), /v-content/);
});

test('the title is shown once', async () => {
  const titles = {
    guide: 'The guide',
    second: 'Second rank',
    post: 'A post',
    late: 'Late title',
    features: 'Features',
  };
  for (const [name, title] of Object.entries(titles)) {
    const headings = (await server.text(`/${name}.html`)).match(new RegExp(`<h[12][^>]*>${title}<`, 'g'));
    assert.equal(headings?.length, 1, name);
    assert.equal((await server.text(`/${name}.txt`)).split(`\n${title}\n`).length - 1, 1, name);
  }
});

test('alerts, tasks, footnotes and the language of code reach every reader of the main content', async (t) => {
  const agent = await agentAt(`${server.url}mcp`);
  t.after(() => agent.close());
  const { items } = await server.json('/pages?limit=100&fields=id,markdown');
  const texts = [
    await server.text('/pages/features/main.md'),
    await server.text('/llms-full.txt'),
    await agent.read(`${server.url}features`),
    items.find(({ id }) => id === 'features').markdown,
  ];
  for (const text of texts) assert.ok(text.includes(FEATURES.trim()), text);
  assert.match(await server.text('/features.txt'), /\| Warning[^]*☑ done[^]*So\[\^1\]/);
  assert.match(await server.text('/features.rss'), /Warning[^]*☑[^]*language-js/);
  assert.deepEqual(await server.ids('/search?q=step'), ['features']);
});

test('a page too large for the server’s own process is read as Markdown there too', async () => {
  server.write({ 'large.md': `# Large\n\n${'Some words in a row. '.repeat(26_000)}` });
  await eventually(async () => assert.equal((await server.json('/pages/large/metadata')).title, 'Large'));
});

test('under "always", HTML wins a page, and the Markdown file keeps its text', async (t) => {
  const files = {
    'guide.html': page('From HTML'),
    'guide.md': '# From Markdown',
    'README.html': page('Read me'),
  };
  const mixed = await serve({ ...files, 'other.md': '[a](guide.md)' }, { markdown: 'always' });
  t.after(() => mixed.close());
  assert.equal((await mixed.json('/guide')).title, 'From HTML');
  assert.equal(await mixed.text('/guide.md'), '# From Markdown');
  assert.deepEqual(hrefsIn((await mixed.json('/other')).content), [`${mixed.url}guide`]);
  assert.equal((await mixed.json('/README')).url, `${mixed.url}README`);
});

test('a rule for a page’s address holds for its own text too, and takes it out of lists', async (t) => {
  const site = await serve({
    'index.md': '# Home',
    'gone.md': '# Gone',
    'old.md': '# Old',
    _redirects: '/gone / 410!\n/old.html /index.html 301!',
  });
  t.after(() => site.close());
  assert.equal(await site.status('/gone.md'), 410);
  assert.equal((await site.get('/old.md')).headers.location, `${site.url}index.md`);
  assert.deepEqual(await site.ids('/pages'), ['index']);
});

test('llms.txt leads to each page’s converted text, whatever the page is called', async (t) => {
  const names = [
    'README',
    'search',
    'pages',
    'reports/q1',
    'users/README',
    'admin/setup',
    'v1.2',
    'a b',
    'guide/_index',
  ];
  const site = await serve(
    Object.fromEntries(names.map((name) => [`${name}.md`, `# Of ${name}\n\n[Top](/README.md)`])),
  );
  t.after(() => site.close());
  const links = [...(await site.text('/llms.txt')).matchAll(/\]\((.*?)\)/g)].map(([, url]) => url!);
  assert.equal(links.length, names.length);
  for (const url of links) assert.ok((await site.text(url)).includes(`[Top](${site.url})`), url);
});
