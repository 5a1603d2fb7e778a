import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { readText } from '../../src/html/tree.ts';
import type { MainContent } from '../../src/site/content/main-content.ts';
import { findSection } from '../../src/site/content/outline.ts';
import { cutMainContent } from '../../src/site/content/write.ts';
import { directivesFrom } from '../../src/site/pages/directives.ts';
import { writeFragment } from '../../src/site/pages/fragment.ts';
import { readMarkup } from '../../src/site/pages/read-markup.ts';
import { ALPHABETS, listBrowserTexts, listTexts, textsOf, type Describe } from '../formats/html-reading.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed } from '../support/staff.ts';

const WRITING_SCRIPT =
  '<script><!-- document.write("<script src=c.js></script>"); var walrus=1; //--></script>';
const designed = (main: string): string =>
  `<!doctype html><html><head><title>Notes</title><link rel="stylesheet" href="/site.css"></head><body><main>${main}</main></body></html>`;

const FILES = {
  'script.html': designed(`<p>Herons</p>${WRITING_SCRIPT}<p>Egrets</p>`),
  'drawing.html': designed('<svg><circle/><p>Plovers</p>'),
  'link.html': designed('<a href=https://x.example/>Visit<p>us</a> today'),
  'bold.html': designed('<p><b>One<p>Two</b> three<p>Four'),
  'hidden.html': designed('<p>Shown<b hidden>lapwing<p>curlew</b> again'),
  'table.html': designed('<table><tr><th>Bird<th>Count</tr>Stray<tr><td>Tern<td>4</table>'),
  'mark.html': designed('<h2 id="a">A<a class="headerlink" href="#a">¶</h2>¶</a><p>Text</p>'),
  'edited.html': designed(`<p>Old</p>${WRITING_SCRIPT.replace('walrus', 'seal')}`),
};
const staffed = await serveStaffed(FILES);
const { server } = staffed;
after(() => server.close());

const readMarkdown = async (id: string): Promise<string> =>
  (await server.text(`/${id}.md`)).split('# Notes\n')[1]!.trim();
const search = (word: string): Promise<string[]> => server.ids(`/search?q=${word}`);
const readFile = (name: string): string => readFileSync(join(server.folder, name), 'utf8');

test('a script that writes a script is neither shown nor found', async () => {
  assert.equal(await readMarkdown('script'), 'Herons\n\nEgrets');
  assert.deepEqual([await search('walrus'), await search('egrets')], [[], ['script']]);
});

test('a paragraph ends a drawing that was left open', async () => {
  assert.equal(await readMarkdown('drawing'), 'Plovers');
  assert.deepEqual(await search('plovers'), ['drawing']);
});

test('a link, bold type and hiding last until their end tags', async () => {
  assert.equal(await readMarkdown('link'), '[Visit](https://x.example/)\n\n[us](https://x.example/) today');
  assert.equal(await readMarkdown('bold'), '**One**\n\n**Two** three\n\nFour');
  assert.equal(await readMarkdown('hidden'), 'Shown\n\nagain');
  assert.deepEqual([await search('curlew'), await search('again')], [[], ['hidden']]);
  const { content } = await server.json('/pages/link/main');
  const links = readHtml(content).all('a', { href: 'https://x.example/' });
  assert.deepEqual(
    links.map(({ text }) => text),
    ['Visit', 'us'],
  );
});

test('text between rows comes before its table', async () => {
  assert.match(await readMarkdown('table'), /^Stray\n\n\| Bird/);
  assert.deepEqual((await server.json('/pages/table/tables')).tables[0].rows, [['Tern', '4']]);
});

test('a page in its own design is marked only in the tags that it has', async () => {
  const html = await server.text('/mark', { accept: 'text/html' });
  assert.match(html, /<a data-markdown-ignore class="headerlink" href="#a">¶<\/h2>¶<\/a><p>Text/);
});

