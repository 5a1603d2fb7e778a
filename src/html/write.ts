import { escapeUTF8 } from 'entities';
import { isHtmlHolder } from './foreign.ts';
import { findGroups, TABLE_PART, TEXT_ONLY } from './groups.ts';
import { STRUCTURE } from './parse.ts';
import {
  DROPS_LINE_END,
  findFirstFrom,
  hasStartTag,
  isElement,
  namesIn,
  VOID_ELEMENTS,
  type HtmlElement,
  type HtmlNode,
  type HtmlText,
} from './tree.ts';

type Escape = (text: string) => string;

/** `true` writes a bare attribute. `false`, `null` and `undefined` write none. */
export type TagAttributes = Record<string, string | number | boolean | null | undefined>;

/** An attribute that the caller will write later, and where it starts and ends in the source. */
interface OpenSlot {
  offset: number;
  end: number;
}

/** The text that a tree was parsed from, and what its caller wants changed in a copy. */
export interface CopyOptions<Slot extends OpenSlot> {
  source: string;
  /** In the order of the source. */
  slots: readonly Slot[];
  /** The same for an attribute of an element that the parser added, and that so has no tag to copy. */
  toSlot: (element: HtmlElement, attribute: string, value: string) => Slot | undefined;
  /** Finished HTML to write in place of a node. The empty string leaves it out. */
  replace: (node: HtmlNode) => string | undefined;
  /** For the few texts and values that cannot be copied. */
  escape: Escape;
}

/** The element that nodes are written into. */
interface WritingPlace {
  name: string;
  /** Whether it holds SVG or MathML. */
  isForeign: boolean;
  /** Whether it is in a `<plaintext>`, whose text may look like tags. */
  isPlainText: boolean;
}

const TOP: WritingPlace = { name: 'div', isForeign: false, isPlainText: false };
/** Where the tags of rows and cells mean something. */
const HOLDS_TABLE_PARTS = namesIn('table tbody thead tfoot tr colgroup template');
const NAME = /^[a-z][\w:-]*$/;
const OPEN_REFERENCE = /&[#\w]*$/;

export function writeAttribute(name: string, value: string, escape: Escape = escapeUTF8): string {
  return `${name}="${escape(value)}"`;
}

/**
 * An element around finished HTML. With no content it is a start tag alone. Names are written as they are given.
 *
 * @example writeTag('a', { href: '?a&b' }, 'Next') // '<a href="?a&amp;b">Next</a>'
 */
export function writeTag(
  name: string,
  attributes: TagAttributes,
  content?: string,
  escape: Escape = escapeUTF8,
): string {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === false || value === null || value === undefined) continue;
    start += ` ${value === true ? key : writeAttribute(key, String(value), escape)}`;
  }
  return content === undefined ? `${start}>` : `${start}>${content}</${name}>`;
}

/** A bracket at the end of a text would start a tag with whatever is written next. */
function escapeOpenTag(text: string): string {
  return text.endsWith('<') || text.endsWith('</') ? text.replace(/<(?=\/?$)/, '&lt;') : text;
}

/** The name under which a copy of an element is still read as that element was. */
function nameCopy({ name }: HtmlElement, around: WritingPlace): string {
  if (around.isForeign) return name;
  // No end tag can close a `plaintext`.
  if (name === 'plaintext') return 'pre';
  // A cell that was cut out of its table must still stand apart from its neighbours.
  return findGroups(name) & TABLE_PART && !HOLDS_TABLE_PARTS.has(around.name) ? 'div' : name;
}

/** Writes nodes with every element closed. Given their source, it keeps the author's spelling where it can. */
class HtmlWriter<Slot extends OpenSlot> {
  readonly #copy: CopyOptions<Slot> | undefined;
  readonly #parts: (string | Slot)[] = [];
  #html = '';
  /** The text that was copied last, if no tag has come since. */
  #lastText = '';
  #dropsLineEnd = false;

  constructor(copy?: CopyOptions<Slot>) {
    this.#copy = copy;
  }

