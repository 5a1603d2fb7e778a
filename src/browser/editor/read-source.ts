import { decodeHTMLAttribute } from 'entities/decode';
import { defaultTreeAdapter, html, parseFragment, type DefaultTreeAdapterTypes as Parsed } from 'parse5';
import * as elements from './elements.ts';
import { Origins, type Origin, type SourceSpan } from './origins.ts';
import { maskDirectives, readPieces, unmaskedText } from './read-text.ts';
import { describe, locate, type Surroundings } from './surroundings.ts';

const INCLUDE = /^\s?#\s?include\s/i;
const ATTRIBUTE_VALUE = /=\s*(?:"([^]*)"|'([^]*)'|([^]*))$/;
const KEPT_WHEN_EMPTY = new Set(['td', 'th', 'li', 'tr', ...elements.VOID]);
const ADDRESS_ATTRIBUTES: Record<string, string> = { a: 'href', img: 'src' };

const toSpan = ({ startOffset, endOffset }: { startOffset: number; endOffset: number }): SourceSpan => ({
  start: startOffset,
  end: endOffset,
});

/**
 * Builds what the editor shows from a page's source. Every element is made anew from a short list of names
 * and attributes, so nothing of the page's can run.
 */
class SourceReader {
  readonly origins: Origins;
  readonly #masked: string;
  readonly #surroundings: Surroundings;
  readonly #openings = new Set<number>();

  constructor(source: string, surroundings: Surroundings) {
    this.origins = new Origins(source);
    this.#masked = maskDirectives(source);
    this.#surroundings = surroundings;
  }

