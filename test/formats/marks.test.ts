import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { marked } from 'marked';
import { readHtml } from '../support/read-html.ts';
import { convert, PAGE_URL, testCases } from './convert.ts';
import { QUICK } from './render.ts';

const inCell = (html: string): string =>
  `<table><tr><th>A</th><th>B</th></tr><tr><td>a</td><td>${html}</td></tr></table>`;
const asRow = (text: string): string => `| A | B |\n| --- | --- |\n| a | ${text} |`;
const glyph = (name: string, code: string, attributes = ''): string =>
  `<g data-mml-node="${name}" ${attributes}><use data-c="${code}"></use></g>`;
const drawn = (parts: string, attributes = ''): string =>
  `<mjx-container ${attributes}><svg><g><g data-mml-node="math">${parts}</g></g></svg></mjx-container>`;

describe('permalinks', () =>
  testCases({
    'a link after its heading, with words for screen readers': {
      html: '<h2 id="fees">Fees</h2><a href="#fees"><svg><title>Chain</title></svg><span class="sr-only">Section titled Fees</span></a>',
      md: '## Fees',
    },
    'a link after its heading that names it, and one that says something else': {
      html: '<h2 id="a">Fees</h2><a href="#a">Section titled “Fees”</a><h2 id="b">Tax</h2><a href="#b">Pay here</a>',
      md: `## Fees\n\n## Tax\n\n[Pay here](${PAGE_URL}#b)`,
    },
    'a link before its heading': { html: '<a href="#fees">#</a><h2 id="fees">Fees</h2>', md: '## Fees' },
    'a link in its heading, with words': {
      html: '<h2>Fees <a class="anchor-link" href="#fees">Link to this section</a></h2>',
      md: '## Fees',
    },
    'a link beside a heading that leads elsewhere': {
      html: '<h2 id="fees">Fees</h2><a href="#top">§</a>',
      md: `## Fees\n\n[§](${PAGE_URL}#top)`,
    },
    'signs that stand for a link to a place': {
      html: '<dl><dt>Fees<a href="#fees">§</a></dt></dl><p>Text<a href="#text">¶</a></p>',
      md: '**Fees**\n\nText',
    },
    'links in a heading that say something': {
      html: '<h2><a href="https://a.example/">§</a> <a href="#a">1</a> <a href="#b">link</a> <a href="#c"><img alt="Map" src="https://a.example/m.png"></a></h2>',
      md: '## [§](https://a.example/) 1 link ![Map](https://a.example/m.png)',
    },
    'a heading that is a link to itself': {
      html: '<h2><a class="header-anchor" href="#anchor">Anchor</a></h2>',
      md: '## Anchor',
    },
  }));

