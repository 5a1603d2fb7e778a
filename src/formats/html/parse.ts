import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { BLOCK_ELEMENTS, findEndedByEnd, findEndedByStart } from './omitted-tags.ts';
import { isElement, namesIn, VOID_ELEMENTS, type HtmlElement, type HtmlText } from './tree.ts';

export const DEEPEST_NESTING: number = 4096;

export class NestingError extends Error {
  readonly offset: number;

  constructor(offset: number) {
    super(`Its elements are nested more than ${DEEPEST_NESTING} deep.`);
    this.offset = offset;
  }
}

/** Told of the parts of a text in order, as the tree is built. */
export interface HtmlListener {
  /** Comes before `onOpen`, and only for an attribute that has a value. */
  onAttribute(element: string, name: string, value: string, start: number, end: number): void;
  onOpen(element: HtmlElement): void;
  onText(text: string, start: number): void;
  onClose(element: HtmlElement): void;
  /** The end tag of `html`, `head` or `body`, whether or not that is open. */
  onStructureEnd(name: string, start: number, end: number): void;
}

export const STRUCTURE: ReadonlySet<string> = namesIn('html head body');
const FOREIGN = namesIn('svg math');
const HTML_IN_FOREIGN = namesIn('mi mo mn ms mtext annotation-xml foreignobject desc title');
const XHTML = /^\s*<\?xml|<html[^<>]{0,300}xmlns=/i;
const TITLE = /(<title(?:\s[^<>]*)?>)([^]*?)(<\/title[\s>]|$)/i;
const AFTER_TITLE = /<(?:\/head|body|frameset|meta|link|style|script|base)[\s/>]/i;
const ANY_TAG = /<\/?[a-z]|$/i;

/** Where a title that was never closed ends. A browser would take the whole page for it. */
function findUnclosedTitleEnd(source: string): number | undefined {
  const match = TITLE.exec(source);
  const [, tag = '', text = '', endTag] = match ?? [];
  const isClosed = endTag && !(AFTER_TITLE.test(text) && /<(?:\/head|body)[\s>][^]*<title/i.test(text));
  if (!match || isClosed || /<!--(?![^]*-->)/.test(source.slice(0, match.index))) return undefined;
  return match.index + tag.length + text.search(ANY_TAG);
}

function createElement(name: string, start: number): HtmlElement {
  return {
    name,
    attributes: {},
    children: [],
    parent: undefined,
    start,
    contentStart: start,
    contentEnd: start,
    end: start,
  };
}

// htmlparser2's own parser ends only the innermost element, and parse5 takes five times as long with offsets.
class TreeBuilder implements TokenizerCallbacks {
  readonly #source: string;
  readonly #listener: HtmlListener | undefined;
  readonly #isXhtml: boolean;
  readonly #root = createElement('', 0);
  #current = this.#root;
  #depth = 0;
  #foreignDepth = 0;
  /** Where in the source the tokenizer began. */
  #offset = 0;
  /** The end of the last token. */
  #position = 0;
  #tag = this.#root;
  #attributeName = '';
  #attributeValue = '';
  #attributeStart = 0;
  /** Inline elements whose end tag came inside a block. They end when that does. */
  readonly #overdue = new Set<HtmlElement>();

  constructor(source: string, listener: HtmlListener | undefined) {
    this.#source = source;
    this.#listener = listener;
    this.#isXhtml = XHTML.test(source.slice(0, 1000));
  }

