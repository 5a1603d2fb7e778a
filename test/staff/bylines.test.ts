import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { digestText } from '../../src/catalog/changes/digests.ts';
import { copyChrome } from '../../src/staff/editing/html/neighbour.ts';
import { siteOf } from '../support/open-site.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

const PAGE =
  '<title>Tides</title>\n<h1>Tides</h1>\n<p>By Jane Smith, 8 March 2010</p>\n<p>High water is at noon.</p>\n';
const { server, admin } = await serveStaffed({
  'kept.html': PAGE,
  'changed.html': PAGE,
  'refused.html': PAGE,
});
after(() => server.close());
const readFile = (name: string): string => readFileSync(join(server.folder, name), 'utf8');

test("a byline's author and date reach lists and the skin's facts", async () => {
  assert.ok((await server.ids('/pages?author=Jane%20Smith&until=2010')).includes('kept'));
  const facts = readHtml(await server.text('/kept.html')).one('dl', { class: 'v-facts' });
  assert.deepEqual(
    facts?.all('dd').map(({ text }) => text),
    ['Jane Smith', 'March 8, 2010'],
  );
});

test('a model that is sent back does not write the byline into the head', async () => {
  const { author, date, dateText } = await server.json('/kept');
  for (const fields of [await admin.json('/admin/pages/kept.json'), { author, date }, { date: dateText }]) {
    assert.equal((await admin.edit('kept', fields)).status, 200);
    assert.equal(readFile('kept.html'), PAGE);
  }
});

test('another author goes into the head, and overrules the byline', async () => {
  await admin.edit('changed', { author: 'Tom Reed', date: '2010-03-08' });
  assert.equal(
    readFile('changed.html'),
    PAGE.replace('</title>', '$&\n<meta name="author" content="Tom Reed">'),
  );
  assert.equal((await server.json('/changed')).author, 'Tom Reed');
});

test('harvesters are told of a page whose byline is now read', () => {
  const site = siteOf({ 'page.html': PAGE });
  const page = site.readPage(site.findPage('page')!);
  assert.notEqual(digestText(page), digestText({ ...page, credits: {} }));
});

test('a new page does not take the title of a neighbour that goes by its headline', () => {
  const site = siteOf({
    'page.html':
      '<title>Best tide tables</title><meta property="og:title" content="Best"><main><h1>Our tide tables</h1><p>Text</p></main>',
  });
  const source = site.findPage('page')!;
  const { text } = copyChrome(
    site,
    site.readPage(source),
    { source, file: 'eels.html', language: 'en' },
    { title: 'Eels', hasHeading: false },
  );
  assert.equal(readHtml(text).one('title')?.text, 'Eels');
});

test('"none" says that a page has no author or date, and stays in the editor', async () => {
  await admin.edit('refused', { author: 'None', date: 'none' });
  const { author, authors, date, dateText } = await server.json('/refused');
  assert.deepEqual(
    { author, authors, date, dateText },
    { author: null, authors: [], date: null, dateText: null },
  );
  assert.equal((await admin.json('/admin/pages/refused.json')).dateText, 'none');
});

const post = (head: string, above: string, below = ''): string => `<!doctype html><html><head>
  <title>The old ferry - Quay News</title><link rel="stylesheet" href="/s.css">${head}</head><body>
  <nav><a href="/">Home</a></nav>${above}<main><p>The ferry crossed the river for the last time in that year.</p></main>
  ${below}<footer>Kept by Ann Green</footer></body></html>`;
const NEIGHBOURS = {
  'its headline, byline and comments': post(
    '',
    '<div><h1>The old ferry</h1><p>By Ann Green</p><p><time datetime="2021-05-10T09:00">A while ago</time></p></div>',
    '<div id="comments"><p>Eve Black, 1 January 2022</p><p>I loved the ferry.</p></div>',
  ),
  'its dateline': post('', '<div><h1>The old ferry</h1><p>10 May 2021</p></div>'),
  'its JSON-LD and microdata': post(
    `<script type="application/ld+json">{"@type":"Article","headline":"The old ferry","author":"Ann Green"}</script>
    <script type="application/ld+json">{"@type":"WebSite","name":"Quay News"}</script>`,
    '<h1>The old ferry</h1><meta itemprop="datePublished" content="2021-05-10">',
  ),
};

for (const [place, [what, html]] of Object.entries(NEIGHBOURS).entries()) {
  test(`a new page does not take from its neighbour ${what}`, async (t) => {
    const site = await serveStaffed({ 'ferry.html': html });
    t.after(() => site.server.close());
    const fields = { path: `eels${place}`, title: 'Eels', main: '<p>Eels run in autumn.</p>', like: 'ferry' };
    assert.equal((await site.admin.call('POST', '/admin/pages', fields)).status, 201);
    const { author, date } = await site.server.json(`/eels${place}`);
    assert.deepEqual({ author, date }, { author: null, date: null });
    const written = readFileSync(join(site.server.folder, `eels${place}.html`), 'utf8');
    assert.equal(readHtml(written).one('body')?.text, 'HomeEelsEels run in autumn. Kept by Ann Green');
    assert.doesNotMatch(written, /ferry/);
    assert.equal(written.includes('WebSite'), html.includes('WebSite'));
  });
}
