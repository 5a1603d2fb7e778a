import { everyBlock, textOf, type Block, type Span } from './blocks.ts';

/** The blocks of each cell of each row. */
type Cells = Block[][][];

const LONGEST_LINE = 300;
const MOST_ROWS_OF_A_LAYOUT = 3;

function isShortLine(cell: Block[]): boolean {
  const [block] = cell;
  return cell.length === 1 && block?.kind === 'paragraph' && textOf(block.spans).length <= LONGEST_LINE;
}

function hasWords(cell: Block[]): boolean {
  return cell.some((block) => !('spans' in block) || block.spans.some((span) => !span.image));
}

/** Old pages arrange themselves with tables. Such a table is only in the way of what it holds. */
export function isForLayout(rows: Cells, hasHeader: boolean): boolean {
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
export function unwrapLayout(rows: Cells): Block[] {
  return rows.flatMap((row): Block[] => {
    const filled = row.filter((cell) => cell.length > 0);
    const lines = filled.flat().flatMap((block) => ('spans' in block ? [block.spans] : []));
    const hasBreak = lines.flat().some((span) => span.text === '\n');
    if (filled.length < 2 || hasBreak || !filled.every(isShortLine)) return filled.flat();
    const gap: Span = { text: ' ', style: {} };
    return [{ kind: 'paragraph', spans: lines.flatMap((spans) => [gap, ...spans]).slice(1) }];
  });
}
