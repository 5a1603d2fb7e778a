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
  nest,
  script,
  testCredits,
  type Cases,
} from '../support/credits.ts';

const EVENTS: Cases = {
  'no date of an event in microdata': [
    document(item('MusicEvent', `${H1}${TIME}<p class="act">Tom Reed</p>${LONG}`)),
    '',
  ],
  'nor in microformats': [document(`<div class="h-event">${H1}${TIME}${LONG}</div>`), ''],
  'nor by its class': [below(`<div class="event-date"><p>${TIME}</p></div>`), ''],
  'but the day that it was announced': [document(item('Event', `${H1}<p>Posted on ${TIME}</p>${LONG}`)), DAY],
  'no date after a label with no colon': [below(`<div>Closing date</div><div>${TIME}</div>`), ''],
  'no date of digitising': [below('<h3>Date Digitized</h3><div>2010-03-08</div>'), ''],
  'no date of birth': [below('<p>Born</p><p>8 March 2010</p>'), ''],
  'no date before a venue': [below('<p>Date: 8 March 2010<br>Venue: the quay</p>'), ''],
  'nor before opening hours': [below('<p>8 March 2010</p><p>10am to noon</p>'), ''],
  'unless it is the day of posting': [below(`<p>Posted on ${TIME}</p><p>Venue: the quay</p>`), DAY],
  'a byline may go on with its section': [
    below('<p>By Jane Smith on 8 March 2010 in Local History</p>'),
    BOTH,
  ],
  'a date alone may not': [below('<p>8 March 2010 in Leeds</p>'), ''],
  'no credits from a caption': [below('<p class="photo-caption">Jane Smith, 8 March 2010</p>'), ''],
  'none from a book whose linked title is wrapped': [
    below(
      '<ul><li><div><a href="/emma">Tides</a> by Jane Smith<div>Published: 8 March 2010</div></div></ul>',
    ),
    '',
  ],
  'none from the properties in a card with a linked title': [
    far(`<div><h3><a href="/other">Other</a></h3><p>${PROPERTIES}</p></div>`),
    '',
  ],
  'but those in a long box that has one far from them': [
    far(`<div><h3><a href="/other">Other</a></h3>${nest(PROPERTIES, 2)}</div>`),
    BOTH,
  ],
  'none from a guest book': [closing(`<h2>Guestbook</h2>${TEXT}${CLOSING}`), ''],
  'none from a short last section': [closing(`<h2>Book of the month</h2><p>Tides</p>${CLOSING}`), ''],
  'but those that end a longer one': [closing(`<h2>Sources</h2>${TEXT}${CLOSING}`), BOTH],
  'and those under "Credits"': [closing(`<h2>Credits</h2>${CLOSING}`), BOTH],
  'and those that a class sets apart': [
    closing(`<h2>Sources</h2>${CLOSING.replace('<p', '<p class="end"')}`),
    BOTH,
  ],
  'no date where the day that is shown is not the one that is marked': [
    below('<p><time datetime="2010-03-06">8 March 2010</time></p>'),
    '',
  ],
  'in microdata too': [far('<time itemprop="datePublished" datetime="2009-01-01">8 March 2010</time>'), ''],
  'unless they may differ by a time zone': [
    below('<p><time datetime="2010-03-08T23:00Z">7 March 2010</time></p>'),
    DAY,
  ],
  "an entry's date, in the sentence that closes it": [
    document(
      `<div class="hentry">${H1}${LONG}<p>This entry was put among the other notes on the tides on <span class="entry-date">8 March 2010</span>.</p></div>`,
    ),
    DAY,
  ],
  'no number that looks like one': [below('<p>Object number</p><p>2010.3.8</p>'), ''],
  "a thread's start": [
    below(`<p><i>Thread starter</i> <b>wren42</b></p><p><i>Start date</i> ${TIME}</p>`),
    `wren42 + ${DAY}`,
  ],
  "no date under a section's heading": [below(`<h2>Open day</h2><p>${TIME}</p>`), ''],
  'but one under a subtitle': [below(`<h2>How to read them</h2><p>${TIME}</p>`), DAY],
  'or under a name': [below(`<h2>Jane Smith</h2><p>${TIME}</p>`), BOTH],
  'no range': [below('<p>8 March 2010 – 9 May 2010</p>'), ''],
  'no range within a year': [below(`<p><b>1 February</b> – ${TIME}</p>`), ''],
  'a number before a dash makes none': [below(`<p>3 minutes – ${TIME}</p>`), DAY],
  'no second date after a label': [below('<p>Closed on:</p><ul><li>7 March 2010<li>8 March 2010</ul>'), ''],
  'no deadline after by': [below('<p>By 8 March 2010</p>'), ''],
};

