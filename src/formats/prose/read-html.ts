import { parse } from 'parse5';
import type { Document } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';
import { heading, textOf, type Block, type List, type Style } from './blocks.ts';
import {
  address,
  attribute,
  codeLanguage,
  count,
  isBlock,
  isUnread,
  preformattedText,
  styleWithin,
  type Element,
  type Node,
} from './elements.ts';
import { settleTable, type SourceRow } from './grid.ts';
import { SpanCollector } from './span-collector.ts';

/** A document as it can be handed to a thread. */
export type Prose = Omit<Document, 'imageFile'>;

/** Where the content of an element goes. */
interface Place {
  blocks: Block[];
  style: Style;
  depth: number;
  headingLevel?: number;
  list?: List;
  rows?: SourceRow[];
}

type Step = () => void;

// Lists and quotations nested deeper than this join the one around them. It also bounds the writers' recursion.
const DEEPEST = 10;
const MOST_SPANNED_COLUMNS = 100;
const BLOCKS_BEFORE_TITLE = 5;

/** Walks with a stack of its own, as a page may be nested deeper than calls can be. */
class BlockReader {
  readonly #base: string;
  readonly #spans = new SpanCollector();
  readonly #steps: Step[] = [];

  constructor(base: string) {
    this.#base = base;
  }

  read(nodes: Node[]): Block[] {
    const top: Place = { blocks: [], style: {}, depth: 0 };
    this.#schedule(nodes, top);
    for (let step = this.#steps.pop(); step; step = this.#steps.pop()) step();
    this.#endParagraph(top);
    return top.blocks;
  }

  #schedule(nodes: Node[], place: Place): void {
    // Taking them out of the tree frees each one once it is read, so that a very long page fits in memory.
    for (const node of nodes.splice(0).reverse()) this.#steps.push(() => this.#visit(node, place));
  }

  #endParagraph({ blocks, headingLevel: level }: Place): void {
    const spans = this.#spans.take();
    if (spans.length > 0)
      blocks.push(level ? { kind: 'heading', level, spans } : { kind: 'paragraph', spans });
  }

  #visit(node: Node, outer: Place): void {
    // Authors often put a sub-list after its item rather than in it.
    outer.blocks = outer.list?.items.at(-1) ?? outer.blocks;
    if ('value' in node) this.#spans.text(node.value, outer.style);
    if (!('tagName' in node) || isUnread(node)) return;
    if (isBlock(node)) this.#endParagraph(outer);
    this.#spans.anchor(attribute(node, 'id') ?? (node.tagName === 'a' ? attribute(node, 'name') : undefined));
    if (this.#readLeaf(node, outer)) return;

    const place = this.#open(node, { ...outer, style: styleWithin(node, outer.style, this.#base) });
    if (isBlock(node)) this.#steps.push(() => this.#endParagraph(place));
    this.#schedule(node.childNodes, place);
  }

  #readLeaf(element: Element, { blocks, style }: Place): boolean {
    const { tagName } = element;
    if (tagName === 'br') this.#spans.lineBreak();
    else if (tagName === 'hr') blocks.push({ kind: 'rule' });
    else if (tagName === 'img') this.#readImage(element, style);
    else if (['pre', 'listing', 'xmp'].includes(tagName)) {
      const text = preformattedText(element);
      if (text !== '') blocks.push({ kind: 'code', text, language: codeLanguage(element) });
    } else return false;
    return true;
  }

  #readImage(element: Element, style: Style): void {
    const text = cellLine(attribute(element, 'alt'));
    const url = attribute(element, 'src') && address(element, 'src', this.#base);
    const [width, height] = ['width', 'height'].map((name) => count(element, name, 1, 10_000));
    if (url) this.#spans.add({ text, style, image: { url, width, height } });
    else this.#spans.text(text, style);
  }

  /** The place for the element's content. */
  #open(element: Element, place: Place): Place {
    const { tagName } = element;
    if (/^h[1-6]$/.test(tagName)) return { ...place, headingLevel: Number(tagName[1]) };
    if (['table', 'tr', 'td', 'th'].includes(tagName)) return this.#openTablePart(element, place);
    if (place.depth >= DEEPEST) return place;

    const blocks: Block[] = [];
    const inner = { ...place, blocks, depth: place.depth + 1, list: undefined };
    if (tagName === 'blockquote' || tagName === 'dd') {
      const kind = tagName === 'dd' ? 'indent' : 'quote';
      this.#steps.push(() => blocks.length > 0 && place.blocks.push({ kind, blocks }));
      return inner;
    }
    if (tagName === 'li' && place.list) {
      place.list.items.push(blocks);
      return inner;
    }
    if (!['ul', 'ol', 'menu', 'dir'].includes(tagName)) return place;
    const start = tagName === 'ol' ? (count(element, 'start', 0, 1e8) ?? 1) : undefined;
    const list: List = { kind: 'list', start, items: [] };
    this.#steps.push(() => list.items.length > 0 && place.blocks.push(list));
    return { ...place, list };
  }

  #openTablePart(element: Element, place: Place): Place {
    if (element.tagName === 'table') {
      const rows: SourceRow[] = [];
      this.#steps.push(() => {
        const isPresentation = /^(?:presentation|none)$/.test(attribute(element, 'role') ?? '');
        for (const block of settleTable(rows, isPresentation)) place.blocks.push(block);
      });
      return { ...place, rows, list: undefined };
    }
    if (element.tagName === 'tr') {
      place.rows?.push({ isInHead: element.parentNode?.nodeName === 'thead', cells: [] });
      return place;
    }
    const blocks: Block[] = [];
    const isHeader = element.tagName === 'th';
    const columnSpan = count(element, 'colspan', 1, MOST_SPANNED_COLUMNS) ?? 1;
    const rowSpan = count(element, 'rowspan', 1, Infinity) ?? 1;
    place.rows?.at(-1)?.cells.push({ isHeader, columnSpan, rowSpan, blocks });
    return { ...place, blocks, style: isHeader ? { ...place.style, isBold: true } : place.style };
  }
}

/** A document's blocks, and which of them is its title. The title is added unless the page opens with it. */
export function readProse({ html, url, title }: Prose): { blocks: Block[]; titleIndex: number } {
  const root = parse(html.toWellFormed(), { scriptingEnabled: false });
  const blocks = new BlockReader(url).read(root.childNodes);
  const name = cellLine(title);
  const titleIndex = blocks
    .slice(0, BLOCKS_BEFORE_TITLE)
    .findIndex((block) => block.kind === 'heading' && cellLine(textOf(block.spans)) === name);
  return titleIndex === -1
    ? { blocks: [heading(1, name), ...blocks], titleIndex: 0 }
    : { blocks, titleIndex };
}
