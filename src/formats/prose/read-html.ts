import {
  childElements,
  findElements,
  isCell,
  isElement,
  isHeading,
  namesIn,
  readText,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { readAlignment } from '../simplify/alignment.ts';
import {
  BLOCKS,
  count,
  resolveAddress,
  type AddressResolver,
  type Replacements,
} from '../simplify/elements.ts';
import { splitAtFormulas } from '../simplify/math.ts';
import { isNoteKind } from '../simplify/note-kinds.ts';
import { parseShallow } from '../simplify/parse-shallow.ts';
import { isReferenceInHeading } from '../simplify/permalinks.ts';
import { findReplacements } from '../simplify/replacements.ts';
import { simplify } from '../simplify/simplify.ts';
import { isUnseen } from '../simplify/unseen.ts';
import type { Document } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';
import type { Block, Style } from './blocks.ts';
import { dropBackArrows, findFootnotes, type FootnoteLabels } from './footnotes.ts';
import { settleTable, type UnplacedRow, type SourceTable } from './grid.ts';
import { LARGEST_ITEM_NUMBER, settleList, type SourceItem } from './list.ts';
import { SpanCollector } from './span-collector.ts';
import { mergeStyles, PLAIN, styleWithin } from './styles.ts';
import { settleTitle } from './title.ts';

/** A document. Without `parsed`, it can be handed to a thread. */
export type Prose = Omit<Document, 'imageFile'>;

interface ProseOptions {
  /** Whether the format has footnotes of its own. Otherwise they stay as links and a list. */
  hasFootnotes?: boolean;
}

/** Where the content of an element goes. */
interface Place {
  blocks: Block[];
  depth: number;
  headingLevel: number | undefined;
  list: SourceItem[] | undefined;
  table: SourceTable | undefined;
  row: UnplacedRow | undefined;
}

// Lists and quotations nested deeper than this join the one around them.
const DEEPEST = 10;
const MOST_SPANNED_COLUMNS = 100;
const LARGEST_PICTURE = 10_000;
const LISTS = namesIn('ul ol menu dir');
const SURROUNDED = new Map([
  ['q', ['“', '”']],
  ['rt', ['(', ')']],
]);

class BlockReader {
  readonly #base: string;
  readonly #resolve: AddressResolver;
  /** Whether the tree is this reader's alone. */
  readonly #ownsTree: boolean;
  readonly #spans = new SpanCollector();
  readonly #replacements: Replacements;
  readonly #footnotes: FootnoteLabels | undefined;

  constructor({ url, parsed }: Prose, root: HtmlElement, { hasFootnotes }: ProseOptions) {
    this.#base = url;
    this.#resolve = (value) =>
      resolveAddress(value && parsed ? parsed.resolve(value) || undefined : value, url);
    this.#ownsTree = !parsed;
    // Elements are freed as they are read. `isUnseen` remembers its answers, so it is asked while each panel's control
    // is there.
    if (this.#ownsTree) findElements(root, isUnseen);
    this.#replacements = findReplacements(root);
    if (!hasFootnotes) dropBackArrows(root, this.#replacements);
    const footnotes = hasFootnotes ? findFootnotes(root, this.#replacements) : undefined;
    this.#footnotes = footnotes?.size ? footnotes : undefined;
  }

  /** Reads what an element holds, and ends its last paragraph. */
  readContent(element: HtmlElement, place: Place, style: Style): void {
    for (const child of element.children) this.#read(child, place, style);
    this.#endParagraph(place);
    // What has been read is freed, so that a very long page fits in memory. A permalink looks back at its heading.
    if (this.#ownsTree && !place.headingLevel) element.children = [];
  }

  #endParagraph({ blocks, headingLevel: level }: Place): void {
    const spans = this.#spans.take();
    if (spans.length === 0) return;
    blocks.push(level ? { kind: 'heading', level, spans } : { kind: 'paragraph', spans });
  }

  #read(node: HtmlNode, place: Place, outer: Style): void {
    // Authors often put a sub-list after its item rather than in it.
    if (place.list) place.blocks = place.list.at(-1)?.blocks ?? place.blocks;
    if (!isElement(node)) return this.#readText(node.text, place, outer);
    const footnote = this.#footnotes?.get(node);
    if (footnote) return this.#readFootnote(node, footnote, place, outer);
    const element = simplify(node, this.#replacements);
    if (!element) return;

    const { name, attributes } = element;
    const isBlock = BLOCKS.has(name);
    if (isBlock) this.#endParagraph(place);
    this.#spans.anchor(attributes.id ?? (name === 'a' ? attributes.name : undefined));
    // A heading that links to itself, or back to the contents, is only a heading.
    const isOwnLink =
      place.headingLevel && name === 'a' && this.#leadsHere(attributes.href) && !isReferenceInHeading(node);
    const style = isOwnLink ? outer : styleWithin(element, outer, this.#resolve);
    if (isBlock) this.#readBlock(element, place, style);
    else this.#readInline(element, place, style);
  }

  #readFootnote(element: HtmlElement, label: string, place: Place, style: Style): void {
    if (element.name === 'a')
      return this.#spans.add({ text: label, style: { ...style, shift: undefined }, isFootnote: true });
    this.#endParagraph(place);
    place.blocks.push({ kind: 'footnote', label, blocks: this.#readNested(element, place, style) });
  }

  #leadsHere(href: string | undefined): boolean {
    const [page, fragment] = this.#resolve(href)?.split('#') ?? [];
    return fragment !== undefined && page?.replace(/\.html?$/, '') === this.#base.replace(/\.html?$/, '');
  }

  #readText(text: string, place: Place, style: Style): void {
    const parts = style.isCode ? undefined : splitAtFormulas(text);
    if (!parts) return this.#spans.text(text, style);
    for (const part of parts) {
      if (typeof part === 'string') this.#spans.text(part, style);
      else this.#readFormula(part, place, style);
    }
  }

  #readInline(element: HtmlElement, place: Place, style: Style): void {
    const { name } = element;
    if (name === 'br') return this.#spans.lineBreak();
    if (name === 'img') return this.#readImage(element, style);
    if (name === 'math') return this.#readFormula(element, place, style);
    if (name === 'col') {
      const span = count(element, 'span', 1, MOST_SPANNED_COLUMNS) ?? 1;
      place.table?.alignments.push(...Array.from({ length: span }, () => readAlignment(element)));
    }
    const marks = SURROUNDED.get(name);
    if (marks?.[0]) this.#spans.text(marks[0], style);
    for (const child of element.children) this.#read(child, place, style);
    if (marks?.[1]) this.#spans.text(marks[1], style);
  }

  #readImage(element: HtmlElement, style: Style): void {
    const text = cellLine(element.attributes.alt);
    const url = this.#resolve(element.attributes.src);
    const width = count(element, 'width', 1, LARGEST_PICTURE);
    const height = count(element, 'height', 1, LARGEST_PICTURE);
    const isSpacer = text === '' && (width === 1 || height === 1);
    if (url && !isSpacer) this.#spans.add({ text, style, image: { url, width, height } });
    else this.#spans.text(text, style);
  }

  #readFormula(math: HtmlElement, place: Place, style: Style): void {
    const text = cellLine(readText(math));
    const isDisplayed = math.attributes.display === 'block' && !place.headingLevel;
    if (isDisplayed) this.#endParagraph(place);
    if (text)
      this.#spans.add({ text, style, formula: { tex: math.attributes.alttext ?? text, isDisplayed } });
    if (isDisplayed) this.#endParagraph(place);
  }

  #readBlock(element: HtmlElement, place: Place, style: Style): void {
    const { name } = element;
    const canNest = place.depth < DEEPEST;
    if (name === 'hr') place.blocks.push({ kind: 'rule' });
    else if (name === 'pre') this.#readCode(element, place);
    else if (isHeading(element))
      this.readContent(element, { ...place, headingLevel: Number(name[1]) }, style);
    else if (name === 'table') this.#readTable(element, place, style);
    else if (name === 'tr' && place.table) this.#readRow(element, place, place.table, style);
    else if (isCell(element) && place.table) this.#readCell(element, place, place.table, style);
    else if (LISTS.has(name) && canNest) this.#readList(element, place, style);
    else if (name === 'li' && place.list) {
      const value = count(element, 'value', 0, LARGEST_ITEM_NUMBER);
      place.list.push({ value, blocks: this.#readNested(element, place, style) });
    } else if ((name === 'blockquote' || name === 'dd') && canNest) this.#readIndented(element, place, style);
    else this.readContent(element, place, style);
  }

  #readIndented(element: HtmlElement, place: Place, style: Style): void {
    const blocks = this.#readNested(element, place, style);
    const { 'data-note': noteKind, 'data-titled': titled } = element.attributes;
    if (blocks.length === 0) return;
    if (element.name === 'dd') place.blocks.push({ kind: 'indent', blocks });
    else if (!isNoteKind(noteKind)) place.blocks.push({ kind: 'quote', blocks });
    else place.blocks.push({ kind: 'note', noteKind, hasTitle: titled !== undefined, blocks });
  }

  #readNested(element: HtmlElement, place: Place, style: Style): Block[] {
    const blocks: Block[] = [];
    this.readContent(element, { ...place, blocks, depth: place.depth + 1, list: undefined }, style);
    return blocks;
  }

  #readCode(pre: HtmlElement, { blocks }: Place): void {
    const text = readText(pre);
    const language = childElements(pre)[0]?.attributes.class?.replace('language-', '');
    if (text !== '') blocks.push({ kind: 'code', text, language });
  }

  #readList(element: HtmlElement, place: Place, style: Style): void {
    const list: SourceItem[] = [];
    this.readContent(element, { ...place, list }, style);
    for (const block of settleList(element, list)) place.blocks.push(block);
  }

  #readTable(element: HtmlElement, place: Place, style: Style): void {
    const isPresentation = /^(?:presentation|none)$/.test(element.attributes.role ?? '');
    const table: SourceTable = { isPresentation, alignments: [], rows: [] };
    this.readContent(element, { ...place, table, row: undefined, list: undefined }, style);
    for (const block of settleTable(table)) place.blocks.push(block);
  }

  #readRow(element: HtmlElement, place: Place, table: SourceTable, style: Style): void {
    const section = element.parent?.name;
    const row: UnplacedRow = { section, alignment: readAlignment(element), cells: [] };
    table.rows.push(row);
    this.readContent(element, { ...place, row }, style);
  }

  #readCell(element: HtmlElement, place: Place, table: SourceTable, style: Style): void {
    if (!place.row) {
      place.row = { cells: [] };
      table.rows.push(place.row);
    }
    const blocks: Block[] = [];
    const isHeader = element.name === 'th';
    place.row.cells.push({
      isHeader,
      columnSpan: count(element, 'colspan', 1, MOST_SPANNED_COLUMNS) ?? 1,
      rowSpan: count(element, 'rowspan', 0, Infinity) ?? 1,
      alignment: readAlignment(element) ?? place.row.alignment,
      blocks,
    });
    this.readContent(element, { ...place, blocks }, isHeader ? mergeStyles(style, { isBold: true }) : style);
  }
}

/** A document's blocks, and which of them is its title. */
export function readProse(prose: Prose, options: ProseOptions = {}): { blocks: Block[]; titleIndex: number } {
  const blocks: Block[] = [];
  const top: Place = {
    blocks,
    depth: 0,
    headingLevel: undefined,
    list: undefined,
    table: undefined,
    row: undefined,
  };
  const root = prose.parsed?.root ?? parseShallow(prose.html);
  new BlockReader(prose, root, options).readContent(root, top, PLAIN);
  return settleTitle(blocks, prose);
}
