import assert from 'node:assert/strict';
import { test } from 'node:test';
import { convert, fenced, testCases } from './convert.ts';

const CODE = '<pre class="language-js">fee = 2</pre>';
const FENCE = fenced('js', 'fee = 2');
const NUMBERED =
  '<tr><td class="linenos"><pre>1</pre></td><td class="code"><pre class="language-js">fee = 2</pre></td></tr>';
const line = (text: string, classes = ''): string => `<span class="line ${classes}">${text}</span>`;

test('lines that are marked as removed and added make a diff', async () => {
  const pairs = [
    ['del', 'ins'],
    ['diff remove', 'diff add'],
    ['deleted', 'inserted'],
    ['code-block-diff-remove-line', 'code-block-diff-add-line'],
    ['highlight-line-remove', 'highlight-line-add'],
  ];
  for (const [removed, added] of pairs) {
    const html = `<pre class="language-js">${line('a()')}\n${line('b()', removed)}\n${line('c()', added)}</pre>`;
    assert.equal(await convert('md', html), fenced('diff', ' a()\n-b()\n+c()'), added);
  }
});

testCases({
  'a diff whose signs are left to its style sheet': {
    html: '<pre data-language="diff"><div class="line del">old</div><div class="line ins">new</div><div class="line">same</div></pre>',
    md: fenced('diff', '-old\n+new\n same'),
  },
  "a diff whose signs and lines are Prism's tokens": {
    html:
      '<pre class="language-diff"><span class="token deleted"><span class="token prefix">-</span><span class="token line">old\n</span></span>' +
      '<span class="token inserted"><span class="token prefix">+</span><span class="token line">new\n</span></span></pre>',
    md: fenced('diff', '-old\n+new'),
  },
  'line numbers that have only an inline style': {
    html: '<pre><span style="padding-right: 5px">1</span>x = <span style="padding:0">5</span>\n<span style="padding-right: 5px">2</span><span style="padding:0">7</span></pre>',
    md: fenced('', 'x = 5\n7'),
  },
  'line numbers beside a block of code each': {
    html: '<pre><div><span>1</span><div>make</div></div><div><span>2</span><div>make install</div></div></pre>',
    md: fenced('', 'make\nmake install'),
  },
  'lines of data that start with a number': {
    html: '<pre><div><span>1</span><span>,Ash</span></div><div>2</div><div>3</div></pre>',
    md: fenced('', '1,Ash\n2\n3'),
  },
  'raised and lowered digits in preformatted text': {
    html: '<pre>10<sup>3</sup> 101<sub>2</sub> H<sub>2</sub>O</pre>',
    md: fenced('', '10^3 101_2 H2O'),
  },
  'a diff in every format': {
    html: '<pre><del>a\nb</del>\n\n<ins>c\n\nd</ins></pre>',
    md: fenced('diff', '-a\n-b\n\n+c\n+\n+d'),
    txt: '    -a\n    -b\n\n    +c\n    +\n    +d',
    feed: '<pre><code class="language-diff">-a\n-b\n\n+c\n+\n+d</code></pre>',
  },
  'a change inside a line': {
    html: '<pre>fee = <del>8</del><ins>5</ins>;</pre>',
    md: fenced('diff', '-fee = 8;\n+fee = 5;'),
  },
  'a diff that has its signs': {
    html: `<pre class="language-js">${line('-a', 'del')}\n${line('+b', 'ins')}</pre>`,
    md: fenced('diff', '-a\n+b'),
  },
  'a diff with other signs': {
    html: `<pre class="language-diff">${line('&lt; a', 'deleted')}\n${line('> b', 'inserted')}</pre>`,
    md: fenced('diff', '< a\n> b'),
  },
  'a removed item of a list in YAML': {
    html: `<pre class="language-yaml">${line('- a')}\n${line('- b', 'del')}</pre>`,
    md: fenced('diff', ' - a\n-- b'),
  },
  'changed rows of a table of code': {
    html:
      '<table><tr class="del"><td class="line-number">1</td><td class="code">a</td></tr>' +
      '<tr><td class="line-number">1</td><td class="code ins">b</td></tr></table>',
    md: fenced('diff', '-a\n+b'),
  },
  'a token that is only named like a change': {
    html: '<pre><span class="delimiter">"</span><span class="builtins">len</span></pre>',
    md: fenced('', '"len'),
  },
  'a file name above line numbers, in a table': {
    html: `<table><thead><tr><th colspan="2">fees.js</th></tr></thead>${NUMBERED}</table>`,
    md: `**fees.js**\n\n${FENCE}`,
    txt: 'fees.js\n\n    fee = 2',
  },
  'a file name as the caption of such a table': {
    html: `<table><caption>fees.js</caption>${NUMBERED}</table>`,
    md: `**fees.js**\n\n${FENCE}`,
  },
  'a file name in the header of a frame': {
    html: `<figure><figcaption><span class="title">fees.js</span><span class="sr-only">Editor</span></figcaption>${CODE}</figure>`,
    md: `**fees.js**\n\n${FENCE}`,
  },
  'a title bar with a name, a language and a button': {
    html: `<div><div class="titlebar"><span class="filename">fees.js</span><span>JS</span><span>Copy code</span></div><div>${CODE}</div></div>`,
    md: `**fees.js**\n\n${FENCE}`,
  },
  'a language label and a column of numbers': {
    html: `<div><span class="lang">JavaScript</span>${CODE}<div class="line-numbers-wrapper">1<br>2</div></div>`,
    md: FENCE,
    txt: '    fee = 2',
    feed: '<div><pre><code class="language-js">fee = 2</code></pre></div>',
  },
  'a language that only its label gives': {
    html: '<div><span class="language-name">rust</span><pre>let a;</pre></div>',
    md: fenced('rust', 'let a;'),
  },
  "an author's words beside code": {
    html: `<div><p>js</p>${CODE}</div><div><span>js</span> is short ${CODE}</div><section><div>js</div>${CODE}</section>`,
    md: `js\n\n${FENCE}\n\njs is short\n\n${FENCE}\n\njs\n\n${FENCE}`,
  },
  'the output of a listing beside it': {
    html: `<div>${CODE}<div class="caption"><pre>js</pre></div></div>`,
    md: `${FENCE}\n\n${fenced('', 'js')}`,
  },
  'buttons that copy': {
    html: '<p>Mark <button>Copy</button><button class="clipboard">Take</button><button class="copyright">Rights</button></p>',
    md: 'Mark Rights',
  },
  'a tooltip on a word': {
    html:
      '<pre>const <span class="twoslash-hover"><span class="twoslash-popup-container"><code>const fee: 2</code></span>fee</span> = 2\n' +
      '<div class="v-popper"><span>fee</span><div class="v-popper__popper">number</div></div>++</pre>',
    md: fenced('', 'const fee = 2\nfee++'),
  },
  "a compiler's message between the lines": {
    html: `<pre>${line('fee = 3')}<div class="twoslash-error-line">It is a constant.</div>${line('pay()')}</pre>`,
    md: fenced('', 'fee = 3\n// It is a constant.\npay()'),
  },
  'a Mermaid diagram': {
    html: '<div class="mermaid">\n    graph LR\n      A[Big<br>box] --> B\n  </div><pre class="mermaid">pie</pre>',
    md: `${fenced('mermaid', 'graph LR\n  A[Big<br>box] --> B')}\n\n${fenced('mermaid', 'pie')}`,
  },
  'a Mermaid diagram that was drawn already': {
    html: '<div class="mermaid"><svg><style>.a{}</style></svg><p>Boxes</p></div>',
    md: 'Boxes',
  },
  'removed lines that have their signs, in no language': {
    html: '<pre><s>-a</s>\n<strike>-b</strike></pre>',
    md: fenced('diff', '-a\n-b'),
  },
  'what only looks like line numbers': {
    html: '<pre><code class="line-numbers">12</code> <span class="gutter-note">words</span> <span style="user-select:none">3</span></pre>',
    md: fenced('', '12 words'),
  },
  'a long column of numbers, and an empty paragraph': {
    html: `<div>\n<p></p>${CODE}\n<div class="gutter">${'1<br>'.repeat(200)}</div></div>`,
    md: FENCE,
  },
  'a sentence beside code is neither its name nor its language': {
    html: '<div><div class="lang">Try it out</div><pre>ls</pre></div>',
    md: `Try it out\n\n${fenced('', 'ls')}`,
  },
  'a tab with no panel, named after the language': {
    html: `<div><div role="tablist"><span role="tab">js</span></div>${CODE}</div>`,
    md: `js\n\n${FENCE}`,
  },
  'words far from the code': {
    html: `<div><div>js</div>${'<div>'.repeat(8)}${CODE}${'</div>'.repeat(8)}</div><div><div>js</div>${'<div></div>'.repeat(20)}${CODE}</div>`,
    md: `js\n\n${FENCE}\n\njs\n\n${FENCE}`,
  },
});
