// Chrome that is known by comparing a page with its neighbours.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  above,
  amid,
  below,
  closing,
  div,
  ending,
  menu,
  next,
  site,
  siteFrom,
  type Template,
} from '../../support/compared-sites.ts';
import {
  contentCheck,
  links,
  paragraph,
  readMainHtml,
  readOwnHtml,
  words,
} from '../../support/main-content.ts';

const CASES = {
  // What counts as shared
  'a line on three of six pages is shared': below((p) => (p.place < 3 ? div('gone') : '')),
  'one on two of them is not': below((p) => (p.place < 2 ? div('kept') : '')),
  'on two of four it is': below((p) => (p.place < 2 ? div('gone') : ''), 4),
  'a sentence must be on three pages, as a post is on two': below(
    (p) => (p.place < 2 ? div(paragraph('kept')) : ''),
    4,
  ),
  'and on half of them': below((p) => (p.place < 4 ? div(paragraph('kept')) : ''), 10),
  'which is enough': below((p) => (p.place < 5 ? div(paragraph('gone')) : ''), 10),
  'as are three of four': below((p) => (p.place < 3 ? div(paragraph('gone')) : ''), 4),
  'and both of two': below(() => div(paragraph('gone')), 2),
  'a copy of a page is no evidence': site((p) => (p.place < 2 ? div('kept') + paragraph('kept') : p.text), 3),
  'a label that is mostly between sentences is not shared': below(
    (p) => div('kept') + (p.place < 3 ? '' : paragraph(p.kept)),
    10,
  ),
  'one that mostly ends the page is': below((p) => div('gone') + (p.place < 7 ? '' : paragraph(p.kept)), 10),
  'a line is the same whatever its date': below((p) =>
    div(`gone updated on ${p.place + 1} May 200${p.place}`),
  ),
  'what the others have above the text is not shared below it': site((p) =>
    p.place === 0 ? div(p.heading + p.text) + div('kept') : div('kept') + div(p.heading + p.text),
  ),
  'nor the other way round': site((p) =>
    p.place === 0 ? div('kept') + div(p.heading + p.text) : div(p.heading + p.text) + div('kept'),
  ),
  'pages of labels have chrome too': site((p) => div('gone') + div(`<b>${p.kept}</b>`) + div('gone again')),

  'buttons are told apart by their words': site(
    (p) => div('<button>gone</button>') + (p.place === 0 ? div('<button>kept</button>') : '') + p.text,
  ),

  // Around the content
  'tabs that open the content stay, though every page has them': above(() =>
    div('<button role="tab">kept</button> <a role="tab" href="#b">kept</a>'),
  ),
  'tabs that lead to other pages go': above(() => div('<a role="tab" href="/b">gone</a>')),
  'so do links within the page that are no tabs': above(() => div('<a href="#b">gone</a>')),
  'and tabs that a menu parts from the content': above(
    () => div('<button role="tab">gone</button>') + div(menu('gone', 2)),
  ),
  'shared words go from above the content': above(() => '<p>gone</p>'),
  'below it, a plain paragraph may be the page’s': below(() => '<p>kept</p>'),
  'so may loose text': below(() => 'kept'),
  'and a table with a header': below(() => '<table><tr><th>kept</table>'),
  'a link sets it apart': below(() => `<p>gone ${links('gone', 1)}</p>`),
  'so does a picture': below(() => '<p>gone <img src="a.png"></p>'),
  'or a copyright': below(() => '<p>gone © us</p>'),
  'or an attribute': below(() => '<p align="center">gone</p>'),
  'or a rule': below(() => '<hr><p>gone</p>'),
  'three words in four are mostly shared': below((p) => div(`gone a b <b>${p.gone}</b>`)),
  'two in four are not': below((p) => div(`kept a <b>${p.kept} b</b>`)),
  'a sentence of its own saves a box': below((p) => div(paragraph('kept', 60) + paragraph(p.kept, 9))),
  'so do many words of its own': below((p) =>
    div(paragraph('kept', 120) + `<b>${p.kept} a b c</b>`.repeat(8)),
  ),
  'a dozen do not': below((p) => div(paragraph('gone', 120) + `<b>${p.gone} a b c</b>`.repeat(3))),
  'a landmark goes if it has anything shared': below((p) => `<footer>gone <b>${p.gone} a b c</b></footer>`),
  'or is mostly links': below((p) => `<div role="navigation">${p.gone} ${links(p.gone, 2)}</div>`),
  'otherwise it stays': below((p) => `<div class="footer">${p.kept} a ${links(p.kept, 1)}</div>`),
  'a shared label takes its links along': below((p) => div(`gone <b>${p.gone}</b> ${links(p.gone, 6)}`)),
  'but not much text': below((p) => div(`kept <b>${p.kept} a b</b> ${links(p.kept, 3)}`)),
  'its own links stay below the content': below((p) => div(links(p.kept, 3))),
  'but not those within the page': below((p) => div(`${p.gone} ${links(p.gone, 3, '#')}`)),
  'nor those above it': above((p) => div(`${p.gone} ${links(p.gone, 3)}`)),
  'one link stays there': above((p) => div(links(p.kept, 1))),
  'so do links with as much text': above((p) => div(`${p.kept} a ${links(p.kept, 2)}`)),
  'a landmark may be known by its name': below((p) => `<div id="leftnav">gone <b>${p.gone} a b c</b></div>`),
  'with a sentence of its own it stays': above(
    (p) => `<footer>kept ${p.place === 0 ? paragraph(p.kept, 9) : ''}</footer>`,
  ),
  'a bar goes from there too': above((p) => div(`<b>${p.gone}</b> ${next(p.gone)}`.repeat(2))),

  // Menus
  'a link in two parts is one known link': below((p) =>
    div(`<a href="/"><b>kept</b> a</a> <b>${p.kept} a b c</b>`),
  ),
  'three known links and a sentence are no menu': above((p) =>
    div(menu('kept', 3) + (p.place === 0 ? paragraph(p.kept, 9) : '')),
  ),
  'two known links make a menu': below((p) =>
    div(`${menu('gone', 2)} ${links(p.gone, 6)} <b>${p.gone} a b c d</b>`),
  ),
  'one does not': below((p) => div(`${menu('kept', 1)} <b>${p.kept} a b</b>`)),
  'a menu may have more text if half of its links are known': below((p) =>
    div(`${menu('gone', 2)} ${links(p.gone, 2)} <b>${p.gone} a b c d e f</b>`),
  ),
  'but not if fewer are': below((p) =>
    div(`${menu('kept', 2)} ${links(p.kept, 3)} <b>${p.kept} a b c d e f</b>`),
  ),
  'it has no more than a few dozen words of its own': below((p) =>
    div(menu('kept', 4) + `<b>${p.kept} a b c</b>`.repeat(8)),
  ),
  'with a sentence it needs a link to the next page': below((p) =>
    div(menu('kept', 4) + paragraph(p.kept, 9)),
  ),
  'the title of the next page may be a sentence': above((p) =>
    div(menu('gone', 2) + next('gone') + paragraph(p.gone, 9)),
  ),
  'that takes three known links': above((p) => div(menu('kept', 1) + next('kept') + paragraph(p.kept, 9))),
  'what little lies beyond a menu goes with it': below(
    (p) => div(menu('gone', 2)) + `<p>${p.gone} a b c d</p>`.repeat(4),
  ),
  'more stays, and the menu goes alone': below(
    (p) => div(menu('gone', 2)) + `<p>${p.kept} a b c d</p>`.repeat(7),
  ),
  'so does a sentence': above((p) => (p.place === 0 ? paragraph(p.kept, 9) : '') + div(menu('gone', 2))),
  'and a third of a short page': site(
    (p) =>
      div(p.heading + paragraph(p.kept, 9)) + div(menu('gone', 2)) + `<p>${p.kept} a b c d</p>`.repeat(3),
  ),
  'but not a few words of it': site(
    (p) => div(p.heading + paragraph(p.kept, 12)) + div(menu('gone', 2)) + `<p>${p.gone} a b c d</p>`,
  ),
  'a shared line that is no menu stays when the page goes on after it': below(
    (p) => div('kept') + `<p>${p.kept}</p>`,
  ),
  'so does a shared paragraph after it': below(() => `${div('kept')}<p>kept again</p>`),
  'in marked content, nothing goes with a menu': closing((p) => `${div(menu('gone', 2))}<p>${p.kept}</p>`),

  // Beside the paragraphs
  'a shared line stays beside the paragraphs': closing(() => div('kept')),
  'so it does above the headline': site((p) => `<main>${div('kept')}${p.heading}${p.text}</main>`),
  'unless the page marks nothing': site((p) => div('gone') + p.heading + p.text),
  'or a rule sets it off': closing(() => `<hr>${div('gone')}`),
  'or there is chrome above too': site(
    (p) => `<main>${div(menu('gone', 2))}${p.heading}${p.text}${div('gone')}</main>`,
  ),
  'or the page has no other end': ending(() => div('gone')),
  'a footer further out shows that it has one': site(
    (p) => div(p.heading + p.text + div('kept')) + div('gone'),
  ),
  'around a box inside marked content it goes': site(
    (p) => `<main>${div('gone')}${div(p.heading + p.text)}${div('gone again')}</main>`,
  ),
  'inside the last section it stays': site((p) => p.heading + div(`${p.text}<hr>${div('kept')}`)),
  'inside the first one too': site((p) => div(div('kept') + p.heading) + p.text),
  'a row of known links goes': closing((p) => div(`${menu('gone', 3)} <b>${p.gone}</b>`)),
  'from inside the last section too': site((p) => p.heading + div(p.text + div(menu('gone', 2)))),
  'half of its links are not enough': closing((p) => div(menu('kept', 2) + links(p.kept, 2))),
  'nor are a few links in shared words': closing(() => div(`kept a b ${menu('kept', 2)}`)),
  'a long row stays': closing((p) => div(`${menu('kept', 70)} ${links(p.kept, 1)}`)),
  'a row of twenty goes': closing((p) => div(`${menu('gone', 20)} ${links(p.gone, 1)}`)),
  'a section with a heading stays': closing(() => div(`<h2>kept</h2>${menu('kept', 5)}`)),
  'unless the heading is a known link too': closing(() => div(`<h2>${menu('gone', 1)}</h2>`)),
  'a landmark with anything shared goes': closing((p) => `<aside>gone <b>${p.gone} a b</b></aside>`),
  'one with nothing shared stays': closing((p) => `<aside>${p.kept}</aside>`),
  'so does one with a sentence': site(
    (p) => `<main><aside>kept ${paragraph(p.kept)}</aside>${p.heading}${p.text}</main>`,
  ),

  // Bars
  'a bar goes from the middle of a page': amid(
    (p) => `<p>gone: ${next(p.gone)}${next(p.gone, 'accesskey="p"')}${links(p.gone, 2)}</p>`,
  ),
  'so does a row of languages': amid(
    (p) => `<p>${next(p.gone, 'rel="alternate" hreflang="fr"').repeat(2)}</p>`,
  ),
  'and one in a table or a list': amid(
    (p) =>
      `<table><tr><td>${next(p.gone)}<td>${next(p.gone)}</table><ul><li>${next(p.gone)}<li>${next(p.gone)}</ul>`,
  ),
  'and one of known links': site(
    (p) =>
      `${div(menu('gone', 3))}${p.heading}${p.text}${div(`${menu('gone', 3)}`)}${paragraph(p.kept)}${div(menu('gone', 3))}`,
  ),
  'one link is no bar': amid((p) => `<p>${next(p.kept)}</p>`),
  'nor are a few among others': amid((p) => `<p>${next(p.kept)}${links(p.kept, 3)}</p>`),
  'nor are numbered links, feeds or foreign pages': amid((p) =>
    ['accesskey="1"', 'rel="alternate"', 'hreflang="fr"']
      .map((attribute) => `<p>${next(p.kept, attribute).repeat(2)}</p>`)
      .join(''),
  ),
  'nor is a sentence': amid((p) => `<p>${p.kept} a b ${next(p.kept).repeat(2)}</p>`),
  'nor a heading': amid((p) => `<h2>${next(p.kept).repeat(2)}</h2>`),
  'nor a long list': amid((p) => `<p>${next(words(p.kept, 10)).repeat(7)}</p>`),
  'long titles are no obstacle': amid((p) => `<p>${next(words(p.gone, 10)).repeat(2)}</p>`),
  'two known links in the middle stay': site(
    (p) =>
      `${div(menu('kept', 2)).replaceAll('kept', 'same')}${p.heading}${p.text}${div(`${menu('same', 2)}<img alt="" src="${p.kept}">`)}${paragraph(p.kept)}${div(menu('same', 2))}`,
  ),
  'a bar above the headline goes though the page goes on beyond it': site(
    (p) => `<main>${paragraph(p.kept)}<p>${next(p.gone).repeat(2)}</p>${p.heading}${p.text}</main>`,
  ),
  'a bar is not cut from a table of data or a list': amid(
    (p) =>
      `<table><tr><th>a<th>b<tr><td>${next(p.kept)}<td>${next(p.kept)}</table><ul><li>${p.kept}<div><p>${next(p.kept).repeat(2)}</p>a b c</div></ul>`,
  ),
  'it is cut from a list that lays the page out': site(
    (p) => `<ul><li>${p.heading}${p.text}<p>${next(p.gone).repeat(2)}</p>${paragraph(p.kept)}</ul>`,
  ),
  'a row in the middle must have three known links, and no more than a label': site((p) =>
    p.place > 0
      ? [div(`kept a ${menu('kept', 3)}`), p.heading, p.text, div(`kept a ${menu('kept', 3)}`)].join('')
      : [p.heading, p.text, div(`kept a ${menu('kept', 3)}`), div(menu('kept', 2)), paragraph(p.kept)].join(
          '',
        ),
  ),
  'and be above and below the text on other pages': site(
    (p) => p.heading + p.text + div(menu('kept', 3)) + (p.place === 0 ? paragraph(p.kept) : ''),
  ),
  'a bar goes from inside a section': amid((p) =>
    div(`${paragraph(p.kept)}<p>${next(p.gone).repeat(2)}</p>`),
  ),

  // The page's own parts
  'an article’s header of links goes': site(
    (p) => `<article><header>${menu('gone', 2)}</header>${p.text}</article>`,
  ),
  'a table of contents stays': site(
    (p) => p.heading + paragraph(p.kept, 12) + div(`${menu('kept', 6)} ${links(p.kept, 20)}`),
  ),
  'unless much of it is known': site(
    (p) => p.heading + paragraph(p.kept, 9) + div(`${menu('gone', 20)} ${links(p.gone, 20)}`),
  ),
  'or it is a small part of the page': site(
    (p) => p.heading + paragraph(p.kept, 40) + div(`${menu('gone', 6)} ${links(p.gone, 20)}`),
  ),
  'or it leads to the next page': site(
    (p) => p.heading + paragraph(p.kept, 9) + div(menu('gone', 3) + next(words(p.gone, 20))),
  ),
  'the header of a table stays, though the page has nothing else': site(
    (p) => `<table><tr><th>keptNo<th>keptName<tr><td>${p.kept}<td>${words(p.kept, 20)}.</table>`,
    3,
  ),
  'so do the shared items of a list and lines of code': site(
    (p) =>
      `<ul><li>kept<li>${words(p.kept, 20)}.<li>${menu('kept', 2)}</ul><pre><div>${words(p.kept, 20)}</div><div>${menu('kept', 2)}</div></pre>`,
  ),
  'a small table above the text stays': site(
    (p) => `<table><tr><th>kept a b<th>c d<tr><td>${p.kept}<td>e</table>${p.text}`,
  ),
  'a table that is the same on every page goes': above(() => '<table><tr><th>gone<tr><td>gone</table>'),
  'so does one that leads to the next page': above(
    (p) => `<table><tr><th>${p.gone}<tr><td>${next('gone')}${menu('gone', 2)}</table>`,
  ),
  'the header of a post in a list stays': site(
    (p) => `<article><header><h2>${menu('kept', 2)}</h2></header>${p.text}</article>`,
  ),
  'other headers go': site(
    (p) =>
      `<header><h2>${menu('gone', 2)}</h2></header><article><header>${menu('gone', 3)}</header><div><h2>${menu('gone', 2)}</h2></div>${p.text}</article>`,
  ),
  'links under a label stay if they differ between pages': ending(
    (p) => `kept by: ${links(p.kept, 2)}<br>kept too: ${p.place < 4 ? menu('kept', 3) : ''}`,
  ),
  'a picture may come before the label, on a page that has only a heading of its own': site(
    (p) =>
      p.heading + div(`<img src="rule.svg">kept by: ${p.place < 4 ? menu('kept', 2) : links(p.kept, 2)}`),
  ),
  'the label may be a heading': ending((p) => `<h2>kept</h2><p>${menu('kept', 2)} ${links(p.kept, 1)}</p>`),
  'a menu under a label goes': ending((p) =>
    div(`gone: ${p.place < 5 ? menu('gone', 2) : ''} <b>${p.gone}</b>`),
  ),
  'so do links to the next page': ending((p) => div(`Next gone: ${links(p.gone, 1)}`)),
  'and those with no colon': ending((p) => div(`gone ${links(p.gone, 1)}`)),
  'a link is no label': ending((p) => div(`<a href="/">gone:</a> ${links(p.gone, 1)}`)),
  'they go from a landmark': ending((p) => `<footer>gone: ${links(p.gone, 1)}</footer>`),
  'and from beyond a rule': ending((p) => `<hr>${div(`gone: ${links(p.gone, 1)}`)}`),
  'and from outside the content’s box': below((p) => div(`gone: ${links(p.gone, 1)}`)),
  'and from above the headline': site((p) => div(`gone: ${links(p.gone, 1)}`) + p.heading + p.text),
};

