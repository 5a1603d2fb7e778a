import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { marked } from 'marked';
import { parseHtml } from '../../src/html/parse.ts';
import { readSections } from '../../src/site/content/sections.ts';
import { readHtml } from '../support/read-html.ts';
import { convert } from './convert.ts';
import { QUICK } from './render.ts';

/** The parts of tabs, notes and listings, to be put together in ways that no generator would. */
const TAGS = [
  'div',
  'p',
  'h3',
  'b',
  'ul',
  'li',
  'pre',
  'del',
  'table',
  'tr',
  'td',
  'summary',
  'label',
  'figcaption',
  'span role="tab"',
  'span role="tab" aria-controls="a" aria-selected="true"',
  'div role="tabpanel"',
  'div role="tabpanel" id="a" hidden',
  'div class="tabs"',
  'div class="note"',
  'details class="tip"',
  'blockquote',
  'div class="title"',
  'div class="mermaid"',
];
const leaf = fc.constantFrom('@ ', '@ ', '', '<input type="radio">', '<b>Note:</b> ');
const { html } = fc.letrec<{ html: string; element: string }>((tie) => ({
  html: fc
    .array(fc.oneof({ maxDepth: 4 }, leaf, tie('element'), tie('element')), { maxLength: 4 })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(fc.constantFrom(...TAGS), tie('html'))
    .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`),
}));

test('however the parts of components are combined, every format and the search keep every word', async () => {
  const property = fc.asyncProperty(html, async (template) => {
    let count = 0;
    const page = `<p>Start</p>${template.replaceAll('@', () => `word${count++}z`)}`;
    const { sections } = readSections(parseHtml(page));
    const texts = {
      md: readHtml(await marked.parse(await convert('md', page))).text,
      txt: await convert('txt', page),
      feed: readHtml(await convert('feed', page)).text,
      search: sections.map(({ title, text }) => `${title} ${text}`).join(' '),
    };
    for (const [format, text] of Object.entries(texts))
      assert.equal(new Set(text.match(/word\d+z/g)).size, count, `${format}: ${text}`);
  });
  await fc.assert(property, { ...QUICK, numRuns: 300 });
});
