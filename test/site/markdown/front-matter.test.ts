import assert from 'node:assert/strict';
import { test } from 'node:test';
import { splitFrontMatter } from '../../../src/site/sources/markdown/front-matter.ts';
import { siteOf } from '../../support/open-site.ts';

function read(text: string | Uint8Array, path = 'page.md') {
  const site = siteOf({ [path]: text });
  const source = site.webPages.findByFile(path)?.page;
  return source && site.readPage(source);
}
const withYaml = (yaml: string, path?: string) => read(`---\n${yaml}\n---\nText`, path)?.summary;

test('a title is the text that was written', () => {
  const cases = {
    'title: 1984': '1984',
    'title: 1.10': '1.10',
    'Title: No': 'No',
    'title: >\n  Two\n  lines': 'Two lines',
    'title: "</title><b>&amp;"': '</title><b>&amp;',
    'title: a\ntitle: b': 'b',
    'title: ~': 'Page',
    'title: [a]': 'Page',
  };
  for (const [yaml, title] of Object.entries(cases)) assert.equal(withYaml(yaml)?.title, title);
});

test('without one, the title is the page’s own heading, and else the file’s name', () => {
  const banner = '<h1 align="center">Product</h1>\n\n';
  const cases = [
    ['a.md', '# The `x` [![badge](b.svg)](c)', 'The x'],
    ['a.md', 'Text\n\nUnder\n---', 'Under'],
    ['a.md', '<h1 align=center>Q &amp; A</h1>\n\nText\n\n## Part', 'Q & A'],
    ['a.md', '<h1><img src="l.png" alt="Logo"></h1>', 'Logo'],
    ['a.md', `${banner}## Real title`, 'Real title'],
    ['Warnings.md', `${banner}- contents\n\n## Warnings`, 'Warnings'],
    ['product.md', `${banner}## Install`, 'Product'],
    ['README.md', `${banner}## Install`, 'Product'],
    ['tool/README.md', '![](logo.png)\n\n## Install\n\n## Use', 'Tool'],
    ['a.md', 'Text\n\n### Sponsors\n\n### Gold\n\n# Name', 'Name'],
    ['2020-01-02-getting_started.md', '```\n# no\n```', 'Getting started'],
    ['index.md', '', 'Home'],
    ['event.md', '## Event: error\n\n## Event: drain', 'Event'],
    ['release-notes.md', '### 4.1.0\n\n### 4.0.0', 'Release notes'],
    ['class.md', '## Class: Pool\n\n## Histogram', 'Class: Pool'],
    ['installation.md', '## Installing it\n\n## Next', 'Installing it'],
    ['lts.md', '## Long Term Support\n\n## Schedule', 'Long Term Support'],
    ['hooks.md', '## Hooks!\n\n## Request hooks', 'Hooks!'],
    ['a.md', '## Only one\n\n### Part', 'Only one'],
    ['README.md', '## Tool\n\n## Install', 'Tool'],
  ];
  for (const [path, text, title] of cases) assert.equal(read(text, path)?.summary.title, title);
});

test('a date keeps its precision and its zone', () => {
  const cases = {
    '2020-01-02': '2020-01-02',
    '"2020-01"': '2020-01',
    1923: '1923',
    '2020-01-02 10:00:00 +0100': '2020-01-02T10:00:00+01:00',
    '2020-01-02 10:00': '2020-01-02T10:00',
    "'2020-01-02T10:00:00.5Z'": '2020-01-02T10:00:00.5Z',
    '2020-01-02 10:00:00 UTC': '2020-01-02T10:00:00Z',
    '2020-1-2 9:00:00 -5': '2020-01-02T09:00:00-05:00',
    'March 8, 2010': '2010-03-08',
  };
  for (const [written, date] of Object.entries(cases)) assert.equal(withYaml(`date: ${written}`)?.date, date);
  assert.equal(withYaml('publishDate: 2021-01-01', '2020-01-02-a.md')?.date, '2021-01-01');
  for (const key of ['lastmod', 'last_modified_at'])
    assert.equal(withYaml(`${key}: 2021-02-03 10:00:00 +0100`)?.modified, '2021-02-03T09:00:00.000Z');
});

test('a date in the name counts unless the front matter has one', () => {
  for (const path of ['2020-01-02-a.md', '2020-1-2-a.markdown', '2020-01-02-a/index.md'])
    assert.equal(withYaml('date:', path)?.date, '2020-01-02');
  assert.equal(withYaml('date: 2019', '2020-01-02-a.md')?.date, '2019');
  assert.equal(withYaml('', '2020-13-02-a.md')?.dateText, null);
});

test('authors, keywords, the description and the language are read in each generator’s spelling', () => {
  for (const yaml of [
    'author: Ada Roe',
    'authors: [Ada Roe]',
    'author:\n  name: Ada Roe',
    'params:\n  author: Ada Roe',
  ])
    assert.deepEqual(withYaml(yaml)?.authors, ['Ada Roe']);
  assert.deepEqual(withYaml('authors:\n- name: Ada Roe\n- Li, Bo')?.authors, ['Ada Roe', 'Li, Bo']);
  assert.deepEqual(
    withYaml('tags: a b\ncategories: c d, e\ncategory: f g\nkeywords: ["Roe, Ada", 7, a]')?.keywords,
    ['a', 'b', 'c d', 'e', 'Roe, Ada', '7', 'f g'],
  );
  for (const key of ['description', 'summary', 'excerpt'])
    assert.equal(withYaml(`${key}: D`)?.description, 'D');
  assert.equal(withYaml('lang: fr-CA')?.language, 'fr-CA');
});

