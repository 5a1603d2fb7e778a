/** What is left of a page when only its structure matters. Markdown, text and PDF are written from it. */

import type { Alignment } from '../simplify/alignment.ts';
import { nameNote, type NoteKind } from '../simplify/note-kinds.ts';

export interface Style {
  isBold?: boolean;
  isItalic?: boolean;
  isStruck?: boolean;
  isCode?: boolean;
  shift?: 'sub' | 'sup';
  /** An absolute URL. */
  link?: string;
}

export interface Span {
  /** A line feed is a forced break. An image has its description here. */
  text: string;
  style: Style;
  /** Sizes are in CSS pixels. */
  image?: { url: string; width?: number; height?: number };
  /** Mathematics, which `text` gives as one would type it. A displayed formula is a paragraph of its own. */
  formula?: { tex: string; isDisplayed: boolean };
  /** The mark of a footnote, whose label is the text. Only Markdown asks for these. */
  isFootnote?: boolean;
  /** The fragment names that lead here. */
  anchors?: string[];
}

export interface GridCell {
  column: number;
  columnSpan: number;
  /** How many more rows it covers. */
  rowsBelow: number;
  blocks: Block[];
}

/** A table never holds another. A cell that spans rows has an empty stand-in in each row below. */
export interface Grid {
  kind: 'grid';
  columnCount: number;
  headerCount: number;
  /** By column, where the page says. */
  alignments?: (Alignment | undefined)[];
  rows: GridCell[][];
}

export interface List {
  kind: 'list';
  /** One for each item. Absent when the items are not numbered. */
  numbers?: number[];
  /** What the page shows in place of the numbers, such as `b` or `IV`. */
  letters?: string[];
  items: Block[][];
}

export interface NoteBlock {
  kind: 'note';
  noteKind: NoteKind;
  /** Whether its first block is its title. */
  hasTitle: boolean;
  blocks: Block[];
}

export type Block =
  | { kind: 'paragraph'; spans: Span[] }
  | { kind: 'heading'; level: number; spans: Span[] }
  | { kind: 'code'; text: string; language?: string }
  | { kind: 'quote' | 'indent'; blocks: Block[] }
  | { kind: 'rule' }
  | { kind: 'footnote'; label: string; blocks: Block[] }
  | NoteBlock
  | List
  | Grid;

export function paragraph(text: string, style: Style = {}): Block {
  return { kind: 'paragraph', spans: [{ text, style }] };
}

export function heading(level: number, text: string): Block {
  return { kind: 'heading', level, spans: [{ text, style: {} }] };
}

export function isPlainText({ image, formula, isFootnote }: Span): boolean {
  return image === undefined && formula === undefined && !isFootnote;
}

export function textOf(spans: Span[]): string {
  return spans.map((span) => span.text).join('');
}

/** These blocks and all that they hold, in reading order. */
export function* everyBlock(blocks: Block[]): Generator<Block> {
  for (const block of blocks) {
    yield block;
    if ('blocks' in block) yield* everyBlock(block.blocks);
    if (block.kind === 'list') for (const item of block.items) yield* everyBlock(item);
    if (block.kind === 'grid') for (const cell of block.rows.flat()) yield* everyBlock(cell.blocks);
  }
}

export function* everySpan(blocks: Block[]): Generator<Span> {
  for (const block of everyBlock(blocks)) if ('spans' in block) yield* block.spans;
}

export function markerOf(list: List, index: number, bullet: string): string {
  return list.numbers ? `${list.letters?.[index] ?? list.numbers[index]}.` : bullet;
}

/** A note's blocks, of which the first says its kind in words. */
export function nameNoteBlocks({ noteKind, hasTitle, blocks }: NoteBlock): Block[] {
  const [title, ...rest] = blocks;
  if (!hasTitle || title?.kind !== 'paragraph')
    return [paragraph(nameNote(noteKind, { hasTitle: false }), { isBold: true }), ...blocks];
  const name: Span = { text: nameNote(noteKind, { hasTitle }), style: { isBold: true } };
  return [{ kind: 'paragraph', spans: name.text ? [name, ...title.spans] : title.spans }, ...rest];
}