  write(nodes: readonly HtmlNode[]): (string | Slot)[] {
    this.#writeNodes(nodes, TOP);
    return [...this.#parts, this.#html];
  }

  #writeNodes(nodes: readonly HtmlNode[], around: WritingPlace): void {
    const copy = this.#copy;
    for (const node of nodes) {
      const replacement = copy?.replace(node);
      if (replacement === '') continue;
      if (replacement) this.#add(replacement);
      else if (!isElement(node)) this.#writeText(node, around);
      else if (copy ? STRUCTURE.has(node.name) : !NAME.test(node.name))
        this.#writeNodes(node.children, around);
      else this.#writeElement(node, around);
    }
  }

  #writeElement(element: HtmlElement, around: WritingPlace): void {
    const copy = this.#copy;
    const name = copy ? nameCopy(element, around) : element.name;
    const isVoid = VOID_ELEMENTS.has(name) && element.children.length === 0;
    if (name !== element.name) this.#add(`<${name}>`);
    else if (copy && hasStartTag(element)) this.#copyStartTag(element, copy);
    else this.#makeStartTag(element, isVoid && !copy ? '/>' : '>');
    this.#dropsLineEnd = DROPS_LINE_END.has(name);
    this.#writeNodes(element.children, {
      name,
      isForeign: (around.isForeign && !isHtmlHolder(name)) || name === 'svg' || name === 'math',
      isPlainText: around.isPlainText || element.name === 'plaintext',
    });
    if (!isVoid) this.#add(`</${name}>`);
  }

  #copyStartTag({ name, start, contentStart }: HtmlElement, { source, slots }: CopyOptions<Slot>): void {
    // An element that was renamed to `div` after the parse has another tag in the source.
    if (name === 'div' && source.slice(start, start + '<div'.length).toLowerCase() !== '<div')
      return this.#add('<div>');
    let from = start;
    let next = findFirstFrom(slots, start, (slot) => slot.offset);
    for (let slot = slots[next]; slot && slot.offset < contentStart; slot = slots[++next]) {
      this.#addSlot(source.slice(from, slot.offset), slot);
      from = slot.end;
    }
    const rest = source.slice(from, contentStart);
    this.#add(VOID_ELEMENTS.has(name) || !rest.endsWith('/>') ? rest : `${rest.slice(0, -'/>'.length)}>`);
  }

  #makeStartTag(element: HtmlElement, ending: '>' | '/>'): void {
    this.#add(`<${element.name}`);
    for (const [name, value = ''] of Object.entries(element.attributes)) {
      const slot = this.#copy?.toSlot(element, name, value);
      if (slot) this.#addSlot(' ', slot);
      else if (NAME.test(name)) this.#add(` ${writeAttribute(name, value, this.#copy?.escape)}`);
    }
    this.#add(ending);
  }

  #writeText({ text, start, end }: HtmlText, around: WritingPlace): void {
    if (this.#dropsLineEnd && text.startsWith('\n')) this.#add('\n');
    if (!this.#copy) return this.#add(escapeUTF8(text));
    const { source, escape } = this.#copy;
    const written = source.slice(start, end);
    if (around.isPlainText) return this.#add(escape(text));
    if (findGroups(around.name) & TEXT_ONLY && !around.isForeign) return this.#add(written);
    // A comment or a stray tag parted these two texts, which must not join into a character reference.
    if (OPEN_REFERENCE.test(this.#lastText)) this.#add('<!---->');
    const isUnclosedData = written.startsWith('<![CDATA[') && !written.endsWith(']]>');
    this.#add(isUnclosedData ? escape(text) : escapeOpenTag(written));
    this.#lastText = written;
  }

  #addSlot(before: string, slot: Slot): void {
    this.#parts.push(this.#html + before, slot);
    this.#html = '';
  }

  #add(html: string): void {
    this.#html += html;
    this.#lastText = '';
    this.#dropsLineEnd = false;
  }
}

/** Nodes as text that is both HTML and XML. An element with no usable name gives only its content. */
export function writeHtml(nodes: readonly HtmlNode[]): string {
  return new HtmlWriter<never>().write(nodes).join('');
}

/** Parsed nodes as their author spelt them, less any `html`, `head` and `body` tags, and cut at each slot. */
export function copyHtml<Slot extends OpenSlot>(
  nodes: readonly HtmlNode[],
  options: CopyOptions<Slot>,
): (string | Slot)[] {
  return new HtmlWriter(options).write(nodes);
}