test('other keys become meta, but none can give an order', () => {
  const page = read(
    '---\nWeight: 10\nnav_order: 2\nlist: [a]\nrefresh: 0;url=/x\nsitemap: false\n"a\\"><b": c\n---\n',
  );
  assert.deepEqual(page?.summary.meta, { weight: ['10'], nav_order: ['2'] });
  assert.deepEqual([page?.refreshTarget, page?.summary.sitemap], [undefined, null]);
});

test('it is read in any encoding, with any line ends and either closing line', () => {
  const text = '---\ntitle: Café\n...\nText';
  const files = [
    `\uFEFF${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ];
  for (const file of files) assert.equal(read(file)?.summary.title, 'Café');
  assert.deepEqual(splitFrontMatter('---\r\na: b\r\n--- \r\nText'), {
    frontMatter: {
      syntax: 'yaml',
      range: [0, 17],
      innerRange: [5, 11],
      values: { a: 'b' },
      fault: undefined,
    },
    body: 'Text',
  });
});

test('a thematic break at the top is no front matter', () => {
  for (const text of ['---\nSome prose.\n\n---\nMore', '---\n\n# Title\n\nNote: this.\n\n---\n', '---\nText'])
    assert.equal(splitFrontMatter(text).body, text);
  for (const text of ['---\n---\nText', '---\n# a comment\n---\nText', '+++\ntitle = "a"\n+++\nText'])
    assert.equal(splitFrontMatter(text).body, 'Text');
});

test('what can be saved of broken front matter is, and the fault has its line', () => {
  const { frontMatter, body } = splitFrontMatter(
    '---\ntags:\n- a\ntitle: Maps: a guide\ndate: 2020\n---\nText',
  );
  assert.deepEqual(frontMatter?.values, { tags: ['a'], title: 'Maps: a guide', date: '2020' });
  assert.deepEqual([frontMatter?.fault?.line, body], [4, 'Text']);
  for (const rest of ['\nText', '\n# Head\n\nText\n\n---\nMore']) {
    const unclosed = splitFrontMatter(`---\ntitle: A\n${rest}`);
    assert.deepEqual([unclosed.frontMatter?.values, unclosed.frontMatter?.fault?.line], [{ title: 'A' }, 1]);
    assert.equal(unclosed.body, rest);
  }
});

test('a draft is no page, however it says so', () => {
  const drafts = [
    '---\ndraft: true\n---\n',
    '---\nDraft: "Yes" # for now\n---\n',
    '---\npublished: false\n---\n',
    '---\ntitle: "open\n draft:true\n---\n',
    '---\ndraft: true\n\nNever closed',
    '+++\ndraft = true\n+++\n',
    '+++\ntitle = "open\n[x]\ndraft = true\n+++\n',
    '{ "title": "J", "draft": true }\nText',
    '{\n  "title": "J\n  "draft": true\n\nNever closed',
    Buffer.from('\uFEFF---\r\ndraft: true\r\n---\r\n', 'utf16le'),
  ];
  for (const text of drafts) assert.equal(read(text), undefined, String(text));
  assert.equal(read('Text', '_drafts/a.md'), undefined);
  for (const text of [
    '---\ndraft: false\n---\ndraft: true',
    '---\ntitle: "draft: true"\n---\n',
    'draft: true',
  ])
    assert.ok(read(text), text);
});

test('TOML and JSON are read as YAML is', () => {
  const texts = [
    '+++\nTitle = "A }"\ndate = 2020-01-02T10:00:00-08:00\ntags = ["a", 7]\n[params]\nauthor = "Ada Roe"\n+++\nText',
    '{\n\t"Title": "A }",\n\t"date": "2020-01-02T10:00:00-08:00",\n\t"tags": ["a", 7],\n\t"params": { "author": "Ada Roe" }\n}\nText',
  ];
  for (const text of texts) {
    const { title, date, keywords, authors } = read(text)!.summary;
    assert.deepEqual(
      [title, date, keywords, authors],
      ['A }', '2020-01-02T10:00:00-08:00', ['a', '7'], ['Ada Roe']],
    );
    assert.equal(splitFrontMatter(text).body, 'Text');
  }
  assert.equal(read('+++\ndate = 2020-01-02\n+++\n')?.summary.date, '2020-01-02');
  assert.equal(read('+++\ntitle = "Saved"\ndate = soon\n+++\n')?.summary.title, 'Saved');
  for (const text of ['{"a": 1} is JSON.', '{{ site.title }}\n'])
    assert.equal(splitFrontMatter(text).body, text);
});

test('a lone file’s suffix is its language, unless it is likely to mean something else', () => {
  const placeOf = (path: string, text = 'Text') => {
    const { id, language } = read(text, path)!.summary;
    return [id, language];
  };
  assert.deepEqual(placeOf('archives.fr.md'), ['archives', 'fr']);
  assert.deepEqual(placeOf('a.pl.md', '---\nlang: pl\n---\n'), ['a', 'pl']);
  for (const name of ['libfoo.so', 'node.js', 'script.sh', 'socket.io'])
    assert.deepEqual(placeOf(`${name}.md`), [name, 'en']);
});
