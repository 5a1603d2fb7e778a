import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveDemo } from './visit.ts';

type Case = [
  name: string,
  source: string,
  act: (editor: EditorPage, tab: Page) => Promise<unknown>,
  saved: string,
];

const PASTES: [name: string, pasted: string, saved: string][] = [
  [
    'a style',
    '10<span style="vertical-align:super">6</span> H<span style="vertical-align:sub">2</span>O <span style="text-decoration:line-through">£5</span>',
    '<p>10<sup>6</sup> H<sub>2</sub>O <s>£5</s></p>',
  ],
  [
    'Google Docs',
    `<b style="font-weight:normal" id="docs-internal-guid-1"><p><span style="font-weight:700;text-decoration:none;vertical-align:baseline">x</span><span style="font-weight:700;vertical-align:baseline"><span style="font-size:0.6em;vertical-align:super">2</span></span><span style="font-weight:400;font-style:italic;text-decoration:underline line-through"> gone</span><a href="https://a.example/" style="text-decoration:none"><span style="text-decoration:underline">link</span></a></p><ul><li style="font-weight:700;vertical-align:baseline"><p><span style="font-weight:700">Bold</span><span style="font-weight:400"> plain</span></p></li></ul></b>`,
    '<p><strong>x<sup>2</sup></strong><em><u><s> gone</s></u></em><a href="https://a.example/">link</a></p><ul><li><strong>Bold</strong> plain</li></ul>',
  ],
  [
    'Word',
    `<style><!-- v\\:* {behavior:url(#default#VML);} @page Section1 {size:8.5in 11in} h2 {font-weight:bold} span.MsoFootnoteReference {mso-style-noshow:yes; vertical-align:super;} span.msoDel {text-decoration:line-through} --></style>
     <h2>Notes</h2><p class=MsoNormal>Fact<span class=MsoFootnoteReference><span class=MsoFootnoteReference>1</span></span> <s style='text-line-through:double'>twice</s> m<span style='position:relative;top:-3.0pt;mso-text-raise:3.0pt'>3</span> x<span style='position:relative;top:3.0pt'>i</span> <span class=msoDel><del>old</del></span><span style='display:none;mso-hide:all'>secret</span> <u>under<span style='text-decoration:none'> not</span></u></p>`,
    '<h2>Notes</h2><p>Fact<sup>1</sup> <s>twice</s> m<sup>3</sup> x<sub>i</sub> <s>old</s> <u>under</u> not</p>',
  ],
  [
    'a document with comments and hidden text',
    `<style>.h {visibility:hidden}</style><p>Open<span class=MsoCommentReference><a class=msocomanchor href="#_msocom_1">[AB1]</a></span> at<a class="comment-indicator"></a><comment>Too early</comment> ten<span hidden>!</span><span class=h>?</span></p><ol start="4"><li>Four</li></ol><div style='mso-element:comment-list'><hr><div style='mso-element:comment'><p class=MsoCommentText>Ask the lawyer</p></div></div>`,
    '<p>Open at ten</p><ol start="4"><li>Four</li></ol>',
  ],
  [
    'LibreOffice',
    `<style>.T1 {vertical-align:super; font-size:58%} .T2 {vertical-align:-33%} .P1 {text-decoration:line-through}</style><p>1<span class="T1">st</span> CO<span class="T2">2</span> <strike>no</strike> <font color="#000080"><u><a href="https://a.example/">link</a></u></font></p><p class="P1">All of it</p>`,
    '<p>1<sup>st</sup> CO<sub>2</sub> <s>no</s> <a href="https://a.example/">link</a></p><p><s>All of it</s></p>',
  ],
  [
    'a sheet or a web page',
    `<style>.xl65 {text-decoration:line-through; vertical-align:top}</style><table><tr><td class=xl65>Lost</td><td>2<sup>2<sup>n</sup></sup> <kbd>Tab</kbd> <span style="position:relative;top:1px">level</span></td></tr></table>`,
    '<table><tbody><tr><td><s>Lost</s></td><td>2<sup>2<sup>n</sup></sup> <code>Tab</code> level</td></tr></tbody></table>',
  ],
];

