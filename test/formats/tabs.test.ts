import assert from 'node:assert/strict';
import { test } from 'node:test';
import { convert, fenced, testCases } from './convert.ts';

const BOTH = '**Linux**\n\napt\n\n**Windows**\n\nwinget';
const tab = (label: string, attributes = ''): string => `<button role="tab" ${attributes}>${label}</button>`;
const panel = (text: string, attributes = ''): string => `<div role="tabpanel" ${attributes}>${text}</div>`;
const TABS = `<div role="tablist">${tab('Linux')}${tab('Windows')}</div>`;
const PANELS = panel('apt') + panel('winget', 'hidden');
const radio = (id: string): string => `<input type="radio" id="${id}">`;
const label = (text: string): string => `<label>${text}</label>`;
const DIVS = '<div>apt</div><div>winget</div>';

test('tabs inside tabs do not overflow the stack', async () => {
  const html = `${`${tab('Go on')}<div role="tabpanel">`.repeat(790)}bottom`;
  for (const format of ['md', 'feed']) assert.match(await convert(format, html), /bottom/);
});

testCases({
  'a box called tabs, with links to the panels that follow': {
    html: '<div id="tabs"><ul><li><a href="#l">Linux</a><li><a href="#w">Windows</a></ul><div id="l">apt</div><div id="w">winget</div></div>',
    md: BOTH,
  },
  'a box called tabs, with its labels in one box and its panels in another': {
    html: `<div class="my-tabs"><style></style><div><span>Linux</span><span>Windows</span></div><div>${DIVS}</div></div>`,
    md: BOTH,
  },
  'a box called tabs that has more labels than panels': {
    html: `<div class="tabs"><div><p>Linux<p>Windows<p>BSD</div>${DIVS}</div>`,
    md: 'Linux\n\nWindows\n\nBSD\n\napt\n\nwinget',
  },
  'a box called tabs whose links lead to other pages': {
    html: `<div class="tabs"><p><a href="/l">Linux</a> <a href="/w">Windows</a></p>${DIVS}</div>`,
    md: '[Linux](https://library.example/l) [Windows](https://library.example/w)\n\napt\n\nwinget',
  },
  'a box called tabs that opens with paragraphs': {
    html: `<div class="tabs"><div><p>Linux<p>${'Windows '.repeat(6)}</div>${DIVS}</div>`,
    md: `Linux\n\n${'Windows '.repeat(6).trim()}\n\napt\n\nwinget`,
  },
  'a second tab for small screens': {
    html:
      `<div>${tab('Linux', 'aria-controls="l"')}${tab('Windows', 'aria-controls="w"')}</div>` +
      `<div>${tab('Linux', 'aria-controls="l"')}${panel('apt', 'id="l"')}` +
      `${tab('Windows', 'aria-controls="w"')}${panel('winget', 'id="w"')}</div>`,
    md: BOTH,
  },
  'tabs in the order of their panels': {
    html: TABS + PANELS,
    md: BOTH,
    txt: 'Linux\n\napt\n\nWindows\n\nwinget',
    feed:
      '<div></div><div><p><strong>Linux</strong></p><div>apt</div></div>' +
      '<div><p><strong>Windows</strong></p><div>winget</div></div>',
  },
  'tabs that are items of a list': {
    html: '<ul><li class="tab">Linux<li class="tab">Windows</ul><div class="tabpanel">apt</div><div class="tabpanel">winget</div>',
    md: BOTH,
  },
  'tabs that are custom elements': {
    html: '<x-tab>Linux</x-tab><x-tab>Windows</x-tab><x-tab-panel>apt</x-tab-panel><x-tab-panel>winget</x-tab-panel>',
    md: BOTH,
  },
  'tabs that name their panels, in another order': {
    html:
      `<div>${tab('Windows', 'aria-controls="w"')}${tab('Linux', 'aria-controls="l"')}</div>` +
      `${panel('apt', 'id="l"')}${panel('winget', 'id="w"')}`,
    md: BOTH,
  },
  'panels that name their tabs': {
    html:
      `<div>${tab('Windows', 'id="w"')}${tab('Linux', 'id="l"')}</div>` +
      `${panel('apt', 'aria-labelledby="l"')}${panel('winget', 'aria-labelledby="w"')}`,
    md: BOTH,
  },
  'two sets with the same ids': {
    html: `<div>${tab('Linux', 'aria-controls="a"')}${tab('Windows', 'aria-controls="b"')}</div>${panel('apt', 'id="a"')}${panel('winget', 'id="b"')}`.repeat(
      2,
    ),
    md: `${BOTH}\n\n${BOTH}`,
  },
  'links in a list, to panels with no role': {
    html:
      '<ul><li><a data-toggle="tab" href="#l">Linux</a></li><li><a data-bs-toggle="pill" href="#w">Windows</a></li></ul>' +
      '<div id="l">apt</div><div id="w" style="display:none">winget</div>',
    md: BOTH,
    feed:
      '<ul></ul><div><p><strong>Linux</strong></p><div>apt</div></div>' +
      '<div><p><strong>Windows</strong></p><div>winget</div></div>',
  },
  'tabs and panels known by their classes alone': {
    html:
      '<div><button class="tab-button">Linux</button><button class="tablinks">Windows</button></div>' +
      '<div class="tab-content"><div class="tab-pane">apt</div><div class="tab-pane">winget</div></div>',
    md: BOTH,
  },
  'tabs inside a panel': {
    html: `<div>${tab('Old')}${tab('New')}</div>${panel(TABS + PANELS)}${panel('none')}`,
    md: `**Old**\n\n${BOTH}\n\n**New**\n\nnone`,
  },
  'a tab elsewhere on the page is not one of the set': {
    html: `<div><div>${tab('Help')}</div></div><div>${TABS}${PANELS}</div>`,
    md: `Help\n\n${BOTH}`,
  },
  'a panel elsewhere on the page is not one of the set': {
    html: `<div><div><div><div>${TABS}${PANELS}</div></div></div></div>${panel('Slide')}`,
    md: `${BOTH}\n\nSlide`,
  },
  'only the selected tab has its panel in the page': {
    html: `<div>${tab('Linux')}${tab('Windows', 'aria-selected="true"')}</div>${panel('winget')}`,
    md: 'Linux\n\n**Windows**\n\nwinget',
  },
  'tabs that take turns in one panel': {
    html: `<div>${tab('Linux', 'aria-controls="p"')}${tab('Windows', 'aria-controls="p" aria-selected="true"')}</div>${panel('winget', 'id="p"')}`,
    md: 'Linux\n\n**Windows**\n\nwinget',
  },
  'tabs that match no panels stay where they are': {
    html: TABS + PANELS + panel('brew'),
    md: 'Linux Windows\n\napt\n\nwinget\n\nbrew',
  },
  'a tab that holds what it controls keeps it': {
    html: `<div>${tab('Size <span id="s">4 cm</span>', 'aria-controls="s"')}</div>`,
    md: 'Size 4 cm',
  },
  'a tab that is only an icon': {
    html: `<div>${tab('<svg></svg>', 'aria-label="Linux"')}${tab('<svg></svg>', 'title="Windows"')}</div>${PANELS}`,
    md: BOTH,
  },
  'a label keeps its code, and loses its link and its blocks': {
    html: `<ul><li role="tab"><a href="#p"><div>With</div><div><code>apt</code></div><div hidden>x</div></a></li></ul>${panel('text')}`,
    md: '**With `apt`**\n\ntext',
  },
  'a panel that opens with its label as a heading': {
    html: TABS + panel('<h2>Linux</h2>apt') + panel('winget'),
    md: '## Linux\n\napt\n\n**Windows**\n\nwinget',
  },
  'panels that are the items of a list': {
    html: `${TABS}<ul><li role="tabpanel">apt</li><li role="tabpanel">winget</li></ul>`,
    md: '- **Linux**\n\n  apt\n\n- **Windows**\n\n  winget',
  },
  "an accordion's headings stay headings": {
    html: `<h2>${tab('Linux')}</h2>${panel('apt')}<div role="tab"><h2>Windows</h2></div>${panel('winget')}`,
    md: '## Linux\n\napt\n\n## Windows\n\nwinget',
  },
  'radio buttons, each with its label and panel': {
    html: `<div>${radio('tab-1')}${label('Linux')}<div>apt</div>${radio('tab-2')}${label('Windows')}<div>winget</div></div>`,
    md: BOTH,
  },
  'radio buttons, then their labels, then their panels': {
    html: `<div class="tabbed">${radio('a')}${radio('b')}<div>${label('Linux')}${label('Windows')}</div><div>${DIVS}</div></div>`,
    md: BOTH,
  },
  'radio buttons and labels in a bar above the panels': {
    html: `<div><div class="tabs">${radio('a')}${label('Linux')}${radio('b')}${label('Windows')}</div><div>${DIVS}</div></div>`,
    md: BOTH,
  },
  "a form's radio buttons are no tabs": {
    html: `<div class="table">${radio('a')}${label('Small')} ${radio('b')}${label('Large')}<div>${DIVS}</div></div>`,
    md: 'Small Large\n\napt\n\nwinget',
  },
  'radio buttons that outnumber the panels': {
    html: `<div class="tabs">${radio('a')}${label('A')} ${label('B')} ${label('C')}${DIVS}</div>`,
    md: 'A B C\n\napt\n\nwinget',
  },
  'a tab that is named after the language of its code': {
    html: `<div><div role="tablist">${tab('Python')}</div>${panel('<pre class="language-python">pass</pre>')}</div>`,
    md: `**Python**\n\n${fenced('python', 'pass')}`,
  },
  'tabs that all name the first panel': {
    html: `<div>${tab('Linux', 'aria-controls="l"')}${tab('Windows', 'aria-controls="l"')}</div>${panel('apt', 'id="l"')}${panel('winget')}`,
    md: BOTH,
  },
  'two sets of tabs for the same panels': {
    html: `<div><div>${tab('Linux', 'aria-controls="l"')}</div></div><div><div>${tab('Debian', 'aria-controls="l"')}</div></div><div id="l">apt</div>`,
    md: 'Debian\n\n**Linux**\n\napt',
  },
  'a tab that is too long for a label': {
    html: tab('word '.repeat(50)) + panel('apt'),
    md: `${'word '.repeat(50).trim()}\n\napt`,
  },
  'words beside a tab in its list item': {
    html: `<ul><li>${tab('Linux')} is new</li></ul>${panel('<h2>Steps</h2>')}`,
    md: '- is new\n\n**Linux**\n\n## Steps',
  },
  'a row of tabs that are headings': {
    html: `<div>${tab('<h3>Linux</h3>')}${tab('<h3>Windows</h3>')}</div>${PANELS}`,
    md: BOTH,
  },
  'a group of one': {
    html:
      `<div><div class="tabs">${radio('a')}${label('Linux')}</div><div><div>apt</div></div></div>` +
      `<div class="tabs">${radio('b')}${label('Windows')}<div><p>winget</p><p>or not</p></div></div>`,
    md: `${BOTH}\n\nor not`,
  },
  'check boxes are no tabs': {
    html: `<div class="tabs"><input type="checkbox">${label('A')} ${label('B')}${DIVS}</div>`,
    md: 'A B\n\napt\n\nwinget',
  },
  'radio buttons with nothing beside them': {
    html: `<div><div class="tabs">${radio('a')}</div></div><div><div class="tabs">${radio('b')}${label('A')}</div></div>`,
    md: 'A',
  },
});
