import {
  H1,
  TEXT,
  DAY,
  BOTH,
  BYLINE,
  CLOSING,
  PROPERTIES,
  LONG,
  document,
  below,
  above,
  closing,
  far,
  item,
  nest,
  lines,
  script,
  testCredits,
  type Cases,
} from '../support/credits.ts';

const ORDER: Cases = {
  'meta tags come before the body': [
    document(H1 + BYLINE, '<meta name="author" content="Tom Reed"><meta name="date" content="1999">'),
    'Tom Reed + 1999',
  ],
  'the body gives what the head lacks': [
    document(H1 + BYLINE, '<meta name="author" content="Tom Reed">'),
    `Tom Reed + ${DAY}`,
  ],
  'an approximate date in the head stands': [
    document(H1 + BYLINE, '<meta name="date" content="circa 1923">'),
    'Jane Smith',
  ],
  'placeholders leave it to the body': [
    document(
      H1 + BYLINE,
      '<meta name="author" content="{{ author }}"><meta name="date" content="0001-01-01">',
    ),
    BOTH,
  ],
  'a placeholder in JSON-LD too': [
    document(H1 + BYLINE, script({ '@type': 'Article', datePublished: '0001-01-01T00:00:00Z' })),
    BOTH,
  ],
  'microdata comes before a byline': [document(`${H1}<p>By Tom Reed, 1 May 1999</p>${PROPERTIES}`), BOTH],
  "a question's JSON-LD": [
    document('', script({ '@type': 'QAPage', mainEntity: { '@type': 'Question', dateCreated: DAY } })),
    DAY,
  ],
  'any tag for the date of publication': [
    document('', '<meta name="cms:publish-date" content="2010-03-08 00:00:00 +0000 UTC">'),
    DAY,
  ],
  'but not one that holds no date': [document(H1 + BYLINE, '<meta name="published" content="true">'), BOTH],
  'numbers after a weekday': [
    document('', '<meta name="date" content="Thu, 03/25/2010 - 11:38">'),
    '2010-03-25',
  ],
};

const MARKUP: Cases = {
  microdata: [
    far(
      '<time itemprop="datePublished" datetime="2010-03-08">then</time><span itemprop="author">by Jane Smith</span>',
    ),
    BOTH,
  ],
  "an author's own item": [
    far(item('Person', '<b itemprop="name">Jane Smith</b>, archivist', 'itemprop="author"')),
    'Jane Smith',
  ],
  RDFa: [
    far(
      '<i property="dc:creator">Jane Smith</i><i property="schema:datePublished" content="2010-03-08"></i>',
    ),
    BOTH,
  ],
  microformats: [
    far(
      '<div class="h-entry"><a class="p-author">Jane Smith</a><time class="dt-published">2010-03-08</time></div>',
    ),
    BOTH,
  ],
  'the older microformats': [
    far(
      '<div class="hentry"><p class="author vcard">Ask <b class="fn">Jane Smith</b></p><abbr class="published" title="2010-03-08">Monday</abbr></div>',
    ),
    BOTH,
  ],
  'an article apart from its headline': [far(item('Article')), BOTH],
  "a thread's first post": [
    far(item('DiscussionForumPosting') + item('DiscussionForumPosting', '<i itemprop="author">Tom Reed</i>')),
    BOTH,
  ],
  'a recipe that holds the headline': [document(item('Recipe', H1 + LONG + PROPERTIES)), BOTH],
  'a long name': [
    far('<i itemprop="author">Friends of the Quay, the Weir and the Old Harbour Light</i>'),
    'Friends of the Quay, the Weir and the Old Harbour Light',
  ],
  'no sentences as a name': [far(`<div itemprop="author">${TEXT}${TEXT}</div>`), ''],
  'an entry with many classes': [
    far(
      `<div class="${'tag-quay '.repeat(30)}hentry"><p class="published">${DAY}</p></div><div class="${'tag-quay '.repeat(30)}hentry"></div>`,
    ),
    '',
  ],
  'properties after a row of teasers': [far(item('Article').repeat(20) + PROPERTIES), BOTH],
  'no comment': [far(item('Comment')), ''],
  'no book that the page shows': [far(item('Book')), ''],
  'no product, though it holds the headline': [document(item('Product', H1 + LONG + PROPERTIES)), ''],
  'no work that is cited': [far(item('Article', PROPERTIES, 'itemprop="citation"')), ''],
  'no row of articles': [far(item('Article') + item('Article')), ''],
  'no teaser': [far(item('Article', `<h2><a href="other">Other</a></h2>${PROPERTIES}`)), ''],
  'nothing in a sidebar': [far(`<aside>${PROPERTIES}</aside>`), ''],
  'no dates that differ': [
    far('<i itemprop="datePublished">2010-03-08</i><i itemprop="datePublished">2011-01-01</i>'),
    '',
  ],
  'no biography as a name': [far(`<div itemprop="author">${LONG}</div>`), ''],
};

