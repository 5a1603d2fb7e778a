import { everyBlock, type Block, type Grid, type GridCell } from './blocks.ts';

/** A table as HTML gives it. */
export interface SourceRow {
  isInHead: boolean;
  cells: { isHeader: boolean; columnSpan: number; rowSpan: number; blocks: Block[] }[];
}

function placeCells(source: SourceRow[]): GridCell[][] {
  let above: GridCell[] = [];
  return source.map(({ cells }, index) => {
    const reaching = above
      .filter((cell) => cell.rowsBelow > 0)
      .map((cell): GridCell => ({ ...cell, rowsBelow: cell.rowsBelow - 1, blocks: [] }))
      .reverse();
    const row: GridCell[] = [];
    let column = 0;
    for (const { columnSpan, rowSpan, blocks } of cells) {
      for (let next = reaching.at(-1); next && next.column <= column; next = reaching.at(-1)) {
        row.push(next);
        reaching.pop();
        column = next.column + next.columnSpan;
      }
      // Cells that would overlap are the author's mistake, and the later one gives way.
      const span = Math.min(columnSpan, (reaching.at(-1)?.column ?? Infinity) - column);
      row.push({ column, columnSpan: span, rowsBelow: Math.min(rowSpan, source.length - index) - 1, blocks });
      column += span;
    }
    above = row.concat(reaching.reverse());
    return above;
  });
}

/** Old pages arrange themselves with tables. Such a table is only in the way of what it holds. */
function isForLayout(rows: SourceRow[], hasHeader: boolean): boolean {
  if (rows.length === 1 && rows[0]?.cells.length === 1) return true;
  for (const block of everyBlock(contentOf(rows))) {
    if (block.kind === 'grid' || (block.kind === 'heading' && !hasHeader)) return true;
  }
  return false;
}

function contentOf(rows: SourceRow[]): Block[] {
  return rows.flatMap((row) => row.cells.flatMap((cell) => cell.blocks));
}

/** A table of data as one grid, and any other as the blocks in its cells. */
export function settleTable(source: SourceRow[], isPresentation: boolean): Block[] {
  const filled = source.filter((row) => row.cells.length > 0);
  const isHeader = ({ isInHead, cells }: SourceRow): boolean =>
    isInHead || cells.every((cell) => cell.isHeader || cell.blocks.length === 0);
  const firstOfBody = filled.findIndex((row) => !isHeader(row));
  const headerCount = firstOfBody === -1 ? 1 : firstOfBody;
  const content = contentOf(filled);
  if (isPresentation || content.length === 0 || isForLayout(filled, headerCount > 0)) return content;

  const rows = placeCells(filled);
  const columnCount = rows.reduce((most, row) => Math.max(most, (row.at(-1)?.column ?? 0) + 1), 1);
  for (const cell of rows.flat()) cell.columnSpan = Math.min(cell.columnSpan, columnCount - cell.column);
  return [{ kind: 'grid', columnCount, headerCount, rows }];
}

/** Each row as one text for each column up to its last cell, for formats whose cells cannot span. */
export function gridTexts(grid: Grid, write: (blocks: Block[]) => string): string[][] {
  return grid.rows.map((row) => {
    const texts = Array.from({ length: (row.at(-1)?.column ?? 0) + 1 }, () => '');
    for (const cell of row) texts[cell.column] = write(cell.blocks);
    return texts;
  });
}