  build(): HtmlElement {
    const { length } = this.#source;
    const titleEnd = findUnclosedTitleEnd(this.#source);
    if (titleEnd !== undefined) {
      this.#tokenize(0, titleEnd);
      if (this.#current.name === 'title') this.#close(this.#current, titleEnd, titleEnd);
    }
    this.#tokenize(titleEnd ?? 0, length);
    while (this.#current !== this.#root) this.#close(this.#current, length, length);
    this.#root.contentEnd = length;
    this.#root.end = length;
    return this.#root;
  }

  isInForeignContext(): boolean {
    return this.#foreignDepth > 0 && !HTML_IN_FOREIGN.has(this.#current.name);
  }

  ontext(start: number, end: number): void {
    this.#addText(this.#slice(start, end), start + this.#offset, end + this.#offset);
  }

  ontextentity(codePoint: number, end: number): void {
    this.#addText(String.fromCodePoint(codePoint), this.#position, end + this.#offset);
  }

  onopentagname(start: number, end: number): void {
    this.#tag = createElement(this.#slice(start, end).toLowerCase(), start + this.#offset - '<'.length);
  }

  onattribname(start: number, end: number): void {
    this.#attributeName = this.#slice(start, end).toLowerCase();
    this.#attributeValue = '';
    this.#attributeStart = start + this.#offset;
  }

  onattribdata(start: number, end: number): void {
    this.#attributeValue += this.#slice(start, end);
  }

  onattribentity(codePoint: number): void {
    this.#attributeValue += String.fromCodePoint(codePoint);
  }

  onattribend(quote: number, end: number): void {
    const name = this.#attributeName;
    const value = this.#attributeValue;
    if (!Object.hasOwn(this.#tag.attributes, name)) this.#tag.attributes[name] = value;
    if (quote)
      this.#listener?.onAttribute(this.#tag.name, name, value, this.#attributeStart, end + this.#offset);
  }

  onopentagend(last: number): void {
    this.#open(last, false);
  }

  onselfclosingtag(last: number): void {
    this.#open(last, this.#isXhtml || this.isInForeignContext() || FOREIGN.has(this.#tag.name));
  }

  onclosetag(nameStart: number, nameEnd: number): void {
    const name = this.#slice(nameStart, nameEnd).toLowerCase();
    const start = this.#source.lastIndexOf('<', nameStart + this.#offset);
    const end = this.#source.indexOf('>', nameEnd + this.#offset) + 1 || this.#source.length;
    this.#position = end;
    // What follows the end of the body is still in it.
    const element = name === 'body' || name === 'html' ? undefined : findEndedByEnd(this.#current, name);
    if (element && this.#isInterrupted(element)) this.#overdue.add(element);
    else if (element) this.#close(element, start, end);
    else if (name === 'p' || name === 'br') this.#addImplied(name, start, end);
    if (STRUCTURE.has(name)) this.#listener?.onStructureEnd(name, start, end);
  }

  oncdata(start: number, last: number, trailing: number): void {
    if (this.isInForeignContext()) this.ontext(start, last - trailing);
    this.oncomment(start, last);
  }

  oncomment(_start: number, last: number): void {
    this.#position = last + this.#offset + 1;
  }

  ondeclaration(start: number, last: number): void {
    this.oncomment(start, last);
  }

  onprocessinginstruction(start: number, last: number): void {
    this.oncomment(start, last);
  }

  onend(): void {}

  #tokenize(start: number, end: number): void {
    const tokenizer = new Tokenizer({ recognizeSelfClosing: this.#isXhtml }, this);
    this.#offset = start;
    tokenizer.write(this.#source.slice(start, end));
    tokenizer.end();
  }

  #slice(start: number, end: number): string {
    return this.#source.slice(start + this.#offset, end + this.#offset);
  }

  #addText(text: string, start: number, end: number): void {
    const { children } = this.#current;
    const last = children[children.length - 1];
    if (last && !isElement(last) && (last.end === start || start === end)) {
      last.text += text;
      last.end = end;
    } else {
      children.push({ text, start, end } satisfies HtmlText);
    }
    this.#position = end;
    this.#listener?.onText(text, start);
  }

  #open(last: number, isSelfClosed: boolean): void {
    const element = this.#tag;
    const { name, start } = element;
    const isStructure = STRUCTURE.has(name);
    const ended =
      name === 'body' ? findEndedByEnd(this.#current, 'head') : findEndedByStart(this.#current, name);
    if (ended) this.#close(ended, start, start);
    element.contentStart = last + this.#offset + 1;
    this.#position = element.contentStart;
    // A second document pasted into the first adds no level.
    const isRepeated = isStructure && name !== 'head' && this.#depth > (name === 'html' ? 0 : 1);
    this.#append(element);
    if (isSelfClosed || isRepeated || VOID_ELEMENTS.has(name))
      this.#close(element, this.#position, this.#position);
  }

  #append(element: HtmlElement): void {
    if (++this.#depth > DEEPEST_NESTING) throw new NestingError(element.start);
    element.parent = this.#current;
    this.#current.children.push(element);
    this.#current = element;
    if (FOREIGN.has(element.name)) this.#foreignDepth++;
    this.#listener?.onOpen(element);
  }

  /** A stray `</p>` or `</br>` still breaks the line. Its start tag is empty. */
  #addImplied(name: string, start: number, end: number): void {
    const element = createElement(name, start);
    this.#append(element);
    this.#close(element, start, end);
  }

  #isInterrupted(element: HtmlElement): boolean {
    if (element === this.#current || BLOCK_ELEMENTS.has(element.name) || element.name === 'head')
      return false;
    if (FOREIGN.has(element.name) || element.name === 'template' || element.name === 'noscript') return false;
    for (let open = this.#current; open !== element; open = open.parent ?? element) {
      if (BLOCK_ELEMENTS.has(open.name)) return true;
    }
    return false;
  }

  /** Also ends all that is open inside it. */
  #close(element: HtmlElement, tagStart: number, tagEnd: number): void {
    while (this.#current !== element) this.#pop(tagStart, tagStart);
    this.#pop(tagStart, tagEnd);
    while (this.#overdue.size > 0 && this.#overdue.delete(this.#current)) this.#pop(tagEnd, tagEnd);
  }

  #pop(contentEnd: number, end: number): void {
    const element = this.#current;
    element.contentEnd = contentEnd;
    element.end = end;
    this.#current = element.parent ?? this.#root;
    this.#depth--;
    if (FOREIGN.has(element.name)) this.#foreignDepth--;
    this.#listener?.onClose(element);
  }
}

/** Reads a document or a fragment, with omitted end tags as a browser reads them. Throws a `NestingError`. */
export function parseHtml(source: string, listener?: HtmlListener): HtmlElement {
  return new TreeBuilder(source, listener).build();
}