const BYLINES: Cases = {
  'by and a date': [below(BYLINE), BOTH],
  'a label in a term': [below('<dl><dt>Author<span>:</span></dt><dd>wren42</dd></dl>'), 'wren42'],
  'a body': [below('<p>By Friends of the Quay</p>'), 'Friends of the Quay'],
  French: [below('<p>Publié le 8 mars 2010 par Jeanne Morel</p>'), `Jeanne Morel + ${DAY}`],
  German: [below('<p>Von Uwe Brandt | Montag, 8. März 2010, 14:05 Uhr</p>'), `Uwe Brandt + ${DAY}`],
  Spanish: [below('<p>Por Inés Roca · 8 de marzo de 2010</p>'), `Inés Roca + ${DAY}`],
  Russian: [below('<p>Автор: Анна Белова</p><p>8 марта 2010 г.</p>'), `Анна Белова + ${DAY}`],
  Chinese: [below('<p>作者：林海 | 发布时间：2010年3月8日</p>'), `林海 + ${DAY}`],
  'linked names': [
    below('<p>By <a href="a">Jane Smith</a>, <a href="b">Oru Tal</a> and <b>Tom Reed</b></p>'),
    'Jane Smith + Oru Tal + Tom Reed',
  ],
  'names in one text': [
    below('<p>By Jane Smith, Tom Reed and Ann Lowe</p>'),
    'Jane Smith + Tom Reed + Ann Lowe',
  ],
  'an inverted name': [below('<p>Author: Smith, Jane</p>'), 'Smith, Jane'],
  'no job after a name': [below('<p>By Jane Smith, Senior Archivist</p>'), 'Jane Smith'],
  'nor in an element of its own': [
    below('<p>By <b>Jane Smith</b>, <i>Senior Archivist</i></p>'),
    'Jane Smith',
  ],
  'no section after a name': [below('<p>By Jane Smith in Harbour</p>'), 'Jane Smith'],
  'a class': [below('<p class="post-author">Oru Tal</p>'), 'Oru Tal'],
  "a link to an author's page": [below('<h5><a href="/author/wren">wren</a></h5>'), 'wren'],
  'one word whose class says it is the name': [below('<p class="author-name">Wren</p>'), 'Wren'],
  'no other single word': [below('<p class="author">Archivist</p>'), ''],
  'no job in a card': [
    below('<div class="author"><p class="role">Map Curator</p><p>Oru Tal</p></div>'),
    'Oru Tal',
  ],
  'no button in a card': [below('<div class="author"><a href="x">Follow</a></div>'), ''],
  'no class of a whole article': [
    document(`${H1}<div class="author-jane"><p>Harbour Works</p>${LONG}${LONG}</div>`),
    '',
  ],
  'no class from far outside': [below(`<div class="author">${nest('Harbour Works', 5)}</div>`), ''],
  cards: [
    below('<div class="authors"><div><b>Jane Smith</b> editor</div><div><b>Oru Tal</b> guest</div></div>'),
    'Jane Smith + Oru Tal',
  ],
  'a label before a class': [
    below('<p class="author">Harbour Works</p><div>By Jane Smith</div>'),
    'Jane Smith',
  ],
  'a person on the line of a date': [below('<p>Jane Smith | Archivist | March 8, 2010</p>'), BOTH],
  'or on the next': [below('<p>Jane Smith</p><p>March 8, 2010</p>'), BOTH],
  'but no other words there': [below('<p>Harbour Works | March 8, 2010</p>'), DAY],
  'no person with no sign': [below('<p>Jane Smith</p>'), ''],
  'no reviewer': [below('<p>Reviewed by <a class="author" href="x">Tom Reed</a></p>'), ''],
  'no one who only updated it': [below('<p>Updated 8 March 2010 by Webmaster Bot</p>'), DAY],
  'no sentence': [below('<p>By all means come early</p><p>By Easter the quay reopens</p>'), ''],
  'no long run of capitals': [below('<p>By Order Of The Most Noble Harbour Master</p>'), ''],
  'no way to travel': [below('<h2>By Public Transport</h2><p>By Train</p>'), ''],
  "no table's heading": [below('<table><tr><th>Author<th>Shelf Mark</table>'), ''],
  'no author of a listed work': [below('<ul><li><a href="x">Herons</a> by Tom Reed</ul>'), ''],
  'nor a linked one': [below('<ul><li><a href="x">Herons</a> by <a href="y">Tom Reed</a></ul>'), ''],
  'a byline that is a list item': [
    below('<ul><li><a href="x">Harbour</a><li>By Jane Smith</ul>'),
    'Jane Smith',
  ],
  'a card with a short biography': [
    below(`<div class="author"><b>Oru Tal</b>${TEXT.repeat(5)}</div>`),
    'Oru Tal',
  ],
  'a byline for each size of screen': [below('<div><p>By Jane Smith</p></div>'.repeat(2)), 'Jane Smith'],
  'many names in one line': [
    below('<p>By Jane Smith, Tom Reed, Ann Lowe, Peter Quayle, Mary Heron and Ian Marsh-Tidewell</p>'),
    'Jane Smith + Tom Reed + Ann Lowe + Peter Quayle + Mary Heron + Ian Marsh-Tidewell',
  ],
  'no row of bylines': [
    below('<div><i>Eels</i><p>By Tom Reed</p></div><div><i>Herons</i><p>By Ann Lowe</p></div>'),
    '',
  ],
  'no register of people and dates': [
    below('<table><tr><td>Tom Reed<td>2010-03-08<tr><td>Ann Lowe<td>2011-05-01</table>'),
    '',
  ],
  'no catalogue': [
    below(
      '<div><i>Herons</i> <b class="author">Tom Reed</b></div><div><i>Eels</i> <b class="author">Ann Lowe</b></div>',
    ),
    '',
  ],
  'no bibliography': [
    below('<p><b class="author">Tom Reed</b> Herons</p><p><b class="author">Ann Lowe</b> Eels</p>'),
    '',
  ],
};

