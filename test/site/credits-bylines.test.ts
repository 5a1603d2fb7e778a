import {
  H1,
  DAY,
  BOTH,
  LONG,
  TIME,
  document,
  below,
  above,
  testCredits,
  type Cases,
} from '../support/credits.ts';

const underAuthors = (entries: string) =>
  document(`<main>${H1}${LONG}<h2>Authors</h2><ul>${entries}</ul></main>`);

const WORDING: Cases = {
  'a name after a handle': [
    below('<div class="author"><a href="x">@wren</a> <b>Oru Tal</b></div>'),
    'Oru Tal',
  ],
  'a name after a count': [below('<div class="author"><a href="x">12</a> <b>Oru Tal</b></div>'), 'Oru Tal'],
  'no name of seven words': [below('<p class="author">Senior Keeper of Maps and Harbour Charts</p>'), ''],
  'no section after a body': [
    below('<p>Written by Friends of Weirs in Local History</p>'),
    'Friends of Weirs',
  ],
  'no employer after a person': [below('<p>By Jane Smith for Quay News</p>'), 'Jane Smith'],
  'a job makes no inverted name': [below('<p>Author: Wren, Archivist</p>'), 'Wren'],
  'nor does a place after a full name': [below('<p>By Jane Smith, Victoria</p>'), 'Jane Smith'],
  'nor do more names': [below('<p>Authors: Wren, Jane Smith, Tom Reed</p>'), 'Wren + Jane Smith + Tom Reed'],
  'names and a date that fill a line': [
    below(
      '<p>By Jane Smith, Tom Reed, Ann Lowe, Peter Quayle, Mary Heron, Ian Marsh, Jeanne Morel and Uwe Brandt on 8 March 2010</p>',
    ),
    `Jane Smith + Tom Reed + Ann Lowe + Peter Quayle + Mary Heron + Ian Marsh + Jeanne Morel + Uwe Brandt + ${DAY}`,
  ],
  'a person after a comma': [below('<p>By <b>Jane Smith</b>, <b>Tom Reed</b></p>'), 'Jane Smith + Tom Reed'],
  'a rare name after "and"': [
    below('<p>By <b>Jane Smith</b> and <b>Oru Tal</b></p>'),
    'Jane Smith + Oru Tal',
  ],
};

const SIGNS: Cases = {
  'no person two lines from the date': [
    below('<p>Tom Reed</p><p>Oil on canvas</p><p>Published 8 March 2010</p>'),
    DAY,
  ],
  "a person, though a category's class is further out": [
    below(`<div class="category-news"><p><b>Jane Smith</b> ${TIME}</p></div>`),
    BOTH,
  ],
  'a link after words in another element': [
    below('<p><i>Local history</i> <a href="/authors/smith">Jane Smith</a></p>'),
    'Jane Smith',
  ],
  "a link after a section's name": [
    below('<p>Local History | <a href="/authors/smith">Jane Smith</a></p>'),
    'Jane Smith',
  ],
  'a marked name that words lead up to': [
    below('<p>A note from <b class="author">Tom Reed</b></p>'),
    'Tom Reed',
  ],
  'a person as the heading after a label': [below('<p>Written by</p><h4>Jane Smith</h4>'), 'Jane Smith'],
  'no reviewer whose label has its own element': [
    below('<p><i>Reviewed by</i> <a class="author" href="x">Tom Reed</a></p>'),
    '',
  ],
  'one word inside a link': [below('<p>By <a href="x"><b>wren</b></a></p>'), 'wren'],
  'one word in a marked byline': [below('<p class="byline">By wren</p>'), 'wren'],
  'one word in a linked byline beside a date': [
    below(`<p><a href="x">By wren</a> ${TIME}</p>`),
    `wren + ${DAY}`,
  ],
  'no word that is only bold': [below('<p>By <b>Train</b></p>'), ''],
  'no heading that sounds like a body': [below('<h2>By Toll Road</h2>'), ''],
  "no row's heading after an empty cell": [
    below('<table><tr><th>Author<td><tr><th>Shelf Mark<td>A1</table>'),
    '',
  ],
  'no term after an empty definition': [below('<dl><dt>Author<dd><dt>Shelf Mark<dd>A1</dl>'), ''],
  'a rare name on a page in English': [`<html lang="en">${H1}<p>by Oru Tal</p>`, 'Oru Tal'],
  'a class above the headline': [above('<p class="author">Oru Tal</p>'), 'Oru Tal'],
  "the first byline, whatever its name's class": [
    below('<p>By <b class="author-name">Jane Smith</b></p><div><img src="quay.jpg" alt="">By Tom Reed</div>'),
    'Jane Smith',
  ],
};

const REPETITIONS: Cases = {
  'a byline under a subtitle, with sections after it': [
    below('<h2>How to read them</h2><p>By Jane Smith</p><h2>Neaps</h2>'),
    'Jane Smith',
  ],
  'or with a sentence that starts like one': [
    below('<h2>How to read them</h2><p>By Jane Smith</p><p>By spring the quay reopens</p>'),
    'Jane Smith',
  ],
  'the same where the subtitle is no heading': [
    below('<p>How to read them</p><p>By Jane Smith</p><p>By spring the quay reopens</p>'),
    'Jane Smith',
  ],
  'the same byline under each heading': [
    below('<h2>Springs</h2><p>By Jane Smith</p><h2>Neaps</h2><p>By Jane Smith</p>'),
    'Jane Smith',
  ],
  'another detail that is set like the name': [
    below('<p>By <b>Jane Smith</b></p><p>Section: <b>Harbour</b></p>'),
    'Jane Smith',
  ],
  'one that is no name, in the same byline': [
    below('<div class="byline"><p>By <b>Jane Smith</b></p><p>Takes <b>5 minutes</b></p></div>'),
    'Jane Smith',
  ],
  'no cards that start with titles': [
    below(
      '<div class="authors"><p><i>Herons</i> <b>Tom Reed</b></p><p><i>Eels</i> <b>Ann Lowe</b></p></div>',
    ),
    '',
  ],
};

const LISTS: Cases = {
  'every entry under "Authors", linked or not': [
    underAuthors(
      '<li><a href="https://a.example">Ruben Vale</a></li><li><a href="mailto:o@a.example">Olivier Lund</a></li><li>James Tal</li>',
    ),
    'Ruben Vale + Olivier Lund + James Tal',
  ],
  'the name with which each entry starts': [
    underAuthors('<li><b>Jane Smith</b> edits the tables<li>Oru Tal<p>Map Curator</p>'),
    'Jane Smith + Oru Tal',
  ],
  'two names in one entry': [
    underAuthors('<li><b>Jane Smith</b> and <b>Oru Tal</b><li>Tom Reed'),
    'Jane Smith + Oru Tal + Tom Reed',
  ],
  'an empty entry is passed over': [underAuthors('<li>Jane Smith<li><li>Tom Reed'), 'Jane Smith + Tom Reed'],
  'none if an entry is no name': [underAuthors('<li>Jane Smith<li>How to send us your work'), ''],
  'one name where the label is in the list': [
    below('<ul><li>Author:<li>Jane Smith<li>5 min read</ul>'),
    'Jane Smith',
  ],
  'or in its entry': [below('<ul><li>Written by Jane Smith<li>5 min read</ul>'), 'Jane Smith'],
  'or where details follow a bare "By"': [
    below('<div>By<ul><li>Jane Smith<li>5 min read</ul></div>'),
    'Jane Smith',
  ],
};

testCredits({ WORDING, SIGNS, REPETITIONS, LISTS });