const WORKS: Cases = {
  'no row under column headings': [
    below(`<table><thead><tr><th>Work<th>Writer<tbody><tr><td>Eels<td>${BYLINE}</table>`),
    '',
  ],
  'a table about the page': [
    below('<table><tr><th>Author:<td>Jane Smith<tr><th>Date:<td>2010-03-08</table>'),
    BOTH,
  ],
  'no infobox': [below(`<div class="infobox">${BYLINE}</div>`), ''],
  'no epigraph': [below('<div class="epigraph"><p class="author">Tom Reed</p></div>'), ''],
  'no book in microdata': [below(item('Book', BYLINE)), ''],
  'the day of a review': [below('<p>Reviewed by Tom Reed, 8 March 2010</p>'), DAY],
  'no reading list': [below('<h3>Eels</h3><p>by <b>Tom Reed</b></p><h3>Herons</h3><p>by Ann Lowe</p>'), ''],
  'no box with its own title at the end': [
    closing('<div><h3>Eels</h3><p>Published 8 March 2010</p></div>'),
    '',
  ],
  'no list of one post': [below(`<ul><li><a href="x">Eels</a>${BYLINE}</ul>`), ''],
  'an entry that starts with its author': [below(`<ul><li><a href="x">Jane Smith</a> ${TIME}</ul>`), BOTH],
  'or with its date': [below(`<ul><li><a href="x">${TIME}</a> by Jane Smith</ul>`), BOTH],
  'no neighbour by its label': [above(`<p><a href="x">Older post: Eels</a> ${TIME}</p>`), ''],
  'nor by its class': [above(`<p class="nav-prev"><a href="x">Eels</a> ${TIME}</p>`), ''],
};

const NAMES: Cases = {
  'no tag': [below(`<p>${TIME} <a rel="tag" href="x">Tom Reed</a></p>`), DAY],
  'no venue': [below(`<p><b class="venue">Victoria Quay</b> ${TIME}</p>`), DAY],
  'no place before a comma': [below('<p>Victoria Quay, 8 March 2010</p>'), DAY],
  'a town before a comma': [below('<p>Leeds, 8 March 2010</p>'), DAY],
  'but no other words': [below('<p>Spring Fair, 8 March 2010</p>'), ''],
  'no plain words after the date': [below('<p>8 March 2010 | Victoria Quay</p>'), DAY],
  "a template's field after the date": [below('<p class="details">8 March 2010 | Jane Smith</p>'), BOTH],
  'no idiom': [below('<p>By Prior Arrangement</p><div>By Leave of the Town Council</div>'), ''],
  'no way to sort': [below('<p><a href="a">By Year</a> | <a href="b">By Place</a></p>'), ''],
  'a rare name in its own element': [below('<p>By <b>Oru Tal</b></p>'), 'Oru Tal'],
  'or beside a date': [below('<p>By Oru Tal | 8 March 2010</p>'), `Oru Tal + ${DAY}`],
  "or among a post's details": [below('<p class="entry-meta">By Oru Tal</p>'), 'Oru Tal'],
  'or after a small by': [below('<p>by Oru Tal</p>'), 'Oru Tal'],
  'or after a given name': [below('<p>Por Inés Roca y Tal</p>'), 'Inés Roca y Tal'],
  'no particle in English': [`<html lang="en-GB">${H1}<p>Von Tal Papers</p>${TIME}`, DAY],
  'no one who is only mentioned': [below('<p>More about <a href="/authors/reed">Tom Reed</a></p>'), ''],
  'the name in a card': [
    below('<p><b class="author-title">Map Curator</b><b class="author-name">Oru Tal</b></p>'),
    'Oru Tal',
  ],
  'no heading after an empty label': [below('<p>Author:</p><h2>Overview</h2>'), ''],
  'a body with its remit': [
    below('<p>By Office for Quays, Locks and Weirs</p>'),
    'Office for Quays, Locks and Weirs',
  ],
  'a suffix': [below('<p>By Tom Reed, Jr., Archivist</p>'), 'Tom Reed, Jr.'],
  'a name after a time': [
    below('<p>Publié le 8 mars 2010 à 9h15 par Jeanne Morel</p>'),
    `Jeanne Morel + ${DAY}`,
  ],
  "a post's own footer": [
    far('<div class="hentry"><p class="post-footer"><b class="p-author">Jane Smith</b></p></div>'),
    'Jane Smith',
  ],
};

