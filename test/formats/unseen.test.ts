import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { serve, type TestServer } from '../support/server.ts';
import { convert } from './convert.ts';

const FAR = '<p>Opening hours</p>';

/** In each, the word `quince` is hidden at first. */
const REVEALED: Record<string, string> = {
  'another link in brackets in a heading': '<h2>Pear<span>[<a href="/source">quince</a>]</span></h2>',
  'a link to edit in a sentence': '<p>Pear <span>[<a href="/w?action=edit">quince</a>]</span></p>',
  'what follows a term that links to nowhere':
    '<dl><dt><a href="#">Why?</a><dd style="display:none">quince</dl>',
  'what follows a heading that links to nowhere': '<h3><a href="#">Why?</a></h3><p hidden>quince</p>',
  'the rest of a text before "Read more"':
    '<p>Pear <span hidden>quince</span> <button>Read more</button></p>',
  'the rest of a paragraph before "Show more"':
    '<p>Pear <span hidden>quince</span></p><button>Show more…</button>',
  'what a style shows in spite of the attribute': '<div hidden style="display:block">quince</div>',
  'what a later declaration shows': '<div style="display:none; DISPLAY: Block">quince</div>',
  'a tab': '<div role="tabpanel" hidden>quince</div>',
  'what a search of the page opens': '<div hidden="until-found">quince</div>',
  'what a button controls': `<button aria-controls="b a">Why?</button>${FAR}<div id="a" hidden>quince</div>`,
  'what a later button controls':
    '<div id="a" style="display: none">quince</div><button aria-controls="a">More</button>',
  'what a button labels': `<button id="q" aria-expanded="false">Why?</button>${FAR}<div aria-labelledby="q" hidden>quince</div>`,
  'what the heading of a button labels': `<h2 id="q"><button aria-expanded="false">Why?</button></h2>${FAR}<div aria-labelledby="q" hidden>quince</div>`,
  "Bootstrap 5's target": `<button data-bs-toggle="collapse" data-bs-target="#a">Why?</button>${FAR}<div id="a" hidden>quince</div>`,
  "Bootstrap 3's target": `<a data-toggle="collapse" href="#a">Why?</a>${FAR}<div id="a" hidden>quince</div>`,
  'what a tab links to': `<a role="tab" href="#a">Why?</a>${FAR}<div id="a" hidden>quince</div>`,
  'what follows a button': '<button aria-expanded="false">Why?</button> <div hidden>quince</div>',
  'what follows the heading of a button':
    '<h2><button aria-expanded="false">Why?</button></h2><div hidden>quince</div>',
  'what follows a plain button': '<button>Why?</button><div style="display:none">quince</div>',
  'what follows a heading that runs a script': '<h3 onclick="show()">Why?</h3><div hidden>quince</div>',
  'what follows a link that runs one': '<p><a href="javascript:show()">Why?</a></p><div hidden>quince</div>',
  'what a list of links before it names': `<div><ul><li><a href="#a">Why?</a></ul>${FAR}<div id="a" hidden>quince</div></div>`,
  'what is called an answer': '<div class="faq__answer dropdown" style="display:none">quince</div>',
  'a region named after its question':
    '<button aria-controls="the-menu">Why?</button><div role="region" id="the-menu" hidden>quince</div>',
  'closed details': '<details><summary>Why?</summary>quince</details>',
  'what React streams': '<div hidden id="S:1a"><p>quince</p></div>',
  'a body that waits for scripts': '<body style="display:none"><p>quince</p></body>',
  'a wrapper that waits for scripts': '<div style="visibility:hidden"><h1>Fruit</h1><p>quince</p></div>',
  'the page without scripts': '<noscript><p>quince</p></noscript>',
  'a long page without scripts': `<noscript><p>quince${' and JavaScript'.repeat(30)}</p></noscript>`,
  'a control that calls itself a tooltip': '<div role="tooltip"><a href="/about">quince</a></div>',
  'a button that calls itself a tooltip': '<div role="tooltip"><button>Go</button> quince</div>',
  'what can be focused and calls itself a tooltip': '<div role="tooltip"><b tabindex="0">quince</b></div>',
  'a modal that nothing says is closed': '<div class="modal">quince</div>',
  'what follows a link that acts as a button':
    '<a role="button" aria-expanded="false">Why?</a><div hidden>quince</div>',
  'an open dialog': '<dialog open>quince</dialog>',
  'what is hidden only from screen readers': '<div aria-hidden="true">quince</div>',
};

