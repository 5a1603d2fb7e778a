import type { Alignment } from '../simplify/alignment.ts';
import { everySpan, type Block, type Grid, type GridCell } from './blocks.ts';
import { isForLayout, unwrapLayout } from './layout-tables.ts';

interface SourceCell {
  isHeader: boolean;
  columnSpan: number;
  /** Zero reaches to the last row. */
  rowSpan: number;
  alignment?: Alignment;
  blocks: Block[];
}

export interface UnplacedRow {
  /** The name of the element around it. */
  section?: string;
  alignment?: Alignment;
  cells: SourceCell[];
}

/** A table as HTML gives it. */
export interface SourceTable {
  isPresentation: boolean;
  /** From its `<col>` elements. */
  alignments: (Alignment | undefined)[];
  rows: UnplacedRow[];
}

type PlacedCell = GridCell & Pick<SourceCell, 'alignment'>;

function placeCells(source: UnplacedRow[]): PlacedCell[][] {
  let above: GridCell[] = [];
  return source.map(({ cells }, index) => {
    const reaching = above
      .filter((cell) => cell.rowsBelow > 0)
      .map((cell): GridCell => ({ ...cell, rowsBelow: cell.rowsBelow - 1, blocks: [] }))
      .reverse();
    const row: PlacedCell[] = [];
    let column = 0;
    for (const { columnSpan, rowSpan, alignment, blocks } of cells) {
      for (let next = reaching.at(-1); next && next.column <= column; next = reaching.at(-1)) {
        row.push(next);
        reaching.pop();
        column = next.column + next.columnSpan;
      }
      // Cells that would overlap are the author's mistake, and the later one gives way.
      const span = Math.min(columnSpan, (reaching.at(-1)?.column ?? Infinity) - column);
      const rowsBelow = Math.min(rowSpan || Infinity, source.length - index) - 1;
      row.push({ column, columnSpan: span, rowsBelow, alignment, blocks });
      column += span;
    }
    above = row.concat(reaching.reverse());
    return above;
  });
}

const isBold = ({ blocks }: SourceCell): boolean =>
  [...everySpan(blocks)].every((span) => span.style.isBold || span.text.trim() === '');

function countHeaderRows(rows: UnplacedRow[]): number {
  const isHeader = ({ section, cells }: UnplacedRow): boolean =>
    section === 'thead' || cells.every((cell) => cell.isHeader || cell.blocks.length === 0);
  const firstOfBody = rows.findIndex((row) => !isHeader(row));
  if (firstOfBody !== 0) return Math.max(firstOfBody, 1);
  // Hand-written tables often have a row of bold cells for a header.
  const [first = [], second = []] = rows.slice(0, 2).map((row) => row.cells);
  const areLabels =
    first.length > 1 && first.every((cell) => cell.blocks[0]?.kind === 'paragraph' && isBold(cell));
  return areLabels && !second.every(isBold) ? 1 : 0;
}

/** Empty columns are only there for spacing. */
function dropEmptyColumns(rows: PlacedCell[][]): PlacedCell[][] {
  const cells = rows.flat();
  if (cells.some((cell) => cell.columnSpan > 1)) return rows;
  const used = new Set(cells.filter((cell) => cell.blocks.length > 0).map((cell) => cell.column));
  const places = new Map([...used].sort((a, b) => a - b).map((column, place) => [column, place]));
  return rows.map((row) =>
    row
      .filter((cell) => used.has(cell.column))
      .map((cell) => ({ ...cell, column: places.get(cell.column) ?? 0 })),
  );
}

/** For each column, the alignment that all of its cells agree on. */
function alignColumns(body: PlacedCell[][]): Grid['alignments'] {
  const found: Set<Alignment | undefined>[] = [];
  for (const { column, columnSpan, alignment, blocks } of body.flat()) {
    if (columnSpan === 1 && blocks.length > 0) (found[column] ??= new Set()).add(alignment);
  }
  return found.map((alignments) => (alignments.size === 1 ? [...alignments][0] : undefined));
}

/** A table of data as one grid, and any other as the blocks in its cells. */
export function settleTable(table: SourceTable): Block[] {
  // HTML 4 had the foot written before the body.
  const filled = table.rows
    .filter((row) => row.cells.length > 0)
    .sort((a, b) => Number(a.section === 'tfoot') - Number(b.section === 'tfoot'));
  const content = filled.map((row) => row.cells.map((cell) => cell.blocks));
  if (content.every((row) => row.every((cell) => cell.length === 0))) return [];
  const headerCount = countHeaderRows(filled);
  if (table.isPresentation || isForLayout(content, headerCount > 0)) return unwrapLayout(content);

  const placed = placeCells(filled);
  for (const cell of placed.flat()) cell.alignment ??= table.alignments[cell.column];
  const rows = dropEmptyColumns(placed);
  const columnCount = rows.reduce((most, row) => Math.max(most, (row.at(-1)?.column ?? 0) + 1), 1);
  for (const cell of rows.flat()) cell.columnSpan = Math.min(cell.columnSpan, columnCount - cell.column);
  return [
    { kind: 'grid', columnCount, headerCount, alignments: alignColumns(rows.slice(headerCount)), rows },
  ];
}

/** Each row as one text for each column up to its last cell, for formats whose cells cannot span. */
export function gridTexts(grid: Grid, write: (blocks: Block[]) => string): string[][] {
  return grid.rows.map((row) => {
    const texts: string[] = [];
    for (const cell of row) {
      while (texts.length < cell.column) texts.push('');
      texts.push(write(cell.blocks));
    }
    return texts;
  });
}
