import assert from 'node:assert/strict';
import { test } from 'node:test';
import { digestPage } from '../../src/catalog/changes/digests.ts';
import { choosePatience } from '../../src/catalog/changes/patience.ts';
import { siteOf } from '../support/open-site.ts';

const document = (main: string, head = '', footer = 'Built on Monday') =>
  `<!doctype html><title>Tides</title>${head}<body><main>${main}</main><footer>${footer}</footer>`;
const meta = (name: string, content: string) =>
  document('<p>A</p>', `<meta name="${name}" content="${content}">`);

function isSameContent(before: string, after: string): boolean {
  const [old, fresh] = [before, after].map((text) => {
    const site = siteOf({ 'a.html': text });
    return digestPage(site.readPage(site.findPage('a')!)).content;
  });
  return old === fresh;
}

const NO_CHANGE = {
  'a new footer': [document('<p>A</p>'), document('<p>A</p>', '', 'Built on Friday')],
  'a new script in the head': [document('<p>A</p>'), document('<p>A</p>', '<script src="b.js"></script>')],
  'a script in the content': [
    document('<p>A</p><script>a()</script>'),
    document('<p>A</p><script>b()</script>'),
  ],
  minifying: [document('\n  <ul>\n <li>A\n b</li>\n</ul>\n'), document('<ul><li>A b</ul>')],
  'other line ends': [document('<pre>a\nb</pre>'), document('<pre>a\r\nb</pre>')],
  'a comment or a reference': [
    document('<p>Café au lait</p>'),
    document('<p>Caf&eacute; <!-- -->au lait</p>'),
  ],
  'made-up ids': [document('<p id="x1" data-v-1>A</p>'), document('<p id="y2" data-v-2>A</p>')],
  'a newer generator': [meta('generator', 'Hugo 1'), meta('generator', 'Hugo 2')],
  'a build’s number': [meta('build-id', '1'), meta('build-id', '2')],
  'a declared time': [
    meta('article:modified_time', '2020-01-01'),
    meta('article:modified_time', '2021-01-01'),
  ],
};
const CHANGE = {
  'a word': [document('<p>A</p>'), document('<p>B</p>')],
  'a missing space': [document('<p>See<b>this</b></p>'), document('<p>See <b>this</b></p>')],
  emphasis: [document('<p>A</p>'), document('<p><em>A</em></p>')],
  'a link’s target': [document('<p>See <a href="a">A</a>.</p>'), document('<p>See <a href="b">A</a>.</p>')],
  'a picture': [document('<p>A <img src="a.png"></p>'), document('<p>A <img src="b.png"></p>')],
  'a note’s kind': [document('<div class="note">A</div>'), document('<div class="warning">A</div>')],
  'a heading’s anchor': [document('<h2 id="a">A</h2><p>B</p>'), document('<h2 id="b">A</h2><p>B</p>')],
  'the indentation of code': [document('<pre>a\n  b</pre>'), document('<pre>a\n    b</pre>')],
  'an author': [meta('author', 'Ada'), meta('author', 'Bea')],
  'a tag of the site’s own': [meta('shelfmark', 'MS 1'), meta('shelfmark', 'MS 2')],
  'a building’s name': [meta('building', 'Annex'), meta('building', 'Hall')],
  'a committee': [meta('committee', 'Finance'), meta('committee', 'Parks')],
  'a work’s version': [meta('dc.version', '1'), meta('dc.version', '2')],
};

for (const [name, [before, after]] of Object.entries(NO_CHANGE))
  test(`${name} is no change of content`, () => assert.ok(isSameContent(before!, after!)));
for (const [name, [before, after]] of Object.entries(CHANGE))
  test(`${name} is a change of content`, () => assert.ok(!isSameContent(before!, after!)));

test('the more it looks like a rebuild, the longer the log waits', () => {
  const USUAL = {
    missing: 0,
    living: 100,
    present: 100,
    seen: 1,
    hasReturn: false,
    wasEmptied: false,
    mostAbsent: 0,
  };
  const cases = [
    [{}, 0.5],
    [{ seen: 50 }, 2],
    [{ missing: 1 }, 2],
    [{ missing: 1, living: 1, present: 0, wasEmptied: true }, 2],
    [{ missing: 1, hasReturn: true }, 6],
    [{ missing: 98, present: 2 }, 6],
    [{ missing: 98, present: 2, wasEmptied: true }, 120],
    [{ missing: 100, present: 80, wasEmptied: true }, 6],
    [{ missing: 50, present: 50, wasEmptied: true }, 45],
    [{ missing: 9, present: 91, mostAbsent: 9 }, 2],
    [{ missing: 10, present: 90, mostAbsent: 10 }, 6],
  ] as const;
  for (const [unsettled, seconds] of cases)
    assert.equal(choosePatience({ ...USUAL, ...unsettled }), seconds * 1000, JSON.stringify(unsettled));
});
