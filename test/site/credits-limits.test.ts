import {
  H1,
  DAY,
  BOTH,
  BYLINE,
  CLOSING,
  LONG,
  PROPERTIES,
  TEXT,
  TIME,
  document,
  below,
  above,
  closing,
  far,
  item,
  lines,
  nest,
  testCredits,
  type Cases,
} from '../support/credits.ts';

const TEASER = '<h2><a href="other">Eels</a></h2>';
const WORK_ROWS = `<tr><th>Work<th>Writer<tr><td>Eels<td>${BYLINE}`;

const DATES: Cases = {
  'the day that is shown, where the marked one is no date': [
    below('<p><time datetime="Monday">8 March 2010</time></p>'),
    DAY,
  ],
  'words after a dash make no range': [below('<p>8 March 2010 – Local history</p>'), DAY],
  '"Posted by" may go on with its section': [
    below('<p>Posted by Jane Smith on 8 March 2010 in Local History</p>'),
    BOTH,
  ],
  '"Posted by" closes an article': [closing('<p>Posted by Jane Smith on 8 March 2010</p>'), BOTH],
  'none after another term': [below('<dl><dt>Acquired<dd>8 March 2010</dl>'), ''],
  "none after another row's heading": [below('<table><tr><th>Acquired<td>8 March 2010</table>'), ''],
  'none in a sentence that starts with "By"': [below('<p>By the way, 8 March 2010 was wet</p>'), ''],
  'the day of posting, in plain text before a venue': [
    below('<p>Posted on 8 March 2010</p><p>Venue: the quay</p>'),
    DAY,
  ],
  'one after a short text': [document(`${H1}${TEXT}<p>8 March 2010</p>`), DAY],
  'one before a byline, with no headline': [document('<p>8 March 2010 by Jane Smith</p>'), BOTH],
  'one with a label, with no headline': [document('<p>Published 8 March 2010</p>'), DAY],
  'one for each size of screen': [below(`<p><i>News</i> ${TIME}</p>`.repeat(2)), DAY],
  'a date in another kind of element makes no list': [
    below(`<p><i>News</i> ${TIME}</p><div><i>Next issue</i> <time>1 May 2011</time></div>`),
    DAY,
  ],
  'nor does one in another class': [
    below(
      `<p class="details"><i>News</i> ${TIME}</p><p class="notice"><i>Next issue</i> <time>1 May 2011</time></p>`,
    ),
    DAY,
  ],
  'text that a comment parts, above the headline': [above('<p>March <!-- -->8<!-- -->, 2010</p>'), DAY],
};

const READING: Cases = {
  'a long line of details that ends with a stop': [
    below('<p>By Jane Smith · 8 March 2010 · Local history · Takes five minutes.</p>'),
    BOTH,
  ],
  'past a link to the comments': [below(`<p><a href="x">2 comments</a></p>${BYLINE}`), BOTH],
  "in an article's header, above the headline": [
    document(`<article><header>${BYLINE}</header>${H1}${LONG}</article>`),
    BOTH,
  ],
  'not under a rule below a paragraph': [document(`${H1}${TEXT}<hr>${BYLINE}`), ''],
  'at the end of what a role marks as the content': [
    document(`<div role="main">${H1}${LONG}${CLOSING}</div>`),
    BOTH,
  ],
  'at the end of a poem': [document(`<article>${H1}${lines(30)}${CLOSING}</article>`), BOTH],
  'under the only h1, far down the page': [document(`${lines(9)}<h1>Welcome</h1>${BYLINE}`), BOTH],
  'not under an h1 that links elsewhere': [
    document(`<h1><a href="/">Quay News</a></h1><p>Monday 8 March 2010</p>${LONG}`),
    '',
  ],
  'under an h2 that says the title, though the content has an h1': [
    document(`<main><h1>Quay News</h1>${LONG}<h2>Tide tables</h2>${BYLINE}${LONG}</main>`),
    BOTH,
  ],
};

