import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { pageModel, writeContent, writeHead } from '../../src/models/pages/model.ts';
import { directivesFrom, expand } from '../../src/site/pages/directives.ts';
import { writeFragment } from '../../src/site/pages/fragment.ts';
import { readMarkup } from '../../src/site/pages/read-markup.ts';
import { anyText, QUICK } from '../formats/render.ts';
import { page, type Files } from '../support/files.ts';
import { siteOf } from '../support/open-site.ts';

function read(source: string | Uint8Array, others: Files = {}, baseUrl = 'https://library.example/') {
  const site = siteOf({ 'help/a.html': source, ...others });
  const found = site.readPage(site.findPage('help_a')!);
  const visit = { baseUrl, skin: site.skins.default, options: {} };
  const { modified: _, ...model } = pageModel(site, visit, found.summary);
  return { ...model, content: writeContent(site, visit, found), head: writeHead(site, visit, found) };
}

const CLEAN = page('Café “Œuvres” €5', '<p>Déjà vu – naïve</p>\n<p>Two</p>', {
  author: 'Service des collectivités',
  keywords: 'été, hiver',
});
const declaring = (charset: string, text = CLEAN) =>
  text.replace('<head>', `<head><meta charset="${charset}">`);

test('a page is the same in every encoding and line ending', () => {
  const expected = read(CLEAN);
  assert.equal(expected.title, 'Café “Œuvres” €5');
  const variants = {
    'UTF-8 with a BOM': `\uFEFF${CLEAN}`,
    'UTF-16': iconv.encode(CLEAN, 'utf16-le', { addBOM: true }),
    'UTF-16, big-endian': iconv.encode(CLEAN, 'utf16-be', { addBOM: true }),
    'UTF-16 with no BOM': iconv.encode(CLEAN, 'utf16-le'),
    'windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    'windows-1252, called Latin-1': iconv.encode(declaring('iso-8859-1'), 'windows-1252'),
    'windows-1252, called UTF-8': iconv.encode(declaring('utf-8'), 'windows-1252'),
    'UTF-8, called windows-1252': declaring('windows-1252'),
    'Mac Roman': iconv.encode(declaring('macintosh', CLEAN.replace('€', '&euro;')), 'macintosh'),
    'UTF-8 with a stray windows-1252 byte': Buffer.from(
      Buffer.from(CLEAN).toString('latin1').replace('\xc3\xaf', '\xef'),
      'latin1',
    ),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
  };
  for (const [name, bytes] of Object.entries(variants)) assert.deepEqual(read(bytes), expected, name);
});

test('a declared legacy encoding is believed, however late it comes', () => {
  for (const [charset, title] of [
    ['shift_jis', '図書館の案内'],
    ['koi8-r', 'Библиотека'],
    ['gbk', '图书馆'],
    ['iso-8859-2', 'Łódź'],
  ]) {
    const declaration = `<!-- ${'x'.repeat(2000)} --><meta http-equiv="Content-Type" content="text/html; charset=${charset}">`;
    assert.equal(
      read(iconv.encode(page(title).replace('<head>', `<head>${declaration}`), charset)).title,
      title,
    );
  }
});

test('upper-case, unquoted and unclosed tags are read as clean ones are', () => {
  const { title, code, author, keywords, content } = read(
    '<HTML><HEAD profile=x><TITLE>\n Old  page </TITLE><CODE>Old</CODE><META NAME=Author CONTENT=Staff><META NAME="KEYWORDS" CONTENT="a; b,c;"><BODY BGCOLOR=white><P>One<P>Two',
  );
  assert.deepEqual(
    { title, code, author, keywords, content },
    { title: 'Old page', code: 'old', author: 'Staff', keywords: ['a', 'b', 'c'], content: '<P>One<P>Two' },
  );
});

test('the later title wins, and the fallbacks are the first heading and then the file name', () => {
  assert.equal(read(page('First', '', { title: 'Second' })).title, 'Second');
  assert.equal(
    read('<svg><title>Icon</title></svg><h2>A <em>real</em><br>heading</h2><h1>Later</h1>').title,
    'A real heading',
  );
  assert.equal(read(page(' ', '<p>No heading</p>')).title, 'a');
});

test('Dublin Core and Open Graph tags stand in, and stay among the other meta tags', () => {
  const model = read(`<head><meta name="DC.Creator" content="Maps"><meta name="DC.creator" content="Archives">
    <meta property="og:description" content="About"><meta name="DCTERMS.issued" content="1923"><meta name="__proto__" content="x"></head>`);
  assert.deepEqual([model.author, model.description, model.date], ['Maps; Archives', 'About', '1923']);
  assert.deepEqual(Object.keys(model.meta), ['dc.creator', 'og:description', 'dcterms.issued', '__proto__']);
  assert.equal(read(page('T', '', { author: 'Own', 'dc.creator': 'Other' })).author, 'Own');
});

test('the head keeps its links, styles and scripts, and the body its scripts', () => {
  const { head, content } =
    read(`<html><head><title>T</title><link rel=stylesheet href=a.css><style>p > b {}</style>
    <script>if (1 < 2) go("</head>")</script></head><body><script>run()</script><code>x</code></body></html><p>After</p>`);
  assert.equal(
    head,
    '<link rel=stylesheet href="https://library.example/help/a.css"><style>p > b {}</style><script>if (1 < 2) go("</head>")</script>',
  );
  assert.equal(content, '<script>run()</script><code>x</code><p>After</p>');
});

