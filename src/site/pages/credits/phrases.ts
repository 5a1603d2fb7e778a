import { collapseSpace, readLine } from '../../../html/space.ts';
import {
  findAbove,
  holds,
  isElement,
  isHeading,
  namesIn,
  type HtmlElement,
  type HtmlNode,
  type HtmlText,
} from '../../../html/tree.ts';
import { INLINE } from '../../content/gaps.ts';
import { isOutsideText } from '../../content/text.ts';
import { holdsRange, splitAtDate, type DateInText } from './date-in-text.ts';
import { isApart, isContent, isTeaserHeading, opensOtherWorks } from './other-works.ts';
import { showsOtherWork } from './subjects.ts';

/** A few words that stand by themselves: the text between two tags, or between marks such as `·` and `|`. */
export interface ShortPhrase {
  text: string;
  element: HtmlElement;
  /** Phrases with the same number are on one line. */
  line: number;
  dated: DateInText | undefined;
  /** Whether the paragraphs that were read all lie between it and where the reading began. */
  isAfterText: boolean;
}

/** How far to read: up to the first of these that is reached. */
export interface Reach {
  phrases: number;
  paragraphs: number;
}

const SKIPPED = namesIn('code svg math');
const MARKS = /[·•|｜⋅●∙]| [-–—/] /;
const NEIGHBOUR_LABEL = /^[«←‹ ]*(?:previous|next|older|newer)(?: (?:post|article|page|story))? ?:/i;
const LONGEST_LINE = 160;
const LEAST_SENTENCE = 60;

export const isInline = ({ name }: HtmlElement): boolean => INLINE.has(name) || name === 'time';

/** A link within the page belongs to a table of contents, which may be long. */
function isSkipped(element: HtmlElement): boolean {
  if (SKIPPED.has(element.name) || element.attributes.href?.startsWith('#')) return true;
  return isOutsideText(element) || isApart(element) || showsOtherWork(element);
}

function splitPhrases(text: string): string[] {
  const parts = ` ${collapseSpace(text)} `.split(MARKS).map((part) => part.trim());
  return parts.filter((part) => !/^[:：]?$/.test(part));
}

function isParagraph(text: string): boolean {
  return (
    text.length > LONGEST_LINE ||
    (text.length > LEAST_SENTENCE && /\p{Ll}[.!?]$/u.test(text) && !MARKS.test(text))
  );
}

/** Gathers the phrases of short lines, forwards or backwards. Paragraphs are counted and passed over. */
export class PhraseReader {
  #phrases: ShortPhrase[] = [];
  readonly #reach: Reach;
  readonly #isBackwards: boolean;
  #texts: { text: string; element: HtmlElement }[] = [];
  #start: HtmlElement | undefined;
  #lines = 0;
  #paragraphs = 0;
  #isDone = false;

  constructor(reach: Reach, direction: 'forwards' | 'backwards') {
    this.#reach = reach;
    this.#isBackwards = direction === 'backwards';
  }

  /** Reads what lies beyond an element, without leaving `limit`. */
  readBeyond(start: HtmlElement, limit: HtmlElement): ShortPhrase[] {
    this.#start = start;
    for (let node = start; node !== limit && node.parent && !this.#isDone; node = node.parent) {
      this.#readChildren(node.parent, node.parent.children.indexOf(node));
    }
    return this.#phrases;
  }

  readWithin(element: HtmlElement): ShortPhrase[] {
    this.#readChildren(element);
    this.#endLine();
    return this.#phrases;
  }

  /** Reads those beyond the child at `place`, or else all. */
  #readChildren(parent: HtmlElement, place?: number): void {
    const { children } = parent;
    const step = this.#isBackwards ? -1 : 1;
    const before = place ?? (this.#isBackwards ? children.length : -1);
    for (let index = before + step; children[index] && !this.#isDone; index += step) {
      this.#readNode(children[index] as HtmlNode, parent);
    }
    if (!isInline(parent)) this.#endLine();
  }

  #readNode(node: HtmlNode, parent: HtmlElement): void {
    if (!isElement(node)) return this.#readText(node, parent);
    if (isSkipped(node)) return;
    if (!isInline(node)) this.#endLine();
    if (isTeaserHeading(node)) this.#endAtTeaser(node);
    else if (isHeading(node) && opensOtherWorks(readLine(node))) this.#endAtComments();
    else if (this.#isEnd(node)) this.#isDone = true;
    else this.#readChildren(node);
  }

  /** The site's header lies above all that is the page's. Below, these show that the page's opening is over. */
  #isEnd(element: HtmlElement): boolean {
    if (element.name === 'pre') return true;
    if (this.#isBackwards) return element.name === 'header' && !findAbove(element, isContent);
    if (element.name === 'hr') return this.#paragraphs > 0 || this.#phrases.length > 0;
    return isHeading(element) && this.#paragraphs > 0;
  }

  /** Read backwards, the comments come before their heading. */
  #endAtComments(): void {
    if (this.#isBackwards) this.#phrases = [];
    this.#isDone = true;
  }

  /** What was read just before a teaser's heading, in the same box, is the teaser's. */
  #endAtTeaser(heading: HtmlElement): void {
    const isOwn = (box: HtmlElement | undefined): box is HtmlElement =>
      box !== undefined && !(this.#start && holds(box, this.#start));
    const entry = findAbove(heading, ({ name }) => name === 'article' || name === 'li');
    const box = [entry, (heading.parent?.name === 'a' ? heading.parent : heading).parent].find(isOwn);
    if (box && this.#paragraphs === 0)
      this.#phrases = this.#phrases.filter(({ element }) => !holds(box, element));
    this.#isDone = true;
  }

  #readText({ text }: HtmlText, element: HtmlElement): void {
    const last = this.#texts.at(-1);
    // A comment between two texts does not part them.
    if (last?.element !== element) this.#texts.push({ text, element });
    else last.text = this.#isBackwards ? text + last.text : last.text + text;
  }

  #endLine(): void {
    if (this.#texts.length === 0) return;
    const texts = this.#isBackwards ? this.#texts.reverse() : this.#texts;
    this.#texts = [];
    const whole = collapseSpace(texts.map(({ text }) => text).join(''));
    if (whole === '') return;
    if (isParagraph(whole)) {
      for (const phrase of this.#phrases) phrase.isAfterText = false;
      this.#isDone ||= ++this.#paragraphs >= this.#reach.paragraphs;
      return;
    }
    if (NEIGHBOUR_LABEL.test(whole) || holdsRange(whole)) return;
    const line = this.#lines++;
    const isAfterText = this.#paragraphs > 0;
    const written: ShortPhrase[] = [];
    for (const { text: run, element } of texts) {
      for (const text of splitPhrases(run))
        written.push({ text, element, line, dated: splitAtDate(text), isAfterText });
    }
    if (this.#isBackwards) this.#phrases.unshift(...written);
    else this.#phrases.push(...written);
    this.#isDone ||= this.#phrases.length >= this.#reach.phrases;
  }
}