const TEASERS: Cases = {
  'a heading that links to itself opens none': [
    below(`<h2><a href="#how">How to read them</a></h2>${BYLINE}`),
    BOTH,
  ],
  'nor does one with an anchor': [below(`<h2><a name="how">How to read them</a></h2>${BYLINE}`), BOTH],
  'nor one with an icon': [
    below(`<h2><svg><use href="icons.svg#wave"/></svg>How to read them</h2>${BYLINE}`),
    BOTH,
  ],
  "a byline before one, in the headline's box": [below(BYLINE + TEASER), BOTH],
  'a byline before one that has its own box': [below(`<div>${BYLINE}<div>${TEASER}</div></div>`), BOTH],
  'a byline that a paragraph parts from one': [below(`<div>${BYLINE}${TEXT}${TEASER}</div>`), BOTH],
  "no byline before the heading in a list's entry": [below(`<ul><li>${BYLINE}<div>${TEASER}</div></ul>`), ''],
  'no credits from one at the end': [closing(`<div>${TEASER}${CLOSING}</div>`), ''],
  "no properties deep in a list's entry": [far(`<ul><li>${TEASER}${nest(PROPERTIES, 3)}</ul>`), ''],
  'nor deep in an article': [far(`<article>${TEASER}${nest(PROPERTIES, 3)}</article>`), ''],
  'nor deep in an item': [far(item('Article', TEASER + nest(PROPERTIES, 3))), ''],
};

const WORKS: Cases = {
  'no row under column headings in a plain table': [below(`<table>${WORK_ROWS}</table>`), ''],
  'nor in one with a caption': [below(`<table><caption>New books</caption>${WORK_ROWS}</table>`), ''],
  'nor in one that groups its columns': [
    below(`<table><colgroup><col><col></colgroup>${WORK_ROWS}</table>`),
    '',
  ],
  'an entry that holds the whole text': [
    below(`<ul><li><a href="x">Harbour</a>${BYLINE}${LONG.repeat(3)}</ul>`),
    BOTH,
  ],
  "an entry that starts with a link to its author's page": [
    below(`<ul><li><a href="/author/wren">wren</a> ${TIME}</ul>`),
    `wren + ${DAY}`,
  ],
  'or with a linked portrait': [
    below('<ul><li><a href="x"><img src="jane.jpg" alt=""></a> By Jane Smith</ul>'),
    'Jane Smith',
  ],
  'no box at the end that describes a book at length': [
    closing(`<div><h3>Eels</h3>${TEXT.repeat(6)}<p>Published 8 March 2010</p></div>`),
    '',
  ],
  'no short last section that gives a long title': [
    closing(`<h2>Book of the month</h2><p>Eels and herons of the weir and the old harbour</p>${CLOSING}`),
    '',
  ],
};

const MARKUP: Cases = {
  "a link's text and not its tooltip": [
    far('<a itemprop="author" href="x" title="See all her posts">Jane Smith</a>'),
    'Jane Smith',
  ],
  'no comment in RDFa': [
    far('<div typeof="schema:Comment"><i property="schema:author">Tom Reed</i></div>'),
    '',
  ],
  'an article on a page with no headline': [document(LONG + item('Article')), BOTH],
  'an article beside an item of another type': [
    far(item('Article') + item('Organization', 'Quay News')),
    BOTH,
  ],
  'an entry beside a plain box': [
    far('<div class="box h-entry"><b class="p-author">Jane Smith</b></div><div class="box">Links</div>'),
    'Jane Smith',
  ],
  'dates of two kinds may differ': [
    far('<i itemprop="datePublished">2010-03-08</i><i itemprop="dateCreated">2009-01-01</i>'),
    DAY,
  ],
  "no microformat's class on a page that does not use them": [
    far(`<p class="catalogue-entry"><i itemprop="name">Eels</i> <b class="published">${DAY}</b></p>`),
    '',
  ],
};

testCredits({ DATES, READING, TEASERS, WORKS, MARKUP });