const THREE = '<p>One</p><p>Two</p><p>Three</p>';
const BYLINE = '<p class="byline">By <span class="author">Ada</span></p>';
const TIME = '<p>On <time datetime="2020-02-03T10:00">3 Febuary 2020</time>.</p>';

const chooseHeading = (tab: Page) => tab.locator('.v-tools select').selectOption('h2');
const pressTool = (tab: Page, command: string) => tab.locator(`[data-command="${command}"]`).click();

function afterTripleClick(word: string, act: (tab: Page) => Promise<unknown>): Case[2] {
  return async (editor, tab) => {
    await editor.clickWord(word, 3);
    await act(tab);
  };
}

function withKeys(
  word: string,
  keys: string[],
  act = (tab: Page): Promise<unknown> => tab.keyboard.type('New'),
): Case[2] {
  return async (editor, tab) => {
    await editor.clickWord(word);
    for (const key of keys) await tab.keyboard.press(key);
    await act(tab);
  };
}

function linkTo(address: string): Case[2] {
  return afterTripleClick('One', async (tab) => {
    await pressTool(tab, 'link');
    await tab.locator('dialog[open] [name="address"]').fill(address);
    await tab.locator('dialog[open] [value="apply"]').click();
    await tab.locator('.v-text a').waitFor();
  });
}

const CASES: Case[] = [
  ...PASTES.map(([name, pasted, saved]): Case => [
    `pasting from ${name}`,
    '',
    (editor) => editor.paste(pasted),
    saved,
  ]),
  [
    'a triple click and Heading',
    THREE,
    afterTripleClick('Two', chooseHeading),
    '<p>One</p><h2>Two</h2><p>Three</p>',
  ],
  [
    'a triple click and a list',
    THREE,
    afterTripleClick('Two', (tab) => pressTool(tab, 'bullets')),
    '<p>One</p><ul><li>Two</li></ul><p>Three</p>',
  ],
  [
    'a triple click and a quotation',
    THREE,
    afterTripleClick('Two', (tab) => pressTool(tab, 'quotation')),
    '<p>One</p><blockquote><p>Two</p></blockquote><p>Three</p>',
  ],
  [
    'a triple click in a list',
    '<ul><li>One</li><li>Two</li></ul>',
    afterTripleClick('One', (tab) => pressTool(tab, 'bullets')),
    '<p>One</p><ul><li>Two</li></ul>',
  ],
  [
    'a triple click before a table',
    '<p>One</p><table><tr><td>Two</td></tr></table>',
    afterTripleClick('One', chooseHeading),
    '<h2>One</h2><table><tr><td>Two</td></tr></table>',
  ],
  [
    'a triple click between line breaks',
    '<p>One<br>Two<br>Three</p>',
    afterTripleClick('Two', chooseHeading),
    '<p>One</p><h2>Two</h2><p>Three</p>',
  ],
  [
    'a triple click in loose text',
    'One<br><br>Two<br><br>Three',
    afterTripleClick('Two', chooseHeading),
    'One<h2>Two</h2>Three',
  ],
  [
    'a triple click and typing',
    '<h2>One</h2><p>Two</p>',
    afterTripleClick('One', (tab) => tab.keyboard.type('New')),
    '<h2>New</h2><p>Two</p>',
  ],
  [
    'Shift and Down, and Heading',
    THREE,
    withKeys('One', ['Home', 'Shift+ArrowDown'], chooseHeading),
    '<h2>One</h2><p>Two</p><p>Three</p>',
  ],
  [
    'from the end of a line, and Heading',
    THREE,
    withKeys('One', ['End', 'Shift+ArrowDown'], chooseHeading),
    '<p>One</p><h2>Two</h2><p>Three</p>',
  ],
  [
    'two lines, and Heading',
    THREE,
    withKeys('One', ['Home', 'Shift+ArrowDown', 'Shift+End'], chooseHeading),
    '<h2>One</h2><h2>Two</h2><p>Three</p>',
  ],
  ['Enter after a byline', BYLINE, withKeys('Ada', ['End', 'Enter']), `${BYLINE}<p>New</p>`],
  ['Enter before a byline', BYLINE, withKeys('Ada', ['Home', 'Enter', 'ArrowUp']), `<p>New</p>${BYLINE}`],
  [
    'Enter in a byline’s box',
    '<div class="byline"><p>By Ada</p></div>',
    withKeys('Ada', ['End', 'Enter']),
    '<div class="byline"><p>By Ada</p></div><p>New</p>',
  ],
  [
    'Enter among paragraphs of one class',
    '<p class="text">One</p><p class="text">Two</p>',
    withKeys('Two', ['End', 'Enter']),
    '<p class="text">One</p><p class="text">Two</p><p class="text">New</p>',
  ],
  [
    'another year in a time',
    TIME.replace('Febuary', 'February'),
    (editor) => editor.replaceWord('2020', '2021'),
    '<p>On <time datetime="2021-02-03">3 February 2021</time>.</p>',
  ],
  [
    'a spelling in a time',
    TIME,
    (editor) => editor.replaceWord('Febuary', 'February'),
    TIME.replace('Febuary', 'February'),
  ],
  [
    'no date in a time',
    TIME,
    (editor) => editor.replaceWord('3 Febuary 2020', 'Monday'),
    '<p>On <time>Monday</time>.</p>',
  ],
  [
    'a name that an attribute repeats',
    '<p>By <span itemprop="author" content="Ada">Ada</span>.</p>',
    (editor) => editor.replaceWord('Ada', 'Bo'),
    '<p>By <span itemprop="author">Bo</span>.</p>',
  ],
  [
    'a link to another site',
    '<p>One</p>',
    linkTo('council.gov.uk'),
    '<p><a href="https://council.gov.uk">One</a></p>',
  ],
  ['a link to a file', '<p>One</p>', linkTo('minutes.pdf'), '<p><a href="minutes.pdf">One</a></p>'],
];

