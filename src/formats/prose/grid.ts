import type { Alignment } from '../simplify/alignment.ts';
import { everyBlock, everySpan, textOf, type Block, type Grid, type GridCell, type Span } from './blocks.ts';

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

const LONGEST_LINE = 300;
const MOST_ROWS_OF_A_LAYOUT = 3;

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

/** The blocks of each cell of each row. */
type Cells = Block[][][];

function isShortLine(cell: Block[]): boolean {
  const [block] = cell;
  return cell.length === 1 && block?.kind === 'paragraph' && textOf(block.spans).length <= LONGEST_LINE;
}

function hasWords(cell: Block[]): boolean {
  return cell.some((block) => !('spans' in block) || block.spans.some((span) => !span.image));
}

/** Old pages arrange themselves with tables. Such a table is only in the way of what it holds. */
function isForLayout(rows: Cells, hasHeader: boolean): boolean {
  if (rows.length === 1 && rows[0]?.length === 1) return true;
  const isStructure = (block: Block): boolean =>
    block.kind !== 'paragraph' &&
    [...everyBlock([block])].some(
      ({ kind }) => kind === 'grid' || (!hasHeader && (kind === 'heading' || kind === 'code')),
    );
  if (rows.some((row) => row.some((cell) => cell.some(isStructure)))) return true;
  // With words in only one column, as in a note with an icon, it is no table of data.
  const isOneColumn = rows.every((row) => row.filter(hasWords).length <= 1);
  if (hasHeader) return isOneColumn && rows.length <= 2 && rows.some((row) => row.length > 1);
  if (isOneColumn) return true;
  if (rows.length === 1) return rows.flat().some((cell) => cell.length > 0 && !isShortLine(cell));
  return rows.length <= MOST_ROWS_OF_A_LAYOUT && rows.flat().some((cell) => cell.length > 3);
}

/** What a layout table holds, in reading order. Short cells that stand side by side stay on one line. */
function unwrapLayout(rows: Cells): Block[] {
  return rows.flatMap((row): Block[] => {
    const filled = row.filter((cell) => cell.length > 0);
    const lines = filled.flat().flatMap((block) => ('spans' in block ? [block.spans] : []));
    const hasBreak = lines.flat().some((span) => span.text === '\n');
    if (filled.length < 2 || hasBreak || !filled.every(isShortLine)) return filled.flat();
    const gap: Span = { text: ' ', style: {} };
    return [{ kind: 'paragraph', spans: lines.flatMap((spans) => [gap, ...spans]).slice(1) }];
  });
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
export function gridTexts(rows: GridCell[][], write: (blocks: Block[]) => string): string[][] {
  return rows.map((row) => {
    const texts: string[] = [];
    for (const cell of row) {
      while (texts.length < cell.column) texts.push('');
      texts.push(write(cell.blocks));
    }
    return texts;
  });
}