test('an edit takes in all of a table with stray text, and keeps a script whole', async () => {
  const writer = await staffed.as('writer', 'editor');
  const { main } = await writer.json('/admin/pages/table');
  assert.equal(designed(main), FILES['table.html']);
  await writer.edit('edited', { content: '<p>New</p>' });
  assert.ok(
    readFile('edited.html').includes(`<p>New</p>\n${WRITING_SCRIPT.replace('walrus', 'seal')}</body>`),
  );
});

function cut(html: string): { tree: MainContent['root']; written: string } {
  const markup = readMarkup(html, 'a.html');
  const main = { root: markup.tree, permalinks: [], isWholeBody: false } as unknown as MainContent;
  const directives = directivesFrom({ BASEURL: '/base/' });
  return {
    tree: markup.tree,
    written: writeFragment(cutMainContent(markup, main), directives, (link) => link),
  };
}

const describeLink: Describe = (name, { href }) => (name === 'a' ? href : undefined);

test('main content that is written out has, for a browser, the text and the links that it had', () => {
  for (const tags of Object.values(ALPHABETS)) {
    const check = (html: string): void => {
      // The line break starts the body. The rest closes a script, whose text would otherwise gain an end tag.
      const { tree, written } = cut(`<br>${html}--></script>--></script>`);
      // HTML has no way to write a link straight inside another.
      fc.pre(
        !listTexts(tree, (name) => (name === 'a' ? name : undefined))
          .join()
          .includes('<a><a>'),
      );
      assert.deepEqual(listBrowserTexts(written, describeLink), listTexts(tree, describeLink));
    };
    fc.assert(fc.property(textsOf(tags), check), { seed: 22, numRuns: 800 });
  }
});

test('what is written out does not turn into other markup', () => {
  for (const [html, expected] of [
    ['a<<td>b>&am<!---->p;', 'a&lt;b>&am<!---->p;'],
    ['<pre>\n\na</pre><pre>\nb</pre>', '<pre>\n\na</pre><pre>b</pre>'],
    ['<svg><![CDATA[<b>]]><![CDATA[<i>', '<svg><![CDATA[<b>]]>&lt;i&gt;</svg>'],
    ['<p><b></p><plaintext><i>', '<p><b></b></p><pre><b>&lt;i&gt;</b></pre>'],
    [
      '<p><a href=<%BASEURL%>x title="&#91;%BASEURL%]" "=1>a<p>b',
      '<p><a href="/base/x" title="&#91;%BASEURL%]" "=1>a</a></p><p><a href="/base/x" title="[&#37;BASEURL&#37;]">b</a></p>',
    ],
  ])
    assert.equal(cut(html!).written, expected);
});

test('cells that are chosen without their table stay apart', async (t) => {
  const cells = await serveStaffed(
    { 'a.html': '<table><tr><td>One<td>Two</table>' },
    { contentSelector: 'td' },
  );
  t.after(() => cells.server.close());
  assert.equal((await cells.server.json('/pages/a/main')).content, '<div>One</div><div>Two</div>');
});

test('the links of a tag that a browser ignores are still known, in order', () => {
  const { links, body } = readMarkup('<td background=a><select><img src=b></select><a href=c>', 'a.html');
  assert.deepEqual(
    links.map(({ element, value }) => `${element} ${value}`),
    ['td a', 'img b', 'a c'],
  );
  const written = writeFragment(body, directivesFrom({}), (link) => `/${link}`);
  assert.equal(written, '<td background="/a"><select><img src="/b"></select><a href="/c">');
});

test('misnested tags and moved elements do not confuse the reading of the head and the body', () => {
  const read = (html: string) => readMarkup(html, 'a.html');
  assert.deepEqual(read('<b/><p></body>a</b>').body, ['<b/><p>', 'a</b>']);
  const { fields } = read('<head><p><code>a</p>b</head>');
  assert.deepEqual(
    fields.map(({ value }) => value),
    ['a'],
  );
  assert.equal(readText(read('<head><table><meta name=a content=b><td>c</table></head>').tree), 'c');
});

test('a section is not ended by a heading that was moved to before it', () => {
  const { tree } = readMarkup('<table><td><h2>A</h2>a</td><h2>B</h2></table>', 'a.html');
  assert.deepEqual(findSection(tree, 'A'), ['<table><td>'.length, Infinity]);
});
