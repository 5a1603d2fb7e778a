import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import RssParser from 'rss-parser';
import { CHROME_WORDS, designedSite, LAYOUTS, TOPICS } from '../support/designed-sites.ts';
import { eventually } from '../support/eventually.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const MORE = {
  contents: [
    'Contents',
    `<ul>${Object.entries(TOPICS)
      .map(([name, [title]]) => `<li><a href="${name}.html">All about ${title}</a>`)
      .join('')}</ul>`,
  ],
  closed: ['Notice', '<p>Closed today.</p>'],
  hours: ['Hours', '<table><tr><th>Day<th>Opens<tr><td>Monday<td>9<tr><td>Friday<td>10</table>'],
};
const inFolder = (folder, files) => Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]);
const sameEnding = (n) =>
  `<title>Sheet ${n}</title><h1>Sheet ${n}</h1><p>Sheet number ${n} shows the marsh as it was in that year.</p><p>Ask for gloves.</p>`;

const chapter = (n) => `<title>Part ${n} (Field Guide (version 2))</title>
  <p>Next: <a href="${n + 1}.html" accesskey="n">Part ${n + 1}</a>, Up: <a href="1.html" accesskey="u">Top</a></p><hr>
  <h2>Part ${n}</h2>
  <p><a href="${n}.html">en</a> | <a href="/fr/${n}.html" hreflang="fr" rel="alternate">fr</a></p>
  <p>Part number ${n} tells of the birds, as <a href="/de" hreflang="de">Vögel</a> does in German.</p>
  <ul><li><a href="a${n}.html" accesskey="1">Waders ${n}</a><li><a href="b${n}.html" accesskey="2">Gulls ${n}</a></ul>`;

const command = (name) => `<title>${name}</title><h2 id="overview">Overview</h2>
  <p>The ${name} command does one thing to a file, and it does it well.</p>
  <h2 id="options">Options</h2><p>There are some options of ${name}, which nobody can ever remember.</p>`;
const branch = (name) => `<title>${name}</title><h2>Town Library</h2>
  <p>The ${name} branch is open on every day but Sunday, from nine.</p><h3>Parking</h3><p>None at ${name}.</p>`;

const server = await serve({
  ...Object.fromEntries(['cp', 'mv', 'rm', 'ln'].map((name) => [`commands/${name}.html`, command(name)])),
  ...Object.fromEntries(['east', 'west', 'north'].map((name) => [`branches/${name}.html`, branch(name)])),
  ...Object.fromEntries([1, 2, 3].map((n) => [`guide/${n}.html`, chapter(n)])),
  ...Object.fromEntries(
    Object.keys(LAYOUTS).flatMap((layout) => inFolder(layout, designedSite(layout, MORE))),
  ),
  ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`sheets/${n}.html`, sameEnding(n)])),
  'marked/outline.html': `<title>Guide</title><div>Outside</div><div data-pagefind-body>
    <section id="guide"><h1>Guide<a class="headerlink" href="#guide">¶</a></h1>
    <a name="first steps"></a><h2>First</h2><p data-pagefind-ignore>Ignored</p><h3 id="é">Then</h3><h2>Last</h2></section></div>`,
});
after(() => server.close());

const body = (markdown: string): string => markdown.replace(/^---\n[^]*?\n---\n/, '').trim();

for (const layout of Object.keys(LAYOUTS)) {
  test(`a site laid out with ${layout} gives only its content to scripts, feeds and agents`, async () => {
    const [title, text] = TOPICS.herons;
    const page = await server.json(`/${layout}/herons.json`);
    const [item] = (await new RssParser().parseString(await server.text(`/${layout}/herons.rss`))).items;
    const outputs = {
      markdown: body(await server.text(`/${layout}/herons.md`)),
      text: await server.text(`/${layout}/herons.txt`),
      main: (await server.json(`/pages/${page.id}/main`)).content,
      feed: item['content:encoded'] ?? item.content,
    };
    for (const [format, output] of Object.entries(outputs)) {
      assert.ok(output.replace(/\s+/g, ' ').includes(text), `${format}: ${output}`);
      assert.doesNotMatch(output, CHROME_WORDS, format);
    }
    assert.equal(outputs.markdown.split(title).length - 1, 1, outputs.markdown);
    assert.deepEqual(
      { title: page.title, shortTitle: page.shortTitle, summary: page.summary, inFeed: item.title },
      { title: `${title} | Town Archive`, shortTitle: title, summary: text, inFeed: title },
    );
    assert.match(page.content, /Visit us/);
  });

  test(`with ${layout}, a list of links, a short notice and a table are content`, async () => {
    const expected = {
      contents: /All about Tide tables[^]*All about Market days/,
      closed: /Closed today/,
      hours: /\| Monday +\| 9/,
    };
    for (const [name, pattern] of Object.entries(expected)) {
      const markdown = body(await server.text(`/${layout}/${name}.md`));
      assert.match(markdown, pattern);
      assert.doesNotMatch(markdown, CHROME_WORDS);
    }
  });
}

