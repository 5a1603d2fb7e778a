import { SHARE_OF_SPACE_BEFORE, type Alignment } from '../simplify/alignment.ts';
import type { Table } from '../shapes.ts';
import { cellLine, rowBatches } from '../table-rows.ts';

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303F\u30FC\uFF01-\uFF60]/gu;
const GAP = '  ';
// One long cell must not pad every row to its length.
const WIDEST_COLUMN = 60;
const WIDEST_LIST = 100;

/** In the columns of a terminal. */
function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  return Array.from(text.replace(WIDE, '--').replace(/[\p{Mn}\p{Cf}]/gu, '')).length;
}

export function underlined(text: string, rule: string): string {
  return `${text}\n${rule.repeat(Math.min(Math.max(widthOf(text), 3), WIDEST_LIST))}`;
}

export function columnWidths(rows: string[][]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      const widest = cell.split('\n').reduce((most, line) => Math.max(most, widthOf(line)), 1);
      widths[column] = Math.max(widths[column] ?? 0, Math.min(widest, WIDEST_COLUMN));
    });
  }
  return widths;
}

/** A cell may have several lines. */
export function alignRow(
  row: string[],
  widths: number[],
  alignments: (Alignment | undefined)[] = [],
): string {
  const cells = row.map((cell) => cell.split('\n'));
  const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
  const pad = (text: string, column: number): string => {
    const space = Math.max((widths[column] ?? 0) - widthOf(text), 0);
    const before = Math.floor(space * SHARE_OF_SPACE_BEFORE[alignments[column] ?? 'left']);
    return ' '.repeat(before) + text + ' '.repeat(space - before);
  };
  const lineAt = (index: number): string =>
    cells.map((lines, column) => pad(lines[index] ?? '', column)).join(GAP);
  return Array.from({ length: height }, (_, index) => lineAt(index).trimEnd()).join('\n');
}

export function ruleRow(widths: number[]): string {
  return widths.map((width) => '-'.repeat(width)).join(GAP);
}

/** A whole list: in columns if its first rows fit a terminal, and otherwise a paragraph for each row. */
export async function* writeTextTable({ title, columns, sections }: Table): AsyncGenerator<string> {
  const labels = columns.map((column) => cellLine(column.label));
  const asRecord = (row: string[]): string =>
    `\n${row.map((cell, column) => cell && `${labels[column]}: ${cell}\n`).join('')}`;
  yield `${underlined(cellLine(title), '=')}\n`;
  for (const section of sections) {
    if (section.title !== undefined) yield `\n${underlined(cellLine(section.title), '-')}\n`;
    let writeRow: ((row: string[]) => string) | undefined;
    for await (const batch of rowBatches(section, columns)) {
      const rows = batch.map((row) => row.map(cellLine));
      if (!writeRow) {
        const widths = columnWidths([labels, ...rows]);
        const fits = ruleRow(widths).length <= WIDEST_LIST && !widths.includes(WIDEST_COLUMN);
        if (fits) yield `\n${alignRow(labels, widths)}\n${ruleRow(widths)}\n`;
        writeRow = fits ? (row) => `${alignRow(row, widths)}\n` : asRecord;
      }
      yield rows.map(writeRow).join('');
    }
  }
}
