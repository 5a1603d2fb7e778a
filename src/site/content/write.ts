import { escapeUTF8 } from 'entities';
import { isHtmlHolder } from '../../html/foreign.ts';
import { findGroups, TABLE_PART, TEXT_ONLY } from '../../html/groups.ts';
import { STRUCTURE } from '../../html/parse.ts';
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
} from '../../html/tree.ts';
import { unmask } from '../pages/directives.ts';
import { holdsAddress, type Fragment, type Link } from '../pages/fragment.ts';
import type { Markup } from '../pages/markup.ts';
import type { MainContent } from './main-content.ts';

type SourceRange = [start: number, end: number];

/** The element that nodes are written into. */
interface Container {
  name: string;
  /** Whether it holds SVG or MathML. */
  isForeign: boolean;
  /** Whether it is in a `<plaintext>`, whose text may look like tags. */
  isPlainText: boolean;
}

/** Where the tags of rows and cells mean something. */
const HOLDS_TABLE_PARTS = namesIn('table tbody thead tfoot tr colgroup template');
const ATTRIBUTE_NAME = /^[a-z][\w:-]*$/;
const OPEN_REFERENCE = /&[#\w]*$/;

const isBlank = (node: HtmlNode): boolean =>
  isElement(node) ? node.name === 'head' && node.children.every(isBlank) : node.text.trim() === '';

/** The innermost element that holds all of the content, and is only there to hold it. */
export function findContainer(root: HtmlElement): HtmlElement {
  const [only, another] = root.children.filter((child) => !isBlank(child));
  const isWrapper = only && !another && isElement(only) && (only.name === 'div' || STRUCTURE.has(only.name));
  return isWrapper ? findContainer(only) : root;
}

/** A per cent sign is escaped too, so that a value cannot become a directive. */
const escapeValue = (value: string): string => escapeUTF8(unmask(value)).replaceAll('%', '&#37;');

/** A bracket at the end of a text would start a tag with whatever is written next. */
const escapeOpenTag = (text: string): string =>
  text.endsWith('<') || text.endsWith('</') ? text.replace(/<(?=\/?$)/, '&lt;') : text;

function chooseName({ name }: HtmlElement, around: Container): string {
  if (around.isForeign) return name;
  // Nothing can end it.
  if (name === 'plaintext') return 'pre';
  // A cell that was cut out of its table must still stand apart from its neighbours.
  return findGroups(name) & TABLE_PART && !HOLDS_TABLE_PARTS.has(around.name) ? 'div' : name;
}

/** Writes nodes so that a browser reads them as the same nodes, in the author's own spelling where it can. */
class ContentWriter {
  readonly #source: string;
  readonly #links: Link[];
  readonly #permalinks: Set<HtmlElement>;
  readonly #range: SourceRange | undefined;
  readonly #fragment: Fragment = [];
  #html = '';
  /** The text that was written last, if no tag has come since. */
  #lastText = '';
  #dropsLineEnd = false;

  constructor({ source, links }: Markup, permalinks: HtmlElement[], range: SourceRange | undefined) {
    this.#source = source;
    this.#links = links;
    this.#permalinks = new Set(permalinks);
    this.#range = range;
  }

  write(container: HtmlElement): Fragment {
    this.#writeChildren(container, { name: 'div', isForeign: false, isPlainText: false });
    this.#fragment.push(this.#html);
    return this.#fragment;
  }

  #writeChildren(parent: HtmlElement, around: Container): void {
    const range = this.#range;
    for (const node of parent.children) {
      if (range && (node.end <= range[0] || node.start >= range[1])) continue;
      if (!isElement(node)) {
        this.#writeText(node, around);
      } else if (this.#permalinks.has(node)) {
        const id = node.attributes.id ?? node.attributes.name;
        if (id) this.#writeMarkup(`<a id="${escapeUTF8(id)}"></a>`);
      } else if (STRUCTURE.has(node.name)) {
        this.#writeChildren(node, around);
      } else {
        this.#writeElement(node, around);
      }
    }
  }

  #writeElement(element: HtmlElement, around: Container): void {
    const name = chooseName(element, around);
    if (name !== element.name) this.#writeMarkup(`<${name}>`);
    else if (hasStartTag(element)) this.#copyStartTag(element);
    else this.#makeStartTag(element);
    this.#dropsLineEnd = DROPS_LINE_END.has(name);
    this.#writeChildren(element, {
      name,
      isForeign: (around.isForeign && !isHtmlHolder(name)) || name === 'svg' || name === 'math',
      isPlainText: around.isPlainText || element.name === 'plaintext',
    });
    if (!VOID_ELEMENTS.has(name) || element.children.length > 0) this.#writeMarkup(`</${name}>`);
  }

  #copyStartTag({ name, start, contentStart }: HtmlElement): void {
    const source = this.#source;
    // A layout table's cell has become a div.
    if (name === 'div' && source.slice(start, start + '<div'.length).toLowerCase() !== '<div')
      return this.#writeMarkup('<div>');
    let from = start;
    let next = findFirstFrom(this.#links, start, (link) => link.offset);
    for (let link = this.#links[next]; link && link.offset < contentStart; link = this.#links[++next]) {
      this.#writeLink(source.slice(from, link.offset), link);
      from = link.end;
    }
    const rest = source.slice(from, contentStart);
    this.#writeMarkup(
      VOID_ELEMENTS.has(name) || !rest.endsWith('/>') ? rest : `${rest.slice(0, -'/>'.length)}>`,
    );
  }

  #makeStartTag({ name, attributes, start }: HtmlElement): void {
    this.#writeMarkup(`<${name}`);
    for (const [attribute, value = ''] of Object.entries(attributes)) {
      if (holdsAddress(name, attribute, value))
        this.#writeLink(' ', { attribute, value: unmask(value), element: name, offset: start, end: start });
      else if (ATTRIBUTE_NAME.test(attribute)) this.#writeMarkup(` ${attribute}="${escapeValue(value)}"`);
    }
    this.#writeMarkup('>');
  }

  #writeText({ text, start, end }: HtmlText, around: Container): void {
    const written = this.#source.slice(start, end);
    if (this.#dropsLineEnd && text.startsWith('\n')) this.#writeMarkup('\n');
    if (around.isPlainText) return this.#writeMarkup(escapeValue(text));
    if (findGroups(around.name) & TEXT_ONLY && !around.isForeign) return this.#writeMarkup(written);
    // A comment or a stray tag parted these two texts, which must not join into a character reference.
    if (OPEN_REFERENCE.test(this.#lastText)) this.#writeMarkup('<!---->');
    const isUnclosedData = written.startsWith('<![CDATA[') && !written.endsWith(']]>');
    this.#writeMarkup(isUnclosedData ? escapeValue(text) : escapeOpenTag(written));
    this.#lastText = written;
  }

  #writeLink(before: string, link: Link): void {
    this.#fragment.push(this.#html + before, link);
    this.#html = '';
  }

  #writeMarkup(html: string): void {
    this.#html += html;
    this.#lastText = '';
    this.#dropsLineEnd = false;
  }
}

/** The main content as its author wrote it, with every element closed. `range` keeps only a part of the source. */
export function cutMainContent(
  markup: Markup,
  main: Omit<MainContent, 'opening'>,
  range?: SourceRange,
): Fragment {
  if (main.isWholeBody && !range) return markup.body;
  return new ContentWriter(markup, main.permalinks, range).write(findContainer(main.root));
}
