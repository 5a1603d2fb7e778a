import { everyBlock, type Block, type Grid } from '../prose/blocks.ts';
import { measureLines } from './lines.ts';
import type { Setting } from './words.ts';

interface ColumnNeed {
  least: number;
  most: number;
}

export const CELL_PADDING = 4;
const MEASURED_ROWS = 300;
const SMALLEST_SIZE = 5.5;
// A longer word, such as an address, is broken rather than allowed to squeeze the other columns.
const WIDEST_WORD_EMS = 13;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function needOf(blocks: Block[], setting: Setting): ColumnNeed {
  const need = { least: 0, most: 0 };
  let indents = 0;
  for (const block of everyBlock(blocks)) {
    if (!('spans' in block) && block.kind !== 'grid') indents = setting.size * 2;
    const code = block.kind === 'code' ? [{ text: block.text, style: { isCode: true } }] : [];
    const spans = 'spans' in block ? block.spans : code;
    const { least, most } = measureLines(spans, setting);
    need.least = Math.max(need.least, Math.min(least, WIDEST_WORD_EMS * setting.size));
    need.most = Math.max(need.most, most);
  }
  const extra = 2 * CELL_PADDING + indents;
  return { least: need.least + extra, most: need.most + extra };
}

function columnNeeds(grid: Grid, setting: Setting): ColumnNeed[] {
  const needs = Array.from({ length: grid.columnCount }, (): ColumnNeed => ({ least: 1, most: 1 }));
  const everyNth = Math.ceil(grid.rows.length / MEASURED_ROWS);
  const cells = grid.rows.filter((_, index) => index % everyNth === 0).flat();
  for (const cell of cells.sort((one, other) => one.columnSpan - other.columnSpan)) {
    const need = needOf(cell.blocks, setting);
    const spanned = needs.slice(cell.column, cell.column + cell.columnSpan);
    for (const bound of ['least', 'most'] as const) {
      const lacking = Math.max(need[bound] - sum(spanned.map((column) => column[bound])), 0);
      for (const column of spanned) column[bound] += lacking / spanned.length;
    }
  }
  return needs.map(({ least, most }) => ({ least, most: Math.max(least, most) }));
}

/** Shares the width among the columns by what they hold. A table that is too wide gets smaller type. */
export function fitColumns(grid: Grid, setting: Setting): { widths: number[]; size: number } {
  const needs = columnNeeds(grid, setting);
  const least = sum(needs.map((need) => need.least));
  const most = sum(needs.map((need) => need.most));
  if (least > setting.width) {
    const scale = setting.width / least;
    // The padding does not shrink with the column, so the type shrinks a little more.
    const size = Math.max(setting.size * scale * 0.9, SMALLEST_SIZE);
    return { widths: needs.map((need) => need.least * scale), size };
  }
  const share = most <= setting.width ? 1 : (setting.width - least) / (most - least);
  // A table that nearly fills the line looks better filling it.
  const stretch = most < setting.width && most > setting.width * 0.6 ? setting.width / most : 1;
  return {
    widths: needs.map((need) => (need.least + (need.most - need.least) * share) * stretch),
    size: setting.size,
  };
}
