import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { markdownToHtml, traceMarkdown } from '../../../src/site/sources/markdown/markdown.ts';
import { loadParser } from '../../../src/site/sources/markdown/parser.ts';
import { makeFolder } from '../../support/files.ts';

const require = createRequire(import.meta.url);
const html = (text: string) => markdownToHtml(text).trim();
const inline = (text: string) => html(text).replace(/^<p>|<\/p>$/g, '');
const idsOf = (text: string) => [...html(text).matchAll(/<h\d[^>]* id="([^"]*)"/g)].map(([, id]) => id);

test('CommonMark’s examples come out as specified, but for GitHub’s autolinks and the colours of code', () => {
  const examples = require('commonmark-spec').tests;
  const tabs = (text: string) => text.replaceAll('→', '\t');
  const plain = (text: string) =>
    text
      .replaceAll(' />', '>')
      .replace(/>\n<\/blockquote>/g, '></blockquote>')
      .replace(/ hljs">([^]*?)<\/code>/g, (_all, code) => `">${code.replace(/<[^>]+>/g, '')}</code>`);
  const different = examples.filter(
    (example) => plain(loadParser().render(tabs(example.markdown))) !== plain(tabs(example.html)),
  );
  assert.ok(examples.length > 600);
  assert.deepEqual(
    different.map(({ markdown }) => markdown),
    [
      '````;\n````\n',
      '<https://foo.bar/baz bim>\n',
      '< https://foo.bar >\n',
      'https://example.com\n',
      'foo@bar.example.com\n',
    ],
  );
  for (const { markdown } of examples) assert.equal(traceMarkdown(markdown).html, markdownToHtml(markdown));
});

test('running text has GitHub’s strikethrough and autolinks', () => {
  const cases = {
    '~~a~~ ~b~ [~c~](d)': '<del>a</del> <del>b</del> <a href="d"><del>c</del></a>',
    '~/.a and ~/.b': '~/.a and ~/.b',
    '(www.example.org/a).': '(<a href="http://www.example.org/a">www.example.org/a</a>).',
    'ada@example.org': '<a href="mailto:ada@example.org">ada@example.org</a>',
    'README.md, example.org, //example.org, www.': 'README.md, example.org, //example.org, www.',
    '^[a-z] <kbd>K</kbd>': '^[a-z] <kbd>K</kbd>',
  };
  for (const [text, expected] of Object.entries(cases)) assert.equal(inline(text), expected);
});

test('tables, tasks and alerts have GitHub’s markup', () => {
  assert.match(html('| a | b |\n|:-:|--:|\n| 1 | 2 |'), /<td align="center">1<\/td>\n<td align="right">/);
  const tasks = html('- [ ] a\n- [X] b\n- \\[ ] c\n- [x](d)');
  assert.match(tasks, /^<ul class="contains-task-list">/);
  assert.deepEqual(
    [...tasks.matchAll(/<li class="task-list-item"><input [^>]*?( checked)? disabled> (\w)/g)].map(
      ([, checked, text]) => `${text}${checked ?? ''}`,
    ),
    ['a', 'b checked'],
  );
  assert.equal(
    html('> [!note]\n> Mind *this*.'),
    '<div class="markdown-alert markdown-alert-note">\n<p class="markdown-alert-title">Note</p>\n<p>Mind <em>this</em>.</p>\n</div>',
  );
  assert.doesNotMatch(html('> [!TIP]\n>\n> > quoted'), /<p><\/p>/);
  for (const quote of ['> [!NOTE]', '> [!OTHER]\n> a', '> [!NOTE] a'])
    assert.match(html(quote), /^<blockquote>/);
});

test('footnotes are numbered as they are met, and lead back to each mark', () => {
  const written = html('a[^y] b[^x] c[^y]\n\n[^x]: Ex\n[^y]: Why\n[^unused]: No');
  assert.match(
    written,
    /c<sup><a href="#user-content-fn-1" id="user-content-fnref-1-2" data-footnote-ref>1</,
  );
  assert.match(
    written,
    /<section class="footnotes" data-footnotes[^]*-fn-1">\n<p>Why [^]*-fnref-1-2"[^]*<p>Ex /,
  );
  assert.doesNotMatch(written, /No</);
});

test('headings have GitHub’s ids, or the one that the writer chose', () => {
  assert.deepEqual(
    idsOf('# Use `a.b()` & *C*\n## Été\n## Été\n## ?\n## Fees {#cost}\n\n<h2>Raw <b>one</b></h2>'),
    ['use-ab--c', 'été', 'été-1', 'section', 'cost', 'raw-one'],
  );
  assert.equal(
    html('## A "b"'),
    '<h2 id="a-b">A &quot;b&quot;<a class="anchor" href="#a-b" aria-label="Permalink: A &quot;b&quot;"></a></h2>',
  );
});

test('code is highlighted by the first word of its info string, and never by a guess', () => {
  const fence = (info: string, code = 'const a = 1;') => html(`\`\`\`${info}\n${code}\n\`\`\``);
  for (const info of ['js', 'js title="x"', '{js}', '{.js}', 'js{1,3}', 'js:a.js'])
    assert.match(fence(info), /^<pre><code class="language-js hljs"><span class="hljs-keyword">const/, info);
  assert.match(fence('sh', 'echo a'), /hljs-built_in/);
  assert.match(fence('shell', 'echo a'), /hljs-built_in/);
  assert.match(fence('console', '$ echo a'), /hljs-meta/);
  assert.match(fence('html', '<style>a { color: red }</style>'), /hljs-attribute">color/);
  assert.doesNotMatch(fence('http', 'GET / HTTP/1.1\n\nconst a = () => 1;'), /keyword">const/);
  assert.equal(fence(''), '<pre><code>const a = 1;\n</code></pre>');
  assert.equal(fence('title="x"'), fence(''));
  assert.equal(fence('mermaid'), '<pre><code class="language-mermaid">const a = 1;\n</code></pre>');
  assert.doesNotMatch(fence('js', 'const a = 1;\n'.repeat(2000)), /hljs/);
  assert.doesNotMatch(fence('js', 'a; '.repeat(200)), /hljs/);
  const many = html(`\`\`\`js\n${'// a comment of some length\n'.repeat(700)}\`\`\`\n`.repeat(12));
  assert.equal(many.match(/language-js hljs/g)?.length, 10);
});

test('a site of HTML loads none of the libraries for Markdown', () => {
  const program = `
    import { createRequire } from 'node:module';
    import { openSite } from './dist/server/open-site.js';
    import { loadSettings } from './dist/server/settings/settings.js';
    const site = openSite(loadSettings(process.argv[1], {}));
    site.readPage(site.findPage('a'));
    const loaded = Object.keys(createRequire(process.cwd() + '/').cache).join();
    console.log(/markdown-it/.test(loaded), loaded.match(/(?<=highlight.js.lib.languages.)\\w+/g)?.join());`;
  const run = (files) =>
    spawnSync(process.execPath, ['--input-type=module', '-e', program, makeFolder(files)], {
      encoding: 'utf8',
    });
  assert.equal(run({ 'a.html': 'A', 'b.md': 'B' }).stdout, 'false undefined\n');
  assert.equal(run({ 'a.md': '```py\na\n```' }).stdout, 'true python\n');
});

test('a banner of mere words is left out, and the page’s own heading takes its rank', () => {
  const headingsOf = (text: string, path = 'a.md') =>
    [...markdownToHtml(text, path).matchAll(/<(h\d)[^>]*>(?:<[^>]+>)*(\w*)/g)]
      .map(([, tag, word]) => `${tag} ${word}`)
      .join();
  const page = '<h1 align="center">Product</h1>\n\n## Own\n\n## Part';
  assert.equal(headingsOf(page), 'h1 Own,h2 Part');
  assert.equal(headingsOf(`---\ntitle: Other\n---\n${page}`), 'h2 Own,h2 Part');
  const kept = [
    headingsOf(page, 'README.md'),
    headingsOf(`---\ntitle: Product\n---\n${page}`),
    headingsOf(page.replace('Product', '<img src="l.png">Product')),
    headingsOf(page.replace('Product', '<a href="/">Product</a>')),
    headingsOf(page.replace('align', 'id')),
  ];
  for (const headings of kept) assert.equal(headings, 'h1 Product,h2 Own,h2 Part');
});
