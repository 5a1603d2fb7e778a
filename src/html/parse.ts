import { ContentTags } from './content-tags.ts';
import { ControlCharacters } from './control-characters.ts';
import {
  endsForeign,
  findForeign,
  findForeignGroups,
  holdsForeign,
  isForeignTag,
  leaveForeign,
} from './foreign.ts';
import { Formatting } from './formatting.ts';
import { BETWEEN_CELLS, findGroups, FOREIGN, OWN_SCANNING, TEXT_ONLY, VOID, type Groups } from './groups.ts';
import {
  addChild,
  beginElement,
  OpenElements,
  type ElementListener,
  type OpenElement,
} from './open-elements.ts';
import { scanHtml, type TokenReader } from './scan.ts';
import { withUnixLines } from './space.ts';
import { namesIn, type HtmlElement, type HtmlText } from './tree.ts';

export { DEEPEST_NESTING, NestingError } from './open-elements.ts';

/** Told of the parts of a text in order, as the tree is built. */
export interface HtmlListener extends ElementListener {
  /** Comes before `onOpen`. `value` is undefined for an attribute that has none. */
  onAttribute?(element: string, name: string, value: string | undefined, start: number, end: number): void;
  /** In place of `onOpen`, for a start tag that a browser ignores where it stands. */
  onIgnoredTag?(element: HtmlElement): void;
  onText?(text: string, start: number): void;
  /** The end tag of `html`, `head` or `body`, whether or not that is open. */
  onStructureEnd?(name: string, start: number, end: number): void;
  /** Whether a text only stands for markup that is put in later. Between a table's rows, it stays in place. */
  isPlaceholder?(text: string): boolean;
}

export const STRUCTURE: ReadonlySet<string> = namesIn('html head body');
/** After one of these, as after text, it is too late for a frameset. */
const RULES_OUT_FRAMES = namesIn(
  'applet area body br button dd dt embed hr iframe img input keygen li listing marquee object pre select ' +
    'table template textarea wbr xmp',
);
const IN_FRAMESET = namesIn('frameset frame noframes');
const XHTML = /^\s*<\?xml|<html[^<>]{0,300}xmlns=/i;
const NOT_SPACE = /[^\t\n\f\r ]/;

const isStructure = (name: string): boolean => name === 'html' || name === 'head' || name === 'body';

export function isXhtml(source: string): boolean {
  return XHTML.test(source.slice(0, 1000));
}

// parse5 takes five times as long with offsets, and has no bound on its time or memory.
class TreeBuilder implements TokenReader {
  readonly #source: string;
  readonly #listener: HtmlListener | undefined;
  readonly #isXhtml: boolean;
  readonly #controls: ControlCharacters;
  readonly #stack: OpenElements;
  readonly #formatting: Formatting;
  readonly #content: ContentTags;
  #tag: HtmlElement;
  #head: OpenElement | undefined;
  #frames: 'possible' | 'ruled out' | 'begun' = 'possible';

  constructor(source: string, listener: HtmlListener | undefined) {
    this.#source = source;
    this.#listener = listener;
    this.#isXhtml = isXhtml(source);
    this.#controls = new ControlCharacters(source);
    this.#stack = new OpenElements(listener);
    this.#formatting = new Formatting(this.#stack);
    this.#content = new ContentTags(this.#stack, this.#formatting);
    this.#tag = this.#stack.root.element;
  }