const control = (attributes: string): string => `<button aria-controls="a" ${attributes}>Open</button>`;
const UNSEEN: Record<string, string> = {
  'what follows another link to nowhere': '<div><a href="#">Brand</a></div><div hidden>quince</div>',
  'what follows a term that links to a page': '<dl><dt><a href="/why">Why?</a><dd hidden>quince</dl>',
  'what comes before another button': '<p><span hidden>quince</span> <button>Send</button></p>',
  'what comes before a link to more': '<p><span hidden>quince</span> <a href="/a">Read more</a></p>',
  'what a later declaration hides': '<div style="display:block;display:none">quince</div>',
  'what is hidden and has another style': '<div hidden style="color:red">quince</div>',
  "a wiki's link to edit a section":
    '<h2>Pear<span><span>[</span><a href="/w?action=edit">quince</a><span>]</span></span></h2>',
  'the same after its heading': '<h2>Pear</h2><span>[<a href="/w?action=edit">quince</a>]</span>',
  'what nothing controls': `${control('')}<div id="b" hidden>quince</div>`,
  'the answer to a form': '<button type="submit">Send</button><div hidden>quince</div>',
  'what a button pops up': '<button aria-haspopup="true">More</button><div hidden>quince</div>',
  'what a list of links does not name': `<div><ul><li><a href="#b">Why?</a></ul>${FAR}<div id="a" hidden>quince</div></div>`,
  'a hidden view with a title': '<div style="display:none"><h1>quince</h1></div>',
  'an invisible label': '<div style="visibility:hidden">quince</div>',
  'what a menu button opens': `${control('aria-haspopup="true"')}<div id="a" hidden>quince</div>`,
  'what a combobox opens': `${control('role="combobox"')}<div id="a" hidden>quince</div>`,
  "Bootstrap's dialog": `${control('data-bs-toggle="modal"')}<div id="a" hidden>quince</div>`,
  'a menu by its role': `${control('')}<div id="a" role="menu" hidden>quince</div>`,
  'a menu by its element': `${control('')}<nav id="a" hidden>quince</nav>`,
  'a menu by its class': `${control('')}<div id="a" class="navbar-collapse" hidden>quince</div>`,
  'a menu by its id': '<button aria-expanded="false">Open</button><div id="main-menu" hidden>quince</div>',
  'a dialog by its class': `${control('')}<div id="a" class="popup" hidden>quince</div>`,
  'a dialog by its attribute': `${control('')}<div id="a" aria-modal="true" hidden>quince</div>`,
  'a form that a button opens': `${control('')}<form id="a" hidden>quince</form>`,
  'a dialog that a style sheet hides': '<div role="dialog" aria-hidden="true">quince</div>',
  'a modal that a style sheet hides': '<div class="modal fade" aria-hidden="true">quince</div>',
  'a closed dialog': '<dialog>quince</dialog>',
  'a tooltip': '<span role="tooltip">quince</span>',
  'a closed tooltip with a link': '<div role="tooltip" aria-hidden="true"><a href="/about">quince</a></div>',
  'a view with a title that an attribute hides': '<div hidden><h1>quince</h1></div>',
  'a dialog by its id':
    '<button aria-expanded="false">Open</button><div id="sign-in-modal" hidden>quince</div>',
  'what follows a block with a button deep inside':
    '<div><div><div><button aria-expanded="false">Open</button></div></div></div><div hidden>quince</div>',
  'a popover': '<div popover>quince</div>',
  'a template': '<template><p>quince</p></template>',
  'the choices of a form': '<select><option>quince</option></select>',
  'a request for scripts': '<noscript>Turn on JavaScript for quince.</noscript>',
};

describe('Markdown, text, feeds and the search agree on what a reader can see or reveal', () => {
  const cases = [...Object.entries(REVEALED), ...Object.entries(UNSEEN)];
  let server: TestServer;

  before(async () => {
    const pages = cases.map(([name, html], index) => [
      `folder${index}/page.html`,
      `<title>${name}</title><body><p>Fruit ${index}</p>${html.replace('quince', `quince ${index}`)}`,
    ]);
    server = await serve(Object.fromEntries(pages));
  });
  after(() => server.close());

  for (const [index, [name, html]] of cases.entries()) {
    const isContent = name in REVEALED;
    test(`${name} is ${isContent ? 'content' : 'left out'}`, async () => {
      for (const format of ['md', 'txt', 'feed'])
        assert.equal((await convert(format, `${html}<p>End</p>`)).includes('quince'), isContent, format);
      const served = await server.text(`/folder${index}/page.md`);
      assert.equal(served.slice(served.indexOf('\n# ')).includes('quince'), isContent, 'served');
      const found = await server.ids(`/search.json?q=%22quince+${index}%22`);
      assert.deepEqual(found, isContent ? [`folder${index}_page`] : []);
    });
  }
});
