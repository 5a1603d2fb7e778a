import type { Alignment } from '../simplify/alignment.ts';
import type { Cell, Column, Table } from '../shapes.ts';
import { cellLine, rowBatches } from '../table-rows.ts';
import { escapeMarkdown } from './markdown-spans.ts';

const DELIMITERS = { left: ':---', center: ':---:', right: '---:' };

export function tableRow(cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

export function delimiterRow(alignments: (Alignment | undefined)[]): string {
  return tableRow(alignments.map((alignment) => (alignment ? DELIMITERS[alignment] : '---')));
}

function writeCell(cell: Cell, column?: Column): string {
  const text = cellLine(cell);
  return column?.type === 'url' && /^https?:[^\s<>]+$/.test(text) ? `<${text}>` : escapeMarkdown(text);
}

/** A whole list, with a table for each section. */
export async function* writeMarkdownTable({ title, columns, sections }: Table): AsyncGenerator<string> {
  const header = tableRow(columns.map((column) => writeCell(column.label)));
  const delimiter = delimiterRow(columns.map((column) => (column.type === 'number' ? 'right' : undefined)));
  const writeRow = (row: Cell[]): string =>
    tableRow(row.map((cell, index) => writeCell(cell, columns[index])));
  yield `# ${writeCell(title)}\n`;
  for (const section of sections) {
    if (section.title !== undefined) yield `\n## ${writeCell(section.title)}\n`;
    yield `\n${header}\n${delimiter}\n`;
    for await (const rows of rowBatches(section, columns)) yield `${rows.map(writeRow).join('\n')}\n`;
  }
}
