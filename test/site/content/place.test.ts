// Chrome that is known by where it lies, on a page that has no neighbours.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { menu, siteFrom } from '../../support/compared-sites.ts';
import {
  contentCheck,
  links,
  loneCheck,
  paragraph,
  readMainHtml,
  words,
} from '../../support/main-content.ts';

const H1 = '<h1>Floods</h1>';
const BUTTON = '<button>Go</button>';
const ARTICLE = '<meta property="article:published_time" content="2020-05-02">';
const OG_ARTICLE = '<meta property="og:type" content="article">';
const AUTHOR = '<meta name="author" content="Jane Smith">';
const DATE = '<meta name="date" content="2010">';
const PICTURE = '<img src="a.jpg">';
const box = (html: string, name = 'box') => `<div class="${name}">${html}</div>`;
const text = (count = 200) => box(paragraph('kept', count / 2).repeat(2), 'text');
const row = (word: string) => box(links(word, 3));
const teaser = (word: string, count = 12, picture = PICTURE) =>
  box(`${picture}<h3><a href="/a">${word}</a></h3>${paragraph(word, count)}`, 'card');

/** After the box that holds the headline and the text. */
const far = (html: string, head = '') => loneCheck(box(H1 + text(400), 'post') + html, head);
/** After the text, in the same box as the headline. */
const near = (html: string, head = '') => loneCheck(box(H1 + text(400) + html, 'post'), head);
const between = (html: string, head = '') => loneCheck(box(H1 + html + text(400), 'post'), head);
/** After the paragraphs, in their own box. */
const closing = (html: string) => loneCheck(H1 + paragraph('kept', 200) + html);
const closingArticle = (html: string) => loneCheck(H1 + paragraph('kept', 200) + html, ARTICLE);

