import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { convert, fenced, testCases, type Case } from './convert.ts';

const SQUARE =
  '<math><semantics><msup><mi>x</mi><mn>2</mn></msup><annotation encoding="application/x-tex">x^2</annotation></semantics></math>';

const CASES: Record<string, Record<string, Case>> = {
  mathematics: {
    'a binomial coefficient': {
      html: '<math><mrow><mo>(</mo></mrow><mfrac linethickness="0"><mi>n</mi><mi>k</mi></mfrac><mrow><mo>)</mo></mrow></math>',
      md: '$\\binom{n}{k}$',
      txt: '( n choose k )',
    },
    accents: {
      html: '<math><mover><mi>AB</mi><mo>―</mo></mover><mo>+</mo><mover><mi>n</mi><mo>^</mo></mover></math>',
      md: '$\\overline{AB} + \\hat{n}$',
      txt: 'bar(AB)+hat(n)',
    },
    'functions and limits': {
      html: '<math><munder><mo>lim</mo><mi>x</mi></munder><mi>sin</mi><mo>&#x2061;</mo><mi>x</mi><mtext> at max</mtext></math>',
      md: '$\\lim_{x} \\sin x \\text{ at max}$',
      txt: 'lim_x sin x at max',
    },
    MathML: {
      html: 'Take <math><mfrac><mn>1</mn><mn>2</mn></mfrac></math> cup',
      md: 'Take $\\frac{1}{2}$ cup',
      txt: 'Take 1/2 cup',
      feed: 'Take <span>1/2</span> cup',
    },
    'a mixed number': { html: '<math><mn>1</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>', txt: '1 1/2' },
    'a sum above the line': {
      html: '<math><mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><msqrt><mi>c</mi></msqrt></mfrac></math>',
      txt: '(a+b)/(√c)',
    },
    KaTeX: {
      html: `<span class="katex"><span class="katex-mathml">${SQUARE}</span><span class="katex-html">x2</span></span>`,
      md: '$x^2$',
      txt: 'x^2',
    },
    'MathJax 2': {
      html: '<span class="MathJax_Preview">x</span><span class="MathJax">x2</span><script type="math/tex; mode=display">x^2</script>',
      md: '$$\nx^2\n$$',
      feed: '<span></span><span></span><div>x^2</div>',
    },
    'MathJax 3': {
      html: `<mjx-container><mjx-math>x2</mjx-math><mjx-assistive-mml>${SQUARE}</mjx-assistive-mml></mjx-container>`,
      md: '$x^2$',
    },
    'TeX in an element': {
      html: '<span class="math">\\(\\frac{a_1}{2}\\)</span>',
      md: '$\\frac{a_1}{2}$',
      txt: '(a_1)/2',
    },
    'TeX in text': { html: 'So \\(a_i = b\\), for $5 or $6', md: 'So $a_i = b$, for $5 or $6' },
    'a pattern in code': { html: '<code>\\(a=b\\)</code>', md: '`\\(a=b\\)`' },
    'raised and lowered text': {
      html: '10<sup>6</sup> litres of H<sub>2</sub>O, 2<sup><i>n</i>+1</sup>, the 1<sup>st</sup>',
      txt: '10^6 litres of H_2O, 2^(n+1), the 1st',
    },
  },
  code: {
    'lines as blocks': {
      html: '<pre><code><div>// set up</div><div></div><div>start();</div></code></pre>',
      md: fenced('', '// set up\n\nstart();'),
      feed: '<pre><code>// set up\n\nstart();</code></pre>',
    },
    Pygments: {
      html: '<div class="highlight-python"><div class="highlight"><pre><span class="linenos">1</span>if ok:\n<span class="linenos">2</span>  go(1)</pre></div></div>',
      md: fenced('python', 'if ok:\n  go(1)'),
      feed: '<div><div><pre><code class="language-python">if ok:\n  go(1)</code></pre></div></div>',
    },
    'Pygments in a table': {
      html: '<table><tr><td class="linenos"><pre>1\n2</pre></td><td class="code"><div><pre>a\nb\n</pre></div></td></tr></table>',
      md: fenced('', 'a\nb'),
    },
    Rouge: {
      html: '<div class="language-ruby highlighter-rouge"><pre class="highlight"><code><table><tbody><tr><td class="rouge-gutter gl"><pre class="lineno">1\n2\n</pre></td><td class="rouge-code"><pre>a\nb\n</pre></td></tr></tbody></table></code></pre></div>',
      md: fenced('ruby', 'a\nb'),
    },
    Shiki: {
      html: '<pre data-language="ts"><code><span class="line">a</span>\n<span class="line"></span>\n<span class="line">b</span></code><button>Copy</button></pre>',
      md: fenced('ts', 'a\n\nb'),
    },
    Prism: {
      html: '<pre class="line-numbers language-js"><code><span class="token-line">1<br></span><span class="token-line">2<br></span></code></pre>',
      md: fenced('js', '1\n2'),
    },
    'highlight.js': { html: '<pre><code class="hljs go">a</code></pre>', md: fenced('go', 'a') },
    'a row for each line': {
      html: '<table><tr><td class="blob-num"></td><td class="blob-code">a</td></tr><tr><td class="blob-num"></td><td class="blob-code">  b</td></tr></table>',
      md: fenced('', 'a\n  b'),
    },
    Doxygen: {
      html: '<div class="fragment"><div class="line"><span class="lineno"> 1</span>&#160;int a;</div>\n<div class="line">  b();</div><div class="ttc">Tip</div></div>',
      md: fenced('', 'int a;\n  b();'),
    },
    'a language in an attribute': { html: '<pre data-lang="ruby">a</pre>', md: fenced('ruby', 'a') },
    'a human language': { html: '<div class="lang-en"><pre lang="fr">a</pre></div>', md: fenced('', 'a') },
    'indented by a table': {
      html: '<table><tr><td>&nbsp;<td><pre>a\nb</pre></table>',
      md: fenced('', 'a\nb'),
    },
    'a signature': {
      html: '<dl><dt class="sig"><em>class</em> Map(<em>a</em>)<dd>A map.</dl>',
      md: '`class Map(a)`\n\nA map.',
    },
  },
  tables: {
    alignment: {
      html: '<table><tr><th>Item<th>Price<tr><td align=center>Maps<td style="text-align:right">5</table>',
      md: '| Item | Price |\n| :---: | ---: |\n| Maps | 5 |',
      txt: 'Item  Price\n----  -----\nMaps      5',
    },
    'a bold first row, and a foot before the body': {
      html: '<table><tr><td><b>A</b><td><b>B</b><tfoot><tr><td>sum<td>3<tbody><tr><td>x<td>3</table>',
      md: '| A | B |\n| --- | --- |\n| x | 3 |\n| sum | 3 |',
    },
    'unclosed tags in cells': {
      html: '<table><tr><th><font>A<th>B<tr><td><i>a</div><td><ul><li><b>b<li>c</table>d',
      md: '| A | B |\n| --- | --- |\n| *a* | • **b**<br>• **c** |\n\nd',
    },
    'a note with an icon': {
      html: '<table><tr><td rowspan=2><img src="/i.png" alt=""><th>Note<tr><td><p>Take care.</table>',
      txt: 'Note\n\nTake care.',
    },
  },
  media: {
    'a lazy picture': {
      html: '<img src="data:image/gif;base64,R0lG" data-src="img/quay.jpg" alt="Quay"><noscript><img src="img/quay.jpg"></noscript>',
      md: '![Quay](https://library.example/help/img/quay.jpg)',
      feed: '<img src="https://library.example/help/img/quay.jpg" alt="Quay" />',
    },
    'a set of sources': {
      html: '<picture><source srcset="/s.jpg 400w, /w_9,h_9/l.jpg 900w"><img alt="Q"></picture>',
      md: '![Q](https://library.example/w_9,h_9/l.jpg)',
    },
    'a frame': {
      html: '<iframe src="https://video.example/embed/42" title="Tour"></iframe>',
      md: '[Tour](https://video.example/embed/42)',
      feed: '<span> <a href="https://video.example/embed/42">Tour</a> </span>',
    },
    'a recording': {
      html: '<audio><source src="/a%20b.mp3">Your browser cannot play this.</audio>',
      md: '[a b.mp3](https://library.example/a%20b.mp3)',
    },
    'a frame that runs a script': { html: 'a<iframe src="javascript:x()"></iframe>', md: 'a', feed: 'a' },
  },
  text: {
    'permalink marks': {
      html: '<h2>Tides<a class="headerlink" href="#t">¶</a></h2><h2><a href="#u">#</a> <a href="#u">Winds</a></h2><a href="#s">§</a> 2',
      md: '## Tides\n\n## Winds\n\n[§](https://library.example/help/notes#s) 2',
    },
    'hidden content': {
      html: '<p hidden>a</p><template><p>b</p></template><dialog>c</dialog><div role="tabpanel" hidden>d</div>',
      md: 'd',
      feed: '<div>d</div>',
    },
    'old blocks': {
      html: '<center>one</center><center>two</center>',
      md: 'one\n\ntwo',
      feed: '<div>one</div><div>two</div>',
    },
    'sections in a list': {
      html: '<ul><li><ul><li><h3>A</h3>a<li><h3>B</h3>b</ul></ul>',
      md: '### A\n\na\n\n### B\n\nb',
    },
    ruby: { html: '<ruby>東京<rp>(<rt>とうきょう<rp>)</ruby>へ', txt: '東京(とうきょう)へ' },
    definitions: {
      html: '<dl><dt>Ebb<dd><p>Out<dt>Flood<dd>In</dl>',
      txt: 'Ebb\n\n    Out\n\nFlood\n\n    In',
    },
    'nesting without end': { html: `${'<div><b>'.repeat(20_000)}a<script>b</script>`, txt: 'a' },
  },
};

for (const [kind, cases] of Object.entries(CASES)) {
  describe(kind, () => testCases(cases));
}

const TITLES = [
  { title: 'Tides', html: '<h2>3.1. Tides<a href="#t">¶</a></h2>', md: '## 3.1. Tides' },
  { title: 'Chapter 2. Tides', html: '<h2>TIDES</h2>', md: '## TIDES' },
  { title: 'Pilot: Tides', html: '<h2>Tides</h2>', md: '## Tides' },
  { title: 'Tides', html: '<center><font size=6>Tides</font></center>', md: '# Tides' },
  { title: 'Tides', html: '<h2>Tides in spring</h2>', md: '# Tides\n\n## Tides in spring' },
];
for (const { title, html, md } of TITLES) {
  test(`the title “${title}” is printed once above ${html}`, async () => {
    assert.equal(await convert('md', html, title), md);
  });
}