test('a paragraph that several pages end with stays, since nothing sets it apart', async () => {
  assert.match(await server.text('/sheets/3.md'), /Ask for gloves/);
});

test('a chapter keeps the list of its sections, and loses its row of languages and its book’s name', async () => {
  const { shortTitle, content } = await server.json('/pages/guide_2/main');
  assert.equal(shortTitle, 'Part 2');
  assert.equal(
    readHtml(content).one('body').text.replace(/\s+/g, ' ').trim(),
    'Part 2 Part number 2 tells of the birds, as Vögel does in German. Waders 2Gulls 2',
  );
});

test('a search finds content and not chrome', async () => {
  assert.equal((await server.json('/search?q=alders')).total, Object.keys(LAYOUTS).length);
  assert.deepEqual(await server.ids('/search?q=trustees'), []);
});

test('the outline leads to each heading of the marked content', async () => {
  const { outline, url, content } = await server.json('/pages/marked_outline/main');
  assert.deepEqual(outline, [
    { level: 1, text: 'Guide', url: `${url}#guide` },
    { level: 2, text: 'First', url: `${url}#first%20steps` },
    { level: 3, text: 'Then', url: `${url}#%C3%A9` },
    { level: 2, text: 'Last', url },
  ]);
  assert.equal(readHtml(content).one('body').text.replace(/\s+/g, ''), 'GuideFirstThenLast');
});

test('the selectors say what the content is', async (t) => {
  const page = '<title>A</title><main>Marked</main><div id="text"><p>Kept</p><p class="ad">Sold</p></div>';
  const selected = await serve(
    { 'a.html': page, 'b.html': '<p>Other</p><p class="ad">Sold</p>' },
    { contentSelector: 'body #text, #text', ignoreSelector: '.ad' },
  );
  t.after(() => selected.close());
  assert.equal((await selected.json('/pages/a/main')).content, '<p>Kept</p>');
  assert.equal((await selected.json('/pages/b/main')).content, '<p>Other</p>');
});

test('the site is named by its titles, then its home page, and the index follows its neighbours', async (t) => {
  const { 'herons.html': herons, ...others } = designedSite('table');
  const growing = await serve({
    'herons.html': herons,
    'index.html': '<title>Welcome to Quay House</title>',
  });
  t.after(() => growing.close());
  assert.equal((await growing.json('/pages')).title, 'Quay House');
  assert.deepEqual(await growing.ids('/search?q=trustees'), ['herons']);

  growing.write(others);
  await eventually(async () => {
    const { title, items } = await growing.json('/pages');
    assert.deepEqual(
      { title, short: items.find(({ id }) => id === 'herons').shortTitle },
      { title: 'Town Archive', short: 'Herons' },
    );
    assert.deepEqual(await growing.ids('/search?q=trustees'), []);
  });
});

test('a page alone in its site loses none of its paragraphs, however they are nested', async (t) => {
  const wrappers = fc.array(
    fc.constantFrom('div', 'font', 'center', 'blockquote', 'table><tr><td', 'ul><li', 'section'),
    { maxLength: 3 },
  );
  const shapes = fc.sample(
    fc.array(fc.record({ wrappers, isClosed: fc.boolean() }), { minLength: 1, maxLength: 6 }),
    { seed: 11, numRuns: 40 },
  );
  const write = (shape, page) =>
    shape.map(({ wrappers: names, isClosed }, index) => {
      const ends = isClosed ? names.toReversed().map((name) => `</${name.split('>')[0]}>`) : [];
      return `${names.map((name) => `<${name}>`).join('')}<p>word${page}x${index}${ends.join('')}`;
    });
  const alone = await serve(
    Object.fromEntries(
      shapes.map((shape, page) => [
        `${page}.html`,
        `<nav><a href="a">One</a> <a href="b">Two</a></nav><h1>Page${page}</h1>${write(shape, page).join('')}`,
      ]),
    ),
  );
  t.after(() => alone.close());
  for (const [page, shape] of shapes.entries()) {
    const { content } = await alone.json(`/pages/${page}/main`);
    assert.deepEqual(
      content.match(/word\d+x\d+/g),
      shape.map((_, index) => `word${page}x${index}`),
    );
  }
});

test('a first section keeps a heading that other pages have too, but a site’s name is left out', async () => {
  assert.match(body(await server.text('/commands/cp.md')), /^# cp\n\n## Overview\n\nThe cp command/);
  assert.match(await server.text('/commands/cp.md?section=overview'), /does one thing/);
  assert.match(body(await server.text('/branches/east.md')), /^# east\n\nThe east branch/);
});