const DATES: Cases = {
  'a document in RDFa': [
    far('<div typeof="foaf:Document"><i property="dc:created" content="2010-03-08"></i></div>'),
    DAY,
  ],
  'a revision after it': [below('<p>Published 8 March 2010, updated 1 May 2011</p>'), DAY],
  'a time with a dot': [below('<p>Mon 8 Mar 2010 09.15 GMT</p>'), DAY],
  'the Polish for year': [below('<p>8 marca 2010 r.</p>'), DAY],
  'an article before it': [below('<p>Posted on the 8th of March 2010</p>'), DAY],
  'a label that is a heading': [below('<h4>Published</h4><p>8 March 2010</p>'), DAY],
  'a heading above the headline': [above('<h2>8 March 2010</h2>'), DAY],
  'a byline with no headline': [document(BYLINE), BOTH],
  'under the heading that opens the content': [
    document(`<main><h2>Eels at the weir</h2><p>${DAY}</p>${LONG}</main>`),
    DAY,
  ],
  "under the content's h1, though a minor heading says the title": [
    document(`<main><h1>Eels</h1>${BYLINE}${LONG}<h3>Tide tables</h3>${LONG}</main>`),
    BOTH,
  ],
  'no start of Unix time in a dateline': [below('<p>Posted on December 31, 1969</p>'), ''],
  'nor in microdata': [far('<meta itemprop="datePublished" content="1970-01-01">'), ''],
  'nor in JSON-LD': [document('', script({ '@type': 'Article', datePublished: '1970-01-01' })), ''],
  "nor in a program's tag": [
    document('', '<meta property="article:published_time" content="1970-01-01">'),
    '',
  ],
  'but that day as a person types it': [
    document('', '<meta name="date" content="1970-01-01">'),
    '1970-01-01',
  ],
};

const LIMITS: Cases = {
  'one linked word after by': [below('<p>By <a href="x">wren</a></p>'), 'wren'],
  'a mention within a byline': [
    below('<p class="byline">A note from <a href="x">Tom Reed</a></p>'),
    'Tom Reed',
  ],
  'a heading on the line of its label': [below('<h4><i>Written by</i> wren</h4>'), 'wren'],
  'a tag by the box around it': [
    below(`<p>${TIME}</p><p class="tags"><b class="pill">Tom Reed</b></p>`),
    DAY,
  ],
  'a date after a sentence with another': [below(`<p>Surveyed 1 May 1999</p><div>${TIME}</div>`), DAY],
  'a section named above the headline': [above(`<h2>News</h2><p>${TIME}</p>`), DAY],
  'a long section closes with the date': [
    closing(`<section><h2>Neaps</h2>${LONG.repeat(3)}<p>Published ${TIME}</p></section>`),
    DAY,
  ],
  "an event's class far outside": [below(`<div class="event-schedule">${nest(TIME, 3)}</div>`), DAY],
  'a table with one heading': [below(`<table><tr><th>Details<tr><td>${BYLINE}</table>`), BOTH],
  'an entry whose link follows its label': [below('<ul><li>By <a href="x">Oru Tal</a></ul>'), 'Oru Tal'],
  'an entry that is only a link': [below('<ul><li><a class="author" href="x">Oru Tal</a></ul>'), 'Oru Tal'],
  "a page's byline before a book's": [
    below('<p>By Jane Smith</p><h3>Eels</h3><p>by Tom Reed</p>'),
    'Jane Smith',
  ],
  'a person after a body': [
    below('<p>By Friends of Weirs, Tom Reed and Ann Lowe</p>'),
    'Friends of Weirs + Tom Reed + Ann Lowe',
  ],
  'no dated heading as the headline': [document(`<main><h2>1 May 2011</h2><p>${DAY}</p>${LONG}</main>`), ''],
  "no site's h1 as the headline": [
    document(`<h1>Quay News</h1>${LONG}<h3>Tide tables</h3>${BYLINE}${LONG}`),
    BOTH,
  ],
};

testCredits({ EVENTS, WORKS, NAMES, DATES, LIMITS });
