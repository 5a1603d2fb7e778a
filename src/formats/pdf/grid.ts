import { textOf, type Block, type Grid, type GridCell } from '../prose/blocks.ts';
import { CELL_PADDING, fitColumns } from './columns.ts';
import { COLORS } from './colors.ts';
import { drawAll, heightOf, type Strip } from './strip.ts';
import type { Setting } from './words.ts';

type SetBlocks = (blocks: Block[], setting: Setting) => Iterable<Strip>;

interface OpenCell {
  x: number;
  width: number;
  isOpenBelow: boolean;
  strips: Iterator<Strip>;
  next: IteratorResult<Strip>;
}

const TABLE_SCALE = 0.9;
const ROW_PADDING = 2.5;
const RULE = 0.5;
const NUMBER = /^[-+−]?\d[\d.,]*%?$/;

/** As much of a cell as fits a height, and at least one strip. */
function take(cell: OpenCell, height: number): Strip[] {
  const taken: Strip[] = [];
  let used = 0;
  while (!cell.next.done && (taken.length === 0 || used + cell.next.value.height <= height)) {
    taken.push(cell.next.value);
    used += cell.next.value.height;
    cell.next = cell.strips.next();
  }
  return taken;
}

/** One strip, unless the row is so tall that a page must be able to break inside it. */
function* setRow(cells: OpenCell[], isHeader: boolean, tallest: number): Generator<Strip> {
  for (let [isFirst, isLast] = [true, false]; !isLast; isFirst = false) {
    // After the first part, a line at a time, so that the pages are filled.
    const parts = cells.map((cell) => take(cell, isFirst ? tallest : 0));
    isLast = cells.every((cell) => cell.next.done);
    const top = isFirst ? ROW_PADDING : 0;
    const height =
      parts.reduce((most, part) => Math.max(most, heightOf(part)), 0) + top + (isLast ? ROW_PADDING : 0);
    const draw: Strip['draw'] = (canvas, left, y) =>
      cells.forEach(({ x, width, isOpenBelow }, index) => {
        if (isHeader) canvas.box({ x: left + x, y, width: width + 0.3, height, color: COLORS.shade });
        const rule = { x: left + x, y: y + height - RULE, width, height: RULE, color: COLORS.rule };
        if (isLast && !isOpenBelow) canvas.box(rule);
        drawAll(parts[index] ?? [], canvas, left + x + Math.min(CELL_PADDING, width / 4), y + top);
      });
    yield { height, draw, keepsWithNext: isHeader || (isLast && cells.some((cell) => cell.isOpenBelow)) };
  }
}

/** The columns whose body holds nothing but numbers, which line up on the right. */
function numericColumns({ rows, headerCount }: Grid): Set<number> {
  const isNumeric = new Map<number, boolean>();
  for (const { column, blocks } of rows.slice(headerCount).flat()) {
    const [block] = blocks;
    if (!block || isNumeric.get(column) === false) continue;
    const text = blocks.length === 1 && 'spans' in block ? textOf(block.spans) : '';
    isNumeric.set(column, NUMBER.test(text));
  }
  return new Set([...isNumeric].flatMap(([column, isSo]) => (isSo && column > 0 ? column : [])));
}

/** A table, whose header comes again on every page. */
export function* setGrid(grid: Grid, outer: Setting, setBlocks: SetBlocks): Generator<Strip> {
  const setting = { ...outer, size: outer.size * TABLE_SCALE, height: outer.height * 0.7 };
  const { widths, size } = fitColumns(grid, setting);
  const edges = [0];
  for (const width of widths) edges.push((edges.at(-1) ?? 0) + width);
  const numeric = numericColumns(grid);

  const open = ({ column, columnSpan, rowsBelow, blocks }: GridCell): OpenCell => {
    const x = edges[column] ?? 0;
    const width = (edges[column + columnSpan] ?? x) - x;
    const inner = Math.max(width - 2 * CELL_PADDING, width / 2);
    const natural = numeric.has(column) ? 'right' : undefined;
    const alignment = columnSpan === 1 ? (grid.alignments?.[column] ?? natural) : undefined;
    const strips = setBlocks(blocks, { ...setting, size, width: inner, alignment })[Symbol.iterator]();
    return { x, width, isOpenBelow: rowsBelow > 0, strips, next: strips.next() };
  };
  const header: Strip[] = [];
  for (const [index, row] of grid.rows.entries()) {
    const isHeader = index < grid.headerCount;
    const isRepeated = !isHeader && heightOf(header) < outer.height / 4;
    for (const strip of setRow(row.map(open), isHeader, outer.height / 3)) {
      if (isHeader) header.push(strip);
      yield isRepeated ? { ...strip, header } : strip;
    }
  }
}
