import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSite } from '../../../src/site/check/check.ts';
import { startInstance } from '../../support/command.ts';
import { eventually } from '../../support/eventually.ts';
import { makeFolder, page } from '../../support/files.ts';
import { siteOf } from '../../support/open-site.ts';
import { serve } from '../../support/server.ts';

const findingsOf = (files, settings = {}) => checkSite(siteOf(files, settings)).findings;
const placesOf = (files) => findingsOf(files).map(({ file, line, kind }) => `${file}:${line} ${kind}`);

test('a finding has the line of the Markdown file', () => {
  const lines = [
    '---',
    'title: A',
    'date: 3/4/2010',
    '---',
    'A `span of',
    'code` and [a link](gone.md), then',
    '![a picture](gone.png) [good](b.md) `[no](no.md)`[^1]',
    '',
    '> [!NOTE]',
    '> <%NOTHING%>',
    '',
    '| a |',
    '|---|',
    '| [b](gone-2.md) |',
    '',
    '<div>',
    '<a href="gone-3.md">c</a>',
    '<!--#include file="gone.inc" --><!--#include file="b.md" -->',
    '</div>',
    '',
    '[^1]: See [it][it].',
    '',
    '[it]: draft.md',
  ];
  const files = {
    'a.md': lines.join('\r\n'),
    'b.md': '---\n---\n\n[b](gone.md)',
    'draft.md': '---\ndraft: true\n---\n',
  };
  assert.deepEqual(placesOf(files), [
    'a.md:3 date',
    'a.md:6 broken-link',
    'a.md:7 broken-image',
    'a.md:10 unknown-directive',
    'a.md:14 broken-link',
    'a.md:17 broken-link',
    'a.md:18 missing-file',
    'a.md:21 broken-link',
    'b.md:4 broken-link',
    'draft.md:null withheld',
  ]);
  assert.match(findingsOf(files)[7]!.message, /because it is a draft\.$/);
  assert.deepEqual(placesOf({ 'a.md': `A\n\n${'<div>'.repeat(5000)}` }), ['a.md:null unreadable']);
});

test('broken front matter is named by the check and the log, and the pages are served', async (t) => {
  const files = {
    'a.md': '---\ndate: 2020\ntitle: A: b\n---\nText',
    'b.md': '+++\ntitle = "B"\ndate = soon\n+++\nText',
  };
  assert.deepEqual(placesOf(files), ['a.md:3 front-matter', 'b.md:3 front-matter']);
  const server = await serve(files);
  t.after(() => server.close());
  assert.match(server.log.join(), /a\.md:3: Its front matter has a mistake/);
  assert.deepEqual((await server.ids('/pages')).sort(), ['a', 'b']);
  for (const address of ['/a', '/b']) assert.equal((await server.json(address)).content, '<p>Text</p>');
});

test('a folder with no pages is an error, with the reason', () => {
  const cases = [
    [{ '.git/a.md': '' }, {}, /It is empty/],
    [{ 'a.md': 'A' }, { markdown: 'never' }, /"markdown" is set to "never"/],
    [{ 'a.pdf': '', 'b.rst': '', 'c.rst': '' }, {}, /only other files \(\.rst, \.pdf\)/],
    [{ 'index.php': '', 'a.css': '' }, {}, /index\.php, for one, is source code/],
    [{ 'a.html': 'A' }, { exclude: ['*.html'] }, /a\.html, for one, is named by the "exclude"/],
    [{ 'a.md': '---\ndraft: true\n---\n' }, {}, /Every page is a draft/],
    [{ 'a.md': 'A', '404.html': page('Lost') }, {}, /such as 404\.html/],
  ] as const;
  for (const [files, settings, reason] of cases) {
    const found = findingsOf(files, settings).find(({ kind }) => kind === 'no-pages');
    assert.equal(found?.severity, 'error');
    assert.match(found.message, reason);
  }
});

test('a few HTML files that keep Markdown from being pages are named, but a real site’s are not', () => {
  assert.deepEqual(placesOf({ 'a.md': 'A', '_layouts/default.html': page('T') }), [
    '_layouts/default.html:null markdown',
  ]);
  assert.deepEqual(placesOf({ 'README.md': 'A', 'LICENSE.md': 'B', 'index.html': page('T') }), []);
});

test('the start says that a folder has no pages', async (t) => {
  const instance = await startInstance([makeFolder({ 'a.rst': 'A' }), '--data', makeFolder()]);
  t.after(() => instance.stop());
  await eventually(() => assert.match(instance.output.stdout, /The folder has no pages\. .*\(\.rst\)/));
});

test('MDX files are said once to be no pages, and their drafts are withheld', async (t) => {
  const files = { 'index.md': 'A', 'a.mdx': '---\ndraft: true\n---\n', 'b.mdx': 'B', 'c.mdx': 'C' };
  assert.deepEqual(placesOf(files), ['a.mdx:null withheld', 'b.mdx:null markdown']);
  const server = await serve(files);
  t.after(() => server.close());
  assert.deepEqual([await server.status('/a.mdx'), await server.status('/b.mdx')], [404, 200]);
});

test('lines stay true after a banner, in an admonition, and in TOML and JSON', () => {
  const files = {
    'a.md':
      '<h1>\nProduct\n</h1>\n<a href="x.md">x</a>\n\n# A\n\n!!! note "[t](t.md)"\n\n    [a](u.md)\n\n:::tip\n[b](v.md)\n:::',
    'b.md': '+++\ntitle = "B"\ndate = "3/4/2010"\n+++\n',
    'c.md': '{\n  "title": "C",\n  "date": "3/4/2010"\n}\n[c](x.md)',
  };
  assert.deepEqual(
    findingsOf(files).map(({ file, line }) => `${file}:${line}`),
    ['a.md:4', 'a.md:8', 'a.md:10', 'a.md:13', 'b.md:3', 'c.md:3', 'c.md:5'],
  );
});