test('a fragment is all content, even one that opens with code, a script or text', () => {
  for (const fragment of [
    '<code>ls</code> lists',
    '<script>go()</script><p>x</p>',
    'Plain &amp; simple',
    '&lt;b&gt;',
  ]) {
    assert.equal(read(fragment).content, fragment);
  }
});

test('self-closed XHTML elements are closed', () => {
  const { head, content } = read(
    '<?xml version="1.0"?><html><head><script src="a.js"/></head><body><h1><a id="x"/>Title<br/></h1></body></html>',
  );
  assert.equal(head, '<script src="https://library.example/help/a.js"></script>');
  assert.equal(content, '<h1><a id="x"></a>Title<br/></h1>');
});

test('links are made absolute, and nothing else is touched', () => {
  const links = {
    '<a href="b.html?x=1&amp;y=2">': '<a href="https://library.example/help/b.html?x=1&amp;y=2">',
    "<img src='..\\my pic.png' alt=a>": '<img src="https://library.example/my%20pic.png" alt=a>',
    '<img srcset="a.png 1x, /b.png 2x">':
      '<img srcset="https://library.example/help/a.png 1x, https://library.example/b.png 2x">',
    '<p style="background:url(a.png)">': '<p style="background:url(https://library.example/help/a.png)">',
    '<a href="#top"><a href="mailto:desk@library.example">':
      '<a href="#top"><a href="mailto:desk@library.example">',
  };
  for (const [written, expected] of Object.entries(links)) assert.equal(read(written).content, expected);
  assert.equal(read('<base href="../old/"><a href="x">').content, '<a href="https://library.example/old/x">');
});

test('under a sub-path, a link from the top stays in the site if the site has it', () => {
  const { content } = read(
    '<a href="/help/a"><a href="/catalogue"><a href="/blog/help/a">',
    {},
    'https://library.example/blog/',
  );
  assert.deepEqual(content.match(/\/\/[^"]*/g), [
    '//library.example/blog/help/a',
    '//library.example/catalogue',
    '//library.example/blog/help/a',
  ]);
});

test('directives are expanded in text, attributes, scripts and meta tags', () => {
  const body =
    '<a href=<%BASEURL%>/x<%?URLOPTS%>>[%WEBSKIN%] <%INTERFACE%></a><script>go("<%BASEURL%>")</script><%TABSTART%>A<%TABEND%><%SELECTED_TABSTART%>B<%SELECTED_TABEND%><%NOPE%>';
  const { content, thumbnail, banner } = read(
    page('T', body, { thumbnail: '&lt;%BASEURL%&gt;/t.png', banner: '<%BASEURL%>b.png' }),
  );
  assert.equal(
    content,
    '<a href="https://library.example/x">default default</a><script>go("https://library.example/")</script><span class="tab">A</span><span class="tab_s">B</span><%NOPE%>',
  );
  assert.deepEqual([thumbnail, banner], ['https://library.example/t.png', 'https://library.example/b.png']);
  assert.match(read('<%LASTMODIFIED%>').content, /^\w+day, \w+ \d+, \d{4}$/);
});

test('a banner is none, the skin’s or an image', () => {
  const bannerOf = (banner: string) => read(page('T', '', { banner })).banner;
  assert.deepEqual(['', 'None', 'default', 'b.png'].map(bannerOf), [
    null,
    null,
    'https://library.example/_variorum/banner.svg',
    'https://library.example/help/b.png',
  ]);
});

test('an include is confined to what is published, and gets the directives', () => {
  const names = ['Parts\\Note.htm', '../outside.txt', '/etc/passwd', '.env', 'variorum.json', 'gone.htm'];
  const others = {
    'parts/note.htm': '<%BASEURL%><%INCLUDE file="parts/note.htm"%>',
    '../outside.txt': 'secret',
    '.env': 'secret',
    'variorum.json': '{}',
  };
  assert.equal(
    read(names.map((name) => `<%INCLUDE file="${name}" NOCACHE%>|`).join(''), others).content,
    'https://library.example/||||||',
  );
});

test('a page that is too large, too deep or not text is refused, with the cause', () => {
  assert.throws(() => read(Buffer.alloc(16 * 1024 * 1024 + 1, 'a')), /larger than 16 MB/);
  assert.throws(() => read('<div>'.repeat(200_000)), /nested more than 4096 deep/);
  assert.throws(
    () => read(Buffer.from('89504e470d0a1a0a0000000d494844520000000100000001', 'hex')),
    /not text/,
  );
  assert.throws(
    () => read('<%INCLUDE file=big.txt%>'.repeat(20), { 'big.txt': 'a'.repeat(1024 * 1024) }),
    /With its includes/,
  );
});

test('no markup and no directive makes the reader throw or repeat text', () => {
  const pieces =
    '<html> <head> </head> <body> </body> <title> </title> <code> <script> </script> <a/> <a href= <% %> [% %] BASEURL <!-- --> <?xml?> </p>'.split(
      ' ',
    );
  const directives = directivesFrom({ BASEURL: '$&/' });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(anyText, fc.constantFrom(...pieces), fc.constantFrom(...pieces)), { maxLength: 20 }),
      (parts) => {
        const { head, body } = readMarkup(parts.map((part, index) => `${part}«${index}»`).join(''), 'a.html');
        const marks =
          writeFragment([...head, ...body], directives, (address) => address).match(/«\d+»/g) ?? [];
        assert.equal(new Set(marks).size, marks.length);
      },
    ),
    { ...QUICK, numRuns: 2000 },
  );
  assert.equal(expand('<%BASEURL%>//x <%constructor%>', directives), '$&/x <%constructor%>');
});
