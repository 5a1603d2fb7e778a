import { PAGE_URL, testCases } from './convert.ts';

const mark = (id: string, text = id): string => `<sup><a href="#n${id}" id="m${id}">${text}</a></sup>`;
const note = (id: string, text: string): string => `<li id="n${id}">${text} <a href="#m${id}">↩</a></li>`;
const link = (text: string, id: string): string => `[${text}](${PAGE_URL}#${id})`;
const raised = (id: string): string => link(`<sup>${id}</sup>`, `n${id}`);

testCases({
  'a list whose items lead back to their marks': {
    html: `<p>It cost 12${mark('1')} then.</p><hr><ol>${note('1', '<p>Pence.</p><p>Old ones.</p>')}</ol>`,
    md: 'It cost 12[^1] then.\n\n[^1]: Pence.\n\n    Old ones.',
    txt: 'It cost 12[^1] then.\n\n* * *\n\n1. Pence.\n   Old ones.',
  },
  'a list that is called footnotes, under a heading for screen readers': {
    html: '<p>A<a href="#n"><sup>[a]</sup></a></p><section class="footnotes"><div><h2 class="sr-only">Footnotes</h2></div><ol><li id="n">B</li></ol></section>',
    md: 'A[^a]\n\n[^a]: B',
  },
  'a heading that readers see stays': {
    html: `<p>A${mark('1')}</p><h2>Sources</h2><ol>${note('1', 'B')}</ol>`,
    md: 'A[^1]\n\n## Sources\n\n[^1]: B',
  },
  'notes that stand alone, each with its label': {
    html:
      '<p>A<a role="doc-noteref" href="#a">1</a> B<a class="footnote-reference" href="#b">2</a></p>' +
      '<aside role="doc-footnote" id="a"><span class="label">[1]</span><p>C</p></aside><div class="footnote" id="b">D</div>',
    md: 'A[^1] B[^2]\n\n[^1]: C\n\n[^2]: D',
  },
  'marks that are alike or are signs': {
    html: `<p>A${mark('1')} B${mark('2', '1')} C${mark('3', '*')}</p><ol>${note('1', 'D')}${note('2', 'E')}${note('3', 'F')}</ol>`,
    md: 'A[^1] B[^note-2] C[^note-3]\n\n[^1]: D\n\n[^note-2]: E\n\n[^note-3]: F',
  },
  'signs beside a mark': {
    html: `<p>${mark('1')}: Yes!${mark('1')}(so)</p><ol>${note('1', 'B')}</ol>`,
    md: '[^1]\\: Yes\\![^1]\\(so)\n\n[^1]: B',
  },
  'a list with an item that has no mark': {
    html: `<p>A${mark('1')}</p><ol class="footnotes"><li id="n1">B</li><li id="n2">C</li></ol>`,
    md: `A${raised('1')}\n\n1. B\n2. C`,
  },
  'notes whose only marks are unseen, in code or in themselves': {
    html:
      `<p hidden>${mark('1')}</p><pre>a${mark('2')}</pre>` +
      `<div class="footnote" id="n1">B</div><div class="footnote" id="n2">C</div><div class="footnote" id="n3">D${mark('3')}</div>`,
    md: `\`\`\`\na2\n\`\`\`\n\nB\n\nC\n\nD${raised('3')}`,
  },
  'raised links to what is no footnote': {
    html: `<p>A${mark('1')} B${mark('2')}</p><ol><li id="n1">C</li></ol><p id="n2">D</p>`,
    md: `A${raised('1')} B${raised('2')}\n\n1. C\n\nD`,
  },
  'a raised link with words of its own': {
    html: `<p>A${mark('1', 'see the long note')}</p><div class="footnote" id="n1">B</div>`,
    md: `A${link('<sup>see the long note</sup>', 'n1')}\n\nB`,
  },
  'a footnote in a cell': {
    html: `<table><tr><th>A${mark('1')}</th></tr><tr><td><div class="footnote" id="n1">B</div></td></tr></table>`,
    md: `| A${raised('1')} |\n| --- |\n| B |`,
  },
  'a link in a footnote is not its way back': {
    html: `<p>A${mark('1')}</p><ol>${note('1', '<a href="#fees">B</a>')}</ol>`,
    md: `A[^1]\n\n[^1]: ${link('B', 'fees')}`,
  },
  'a link that is not raised': {
    html: '<p><a href="#n"><b>1</b></a></p><div class="footnote" id="n">B</div>',
    md: `**${link('1', 'n')}**\n\nB`,
  },
  'a rule before the box of the footnotes': {
    html: `<p>A${mark('1')}</p><hr><section><ol>${note('1', 'B')}</ol></section>`,
    md: 'A[^1]\n\n[^1]: B',
  },
  'a paragraph that links back is no footnote': {
    html: `<p>A${mark('1')}</p><p id="n1"><a href="#m1">B</a></p>`,
    md: `A${raised('1')}\n\n${link('B', 'm1')}`,
  },
  'an exponent, then a mark': {
    html: '10<sup>3</sup><sup><a href="#n">1</a></sup>, 2<sup><a href="#m">prime</a></sup>, <sup>4</sup>5',
    txt: '10^3[^1], 2^prime, ^4 5',
  },
});
