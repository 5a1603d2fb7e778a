import { Parser, type Handler } from 'htmlparser2';
import { lineAt, SiteError } from '../files/site-error.ts';
import { mask, unmask } from './directives.ts';
import { FragmentBuilder, holdsAddress, type Fragment, type Link } from './fragment.ts';

export const DEEPEST_NESTING: number = 4096;

/** A `<meta>`, a `<title>` or the head's `<code>`, and where it stands in the text. */
export interface Field {
  /** Lower-cased. */
  name: string;
  value: string;
  element: 'meta' | 'title' | 'code';
  start: number;
  end: number;
}

/** A whole document or a fragment, taken apart. Directives are left as they were written. */
export interface Markup {
  fields: Field[];
  /** The links, styles, scripts and meta tags that belong in the final head. */
  head: Fragment;
  body: Fragment;
  /** Where the body's content starts and ends in the text. */
  bodyRange: [start: number, end: number];
  htmlAttributes: Record<string, string>;
  bodyAttributes: Record<string, string>;
  baseHref: string | undefined;
  /** The text of the first heading. */
  heading: string | undefined;
  hasMainHeading: boolean;
  hasCanonicalLink: boolean;
  /** Whether it sets colours, which may assume a light background. */
  hasOwnStyles: boolean;
  /** What a reader sees, without markup or scripts. Its directives are still masked. */
  text: string;
}

const setOf = (names: string): Set<string> => new Set(names.split(' '));
const STRUCTURE = setOf('html head body');
const METADATA = setOf('title meta base link');
const HEAD_CONTENT = setOf('style script noscript template code');
const UNREAD = setOf('script style template noscript title select');
const INLINE = setOf(
  'a abbr b bdi big cite code em font i kbd mark q s small span strong sub sup tt u var wbr',
);
const VOID = setOf('area base br col embed hr img input link meta param source track wbr');
// The layout writes these itself, from what is read here.
const REWRITTEN_METAS = setOf(
  'title code author date keywords description thumbnail banner sitemap webskin menu viewport content-type',
);
const XHTML = /^\s*<\?xml|<html[^<>]{0,300}xmlns=/i;

class MarkupReader implements Partial<Handler> {
  readonly markup: Markup;
  readonly #source: string;
  readonly #file: string;
  readonly #head: FragmentBuilder;
  readonly #body: FragmentBuilder;
  readonly #parser: Parser;
  /** A head that is closed later keeps its metadata even after something stray, such as an image. */
  readonly #headEnd: number;
  #links: (Link & { end: number })[] = [];
  #element = '';
  #depth = 0;
  #hasHead = false;
  #isInBody = false;
  /** The open element of the head, with its field if it is a title or a code. */
  #inHead: { depth: number; field?: Field } | undefined;
  #unreadDepth: number | undefined;
  #headingDepth: number | undefined;

  constructor(source: string, file: string) {
    this.#source = source;
    this.#file = file;
    this.#head = new FragmentBuilder(source);
    this.#body = new FragmentBuilder(source);
    this.#headEnd = source.search(/<\/head\s*>/i);
    this.#parser = new Parser(this, { recognizeSelfClosing: XHTML.test(source.slice(0, 1000)) });
    this.markup = {
      fields: [],
      head: this.#head.fragment,
      body: this.#body.fragment,
      bodyRange: [source.length, source.length],
      htmlAttributes: {},
      bodyAttributes: {},
      baseHref: undefined,
      heading: undefined,
      hasMainHeading: false,
      hasCanonicalLink: false,
      hasOwnStyles: false,
      text: '',
    };
  }

  read(): Markup {
    this.#parser.end(mask(this.#source));
    this.#body.pause(this.#source.length);
    this.markup.heading &&= unmask(this.markup.heading);
    return this.markup;
  }