const CASES = {
  // Below the text
  'a button that opens an answer is no control': near(box('<button aria-expanded="false">kept</button>')),
  'a box that only leads back to a part of the page goes, though the neighbours lack it': contentCheck(
    siteFrom(
      (p) =>
        `${menu('gone', 3)}<main>${box(p.heading + p.text)}${box(`<ul><li>${links(p.gone, 1, '#')}</ul>`, 'side')}</main>`,
    ),
  ),
  'writing beside the text stays, even with a control': near(box(paragraph('kept') + BUTTON)),
  'so do cards, such as those of the staff': near(box(teaser('kept').repeat(2))),
  'outside the article they go': far(box(teaser('gone').repeat(2))),
  'a list of facts stays': far(box(`<dl><dt>kept<dd>${links('kept', 1)}</dl>`)),
  'a list of linked terms is none': far(box(`<dl><dt>${links('gone', 1)}<dd>gone</dl>`)),
  'a copyright line goes from outside the article too': far(box('gone ©')),
  'in an article, a long passage beside the text stays': near(box(paragraph('kept', 160) + BUTTON), ARTICLE),
  'a short one goes': near(box(paragraph('gone', 60) + BUTTON), ARTICLE),
  'a box like the text’s own stays if it has writing': near(
    box(paragraph('kept') + links('kept', 2), 'text') + box(links('gone', 2), 'text'),
    ARTICLE,
  ),
  'another element is not like it': near(
    `<section class="text">${paragraph('gone')}${links('gone', 2)}</section>`,
    ARTICLE,
  ),
  'a byline and a date make a page an article': loneCheck(
    box(`${H1}<p>By Jane Smith, 8 March 2010</p>${text()}`, 'post') + box('gone'),
  ),
  'a byline alone does not': loneCheck(box(`${H1}<p>By Jane Smith</p>${text()}`, 'post') + box('kept')),
  'an author and a date in the head do with og:type': far(box('gone'), OG_ARTICLE + AUTHOR + DATE),
  'but not without it': far(box('kept'), AUTHOR + DATE),
  'nor does og:type without an author': far(box('kept'), OG_ARTICLE + DATE),
  'links below the text go': near(row('gone')),
  'so do controls and a copyright line': near(box(`gone ${BUTTON}`) + box('gone © 2020')),
  'what leads nowhere stays': far(box(`<h2>kept</h2>${paragraph('kept')}`)),
  'paragraphs and lists stay': near(`<p>${links('kept', 2)}</p><ul><li>${links('kept', 1)}</ul>`),
  'a section of links beside the text stays': near(box(`<h2>kept</h2>${links('kept', 3)}`)),
  'outside the article it goes': far(box(`<h2>gone</h2>${links('gone', 3)}`)),
  'without a headline, nothing is outside the article': loneCheck(
    text() + box(`<p>a</p><h4>kept</h4>${links('kept', 3)}`),
  ),
  'code, tables, footnotes and documents stay': far(
    box(`<pre>kept a b</pre>a b ${BUTTON}`) +
      box(links('kept', 2), 'footnotes') +
      box('<a href="a.PDF?b">kept</a>'),
  ),
  'outside the article a long one goes too': far(box(paragraph('gone', 160) + BUTTON)),
  'a list of links that is longer than the text stays': loneCheck(
    box(H1 + text(60), 'post') + box(links('kept', 70)),
  ),
  'with a control it goes': loneCheck(box(H1 + text(60), 'post') + box(links('gone', 70) + BUTTON)),
  'in an article, all that is outside goes': far(box(paragraph('gone')), ARTICLE),
  'JSON-LD may say that it is one': far(
    box('gone'),
    '<script type="application/ld+json">{"@type": ["NewsArticle"]}</script>',
  ),
  'in an article, what is beside the text goes if it has a link': near(
    box('kept') + box(`<h2>gone</h2>${links('gone', 1)}`),
    ARTICLE,
  ),
  'a box of one button goes': near(box('<button>gone</button>')),
  'a heading that links to itself does not make its section chrome': near(
    box('<h2><a href="#a">kept</a></h2>'),
    ARTICLE,
  ),

  // Above the text
  'a link in two parts is one link': loneCheck(box('<a href="/"><b>kept</b> a</a>') + H1 + text()),
  'links above the headline go': loneCheck(
    `<p>gone ${words('a', 5)} ${links('gone', 2)}</p>${box(`gone ${BUTTON}`)}${H1}${paragraph('kept')}`,
  ),
  'so do those in the headline’s own box': loneCheck(
    box(box(`gone a b ${links('gone', 2)}`) + H1, 'head') + text(),
  ),
  'and those with a sentence': loneCheck(
    box(paragraph('gone') + links('gone', 2)) + box(H1 + text(100), 'post'),
  ),
  'a line with one link stays': loneCheck(`${box(`kept ${links('kept', 1)}`)}${H1}${text()}`),
  'a paragraph above the headline stays': loneCheck(
    `<p>${words('kept', 9)} ${links('kept', 2)}</p>${H1}${text()}`,
  ),
  'so does code': loneCheck(`${box(`<pre>kept</pre>a ${BUTTON}`)}${H1}${text()}`),
  'so does much of the page’s writing': loneCheck(box(paragraph('kept', 150) + BUTTON) + H1 + text()),
  'tools between the headline and the text go': between(box(`gone ${BUTTON}`) + row('gone')),
  'a summary stays, and the tools beside it go': between(
    box(paragraph('kept') + box(links('gone', 2), 'tools')),
  ),
  'a heading, a list and a picture stay': between(
    box(`<h2>kept</h2>${links('kept', 2)}`) + `<ul><li>${links('kept', 2)}</ul>`,
  ),
  'a byline goes only in an article': between(box(`gone ${links('gone', 1)}`) + box('kept'), ARTICLE),
  'elsewhere it stays': between(box(`kept ${links('kept', 1)}`)),

  // Where the text is
  'what lies above the headline is not the text': loneCheck(text() + H1 + row('kept')),
  'a box with less than half of the writing is not the text': loneCheck(
    H1 + text(100) + box(paragraph('kept', 80), 'a') + box(paragraph('kept', 80), 'b') + row('kept'),
  ),
  'one with more is': loneCheck(H1 + text(120) + box(paragraph('kept', 80), 'a') + row('gone')),
  'a line or two is not enough to go by': loneCheck(H1 + text(20) + row('kept')),
  'a few lines are': loneCheck(H1 + text(40) + row('gone')),
  'paragraphs beside it are more of the text': loneCheck(H1 + text() + paragraph('kept', 40) + row('kept')),
  'so is loose text': loneCheck(H1 + text() + words('kept', 40) + row('kept')),
  'so are boxes like it': loneCheck(H1 + text() + text(40) + row('kept')),
  'so is a table of data': loneCheck(
    `${H1}${text()}<table><tr><th>a<tr><td>${words('kept', 40)}</table>${row('kept')}`,
  ),
  'one short paragraph is not': loneCheck(H1 + text() + paragraph('kept', 12) + row('gone')),
  'one long paragraph is not a box of text': loneCheck(H1 + paragraph('kept', 200) + row('kept')),
  'nor is one tab': loneCheck(`${H1}<div role="tabpanel">${paragraph('kept', 200)}</div>${row('kept')}`),
  'labels and links are not writing': loneCheck(
    H1 + box('<p>kept a b c d e</p>'.repeat(20) + `<p>${links('kept', 30)}</p>`, 'text') + row('kept'),
  ),
  'a link or a custom element may be a box': loneCheck(
    `${H1}<x-text>${paragraph('kept', 200)}</x-text>${row('gone')}`,
  ),
  'a late heading with the title’s words is no headline': loneCheck(
    box(paragraph('kept', 90) + BUTTON, 'a') + box(`<h2>Floods</h2>${paragraph('kept', 200)}`, 'text'),
  ),
  'an early one is': loneCheck(
    box(paragraph('gone', 30) + links('gone', 90) + BUTTON, 'a') +
      box(`<h2>Floods</h2>${paragraph('kept', 200)}`, 'text'),
  ),
  'so is the first h1, however late': loneCheck(
    box(`<h2>gone</h2>${paragraph('gone', 90)}${BUTTON}`, 'a') + box(H1 + paragraph('kept', 200), 'text'),
  ),
  'a later h1 is not': loneCheck(
    box(`<h1>kept</h1>${paragraph('kept', 90)}${BUTTON}`, 'a') + box(H1 + paragraph('kept', 200), 'text'),
  ),

  // Teasers
  'teasers go from outside the article, however many words they have': loneCheck(
    box(H1 + text(100), 'post') + box(teaser('gone', 60).repeat(2)),
  ),
  'a list of teasers without prose is not its own chrome': loneCheck(
    H1 + box(box(`${PICTURE}<p><a href="/a">kept a b c</a></p>`, 'card').repeat(9)),
  ),
  'teasers do not draw the text away': loneCheck(
    H1 + text(160) + box(teaser('kept', 45, '').repeat(4), 'a') + row('gone'),
  ),
  'a page of teasers keeps them': loneCheck(H1 + text(60) + box(teaser('kept').repeat(12)), ARTICLE),
  'it keeps its other parts too': loneCheck(
    H1 + box(teaser('kept').repeat(12), 'a') + box(paragraph('kept', 40), 'b') + row('kept'),
  ),
  'it loses what is around a list that is nearly all of it': loneCheck(
    H1 + box(teaser('kept', 10).repeat(20), 'a') + box(paragraph('kept', 16), 'b') + row('gone'),
  ),
  'teasers with pictures go from the end of an article': closingArticle(teaser('gone', 30).repeat(2)),
  'on other pages they stay': closing(teaser('kept').repeat(2)),
  'their classes may differ by a number': closingArticle(
    teaser('gone').replace('card', 'card1 a') + teaser('gone').replace('card', 'card2 b'),
  ),
  'a teaser may be linked by its picture': closingArticle(
    box(`<a href="/a">${PICTURE}</a><h3>gone</h3>`, 'card').repeat(2) +
      box(`${PICTURE}<p><a href="/a">gone a b c</a></p>`, 'other').repeat(2),
  ),
  'a gallery stays': closingArticle(
    box(`<a href="a.jpg">${PICTURE}</a><p>kept <a href="/a">by me</a></p>`).repeat(2) +
      box(`<a href="a.jpg">${PICTURE}</a> <a href="/a">kept a b c</a>`, 'plain').repeat(2),
  ),
  'teasers without pictures stay': closingArticle(teaser('kept', 12, '<svg></svg>').repeat(2)),
  'links without pictures or titles are no teasers': loneCheck(
    box(H1 + text(40), 'post') + box(box(`<p>${links('kept', 30)}</p>`, 'card').repeat(2)),
  ),
  'those in the middle of the text stay': closingArticle(teaser('kept').repeat(2) + paragraph('kept')),
  'so do those in a box with writing': closingArticle(box(paragraph('kept') + teaser('kept').repeat(2))),
  'and those that are much of the page': closingArticle(teaser('kept', 70).repeat(2)),
  'a single one stays': closingArticle(teaser('kept') + box(links('kept', 3), 'card')),
  'so do a few among other boxes of their kind': closingArticle(
    teaser('kept').repeat(2) + box(links('kept', 1), 'card').repeat(3),
  ),
  'half of them are enough': closingArticle(
    teaser('gone').repeat(2) + box(links('kept', 1), 'card').repeat(2),
  ),
  'long sections are no teasers': loneCheck(
    H1 + paragraph('kept', 500) + teaser('kept', 100).repeat(2),
    ARTICLE,
  ),
  'nor are those with code': closingArticle(teaser('kept').replace('<p>', '<pre>a</pre><p>').repeat(2)),
  'nor are those that link within the page': closingArticle(
    box(`<a href="#a">${PICTURE}</a><h3>kept</h3>${links('kept', 1, '#')}`).repeat(2),
  ),
  'nor are those whose heading only mentions a page': loneCheck(
    box(H1 + text(40), 'post') +
      box(box(`<h3>kept from <a href="/a">${words('a', 25)}</a></h3>`, 'card').repeat(2)),
  ),

  // Tools
  'the buttons of tabs stay': closing(box('<button class="tablinks">kept</button>'.repeat(2))),
  'buttons go from the end of the text': closing(box(`<p>gone: was this of any help?</p>${BUTTON}${BUTTON}`)),
  'so do links to the next and previous pages': closing(
    box(`<a href="/a">← Previous: gone</a> <a href="/b">${words('gone', 15)}</a>`),
  ),
  'one button stays, and so do more words or links': closing(
    box(`kept ${BUTTON}`) +
      box(paragraph('kept', 15) + BUTTON + BUTTON) +
      box(`<a href="/a">Next kept</a> ${links('kept', 2)}`) +
      box(`Next kept ${links('kept', 1)}`),
  ),
  'so does a paragraph that leads on': closing('<p><a href="/a">Next kept</a></p>'),
  'a list of labels is not the end of the text': closing(
    `${box(`gone ${BUTTON}${BUTTON}`)}<ul><li>kept</ul>`,
  ),
  'nor is a box of writing': closing(box(`gone ${BUTTON}${BUTTON}`) + box(paragraph('kept', 9), 'a')),
  'buttons stay on a page with no text': loneCheck(H1 + box(`kept ${BUTTON}${BUTTON}`)),

  // Labelled links
  'links after a label of suggestions go': closing(
    `<h2>Related posts gone</h2><ul><li>${links('gone', 2)} a</ul><p>${links('gone', 1)}</p>${paragraph('kept')}<p>${links('kept', 1)}</p>`,
  ),
  'so do teasers': closing(`<p>Read next gone</p>${box(teaser('gone', 12, '').repeat(2))}`),
  'links after "See also" stay': closing(`<h2>See also</h2><ul><li>${links('kept', 2)}</ul>`),
  'a label stays with writing, a picture or code': closing(
    [`<p>kept a b ${links('kept', 1)}</p>`, `<p>${PICTURE}</p>`, `<pre>${links('kept', 1)}</pre>`]
      .map((html) => `<h2>Read next kept</h2>${html}`)
      .join(''),
  ),
  'a sentence is no label, nor is a link': closing(
    `<p>More from kept ${words('a', 6)}</p><p>${links('kept', 1)}</p><p><a href="/a">Read next</a></p><p>${links('kept', 1)}</p>`,
  ),
  'on a page that has no text before them, they stay': loneCheck(
    `${H1}<h2>Latest posts</h2><p>${links('kept', 3)}</p>`,
  ),

  // Marks
  'what is outside the marked content goes': loneCheck(
    `${H1}${paragraph('gone', 100)}<main>${paragraph('kept', 9)}</main>`,
  ),
  'a short marked page is believed if it has the headline': loneCheck(
    `${paragraph('gone', 100)}<main>${H1}kept</main>`,
  ),
  'or if there is none': loneCheck(`${paragraph('gone', 100)}<div role="main"><h4>kept</h4></div>`),
  'or if there is little else': loneCheck(`${H1}${paragraph('gone', 12)}<main>kept a b c</main>`),
  'a mark on some labels, far from the text, is not': loneCheck(
    `${H1}${paragraph('kept', 40)}<main>kept a b c</main>`,
  ),
  'a hidden mark is none': loneCheck(`<main hidden>a</main><p>kept</p>`),
  'an empty mark is none': loneCheck('<p>kept</p><main></main>'),
  'the marks of a search tool come first': loneCheck(
    '<main>gone</main><div data-pagefind-body>kept</div><p data-pagefind-body>kept</p>',
  ),
  'a part that was sent late belongs to the content': loneCheck(
    `<main>${H1}<template id="B:0"></template></main><div hidden id="S:0">${paragraph('kept')}</div>`,
  ),
  'other templates mean nothing': loneCheck(
    `<main>${H1}<template id="row"></template><p id="B:0">kept</p></main>${paragraph('gone')}`,
  ),
};