const DATELINES: Cases = {
  "a time's attribute": [below('<time datetime="2010-03-08T10:00Z"><b>two days ago</b></time>'), DAY],
  'text that a comment parts': [below('<p>March <!-- -->8<!-- -->, 2010</p>'), DAY],
  'published before bare': [below('<div>1 May 2011</div><p>Published: 8 March 2010</p>'), DAY],
  'bare before updated': [below('<div><b>Last updated</b> 1 May 2011</div><p>8 March 2010</p>'), DAY],
  'updated by its class': [below('<div class="updated">1 May 2011</div><p>8 March 2010</p>'), DAY],
  'published by its class': [below('<div>1 May 2011</div><p class="published">8 March 2010</p>'), DAY],
  'updated, if there is no other': [below(`${TEXT}<p>Updated on March 8, 2010</p>`), DAY],
  'but not after the text': [document(`${H1}${TEXT}<p>Last updated on March 8, 2010</p>`), ''],
  'nor under a heading of its own': [below('<h3>Last update:</h3><p>March 8, 2010</p>'), ''],
  'the first of a pair': [below('<ul><li><time>2010-03-08</time><li><time>2011-05-01</time></ul>'), DAY],
  'a pair with labels': [
    below('<div><p>Published <b>2010-03-08</b></p><p>Updated <b>2011-05-01</b></p></div>'),
    DAY,
  ],
  'a long byline before it': [
    below('<p>By Jane Smith, Senior Archivist of the Quay and the Old Harbour Light, on 8 March 2010</p>'),
    BOTH,
  ],
  'no list whose dates lie deep': [
    below(`<div><b>Eels</b>${nest(DAY, 4)}</div><div><b>Herons</b>${nest('2011-05-01', 4)}</div>`),
    '',
  ],
  'no list of dates': [below('<ul><li>2010-03-08<li>2011-05-01<li>2012-01-01</ul>'), ''],
  'no list of news': [
    below('<ul><li><b>2010-03-08</b> <a href="a">Eels</a><li><b>2011-05-01</b> <a href="b">Herons</a></ul>'),
    '',
  ],
  'no date in a sentence': [below('<p>It opened 8 March 2010</p><div>8 March 2010 was wet</div>'), ''],
  'no date that a sentence leads to': [below('<p>The fair opens on <time>8 March 2010</time></p>'), ''],
  'no deadline': [below('<p><b>Deadline:</b> 8 March 2010</p>'), ''],
  'no other term': [below('<dl><dt>Born<dd>8 March 2010</dl>'), ''],
  'no hours of an event': [below('<p>8 March 2010, 10:00–16:00</p>'), ''],
  "no section's heading": [below('<h2>8 March 2010</h2>'), ''],
  'no ambiguous date': [below('<p>03/08/2010</p>'), ''],
  'no placeholder': [
    below('<time datetime="0001-01-01T00:00:00Z">January 1, 0001</time><p>November 20, 9999</p>'),
    '',
  ],
};

