// Where a page's own part starts and ends, and the units in which pages are compared.
import { test } from 'node:test';
import { below, div, menu, site, type Template } from '../../support/compared-sites.ts';
import { links, paragraph, words } from '../../support/main-content.ts';

// Two known links are chrome above the start of the page's own part, and content after it.
const startsAt = (template: Template) => site((p) => template(p) + div(menu('kept', 2)) + p.text);
const startsAfter = (template: Template) => site((p) => template(p) + div(menu('gone', 2)) + p.text);
/** A line that only the tested page has. Two known links before it stay only if it is a sentence. */
const line = (word: string, html: (own: string) => string) =>
  site((p) => p.heading + p.text + div(menu(word, 2)) + (p.place === 0 ? html(p.name) : ''));
/** Whether a line that differs a little between pages counts as shared. */
const varying = (write: (place: number) => string) => below((p) => div(write(p.place)));

const CASES = {
  'it starts at an h1': startsAt((p) => `<h1>${p.kept}</h1>`),
  'or at a heading that is most of the title': site(
    (p) => `<h3>${p.gone}</h3>${div(menu('gone', 2))}<h3>out ${p.name}</h3>${p.text}`,
  ),
  'or that has the title in it': site(
    (p) => `<h3>${p.gone}</h3>${div(menu('gone', 2))}<h3>All about ${p.name}</h3>${p.text}`,
  ),
  'or at an earlier one of a higher rank': site(
    (p) => `<h2>${p.kept}</h2>${div(menu('kept', 2))}<h3>About ${p.name}</h3>${p.text}`,
  ),
  'or else at its first heading': startsAt((p) => `<h3>${p.kept}</h3>`),
  'a heading with a small part of the title is just another': site(
    (p) => `<h3>${p.kept}</h3>${div(menu('kept', 2))}<h3>${p.name}</h3>${p.text}`,
  ),
  'so is one of the same length': site(
    (p) => `<h3>${p.kept}</h3>${div(menu('kept', 2))}<h3>Other ${p.name}</h3>${p.text}`,
  ),
  'an h1 that other pages have too may be the title': site(
    (p) => `<title>Index</title><h1>Index</h1>${div(menu('kept', 2))}${p.text}`,
  ),
  'a title in large type starts it': startsAt((p) => `<font size="6">About ${p.name}</font>`),
  'it comes before the heading of a section': site(
    (p) => `<h2>gone</h2><b>About ${p.name}</b>${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'a label above the first heading does not start it': site(
    (p) => `<b>${p.gone}</b>${div(menu('gone', 2))}<h3>${p.kept}</h3>${p.text}`,
  ),
  'other words do not': startsAfter((p) => `<b>${p.gone}</b>`),
  'nor does the title after the first sentence': site((p) =>
    `${p.text}${div(menu('kept', 2))}<b>About ${p.name}</b>${paragraph(p.kept)}`.replace(
      /^/,
      p.place ? div(menu('kept', 2)) : '',
    ),
  ),
  'nor does a heading after the last': site((p) => `${div(menu('gone', 2))}${p.text}<h3>${p.kept}</h3>`),
  'chrome is still found in the box of its sentences then': site(
    (p) => `${div(div('gone') + p.text)}<h3>${p.kept}</h3>`,
  ),
  'with only links, it is the longest of them': site(
    (p) => div(`<a href="/a">${p.kept} a</a> ${links(p.kept, 1)}`) + div(links(p.kept, 4)),
  ),
  'a row of known links stays in a passage above the heading': site((p) =>
    p.place === 0
      ? div(paragraph(p.kept) + div(menu('kept', 3))) + p.heading + p.text
      : div(menu('kept', 3)) + p.heading + p.text,
  ),
  'a label that three pages have is not their own, on pages of labels': site(
    (p) => `<b>${p.kept}</b>${p.place < 4 ? div('gone') + div('gone again') + div('gone too') : ''}`,
    10,
  ),
  'with no sentence, it starts at a heading and not at a label': site(
    (p) => `<pre>${p.kept}</pre>${menu('gone', 2)}<h2>${p.kept}</h2>`,
  ),
  'it goes on from a heading to the next words of its own': site(
    (p) => `${div(`<pre>${p.kept}</pre>${menu('gone', 2)}<h2>${p.kept}</h2>`)}<b>About ${p.name}</b>`,
  ),
  'as it does from a title in large type': site(
    (p) => `<b>About ${p.name}</b>${div(menu('kept', 2))}${div(`${p.kept} a`)}`,
  ),
  'a number is not like a title that is another number': startsAfter(
    (p) => `<title>1923</title><b>7${p.place}</b>`,
  ),
  'a heading that others have too does not start it above a heading of its own': site(
    (p) => `<h2>gone</h2><h3>${p.kept}</h3>${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'nor below one': site(
    (p) =>
      `<h3>${p.kept}</h3>${div(menu('kept', 2))}<h2>kept</h2>${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'a page may be wrapped in three inline elements': site(
    (p) => `<html><body><font><font><b>${div(menu('gone', 2))}${p.heading}${p.text}</b></font></font>`,
  ),
  'inline elements that hold no block are one line': site(
    (p) => `<font>${links(p.kept, 2)}</font><b>${p.kept} a b c</b>`,
  ),
  'beside a listing that is all of the page’s own, shared words stay': site(
    (p) => `<main>kept<pre>${p.kept}</pre></main>`,
  ),
  'a box that has only the start of it is no wrapper with chrome around': site(
    (p) => `${div(links(p.kept, 2) + div(`<b>About ${p.name}</b>`))}<h3>${p.kept}</h3>`,
  ),
  'a box that has all of it is one, even in marked content': site(
    (p) => `<main>${div(p.heading + p.text)}${div('gone')}</main>`,
  ),
  'the heading of a first section starts it, though others have it too': site(
    (p) => `<h2>kept</h2>${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'a site’s name does not, as nothing of its rank follows': site(
    (p) => `<h2>gone</h2>${p.text}<h3>${p.kept}</h3>${paragraph(p.kept)}`,
  ),
  'nor does a heading above a menu': site(
    (p) => `<h2>gone</h2>${div(menu('gone', 2))}${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'a label of its own may lie between the heading and the text': site(
    (p) => `<h2>kept</h2><b>${p.kept}</b>${p.text}<h2>${p.kept}</h2>${paragraph(p.kept)}`,
  ),
  'with no sentence, it is the longest text': site(
    (p) =>
      `${div(`gone ${links(p.gone, 1)} <a href="/">${words(p.gone, 3)}</a>`)}${div(`<b>${p.kept} a</b>`)}<hr>${div('gone')}${div(links(p.gone, 1, '#').repeat(2))}`,
  ),
  'or the longest link': site(
    (p) => `${div('gone')}${div(`<a href="/">${p.kept} a b</a>`)}${div('gone again')}`,
  ),
  'with a heading, it reaches to the first words of its own': site(
    (p) =>
      `${p.heading}${div(menu('kept', 2))}<p>${p.kept}</p><p>${p.kept} 2</p>${div('gone')}`.replace(
        div(menu('kept', 2)),
        p.place ? '' : '$&',
      ) + div(menu('kept', 2)).repeat(Number(p.place > 0)),
  ),

  'eight words in a paragraph are a sentence': line('kept', (own) => `<p>${words(own, 8)}</p>`),
  'seven are not': line('gone', (own) => `<p>${words(own, 7)}.</p>`),
  'elsewhere they need a full stop': line('kept', (own) => div(`${words(own, 8)}.”`)),
  'without one they are a label': line('gone', (own) => div(words(own, 15))),
  'unless there are sixteen': line('kept', (own) => div(words(own, 16))),
  'a heading is no sentence': line('gone', (own) => `<h2>${words(own, 20)}.</h2>`),
  'nor is hidden text': line('gone', () => `<p hidden>${words('a', 20)}.</p>`),
  'signs are no words': line('gone', (own) => `<p>${own} - - - - - - - -</p>`),
  'two Chinese characters count as a word': line(
    'kept',
    (own) => `<p>${own} 河水漫过了低处的草地没有人过河</p>`,
  ),

  'lines with different years are the same': varying((place) => `gone updated in 200${place}`),
  'not if they are two words': varying((place) => `kept 200${place}`),
  'or have other numbers': varying((place) => `kept shelf number ${place}`),
  'or are long': varying((place) => `kept made in 200${place} ${words('b', 15)}`),
  'or begin otherwise': varying((place) => `kept${'abcdef'[place]} in 2001`),
  'or are headings': varying((place) => `<h2>kept report for 200${place}</h2>`),
  'long lines that begin alike are the same': varying((place) => `${words('gone', 14)} ${place}`),
  'short ones are not': varying((place) => `${words('kept', 7)} ${place}`),
  'pictures are the same if their names are': varying(
    (place) => `gone <img src="${'../'.repeat(place)}pictures/logo.png">`,
  ),
  'an arrow is a word if it is a link': below((p) => `<p>gone <a href="${p.name}">→</a></p>`),
  'elsewhere it is none': below((p) => `${div('gone')}<p>${'→'.repeat(p.place + 1)}</p>`),
  'an anchor is no link': below(() => '<p><a name="a">kept</a></p>'),

  'a line break parts chrome from loose text': site(
    (p) => `${menu('gone', 3)}<br>${words(p.kept, 30)}.<br>${menu('gone', 3)}`,
  ),
  'so does a block': site((p) => `${words(p.kept, 30)}.${div(menu('gone', 2))}`),
  'an inline element around blocks is a block': site(
    (p) => `<font><b>${div(menu('gone', 2))}${p.text}</b></font>`,
  ),
  'so is one around lines': site((p) => `<font>${menu('gone', 2)}<br>${words(p.kept, 30)}.</font>`),
  'a body of loose text is one too': site(
    (p) => `<html><body>${menu('gone', 2)}<hr>${words(p.kept, 30)}.</body></html>`,
  ),
  'chrome is found a hundred boxes deep': site(
    (p) => '<div>'.repeat(100) + div('gone') + div(p.heading + p.text),
  ),
};

for (const [name, check] of Object.entries(CASES)) test(name, check);