  build(): HtmlElement {
    const { length } = this.#source;
    const { root } = this.#stack;
    scanHtml(this.#source, this);
    this.#stack.closeInside(root, length);
    root.element.contentEnd = length;
    root.element.end = length;
    return root.element;
  }

  isInForeignContent(): boolean {
    return holdsForeign(this.#stack.current);
  }

  readText(decoded: string, start: number, end: number): void {
    const text = this.#controls.mayComeBefore(end) ? this.#normalise(decoded) : decoded;
    if (text === '') return;
    const { current } = this.#stack;
    const node = { text, start, end };
    const isVerbatim = current.groups & TEXT_ONLY || current.context?.name === 'select';
    if (isVerbatim || (current.groups & BETWEEN_CELLS && this.#isBlank(text)))
      addChild(current.element, node);
    else if (this.#frames !== 'begun') this.#addText(node);
    this.#listener?.onText?.(text, start);
  }

  beginTag(name: string, start: number): void {
    const isPicture = name === 'image' && !isForeignTag(this.#stack.current, name);
    this.#tag = beginElement(isPicture ? 'img' : name, start);
  }

  readAttribute(name: string, value: string | undefined, start: number, end: number): void {
    if (!Object.hasOwn(this.#tag.attributes, name)) this.#tag.attributes[name] = value ?? '';
    this.#listener?.onAttribute?.(this.#tag.name, name, value, start, end);
  }

  finishTag(end: number, isSelfClosing: boolean): boolean {
    const element = this.#tag;
    element.contentStart = end;
    const open = this.#open(element, findGroups(element.name));
    if (!open) this.#listener?.onIgnoredTag?.(element);
    if (!open?.isOpen) return false;
    const isForeign = (open.groups & FOREIGN) !== 0;
    if (open.groups & VOID || (isSelfClosing && isForeign)) this.#stack.close(open, end, end);
    // XHTML's `<a id="x"/>` is empty, as its author meant. A browser would leave it open.
    else if (isSelfClosing && this.#isXhtml) this.#close(open.name, end, end);
    return open.isOpen && (open.groups & OWN_SCANNING) !== 0;
  }

  readEndTag(name: string, start: number, end: number): void {
    this.#close(name, start, end);
    if (isStructure(name)) this.#listener?.onStructureEnd?.(name, start, end);
  }

  #normalise(text: string): string {
    const { current } = this.#stack;
    const keepsNul = holdsForeign(current) || current.groups & TEXT_ONLY || current.name === 'plaintext';
    const lines = withUnixLines(text);
    return lines.includes('\0') ? lines.replaceAll('\0', keepsNul ? '\uFFFD' : '') : lines;
  }

  #isBlank(text: string): boolean {
    return !NOT_SPACE.test(text) || this.#listener?.isPlaceholder?.(text) === true;
  }

  /** Whether a frameset may still begin here. Content within a `noscript` neither begins one nor rules one out. */
  #mayHaveFrames(): boolean {
    return this.#frames === 'possible' && !this.#stack.current.context;
  }

  #addText(node: HtmlText): void {
    const stack = this.#stack;
    if (this.#mayHaveFrames() && !this.#isBlank(node.text)) this.#frames = 'ruled out';
    if (!holdsForeign(stack.current)) this.#formatting.reopen(node.start);
    if (stack.current.groups & BETWEEN_CELLS) stack.addContent(node);
    else addChild(stack.current.element, node);
  }

  #open(element: HtmlElement, groups: Groups): OpenElement | undefined {
    const stack = this.#stack;
    const { name, start } = element;
    // A `noscript` ends at the first end tag, so another inside it would take that away.
    if (name === 'noscript' && stack.find(name, 0)) return undefined;
    if (isForeignTag(stack.current, name)) {
      if (!endsForeign(element, groups))
        return stack.openInPlace(element, findForeignGroups(stack.current, element));
      leaveForeign(stack, start);
    }
    if (this.#mayHaveFrames() && RULES_OUT_FRAMES.has(name) && element.attributes.type !== 'hidden')
      this.#frames = 'ruled out';
    if (isStructure(name)) return this.#openStructure(element);
    if (this.#frames === 'begun' || name === 'frameset' || name === 'frame')
      return this.#openInFrameset(element, groups);
    return this.#content.open(element, groups);
  }

  /** Unlike a browser, this adds no `html`, `head` or `body`, so that a fragment stays a fragment. */
  #openStructure(element: HtmlElement): OpenElement | undefined {
    const stack = this.#stack;
    const { name, start } = element;
    if (name === 'body') this.#closeHead(start, start);
    const isAtTop = stack.current === stack.root || (name !== 'html' && stack.current.name === 'html');
    // A second document pasted into the first adds no level.
    if (!isAtTop || (name === 'head' && this.#head)) return undefined;
    const open = stack.openInPlace(element, 0);
    if (name === 'head') this.#head = open;
    return open;
  }

  /**
   * A browser ends the head at the first stray thing in it. Here it lasts until its end tag or the body, so that the
   * metadata after that thing is kept, and what was left open in it does not take in the page.
   */
  #closeHead(start: number, end: number): void {
    if (!this.#head?.isOpen || this.#stack.find('table', 0) || this.#stack.find('template', 0)) return;
    this.#content.closeWholly(this.#head, start, end);
  }

  /** A page of frames shows nothing else, and any other page shows no frames. */
  #openInFrameset(element: HtmlElement, groups: Groups): OpenElement | undefined {
    const stack = this.#stack;
    const { name } = element;
    const isFirst = name === 'frameset' && this.#mayHaveFrames();
    if (isFirst) {
      leaveForeign(stack, element.start);
      this.#frames = 'begun';
    }
    const isInside = stack.current.name === 'frameset' && IN_FRAMESET.has(name);
    return isFirst || isInside || name === 'noframes' ? stack.openInPlace(element, groups) : undefined;
  }

  #close(name: string, start: number, end: number): void {
    const stack = this.#stack;
    if (stack.current.groups & FOREIGN) {
      if (name === 'p' || name === 'br') leaveForeign(stack, start);
      const foreign = findForeign(stack.current, name);
      if (foreign) return stack.close(foreign, start, end);
    }
    if (name === 'head') return this.#closeHead(start, end);
    // What follows the end of the body is still in it.
    if (isStructure(name)) return;
    if (this.#frames !== 'begun') return this.#content.close(name, start, end);
    if (stack.current.name === name && IN_FRAMESET.has(name)) stack.close(stack.current, start, end);
  }
}

/**
 * Reads a document or a fragment as a browser does, but for the few differences that comments in this folder
 * explain. Throws a `NestingError`.
 */
export function parseHtml(source: string, listener?: HtmlListener): HtmlElement {
  return new TreeBuilder(source, listener).build();
}