for (const [name, check] of Object.entries(CASES)) test(name, check);

const LABELS =
  'Recent posts|Popular articles|Latest stories|Similar products|Recommended blog posts|More stories|' +
  'You may also like|You might also enjoy|You’ll also love|More from us|Share this|Share on|' +
  'Articles similaires|Entradas relacionadas|Artículos relacionados|Ähnliche Beiträge|' +
  'Related content|Related reads|Das könnte Sie auch interessieren|À lire aussi|Vous aimerez aussi|También te puede interesar';
for (const label of LABELS.split('|'))
  test(`links after "${label}" go`, closing(`<h2>${label}</h2><p>${links('gone', 2)}</p>`));

const SAME = words('twice', 12);
const COPIES: [name: string, html: string, times: number][] = [
  ...['for-mobile', 'desktop', 'md:hidden', 'd-none', 'slide-clone', 'duplicate'].map(
    (name) => [`in a box of the class ${name}`, box(SAME) + box(SAME, name), 1] as [string, string, number],
  ),
  ['after a box for small screens', box(`a ${box(SAME)}`, 'mobile') + box(SAME), 1],
  ['for browsers without scripts', `${box(SAME)}<noscript>${box(SAME)}</noscript>`, 1],
  ['with no sign that one is hidden', box(box(SAME) + box(SAME), 'hidden-print'), 2],
  ['in a box and the box around it', box(box(SAME, 'mobile')), 1],
  ['in few words', box('twice a b') + box('twice a b', 'mobile'), 2],
  ['as paragraphs', `<p>${SAME}</p><p class="mobile">${SAME}</p>`, 2],
  ['with code', box(`${SAME}<pre>a</pre>`) + box(`${SAME}<pre>a</pre>`, 'mobile'), 2],
  [
    'in two tabs',
    `<div role="tabpanel">${box(SAME)}</div><div role="tabpanel" class="hidden">${box(SAME)}</div>`,
    2,
  ],
];
for (const [name, html, times] of COPIES) {
  test(`the same words ${name} are read ${times === 1 ? 'once' : 'twice'}`, () => {
    const main = readMainHtml({ 'page.html': H1 + paragraph('a', 100) + html });
    assert.equal(main.match(/twice/g)?.length, times);
  });
}

test('a linked picture between the headline and an article’s text stays', () => {
  const picture = box(`<a href="a.jpg">${PICTURE}</a>`);
  assert.match(readMainHtml({ 'page.html': ARTICLE + H1 + picture + text() }), /<img/);
});

test('a marked list is still a list', () => {
  assert.equal(
    readMainHtml({ 'page.html': '<p>a</p><ul data-pagefind-body><li>b</ul>' }),
    '<ul data-pagefind-body><li>b</li></ul>',
  );
});

test('chrome is found a hundred boxes deep, and thousands of levels do no harm', () => {
  const nest = (depth) =>
    `${H1}${'<div>'.repeat(depth)}${paragraph('kept')}<form>gone<input></form>${paragraph('kept')}`;
  assert.doesNotMatch(readMainHtml({ 'page.html': nest(100) }), /gone/);
  assert.match(readMainHtml({ 'page.html': nest(1500) }), /kept[^]*kept/);
});
