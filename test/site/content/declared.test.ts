// Chrome that says what it is, on a page that has no neighbours.
import { test } from 'node:test';
import { links, loneCheck, paragraph, words } from '../../support/main-content.ts';

const H1 = '<h1>Floods</h1>';
const TEXT = paragraph('kept', 40) + paragraph('kept', 40);
const CODE = '<pre>kept --all</pre>';
const BUTTON = '<button>Go</button>';
/** Between paragraphs, where nothing is chrome by its place alone. */
const amid = (html: string) => loneCheck(`${H1}${TEXT}${html}${TEXT}`);
/** Between boxes of equal weight, so that none of them is taken for the text. */
const beside = (html: string) =>
  loneCheck(
    `${H1}<div class="a">${TEXT}</div>${html}<div class="b">${TEXT}</div><div class="c">${TEXT}</div>`,
  );

const CASES = {
  'a component that is kept from a search stays if it is a plain list': amid(
    '<file-tree data-pagefind-ignore><ul><li>kept</ul></file-tree><div data-pagefind-ignore><ul><li>gone</ul></div>' +
      `<page-tree data-pagefind-ignore><ul><li>${links('gone', 1)}</ul></page-tree><top-note data-pagefind-ignore>gone</top-note>`,
  ),
  'a heading is no menu, whatever its class': amid(`<h3 class="belowNavbar">${links('kept', 1)}</h3>`),
  // Landmarks
  'the box of an empty table of contents goes': amid('<aside><b>gone</b><nav></nav></aside>'),
  'in marked content, an aside that leads nowhere stays': loneCheck(
    `<main>${H1}<div>${TEXT}</div><aside>kept</aside><aside>${paragraph('gone')}${links('gone', 1)}</aside></main>`,
  ),
  'a menu goes': amid(`<nav>${links('gone', 4)}</nav><div role="navigation">${links('gone', 1)}</div>`),
  'a menu of one button goes': amid('<nav><button>gone</button></nav>'),
  'the text’s own table of contents stays': amid(`<nav>Contents: ${links('kept', 2, '#')}</nav>`),
  'so does one among plain sections': loneCheck(
    `${H1}<nav>${links('kept', 3, '#')}</nav><section>${TEXT}</section><section>${TEXT}</section>`,
  ),
  'a table of contents beside the text goes': beside(`<nav>${links('gone', 3, '#')}</nav>`),
  'so does one among styled sections, or sections of labels': loneCheck(
    `${H1}<nav>${links('gone', 3, '#')}</nav><section class="a">${TEXT}</section><section class="a">${TEXT}</section>
    <section>kept</section>`,
  ),
  'a link to the top goes': amid(`<nav>${links('gone', 1, '#')}</nav>`),
  'a link among tabs stays with them': amid(
    '<ul class="nav"><li><a href="#a" data-toggle="tab">kept</a><li><a href="#b" data-toggle="tab">kept</a><li><a href="/b">kept</a></ul>',
  ),
  'tabs above the headline are the site’s': loneCheck(
    `<nav><a href="#a" data-toggle="tab">gone</a> <a href="#b" data-toggle="tab">gone</a> ${links('gone', 1)}</nav>${H1}${TEXT}`,
  ),
  'a menu with nothing to click is none': amid('<nav>kept</nav>'),
  'a menu with one tab in it goes': amid(
    `<nav><a href="#a" data-toggle="tab">gone</a> ${links('gone', 1)}</nav>`,
  ),
  'the labels of tabs stay': beside(
    '<nav><a href="#a" data-toggle="tab">kept</a> <button role="tab">kept</button></nav>',
  ),
  'a menu that is all a page has to say stays': loneCheck(`${H1}<nav>${links('kept', 6)}</nav>`),
  'a short menu on a short page goes': loneCheck(`${H1}<nav>${links('gone', 4)}</nav><p>kept</p>`),
  'a long menu goes from a page with a sentence': loneCheck(
    `${H1}<nav>${links('gone', 30)}</nav>${paragraph('kept', 9)}`,
  ),
  'a menu goes from a longer page of labels': loneCheck(
    `${H1}<nav>${links('gone', 6)}</nav><ul>${'<li>kept label'.repeat(5)}</ul>`,
  ),
  'a long menu above the headline goes': loneCheck(
    `<nav>${words('gone', 5)}<ul>${`<li>${links('gone', 1)} a b`.repeat(9)}</ul></nav>${H1}<p>kept</p>`,
  ),
  'a header with a link goes from above the headline': loneCheck(
    `<header>gone <a href="/">gone</a></header>${H1}${TEXT}`,
  ),
  'a header without links stays, and so does one below the headline': loneCheck(
    `<header>kept</header>${H1}${TEXT}<header>${links('kept', 1)}</header>${TEXT}`,
  ),
  'the site’s footer goes': amid(`<footer>${words('gone', 12)}</footer>`),
  'the footer of a quotation or a section stays if it is writing': loneCheck(
    `${H1}<blockquote>${TEXT}<div><footer>${words('kept', 9)}</footer>${TEXT}</div></blockquote>`,
  ),
  'a section’s footer of links goes': loneCheck(
    `<article>${H1}${TEXT}<footer>${links('gone', 2)}</footer></article>`,
  ),
  'a sidebar goes': beside(`<aside>${paragraph('gone')}</aside><div role="complementary">gone</div>`),
  'an aside above the headline goes': loneCheck(`<aside>gone</aside>${H1}${TEXT}`),
  'an aside among the paragraphs stays if it is writing': amid(
    `<aside>kept</aside><aside>${paragraph('kept')}${links('kept', 8)}</aside>`,
  ),
  'so does one among short paragraphs': loneCheck(`${H1}<p>kept</p><aside>kept</aside>`),
  'so does one in loose text': loneCheck(`${H1}${words('kept', 12)}<aside>kept</aside>`),
  'so does one beside a quotation': loneCheck(`${H1}<blockquote>${TEXT}</blockquote><aside>kept</aside>`),
  'a line of links or a list of labels is no text for it to stand among': loneCheck(
    `${H1}<p>${links('kept', 1)}</p><ul><li>kept</ul><aside>gone</aside>`,
  ),
  'an aside among the paragraphs goes if it is mostly links or has a control': amid(
    `<aside>${paragraph('gone', 9)}${links('gone', 12)}</aside><aside>${paragraph('gone')}${BUTTON}</aside>`,
  ),
  'notes, footnotes and code stay in an aside': beside(
    `<aside class="warning">kept</aside><aside role="doc-endnotes">kept</aside><aside>${CODE} or so on</aside>`,
  ),
  'a small table does not save a sidebar': beside(`<aside>${paragraph('gone')}<pre>gone a b</pre></aside>`),
  'a landmark that holds the headline stays': loneCheck(`<aside>${H1}<p>kept</p></aside>`),
  'so does one that was never closed': loneCheck(
    `${H1}${paragraph('kept', 30)}<nav>${links('kept', 2)}${paragraph('kept', 60)}`,
  ),
  'a long footer goes when a text comes first': loneCheck(
    `${H1}${paragraph('kept', 120)}<footer>${paragraph('gone', 200)}</footer>`,
  ),
  'a long header goes although no text comes first': loneCheck(
    `<header>${paragraph('gone', 200)}${links('gone', 1)}</header>${H1}${TEXT}`,
  ),

  'a footer of links among an article’s paragraphs goes': loneCheck(
    `<article>${H1}${TEXT}<footer>${links('gone', 2)}</footer>${TEXT}</article>`,
  ),
  'a footer with a third of the prose goes': loneCheck(
    `${H1}${paragraph('kept', 40)}<footer>${paragraph('gone')}</footer>`,
  ),
  'a menu of documents above the headline goes': loneCheck(
    `<nav>${'<a href="a.pdf">gone</a> '.repeat(6)}</nav>${H1}kept`,
  ),

  // Names
  'a call to action that leads nowhere stays': beside('<div class="cta">kept</div>'),
  'the members of a list of staff stay': beside(
    [1, 2, 3].map((n) => `<div class="bio">kept${n} ${links('kept', 1)}</div>`).join(''),
  ),
  'a sidebar that a writer put among the paragraphs stays': amid(
    `<div class="sidebar">${paragraph('kept')}</div>`,
  ),
  'a name is read from an id, in any letter case': amid(`<div id="postShareBar">${links('gone', 2)}</div>`),
  'a name is read from a class, in any letter case': amid(
    `<div id="a" class="postShareBar">${links('gone', 2)}</div>`,
  ),
  'a word within another is no name': amid(`<div class="canave shared">${links('kept', 2)}</div>`),
  'a class that tells of something else is no name': amid(
    ['has-sidebar', 'with-share', 'no-popup', 'tag-cookies', 'category-social']
      .map((name) => `<div class="${name}">${links('kept', 2)}</div>`)
      .join(''),
  ),
  'the id of a section or a heading is no name': beside(
    `<div id="cookies"><h2>kept</h2>${paragraph('kept')}</div><h2 id="sharing">kept</h2>`,
  ),
  'a table has no name': amid(`<table class="related"><tr><td>${links('kept', 2)}</table>`),
  'writing is no menu': amid(`<div class="menu">${paragraph('kept')}${links('kept', 8)}</div>`),
  'a menu may have a sentence': amid(`<div class="menu">${paragraph('gone', 9)}${links('gone', 12)}</div>`),
  'a note about the author goes if it leads somewhere': beside(
    `<div class="author">kept</div><div class="bio">${paragraph('gone')}${links('gone', 1)}</div>`,
  ),
  'a box with most of the page’s prose stays, whatever it is called': loneCheck(
    `${H1}<div>${paragraph('kept', 20)}</div><div class="sidebar-left">${paragraph('kept', 40)}</div>`,
  ),
  'a shorter one goes': beside(`<div class="sidebar-left">${paragraph('gone', 90)}</div>`),
  'so does a long text with few links': beside(
    `<div class="sidebar">${paragraph('kept', 210)}${links('kept', 10)}</div>`,
  ),
  'with many links it goes': beside(
    `<div class="sidebar">${paragraph('gone', 210)}${links('gone', 40)}</div>`,
  ),
  'the authors of a catalogue’s records stay': amid(
    [1, 2, 3].map((n) => `<div><div class="author a${n}">${links(`kept${n}`, 1)}</div></div>`).join('') +
      `<div class="share">${links('gone', 2)}</div>`,
  ),
  'the same box in every record goes': amid(
    `<div><div class="share">${links('gone', 2)}</div></div>`.repeat(3),
  ),
  'several boxes in one place go': amid(
    [1, 2, 3].map((n) => `<div class="share">${links(`gone${n}`, 2)}</div>`).join(''),
  ),
  'two boxes in two places go': amid(
    [1, 2].map((n) => `<div><div class="share">${links(`gone${n}`, 2)}</div></div>`).join(''),
  ),

  // Prompts
  'so are those whose address is not absolute': amid(
    '<div><a href="//a.example/intent/post?to=a">gone</a> <a href="//b.example/sharer.php?u=a">gone</a></div>',
  ),
  'a sign-up box is known by its field and its words': amid(
    [
      ['type="email"', 'Newsletter'],
      ['name="EMAIL"', 'Subscribe'],
      ['placeholder="Your e-mail"', 'In your inbox'],
    ]
      .map(
        ([field, label]) => `<div><h3>${label}</h3>${paragraph('gone', 40)}<div><input ${field}></div></div>`,
      )
      .join(''),
  ),
  'or by a link to a newsletter': amid(
    `<div>${paragraph('gone', 15)}newsletter <a href="/a">Sign up →</a></div>`,
  ),
  'a sentence with such a link stays, and so does a longer box': amid(
    `<p>kept newsletter <a href="/a">subscribe</a></p><div>${paragraph('kept', 40)}newsletter <a href="/a">Subscribe</a></div>`,
  ),
  'so do other links': amid(
    '<div><p>kept newsletter</p><a href="/a">Read it</a></div><div><p>kept course</p><a href="/a">Sign up</a></div>',
  ),
  'a long section, or one with several headings, loses only its box': amid(
    [paragraph('kept', 130), '<h2>kept</h2><h3>kept</h3>']
      .map((html) => `<div>${html}<div>gone newsletter <input type="email"></div></div>`)
      .join(''),
  ),
  'a field that asks for something else is no prompt': amid(
    '<div>kept newsletter <input name="year"> <button name="mail">Find</button></div><div>kept <input type="email"></div>',
  ),
  'an example of a sign-up box stays': amid(`<div>${CODE}<p>kept newsletter</p><input type="email"></div>`),
  'a page about the newsletter or about cookies keeps its boxes': loneCheck(
    `<h1>Cookies and newsletter</h1>${TEXT}<div>kept newsletter <input type="email"></div>
    <div class="cookies">kept cookies <button>Accept</button></div>${TEXT}`,
  ),
  'a form of labels goes': amid(
    '<form>gone <select><option>a</select></form><form>gone <textarea></textarea></form>',
  ),
  'a form stays if it has something to say': amid(
    ['<h2>kept</h2>', '<p>kept £8</p>', '<p>kept here.</p>', `<p>${words('kept', 9)}</p>`]
      .map((html) => `<form>${html}<input></form>`)
      .join(''),
  ),
  'so does one of check boxes': amid('<form>kept <input type="checkbox"><input type="radio"></form>'),
  'the button may be all that a notice has': amid('<div>gone <button>Allow cookies</button></div>'),
  'other talk of cookies or consent stays': amid(
    `<div>kept cookies ${BUTTON}</div><div>kept <button>Accept</button></div>
    <div><b>Accept</b> kept cookies <a href="/a">accept_ranges</a> <svg><text>OK</text></svg></div>`,
  ),
  'share buttons are known by their addresses': amid(
    `<div>${words('gone', 7)} <a href="//a.example/s?u=https://b.example/">gone</a> ${links('gone', 2)}
    <a href="mailto:?subject=Floods"><b>gone</b> a b c</a></div>`,
  ),
  'one such link is not a bar': amid(
    '<div><a href="//a.example/?url=https%3A%2F%2Fb.example">kept</a></div>',
  ),
  'nor are a few among others': amid(`<div><a href="mailto:?body=a">kept</a> ${links('kept', 2)}</div>`),
  'nor are those in a sentence': amid(
    `<p>${words('kept', 9)} ${'<a href="mailto:?body=a">a</a> '.repeat(2)}</p>`,
  ),
  'nor is a long list of them': amid(
    `<ul>${`<li><a href="/go?url=http://a.example">${words('kept', 9)}</a>`.repeat(4)}</ul>`,
  ),
  'a cookie notice is known by its button': amid(
    `<div>gone: we use cookies. <button> Accept all</button></div><div>gone Cookies <a href="#">OK</a></div>`,
  ),

  // Comments
  'a manual’s responses, or a year in a section, are no comments': amid(
    `<div><h2>Responses</h2>kept ${BUTTON}</div><div><h2>Comments in code</h2>kept ${BUTTON}</div>
    <div><h2>Comments</h2><p>kept since 1999</p></div>`,
  ),
  'a page that starts with comments is made of them': loneCheck(
    `${paragraph('kept')}${H1}${`<div class="comment"><p>3 May 2021</p>${TEXT}</div>`.repeat(3)}`,
  ),
  'recent comments above the headline do not make it so': loneCheck(
    `<div class="comments">3 May 2021</div>${H1}${TEXT}<div class="comments">gone 2021-05-03</div>`,
  ),
  'comments go by their name and their dates': amid(
    ['id="comments"', 'class="post-Comments"', 'class="reviews"', 'itemtype="https://schema.org/Comment"']
      .map((name) => `<div ${name}><p>3 May 2021</p>${paragraph('gone', 200)}</div>`)
      .join(''),
  ),
  'or by their heading, in several languages': amid(
    [
      '2 Comments',
      'Leave a Reply',
      'Readers’ comments (2)',
      'One response',
      '3 thoughts on floods',
      'Commentaires',
      'Comentarios',
      '5 Kommentare',
    ]
      .map((label) => `<div><h2>${label}</h2>${paragraph('gone')}<p>two days ago</p></div>`)
      .join(''),
  ),
  'or by the items of their list': amid(`<ol><li class="comment">${paragraph('gone')}${BUTTON}</ol>`),
  'a section about comments stays': amid(
    `<div id="comments"><h2>Comments</h2><p>${words('kept', 20)} since 3 May 1999.</p>${links('kept', 1)}<svg><text>3 May 2020</text></svg></div>`,
  ),
  'so does one with code': amid(
    `<div id="comments">${paragraph('kept')}${CODE}${BUTTON}</div><div class="comments"><pre>${words('kept', 5)} 3 May 2020</pre> a b c</div>`,
  ),
  'a comment may quote code': amid(
    `<div class="comment"><p>3 May 2021</p>${paragraph('gone', 9)}<pre>${words('gone', 6)}</pre></div>`,
  ),
  'dated sections with other headings stay': amid(
    '<div><h2>Changes</h2><p>kept 3 May 2021</p></div><div><p>Comments</p><p>kept 3 May 2021</p></div>',
  ),
  'a list is text enough': loneCheck(
    `${H1}<ul><li>${words('kept', 9)}</ul><div class="comments"><p>gone 2021-05-03</p></div>`,
  ),
  'the replies in a forum stay': loneCheck(
    `${H1}${TEXT}<div class="comments"><p>3 May 2021</p>${TEXT}</div>`,
    '<script type="application/ld+json">{"@type":"DiscussionForumPosting"}</script>',
  ),
  'so do the answers to a question': loneCheck(
    `<div itemtype="https://schema.org/QAPage">${H1}${TEXT}<div class="comments"><p>3 May 2021</p>${TEXT}</div></div>`,
  ),

  // What stays whole
  'nothing is cut from a list': amid(`<ul><li>kept<div class="share">${links('kept', 2)}</div></ul>`),
  'nothing is cut from a table of data or from code': amid(
    `<table><tr><th>a<tr><td><aside>${links('kept', 2)}</aside>a b c</table>` +
      `<pre><div class="share">${links('kept', 2)}</div></pre>`,
  ),
  'a table with rows of one length is data too': amid(
    `<table><tr><td>a<td>b<tr><td>c<td><div class="share">${links('kept', 2)}</div></table>`,
  ),
  'a table that lays the page out is not': amid(
    ['<tr><td>a<td>', '<tr><td>a<tr><td>', '<tr><td>a<td>b<td>c<tr><td>d<td>', '<tr><th>a<tr><td><h2>b</h2>']
      .map((cells) => `<table>${cells}<div class="share">${links('gone', 2)}</div></table>`)
      .join(''),
  ),
  'nor is a list that holds the headline': loneCheck(
    `<ul><li>${H1}${TEXT}<nav>${links('gone', 2)}</nav></ul>`,
  ),
};

for (const [name, check] of Object.entries(CASES)) test(name, check);

for (const role of 'menu menubar search banner contentinfo toolbar dialog alertdialog'.split(' '))
  test(`the role ${role} is chrome`, amid(`<div role="${role}">gone</div>`));

const NAMES =
  'nav navbar navigation menu social breadcrumb breadcrumbs pagination pager skip sidebar footer related ' +
  'recommended share sharing newsletter subscribe signup cookie cookies consent modal popup advert advertisement ' +
  'cta feedback author bio';
for (const name of NAMES.split(' '))
  test(`a row of links called ${name} is chrome`, amid(`<div class="a-${name}">${links('gone', 2)}</div>`));