  read(): Node[] {
    const context = defaultTreeAdapter.createElement('div', html.NS.HTML, []);
    const parsed = parseFragment(context, this.#masked, { sourceCodeLocationInfo: true });
    const nodes = this.#wrap(this.#readChildren(parsed));
    nodes.forEach(turnBreaksToSpaces);
    return nodes;
  }

  #readChildren(parent: Parsed.ParentNode): Node[] {
    const nodes: Node[] = [];
    for (const node of parent.childNodes.flatMap((child) => this.#readNode(child))) {
      const last = nodes.at(-1);
      if (last instanceof Text && node instanceof Text) {
        last.appendData(node.data);
        this.origins.characters.set(last, this.#characters(last).concat(this.#characters(node)));
      } else nodes.push(node);
    }
    return nodes;
  }

  #characters(text: Text): SourceSpan[] {
    return this.origins.characters.get(text) ?? [];
  }

  #readNode(node: Parsed.ChildNode): Node[] {
    const span = node.sourceCodeLocation ? toSpan(node.sourceCodeLocation) : undefined;
    if (defaultTreeAdapter.isTextNode(node)) return this.#readText(node.value, span);
    if (defaultTreeAdapter.isCommentNode(node)) return INCLUDE.test(node.data) ? [this.#seal(span)] : [];
    if (!defaultTreeAdapter.isElementNode(node) || elements.UNSEEN.has(node.tagName)) return [];
    return elements.SEALED.has(node.tagName) ? [this.#seal(span)] : this.#readElement(node);
  }

  #seal(
    opening: SourceSpan | undefined,
    label = describe(this.origins.slice(opening), this.#surroundings),
  ): Node {
    const element = elements.createSealed(label);
    this.origins.add(element, { name: 'span', shownAs: 'span', opening, attributes: {} });
    return element;
  }

  #readText(parsed: string, span: SourceSpan | undefined): Node[] {
    const pieces = span && readPieces(this.#masked, span, parsed);
    if (!pieces) return parsed.trim() ? [this.#seal(undefined, unmaskedText(parsed))] : [];
    const nodes: Node[] = [];
    let text = '';
    let characters: SourceSpan[] = [];
    const endText = (): void => {
      const node = new Text(text);
      this.origins.characters.set(node, characters);
      if (text) nodes.push(node);
      text = '';
      characters = [];
    };
    for (const piece of pieces) {
      if (piece.isDirective) {
        endText();
        nodes.push(this.#seal(piece));
      } else {
        text += piece.text;
        while (characters.length < text.length) characters.push(piece);
      }
    }
    endText();
    return nodes;
  }

  #readElement(node: Parsed.Element): Node[] {
    const children = this.#readChildren(node);
    const holdsBlocks = children.some(elements.isBlock);
    const element = elements.create(chooseStandIn(node.tagName, holdsBlocks));
    const origin = this.#locate(node, element.localName);
    this.origins.add(element, origin);
    this.#copyAttributes(node, element, origin);
    for (const child of holdsBlocks ? this.#wrap(children) : children) element.append(child);
    if (elements.isBlock(element) && !holdsBlocks) this.#trim(element, node);

    if (!elements.isEmpty(element) || elements.VOID.has(node.tagName)) return [element];
    // An anchor with no text would be tidied away as soon as its paragraph was touched.
    if (!KEPT_WHEN_EMPTY.has(node.tagName)) return elements.isBlock(element) ? [] : children;
    if (node.tagName !== 'tr') element.append(elements.create('br'));
    return [element];
  }

  #locate({ tagName, sourceCodeLocation: place }: Parsed.Element, shownAs: string): Origin {
    const origin: Origin = { name: tagName, shownAs, attributes: {} };
    if (place?.endTag) origin.closing = toSpan(place.endTag);
    // The parser opens an unclosed <b> again in each later paragraph, from the same tag.
    if (!place?.startTag || this.#openings.has(place.startOffset)) return origin;
    this.#openings.add(place.startOffset);
    origin.opening = toSpan(place.startTag);
    for (const [name, at] of Object.entries(place.attrs ?? {})) origin.attributes[name] = toSpan(at);
    return origin;
  }

  #copyAttributes(node: Parsed.Element, element: HTMLElement, origin: Origin): void {
    for (const { name, value } of node.attrs)
      if (elements.SHOWN_ATTRIBUTES.includes(name)) element.setAttribute(name, value);
    const readValue = (name: string): string => {
      const written = ATTRIBUTE_VALUE.exec(this.origins.slice(origin.attributes[name]));
      return decodeHTMLAttribute(written?.slice(1).join('') ?? '');
    };
    const addressName = ADDRESS_ATTRIBUTES[element.localName];
    if (addressName && origin.attributes[addressName]) {
      origin.address = readValue(addressName);
      element.dataset.address = origin.address;
    }
    if (!(element instanceof HTMLImageElement)) return;
    origin.alt = readValue('alt');
    element.alt = origin.alt;
    element.src = locate(origin.address ?? '', this.#surroundings);
    if (/^\d+$/.test(readValue('width'))) element.width = Number(readValue('width'));
  }

  #wrap(nodes: Node[]): Node[] {
    return elements.wrapLooseText(nodes, (...run) => {
      const block = elements.createBare(...run);
      this.#trim(block);
      return block;
    });
  }

  /** White space at the ends of a block is the source's layout, and stays there. */
  #trim(block: HTMLElement, parsed?: Parsed.Element): void {
    if (parsed?.tagName === 'pre') return;
    const { firstChild, lastChild } = block;
    if (lastChild instanceof Text) lastChild.data = lastChild.data.replace(/[ \t\n]+$/, '');
    if (!(firstChild instanceof Text)) return;
    const length = /^[ \t\n]*/.exec(firstChild.data)?.[0].length ?? 0;
    firstChild.deleteData(0, length);
    this.#characters(firstChild).splice(0, length);
  }
}

/** Squire and the browser keep a space beside a deleted word, but drop a line break or a tab. */
function turnBreaksToSpaces(node: Node): void {
  if (node instanceof Text) node.data = node.data.replace(/[\t\n]/g, ' ');
  else if (node.nodeName !== 'PRE') node.childNodes.forEach(turnBreaksToSpaces);
}

function chooseStandIn(name: string, holdsBlocks: boolean): string {
  if (elements.BLOCKS.has(name)) return name;
  if (holdsBlocks || elements.OTHER_BLOCKS.has(name)) return 'div';
  return elements.INLINE_STAND_INS.get(name) ?? 'span';
}

export function readSource(source: string, surroundings: Surroundings): { nodes: Node[]; origins: Origins } {
  const reader = new SourceReader(source, surroundings);
  return { nodes: reader.read(), origins: reader.origins };
}
