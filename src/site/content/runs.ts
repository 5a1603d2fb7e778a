import { BLOCK_ELEMENTS } from '../../formats/html/omitted-tags.ts';
import { isElement, namesIn, type HtmlElement, type HtmlNode } from '../../formats/html/tree.ts';

/** A piece of text between two tags, a picture or a control: the unit in which pages are compared. */
export interface Run {
  node: HtmlNode;
  /** The same on every page that has this run. */
  key: string;
  words: number;
  block: HtmlElement;
  link: HtmlElement | undefined;
  heading: HtmlElement | undefined;
}

const UNSEEN = namesIn('script style template noscript title noframes noembed datalist rp');
const OBJECTS = namesIn('img svg math video audio iframe object embed canvas input select textarea button');
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{1,2}|[\p{L}\p{N}][^\s\u3000-\u9fff]*/gu;
const NOT_ASCII = /[^\0-\x7f]/;
const ASCII_WORD = /[a-z\d]\S*/gi;
const YEAR = /\b(?:19|20)\d\d\b/;
const SENTENCE_END = /[.!?:;,(。！？、]['"’”)\s]*$/;
const KEY_LENGTH = 60;
const LONGEST_DATE_LINE = 16;
/** A run of this many words is writing, not a label. */
export const SENTENCE_WORDS: number = 8;

export function isHeading({ name }: HtmlElement): boolean {
  return name.length === 2 && name[0] === 'h' && name !== 'hr';
}

export function isUnseen({ name, attributes: { hidden, style, type } }: HtmlElement): boolean {
  if (hidden !== undefined) return hidden !== 'until-found';
  return UNSEEN.has(name) || type === 'hidden' || (style !== undefined && HIDING_STYLE.test(style));
}

export function countWords(text: string): number {
  const pattern = NOT_ASCII.test(text) ? WORD : ASCII_WORD;
  let words = 0;
  while (pattern.test(text)) words++;
  return words;
}

/** "Last updated 3 March 2004" is the same line on every page, whatever its date. */
function toKey(text: string, words: number, heading: HtmlElement | undefined): string {
  const start = text.trimStart().slice(0, 2 * KEY_LENGTH);
  const plain = start.replace(/\s+/g, ' ').slice(0, KEY_LENGTH).trimEnd();
  if (heading || words > LONGEST_DATE_LINE || !YEAR.test(text)) return plain;
  return /^\D+? \D+?[ :]/.exec(plain)?.[0] ?? plain;
}

function describeObject({ name, attributes }: HtmlElement): string {
  const address = attributes['data-src'] ?? attributes.src ?? attributes.data ?? '';
  return `<${name} ${address.slice(address.lastIndexOf('/') + 1).slice(-KEY_LENGTH)}`;
}

/** What a reader sees under an element, in order. */
export function readRuns(root: HtmlElement): Run[] {
  const runs: Run[] = [];
  const visit = (
    parent: HtmlElement,
    block: HtmlElement,
    link?: HtmlElement,
    heading?: HtmlElement,
  ): void => {
    for (const node of parent.children) {
      if (!isElement(node)) {
        // An arrow is a word when it is a link.
        const words = countWords(node.text) || (link && node.text.trim() ? 1 : 0);
        if (words === 0) continue;
        runs.push({
          node,
          key: `${block.name} ${toKey(node.text, words, heading)}`,
          words,
          block,
          link,
          heading,
        });
      } else if (isUnseen(node)) {
        continue;
      } else if (OBJECTS.has(node.name)) {
        runs.push({ node, key: describeObject(node), words: 1, block, link, heading });
      } else {
        const isLink = node.name === 'a' && node.attributes.href !== undefined;
        const isBlock = BLOCK_ELEMENTS.has(node.name);
        visit(node, isBlock ? node : block, isLink ? node : link, isHeading(node) ? node : heading);
      }
    }
  };
  visit(root, root);
  return runs;
}

/** Outside a paragraph, a long label such as the next page's title is told from a sentence by its end. */
export function isSentence({ node, words, block, link, heading }: Run): boolean {
  if (words < SENTENCE_WORDS || link || heading || isElement(node)) return false;
  return words >= 2 * SENTENCE_WORDS || block.name === 'p' || SENTENCE_END.test(node.text.slice(-20));
}
