import {
  markerOf,
  nameNoteBlocks,
  textOf,
  type Block,
  type List,
  type NoteBlock,
  type Span,
} from '../prose/blocks.ts';
import { NOTE_KINDS } from '../simplify/note-kinds.ts';
import { cellLine } from '../table-rows.ts';
import { setGrid } from './grid.ts';
import { setLines } from './lines.ts';
import { COLORS } from './colors.ts';
import { inset, type Strip } from './strip.ts';
import type { Setting } from './words.ts';

const HEADING_SCALES = [1.9, 1.45, 1.2, 1.08, 1, 1];
const CODE_PADDING = 5;
const NOTE_PADDING = 10;
const NOTE_BAR = 3;
const NOTE_RULE = 0.5;
// This overlap hides the seams that a screen shows between boxes.
const SEAM = 0.4;
const TAB_STOP = 8;
const LONGEST_BOOKMARK = 200;

/** An indent never takes more than a quarter of what is left, so deep nesting leaves room for text. */
function narrowed(setting: Setting, wanted: number): [Setting, number] {
  const distance = Math.min(wanted, setting.width / 4);
  return [{ ...setting, width: setting.width - distance }, distance];
}

function* setHeading(level: number, spans: Span[], setting: Setting): Generator<Strip> {
  const size = setting.size * (HEADING_SCALES[level - 1] ?? 1);
  const title = cellLine(textOf(spans)).slice(0, LONGEST_BOOKMARK);
  yield { height: 0, keepsWithNext: true, draw: (canvas) => canvas.bookmark(level, title) };
  for (const line of setLines(spans, { ...setting, size, style: { isBold: true } })) {
    yield { ...line, keepsWithNext: true };
  }
}

function expandTabs(line: string): string {
  let added = 0;
  return line.replace(/\t/g, (_tab, index: number) => {
    const spaces = TAB_STOP - ((index + added) % TAB_STOP);
    added += spaces - 1;
    return ' '.repeat(spaces);
  });
}

function* setCode(source: string, setting: Setting): Generator<Strip> {
  const [inner, padding] = narrowed({ ...setting, size: setting.size * 0.95 }, 2 * CODE_PADDING);
  const shaded = (strip: Strip): Strip =>
    inset(strip, padding / 2, (canvas, x, y) =>
      canvas.box({ x, y, width: setting.width, height: strip.height + SEAM, color: COLORS.shade }),
    );
  const text = source.split('\n').map(expandTabs).join('\n');
  yield shaded({ height: CODE_PADDING, keepsWithNext: true });
  for (const line of setLines([{ text, style: { isCode: true } }], inner)) yield shaded(line);
  yield shaded({ height: CODE_PADDING });
}

function* setList(list: List, setting: Setting): Generator<Strip> {
  const { fonts, size } = setting;
  const widthOf = (index: number): number => (fonts.measure(markerOf(list, index, '•'), {}) + 0.5) * size;
  const widest = list.items.reduce((most, _item, index) => Math.max(most, widthOf(index)), size * 1.7);
  const [inner, distance] = narrowed(setting, widest);
  for (const [index, item] of list.items.entries()) {
    const marker = { text: markerOf(list, index, '•'), size, style: {}, color: COLORS.ink };
    let mark: Strip['draw'] = (canvas, x, y) =>
      canvas.label({ ...marker, x: x + distance - widthOf(index), y: y + size * 1.04 });
    if (index > 0) yield { height: size * 0.2 };
    for (const strip of item.length > 0 ? setBlocks(item, inner, 0.3) : [{ height: size * 1.4 }]) {
      yield inset(strip, distance, mark);
      mark = undefined;
    }
  }
}

function* setIndented(blocks: Block[], hasBar: boolean, setting: Setting): Generator<Strip> {
  const [inner, distance] = narrowed(setting, setting.size * 1.5);
  for (const strip of setBlocks(blocks, inner)) {
    const bar: Strip['draw'] = (canvas, x, y) =>
      canvas.box({ x, y, width: 2, height: strip.height, color: COLORS.rule });
    yield inset(strip, distance, hasBar ? bar : undefined);
  }
}

/** A box in the colour of its kind. One that runs over a page is open where it is cut. */
function* setNote(note: NoteBlock, setting: Setting): Generator<Strip> {
  const { width } = setting;
  const { color } = NOTE_KINDS[note.noteKind];
  const [inner, padding] = narrowed(setting, 2 * NOTE_PADDING);
  const withSides = (strip: Strip): Strip =>
    inset(strip, padding / 2, (canvas, x, y) => {
      canvas.box({ x, y, width: NOTE_BAR, height: strip.height + SEAM, color });
      canvas.box({ x: x + width - NOTE_RULE, y, width: NOTE_RULE, height: strip.height + SEAM, color });
    });
  const rule: Strip = {
    height: NOTE_RULE,
    draw: (canvas, x, y) => canvas.box({ x, y, width, height: NOTE_RULE, color }),
  };
  const space = withSides({ height: NOTE_PADDING / 2, keepsWithNext: true });
  yield* [{ ...rule, keepsWithNext: true }, space];
  // Each line is held back until the next is known, so that neither the name nor the foot of the box is left alone on a page.
  let held: Strip | undefined;
  let isFirst = true;
  for (const strip of setBlocks(nameNoteBlocks(note), inner, 0.5)) {
    if (held) yield held;
    held = withSides(isFirst ? { ...strip, keepsWithNext: true } : strip);
    isFirst = false;
  }
  if (held) yield { ...held, keepsWithNext: true };
  yield* [space, rule];
}

function setBlock(block: Block, setting: Setting): Iterable<Strip> {
  const { width } = setting;
  switch (block.kind) {
    case 'paragraph':
      return setLines(block.spans, setting);
    case 'heading':
      return setHeading(block.level, block.spans, setting);
    case 'code':
      return setCode(block.text, setting);
    case 'quote':
    case 'indent':
    case 'footnote':
      return setIndented(block.blocks, block.kind === 'quote', setting);
    case 'note':
      return setNote(block, setting);
    case 'rule':
      return [
        { height: 1, draw: (canvas, x, y) => canvas.box({ x, y, width, height: 0.5, color: COLORS.rule }) },
      ];
    case 'list':
      return setList(block, setting);
    case 'grid':
      return setGrid(block, setting, (blocks, inCell) => setBlocks(blocks, inCell, 0.3));
  }
}

/** Blocks as strips, made only as they are asked for. `gap` is the space between blocks, in ems. */
export function* setBlocks(blocks: Block[], setting: Setting, gap: number = 0.7): Generator<Strip> {
  let previous: Block | undefined;
  for (const block of blocks) {
    const followsHeading = previous?.kind === 'heading';
    const isClose = followsHeading || block.kind === 'indent';
    const ems = block.kind === 'heading' ? gap * (followsHeading ? 1 : 2) : isClose ? gap / 2 : gap;
    if (previous) yield { height: ems * setting.size, keepsWithNext: true };
    yield* setBlock(block, setting);
    previous = block;
  }
}