for (const [name, check] of Object.entries(CASES)) test(name, check);

const article = (template: Template, size?: number) =>
  contentCheck(
    siteFrom(
      (p) =>
        `<meta property="article:published_time" content="2020-05-02"><main>${p.heading}<div>${p.text}</div>${template(p)}</main>${div(menu('menu', size ?? 3))}`,
    ),
  );
test(
  'on a site with one design, a box of the page’s own stays beside an article',
  article((p) => `<section>kept ${links(p.kept, 2)}</section>`),
);
test(
  'a box that is mostly shared goes',
  article((p) => `<section>gone a b ${links(p.gone, 2)}</section>`),
);
test(
  'two shared words are no design',
  article((p) => `<section>${links(p.gone, 2)}</section>`, 2),
);

test('the rule goes with the chrome, and the anchor above a heading stays', () => {
  const files = siteFrom(
    (p) => `<p>Menu</p><hr><hr><br><a name="top"></a>${p.heading}${p.text}<br><hr><p>Footer</p>`,
  );
  assert.match(
    readOwnHtml(files),
    /^<hr><br><a name="top"><\/a><h1>[^]*<\/p>$|^<br><a name="top"><\/a><h1>[^]*<\/p>$/,
  );
});

test('a bar takes the boxes that hold nothing else along', () => {
  const files = siteFrom(
    (p) => `${p.heading}${p.text}<table><tr><td>${next('a')}<td>${next('b')}</table>${paragraph(p.kept)}`,
  );
  assert.doesNotMatch(readMainHtml(files), /<(?:div|table)/);
});

test(
  'a box above the headline stays if it is mostly the page’s own',
  contentCheck(
    siteFrom(
      (p) =>
        `<main>${div(`kept a b ${links(p.kept, 1)} ${links(p.kept, 1)} <b>${p.kept} a b</b>`)}${p.heading}${p.text}</main>${div(menu('menu', 3))}`,
    ),
  ),
);
test(
  'one that is mostly shared goes from there',
  contentCheck(
    siteFrom(
      (p) =>
        `<main>${div(`gone a b c d <b>${p.gone}</b> ${links(p.gone, 2)}`)}${p.heading}${p.text}</main>${div(menu('menu', 3))}`,
    ),
  ),
);

test(
  'a footer or an aside of the page’s own words stays',
  contentCheck(
    siteFrom(
      (p) =>
        `${div(menu('menu', 3))}<div>${p.heading}${p.text}</div><aside>${p.kept} a</aside><footer>${p.kept} b</footer>`,
    ),
  ),
);