const PLACES: Cases = {
  'after two paragraphs': [below(TEXT + TEXT + BYLINE), BOTH],
  'not after three': [below(TEXT + TEXT + TEXT + BYLINE), ''],
  'after a row of tags': [below(lines(20) + BYLINE), BOTH],
  'not after a long one': [below(lines(30) + BYLINE), ''],
  'after a table of contents': [below('<p><a href="#a">part</a></p>'.repeat(30) + BYLINE), BOTH],
  'not in a long line': [below(`<p><b>By Jane Smith</b> ${'and so on '.repeat(20)}</p>`), ''],
  'not in a sentence': [
    below('<p><b>By Jane Smith</b> is how the first of the tables was signed in those years.</p>'),
    '',
  ],
  'in a short line that ends with a stop': [below('<p>Written by Jane Smith, archivist.</p>'), 'Jane Smith'],
  'a label on the line before, above the headline': [above('<p>Written by</p><p>wren42</p>'), 'wren42'],
  'above a few tags': [above(BYLINE + lines(12)), BOTH],
  'above a few tags at the end': [closing(CLOSING + lines(20)), BOTH],
  'after a few lines of a page with no headline': [document(`${lines(4)}<p>By Jane Smith</p>`), 'Jane Smith'],
  'but not after a paragraph there': [document(`${TEXT}<p>By Jane Smith</p>`), ''],
  'not in the comments of a whole fragment': [`${H1}${LONG}<h2>Replies</h2>${CLOSING}`, ''],
  'not in a section': [below(`${TEXT}<h2>Letters</h2>${BYLINE}`), ''],
  'not after a listing': [below(`<pre>x</pre>${BYLINE}`), ''],
  'not in code': [below('<p><code>2010-03-08</code></p>'), ''],
  'under a rule below the headline': [below(`<hr>${BYLINE}`), BOTH],
  'not under a rule below the text': [document(`${H1}<p>Closed.</p><hr>${BYLINE}`), ''],
  'not outside the main content': [document(`<main>${H1}</main>${BYLINE}`), ''],
  'not hidden': [below(`<div hidden>${BYLINE}</div>`), ''],
  'not in a comment': [below(`<div id="comments">${BYLINE}</div>`), ''],
  'not under a heading for comments': [below(`<h2>2 Comments</h2>${BYLINE}`), ''],
  'not in a quotation': [below(`<blockquote>${BYLINE}</blockquote>`), ''],
  'not in what a role sets apart': [below(`<div role="complementary">${BYLINE}</div>`), ''],
  "not in the site's footer": [
    document(`${H1}<footer>${CLOSING}</footer><div class="site-footer">${CLOSING}</div>`),
    '',
  ],
  "not after a teaser's heading": [below(`<h2><a href="other">Eels</a></h2>${BYLINE}`), ''],
  'nor before it in its box': [below(`<div>${BYLINE}<a href="other"><h2>Eels</h2></a></div>`), ''],
  'nor before it in its article': [
    below(`<article>${BYLINE}<div><h2><a href="other">Eels</a></h2></div></article>`),
    '',
  ],
  'above the headline': [above(BYLINE), BOTH],
  'a few boxes out': [document(`<div>${BYLINE}${nest(H1, 4)}</div>`), BOTH],
  'not many boxes out': [document(`<div>${BYLINE}${nest(H1, 5)}</div>`), ''],
  'not above a paragraph': [above(BYLINE + TEXT), ''],
  'not above a menu': [above(BYLINE + lines(20)), ''],
  'not in the masthead': [document(`<p>Monday 8 March 2010</p>${H1}`), ''],
  "not in the site's header": [above('<header>Monday 8 March 2010</header>'), ''],
  'at the end of an article': [closing(`<footer>${CLOSING}</footer>${TEXT}`), BOTH],
  'a link to the author there': [closing('<a rel="author" href="x">Jane Smith</a>'), 'Jane Smith'],
  'nothing less plain there': [closing(`${BYLINE}<p>Date: 8 March 2010</p>`), ''],
  'not further from the end': [closing(CLOSING + TEXT + TEXT), ''],
  'not above many lines there': [closing(CLOSING + lines(30)), ''],
  'not in the comments there': [closing(`<h2>Comments</h2>${CLOSING}`), ''],
  'at the end of a fragment': [H1 + LONG + CLOSING, BOTH],
  'not at the end of an unmarked document': [document(H1 + LONG + CLOSING), ''],
  'under the only h1, whatever it says': [document(`<h1>Welcome</h1>${BYLINE}`), BOTH],
  'not under one of several': [document(`${lines(9)}<h1>Eels</h1>${BYLINE}<h1>Herons</h1>`), ''],
  'at the start of a page with no headline': [
    document(`${lines(9)}<main><p>By Jane Smith</p><time>2010-03-08</time>${LONG}</main>`),
    BOTH,
  ],
  'but no bare date there': [document('<p>8 March 2010</p>'), ''],
  'and nothing further on': [document(`${lines(9)}<p>By Jane Smith</p>`), ''],
};

testCredits({ ORDER, MARKUP, BYLINES, DATELINES, PLACES });
