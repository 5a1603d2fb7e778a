import { hashName } from '../../formats/hash-name.ts';
import { BLOCK_ELEMENTS } from '../../html/omitted-tags.ts';
import { isElement, isHeading, namesIn, readText, type HtmlElement, type HtmlNode } from '../../html/tree.ts';
import { isUnseen } from '../../formats/simplify/unseen.ts';

/** A run is the unit in which pages are compared: a text between two tags, a picture or a control. */
export interface Run {
  node: HtmlNode;
  /** A hash that is the same on every page that has this run. */
  key: number;
  words: number;
  /** The nearest block, link and heading around it. */
  block: HtmlElement;
  link: HtmlElement | undefined;
  heading: HtmlElement | undefined;
}

const OBJECTS = namesIn('img svg math video audio iframe object embed canvas input select textarea button');
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{1,2}|[\p{L}\p{N}][^\s\u3000-\u9fff]*/gu;
const SPACE = 0x20;
const LAST_ASCII = 0x7f;
const IS_WORD_START = Array.from({ length: LAST_ASCII + 1 }, (_, code) =>
  /[a-z\d]/i.test(String.fromCharCode(code)),
);
const LONGEST_COUNTED = 120;
const YEAR = /\b(?:19|20)\d\d\b/;
const SENTENCE_END = /[.!?:;,(。！？、]['"’”)\s]*$/;
const KEY_LENGTH = 60;
const LONGEST_DATE_LINE = 16;
/** A run of this many words may be a sentence. A shorter one is a label. */
export const SENTENCE_WORDS: number = 8;

/** Whether it is in a link to another page. */
export function leadsAway({ link }: Run): boolean {
  return link !== undefined && !link.attributes.href?.startsWith('#');
}

/** For a long text this is an estimate from its start, which is close enough. */
export function countWords(text: string): number {
  if (text.length > LONGEST_COUNTED) {
    const written = text.trim();
    const share = Math.max(written.length / LONGEST_COUNTED, 1);
    return Math.round(countWords(written.slice(0, LONGEST_COUNTED)) * share);
  }
  let words = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > LAST_ASCII) return text.match(WORD)?.length ?? 0;
    if (code <= SPACE) isInWord = false;
    else if (!isInWord && IS_WORD_START[code]) {
      isInWord = true;
      words++;
    }
  }
  return words;
}

/** `| 0` makes it a small integer, which the engine stores without allocating. */
function toKey(kind: string, text: string): number {
  return hashName(text, 0, Math.min(text.length, KEY_LENGTH), hashName(kind)) | 0;
}

/** "Last updated 3 March 2004" is the same line on every page, whatever its date. */
function withoutDate(written: string, words: number): string {
  const text = written.trim();
  const isDateLine = words <= LONGEST_DATE_LINE && YEAR.test(text);
  return (isDateLine && /^\D+? \D+?[ :]/.exec(text.slice(0, KEY_LENGTH))?.[0]) || text;
}

function toObjectKey(object: HtmlElement): number {
  const { name, attributes } = object;
  // Buttons have no address, so their words tell a tab of the page's own from the site's search button.
  if (name === 'button') return toKey(name, readText(object).trim());
  const address = attributes['data-src'] ?? attributes.src ?? attributes.data ?? '';
  return toKey(name, address.slice(address.lastIndexOf('/') + 1).slice(-KEY_LENGTH));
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
        // A link with no words, such as an arrow, still counts as one.
        const words = countWords(node.text) || (link && node.text.trim() ? 1 : 0);
        if (words === 0) continue;
        const key = toKey(block.name, heading ? node.text.trim() : withoutDate(node.text, words));
        runs.push({ node, key, words, block, link, heading });
      } else if (isUnseen(node)) {
        continue;
      } else if (OBJECTS.has(node.name)) {
        runs.push({ node, key: toObjectKey(node), words: 1, block, link, heading });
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