  onopentagname(name: string): void {
    this.#element = name;
    this.#links = [];
    if (++this.#depth <= DEEPEST_NESTING) return;
    const line = lineAt(this.#source, this.#parser.startIndex);
    throw new SiteError(this.#file, `Its elements are nested more than ${DEEPEST_NESTING} deep.`, { line });
  }

  onattribute(attribute: string, value: string, quote: string | null | undefined): void {
    if (quote === undefined || !holdsAddress(this.#element, attribute, value)) return;
    const { startIndex: offset, endIndex: end } = this.#parser;
    this.#links.push({ attribute, value: unmask(value), element: this.#element, offset, end });
  }

  onopentag(name: string, attributes: Record<string, string>): void {
    const [start, end] = [this.#parser.startIndex, this.#parser.endIndex + 1];
    this.#noteStyles(name, attributes);
    if (STRUCTURE.has(name)) return this.#openStructure(name, attributes, start, end);
    if (!this.#inHead && this.#belongsInHead(name, start)) this.#openInHead(name, attributes, start, end);
    if (!this.#inHead) this.#openInBody(name, start);
    for (const { end, ...link } of this.#links) {
      (this.#inHead ? this.#head : this.#body).replace(link.offset, end, link);
    }
  }

  ontext(text: string): void {
    if (this.#inHead?.field) this.#inHead.field.value += unmask(text);
    if (this.#inHead || this.#unreadDepth !== undefined) return;
    if (!this.#isInBody && text.trim() === '') return;
    this.#startBody(this.#parser.startIndex);
    this.markup.text += text;
    if (this.#headingDepth !== undefined) this.markup.heading += text;
  }

  onclosetag(name: string, isImplied: boolean): void {
    const [start, end] = [this.#parser.startIndex, this.#parser.endIndex + 1];
    const depth = this.#depth--;
    if (isImplied && !VOID.has(name)) this.#closeSelfClosed(name, start, end);
    if (STRUCTURE.has(name) && !isImplied) this.#closeStructure(name, start, end);
    if (this.#inHead?.depth === depth) {
      if (this.#inHead.field) this.#inHead.field.end = end;
      this.#inHead = undefined;
      this.#head.pause(end);
      if (this.#isInBody) this.#body.resume(end);
    }
    if (this.#unreadDepth === depth) this.#unreadDepth = undefined;
    if (this.#headingDepth === depth) this.#headingDepth = undefined;
    if (!INLINE.has(name)) this.markup.text += ' ';
  }

  #belongsInHead(name: string, start: number): boolean {
    if (this.#isInBody && start > this.#headEnd) return false;
    if (name === 'code') return this.#hasHead && (start < this.#headEnd || this.#headEnd === -1);
    // A fragment that opens with a script or a style keeps it.
    return METADATA.has(name) || (HEAD_CONTENT.has(name) && (this.#hasHead || this.markup.fields.length > 0));
  }

  #openStructure(name: string, attributes: Record<string, string>, start: number, end: number): void {
    const own = Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, unmask(value)]));
    if (name === 'html') Object.assign(this.markup.htmlAttributes, own);
    this.#body.replace(start, end);
    if (name === 'head') this.#hasHead = true;
    if (name !== 'body') return;
    Object.assign(this.markup.bodyAttributes, own);
    // An element of the head that was never closed ends here.
    this.#inHead = undefined;
    this.#head.pause(start);
    this.#startBody(end);
  }

  #closeStructure(name: string, start: number, end: number): void {
    this.#body.replace(start, end);
    const { bodyRange } = this.markup;
    if (name !== 'head')
      this.markup.bodyRange = [Math.min(bodyRange[0], start), Math.min(bodyRange[1], start)];
  }

  #openInHead(element: string, attributes: Record<string, string>, start: number, end: number): void {
    this.#body.pause(start);
    this.#inHead = { depth: this.#depth };
    if (element === 'title' || element === 'code') {
      this.#inHead.field = { name: element, value: '', element, start, end };
      this.markup.fields.push(this.#inHead.field);
    } else if (element === 'base') {
      this.markup.baseHref ??= attributes.href && unmask(attributes.href);
    } else if (element !== 'meta' || this.#readMeta(attributes, start, end)) {
      this.#head.resume(start);
      this.markup.hasCanonicalLink ||= attributes.rel?.toLowerCase() === 'canonical';
    }
  }

  /** Says whether the tag also goes to the final head. */
  #readMeta(attributes: Record<string, string>, start: number, end: number): boolean {
    const written = attributes.name ?? attributes.property ?? attributes['http-equiv'] ?? attributes.itemprop;
    const name = written?.trim().toLowerCase();
    if (!name || name === 'content-type') return false;
    this.markup.fields.push({ name, value: unmask(attributes.content ?? ''), element: 'meta', start, end });
    return !REWRITTEN_METAS.has(name);
  }

  #openInBody(name: string, start: number): void {
    this.#startBody(start);
    if (UNREAD.has(name)) this.#unreadDepth ??= this.#depth;
    if (!INLINE.has(name)) this.markup.text += ' ';
    if (name === 'br' && this.#headingDepth !== undefined) this.markup.heading += ' ';
    if (!/^h[1-6]$/.test(name)) return;
    this.markup.hasMainHeading ||= name === 'h1';
    if (this.markup.heading?.trim()) return;
    this.markup.heading = '';
    this.#headingDepth = this.#depth;
  }

  #startBody(offset: number): void {
    if (!this.#isInBody) this.markup.bodyRange[0] = offset;
    this.#isInBody = true;
    this.#body.resume(offset);
  }

  /** In HTML, XHTML's `<a id="x"/>` or `<script src="x"/>` would stay open. */
  #closeSelfClosed(name: string, start: number, end: number): void {
    const isOwnTag =
      this.#element === name && /^[\w:-]+$/.test(name) && this.#source.startsWith('/>', end - 2);
    if (!isOwnTag || this.#source.slice(start + 1, start + 1 + name.length).toLowerCase() !== name) return;
    if ((this.#links.at(-1)?.end ?? 0) > end - 2) return;
    this.#element = '';
    (this.#inHead ? this.#head : this.#body).replace(end - 2, end, `></${name}>`);
  }

  #noteStyles(name: string, { rel, style, bgcolor, color, text }: Record<string, string>): void {
    this.markup.hasOwnStyles ||=
      name === 'style' ||
      (bgcolor ?? color ?? text) !== undefined ||
      (rel !== undefined && /stylesheet/i.test(rel)) ||
      (style !== undefined && /color|background/i.test(style));
  }
}

/** `file` names the page in errors. */
export function readMarkup(source: string, file: string): Markup {
  return new MarkupReader(source, file).read();
}