describe('lists', () => {
  testCases({
    'an item with a number of its own': {
      html: '<ol><li>a</li><li value="7">b</li><li>c</li></ol>',
      md: '1. a\n<!-- -->\n7. b\n8. c',
      txt: '1. a\n7. b\n8. c',
      feed: '<ol><li>a</li><li value="7">b</li><li>c</li></ol>',
    },
    'a list that counts down': {
      html: '<ol reversed><li>a</li><li>b</li></ol><p>c</p><ol reversed start="9"><li>d</li><li>e</li></ol>',
      txt: '2. a\n1. b\n\nc\n\n9. d\n8. e',
    },
    'a list that ends a definition, and the next': {
      html: '<dl><dd><ul><li>a</li></ul></dd></dl><ul><li>b</li></ul>',
      md: '- a\n\n* b',
    },
  });

  test('a Markdown reader finds every number, and no two lists as one', async () => {
    const values = fc.array(fc.option(fc.integer({ min: 0, max: 12 })), { minLength: 1, maxLength: 4 });
    const lists = fc.array(fc.record({ name: fc.constantFrom('ol', 'ul'), values }), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(lists, fc.boolean(), async (written, isNested) => {
      const expected: string[] = [];
      const parts = written.map(({ name, values }, list) => {
        let number = 0;
        const items = values.map((value) => {
          number = value ?? number + 1;
          expected.push(`${name === 'ol' ? number : '•'} list${list}`);
          return `<li${value === null ? '' : ` value="${value}"`}>list${list}</li>`;
        });
        return `<${name}>${items.join('')}</${name}>`;
      });
      const html = isNested ? `<ul><li>outer${parts.join('')}</li></ul>` : parts.join('');
      const page = readHtml(await marked.parse(await convert('md', html)));
      const found = (isNested ? page.one('li')! : page).all('*').filter(({ name }) => /^[ou]l$/.test(name));
      const items = found.flatMap((list) => {
        assert.equal(new Set(list.all('li').map(({ text }) => text)).size, 1);
        const start = Number(list.attributes.start ?? 1);
        return list.all('li').map(({ text }, place) => `${list.name === 'ol' ? start + place : '•'} ${text}`);
      });
      assert.deepEqual(items, expected);
    });
    await fc.assert(property, QUICK);
  });
});

describe('icons', () =>
  testCases({
    'a glyph alone in a cell, whose title is shown but not spoken': {
      html: inCell('<i class="icon-check" title="Yes" aria-hidden="true"></i>'),
      md: asRow('Yes'),
    },
    'bars that show a share': {
      html: inCell(
        '<progress value="70" max="100"></progress><meter value="3" min="2" max="6"></meter><progress></progress>',
      ),
      md: asRow('70% 25%'),
    },
    'a bar that says its value': {
      html: inCell('<progress value="1" max="4">1 of 4</progress>'),
      md: asRow('1 of 4'),
    },
    'the button that closes a box': { html: '<p><button>×</button>Closed today</p>', md: 'Closed today' },
    'a drawing with a label': {
      html: inCell('<svg role="img" aria-label="Excluded"></svg>'),
      md: asRow('Excluded'),
    },
    'a drawing with a title': { html: inCell('<svg><title>Tick icon</title></svg>'), md: asRow('Tick icon') },
    'a glyph with a title': { html: inCell('<i class="tick" title="Yes"></i>'), md: asRow('Yes') },
    'a label around a drawing': {
      html: inCell('<div aria-label="No"><svg aria-hidden="true"></svg></div>'),
      md: asRow('No'),
    },
    'a value beside words': { html: inCell('<span aria-label="No"></span>maps'), md: asRow('No maps') },
    'a value in a list': {
      html: '<ul><li><svg aria-label="Excluded"></svg>Maps</li></ul>',
      md: '- Excluded Maps',
    },
    'a picture in a sentence': {
      html: '<p>Rated <span role="img" aria-label="four stars"></span> <svg aria-label="Dots"></svg></p>',
      md: 'Rated four stars',
    },
    'a title beside words': { html: inCell('Smith<span title="id=12"></span>'), md: asRow('Smith') },
    'a label that the words repeat': { html: inCell('<svg aria-label="Yes"></svg> yes'), md: asRow('yes') },
    'an emoji with a label': {
      html: inCell('<span role="img" aria-label="party">🎉</span>'),
      md: asRow('🎉'),
    },
    'a label around a picture': {
      html: inCell('<span title="Zoom"><img src="https://a.example/b.png" alt="Map"></span>'),
      md: asRow('![Map](https://a.example/b.png)'),
    },
    'icons that are hidden from screen readers': {
      html: inCell(
        '<svg aria-hidden="true" aria-label="A"></svg><b aria-hidden="true"><svg aria-label="B"></svg></b>c',
      ),
      md: asRow('c'),
    },
    'a cell by its role': { html: '<div role="cell"><i title="Yes"></i></div>', md: 'Yes' },
    'the icon of a button': {
      html: '<ul><li>Map<button><svg aria-label="Remove"></svg></button></li></ul>',
      md: '- Map',
    },
    'the words of a drawing are not its label': {
      html: inCell('b<svg><desc>Long</desc></svg>'),
      md: asRow('b'),
    },
    ornaments: {
      html: '<h2>Fees<svg role="img" aria-label="Coin"></svg></h2><p><a>More<svg role="img" aria-label="External"></svg></a><svg role="img" aria-label="Right arrow"></svg></p>',
      md: '## Fees\n\nMore',
    },
  }));

describe('numbers and formulas', () =>
  testCases({
    'struck text': {
      html: '<del>8</del>5, <s>10<sup>3</sup> <b>kg</b></s>',
      txt: '~~8~~5, ~~10^3 kg~~',
    },
    'effects in a style or a class': {
      html: '10<span style="vertical-align:super">3</span> <span style="text-decoration: underline line-through">8</span> 7<span class="subscript">2</span>',
      txt: '10^3 ~~8~~ 7_2',
      feed: '10<sup>3</sup> <del>8</del> 7<sub>2</sub>',
    },
    'one letter between the signs of TeX': {
      html: 'Let \\(x\\) be \\(any\\)',
      md: 'Let $x$ be \\\\(any\\\\)',
    },
    'a formula that MathJax drew': {
      html: drawn(
        `<g data-mml-node="msubsup">${glyph('mi', '1D465')}${glyph('mn', '32', 'transform="translate(6,3)"')}${glyph('mi', '1D456', 'transform="translate(6,-2)"')}</g>` +
          `<g data-mml-node="msqrt"><g>${glyph('mn', '35')}</g>${glyph('mo', '221A')}<rect></rect></g>`,
        'display="true"',
      ),
      md: '$$\nx_{i}^{2} \\sqrt{5}\n$$',
      txt: 'x_i^2 √5',
    },
  }));

describe('lists that count in letters', () =>
  testCases({
    letters: {
      html: '<ol type="a" start="26"><li>Ash<li>Oak</ol>',
      md: '- z. Ash\n- aa. Oak',
      txt: 'z. Ash\naa. Oak',
    },
    'Roman numerals, as far as they go': {
      html: '<ol type="I"><li value="0">Ash<li value="1994">Oak<li value="4000">Elm</ol>',
      txt: '0. Ash\nMCMXCIV. Oak\n4000. Elm',
    },
    'a style, which overrules the attribute': {
      html: '<ol type="a" style="list-style-type: Upper-Roman"><li>Ash</ol><ol type="a" style="list-style:decimal"><li>Oak</ol>',
      md: '- I. Ash\n\n1. Oak',
      feed: '<ol type="I"><li>Ash</li></ol><ol type="1"><li>Oak</li></ol>',
    },
    'an item that opens with code': {
      html: '<ol type="A"><li><pre>make</pre></ol>',
      md: '- A.\n\n  ```\n  make\n  ```',
    },
  }));

testCases({
  'a link in a heading that leads to its own section': {
    html: '<section id="a"><i id="b"></i><h2>On <a href="#a">ash</a> and <a href="#b">oak</a></h2></section>',
    md: '## On ash and oak',
  },
  'a list of tasks': {
    html: '<ul><li><input type="checkbox" disabled checked> Ash<li><input type="checkbox" disabled>Oak</ul>',
    md: '- [x] Ash\n- [ ] Oak',
    txt: '* ☑ Ash\n* ☐ Oak',
  },
  'a link within the page that is a part of a heading': {
    html: '<h2 id="f">open(<a href="#options">Options</a>)</h2><h2>2. <a href="#contents">Fees</a></h2><h2 id="t">On <a href="#t">tax</a></h2>',
    md: `## open([Options](${PAGE_URL}#options))\n\n## 2. Fees\n\n## On tax`,
  },
});