const toDocument = (title: string, body: string): string =>
  `<!doctype html><title>${title}</title><body>${body}</body>`;
const { as, signIn } = await serveDemo(
  {},
  {
    ...Object.fromEntries(
      CASES.map(([, source], n) => [`webcontent/case${n}.html`, toDocument('Case', source)]),
    ),
    'webcontent/winter.html': toDocument('Winter talks', '<p>On Mondays.</p>'),
    'webcontent/wind.html': toDocument('Weather', '<p>The wind.</p>'),
  },
);
await as('writer', 'editor');

test('what one person does in the editor is what another then finds', { skip }, async (t) => {
  const [tab, readerTab] = [await signIn(t, 'writer'), await signIn(t, 'admin')];
  for (const [n, [name, , act, saved]] of CASES.entries()) {
    await t.test(name, async () => {
      const editor = await new EditorPage(tab).open(`case${n}`);
      await act(editor, tab);
      await editor.press('Save');
      await new EditorPage(readerTab).open(`case${n}`);
      const source = await readerTab.locator('textarea.v-source').inputValue();
      assert.equal(source.replace(/\s*\n\s*/g, ''), saved);
    });
  }
  await readerTab.goto('/case0');
  assert.deepEqual(await readerTab.locator('sup, sub, s').allInnerTexts(), ['6', '2', '£5']);
});

test('the page picker finds a title from the start of any of its words', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  await new EditorPage(tab).open('wind');
  await pressTool(tab, 'link');
  for (const typed of ['wint', 'tal', 'winter ta', 'mondays']) {
    const answered = tab.waitForResponse((reply) => new URL(reply.url()).searchParams.get('q') === typed);
    await tab.locator('dialog[open] [name="q"]').fill(typed);
    assert.equal((await (await answered).json()).items[0].title, 'Winter talks', typed);
    await tab.locator('dialog[open] [data-results] button').first().getByText('Winter talks').waitFor();
  }
});
