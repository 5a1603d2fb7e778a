import { BLOCK_ELEMENTS, findEndedByEnd, findEndedByStart } from './omitted-tags.ts';
import { scanHtml, type TokenReader } from './scan.ts';
import { namesIn, VOID_ELEMENTS, type HtmlElement, type HtmlNode } from './tree.ts';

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
  /** Comes before `onOpen`. `value` is undefined for an attribute that has none. */
  onAttribute(element: string, name: string, value: string | undefined, start: number, end: number): void;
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

/** Most elements have one child, and pushing to an empty array would make room for seventeen. */
function addChild(parent: HtmlElement, child: HtmlNode): void {
  if (parent.children.length === 0) parent.children = [child];
  else parent.children.push(child);
}

// htmlparser2's parser ends only the innermost element, and parse5 takes five times as long with offsets.
class TreeBuilder implements TokenReader {
  readonly #source: string;
  readonly #listener: HtmlListener | undefined;
  readonly #isXhtml: boolean;
  readonly #root = createElement('', 0);
  #current = this.#root;
  #tag = this.#root;
  #depth = 0;
  #foreignDepth = 0;
  /** Inline elements whose end tag came inside a block. They end when that does. */
  readonly #overdue = new Set<HtmlElement>();

  constructor(source: string, listener: HtmlListener | undefined) {
    this.#source = source;
    this.#listener = listener;
    this.#isXhtml = XHTML.test(source.slice(0, 1000));
  }

  build(): HtmlElement {
    const { length } = this.#source;
    scanHtml(this.#source, this);
    while (this.#current !== this.#root) this.#close(this.#current, length, length);
    this.#root.contentEnd = length;
    this.#root.end = length;
    return this.#root;
  }

  isInForeignContent(): boolean {
    return this.#foreignDepth > 0 && !HTML_IN_FOREIGN.has(this.#current.name);
  }

  readText(text: string, start: number, end: number): void {
    addChild(this.#current, { text, start, end });
    this.#listener?.onText(text, start);
  }

  beginTag(name: string, start: number): void {
    this.#tag = createElement(name, start);
  }

  readAttribute(name: string, value: string | undefined, start: number, end: number): void {
    if (!Object.hasOwn(this.#tag.attributes, name)) this.#tag.attributes[name] = value ?? '';
    this.#listener?.onAttribute(this.#tag.name, name, value, start, end);
  }

  finishTag(end: number, isSelfClosing: boolean): boolean {
    const element = this.#tag;
    const { name, start } = element;
    const isForeign = this.isInForeignContent() || FOREIGN.has(name);
    const ended =
      name === 'body' ? findEndedByEnd(this.#current, 'head') : findEndedByStart(this.#current, name);
    if (ended) this.#close(ended, start, start);
    element.contentStart = end;
    // A second document pasted into the first adds no level.
    const isRepeated = (name === 'html' && this.#depth > 0) || (name === 'body' && this.#depth > 1);
    const isEmpty = (isSelfClosing && (this.#isXhtml || isForeign)) || isRepeated || VOID_ELEMENTS.has(name);
    this.#append(element);
    if (isEmpty) this.#close(element, end, end);
    return !isEmpty && !isForeign;
  }

  readEndTag(name: string, start: number, end: number): void {
    // What follows the end of the body is still in it.
    const element = name === 'body' || name === 'html' ? undefined : findEndedByEnd(this.#current, name);
    if (element && this.#isInterrupted(element)) this.#overdue.add(element);
    else if (element) this.#close(element, start, end);
    else if (name === 'p' || name === 'br') this.#addImplied(name, start, end);
    if (STRUCTURE.has(name)) this.#listener?.onStructureEnd(name, start, end);
  }

  #append(element: HtmlElement): void {
    if (++this.#depth > DEEPEST_NESTING) throw new NestingError(element.start);
    element.parent = this.#current;
    addChild(this.#current, element);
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
