import { parseIsoDate } from '../iso-date.ts';
import type { Cell, Column, TableSection } from '../shapes.ts';
import { rowBatches, toColumnLetters } from '../table-rows.ts';
import { escapeXml } from '../xml-writer.ts';
import { SPREADSHEET_NAMESPACE, styleIndex, type CellStyle } from './styles.ts';

// Excel calls a file that exceeds either of these corrupt.
const MAX_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;

const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
// Excel has no days before 1900, and counts a 29 February in that year which other readers do not.
const FIRST_SAFE_DAY = Date.UTC(1900, 2, 1);
const DEFAULT_WIDTHS = { text: 28, number: 10, date: 12, datetime: 20, url: 50 };

function textCell(address: string, text: string, style: CellStyle): string {
  const fitted = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH - 1)}…` : text;
  // A spreadsheet reads `_x0041_` as an escape for "A".
  const content = escapeXml(fitted).replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
  const value = `<is><t xml:space="preserve">${content}</t></is>`;
  return `<c r="${address}" s="${styleIndex(style)}" t="inlineStr">${value}</c>`;
}

function numberCell(address: string, value: number, style: CellStyle): string {
  return `<c r="${address}" s="${styleIndex(style)}"><v>${value}</v></c>`;
}

function writeCell(address: string, cell: Cell, type: Column['type']): string {
  if (cell === null) return '';
  if (typeof cell === 'number' && Number.isFinite(cell)) return numberCell(address, cell, 'plain');

  const text = String(cell);
  const date = type === 'date' || type === 'datetime' ? parseIsoDate(text) : undefined;
  if ((date?.precision === 'day' || date?.precision === 'time') && date.start.getTime() >= FIRST_SAFE_DAY) {
    const days = (date.start.getTime() - DAY_ZERO) / DAY;
    return numberCell(address, days, date.precision === 'day' ? 'date' : 'datetime');
  }
  return textCell(address, text, /^[=+\-@]/.test(text) ? 'quoted' : 'plain');
}

function writeOpening(columns: Column[]): string {
  const widths = columns.map(({ label, type = 'text', width = DEFAULT_WIDTHS[type] }, index) => {
    const characters = Math.min(255, Math.max(width, label.length + 2));
    return `<col min="${index + 1}" max="${index + 1}" width="${characters}" customWidth="1"/>`;
  });
  const labels = columns.map((column, index) =>
    textCell(`${toColumnLetters(index)}1`, column.label, 'header'),
  );
  return [
    `<?xml version="1.0" encoding="UTF-8"?>\n<worksheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    '<sheetViews><sheetView workbookViewId="0">',
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>',
    '</sheetView></sheetViews>',
    widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '',
    `<sheetData><row r="1">${labels.join('')}</row>`,
  ].join('');
}

/** One sheet's XML, under a frozen header row. Text is inline, since a shared table would grow with the list. */
export async function* writeWorksheet(
  section: TableSection,
  columns: Column[],
  warn: (message: string) => void,
): AsyncGenerator<string> {
  yield writeOpening(columns);
  let rowNumber = 1;
  let shortened = 0;
  for await (const rows of rowBatches(section, columns)) {
    let xml = '';
    for (const row of rows) {
      if (++rowNumber > MAX_ROWS) throw new RangeError(`A worksheet holds at most ${MAX_ROWS} rows.`);
      shortened += row.filter((cell) => typeof cell === 'string' && cell.length > MAX_CELL_LENGTH).length;
      const cells = row.map((cell, at) =>
        writeCell(toColumnLetters(at) + rowNumber, cell, columns[at]?.type),
      );
      xml += `<row r="${rowNumber}">${cells.join('')}</row>`;
    }
    yield xml;
  }
  if (shortened > 0) warn(`Cells cut to Excel's limit of ${MAX_CELL_LENGTH} characters: ${shortened}.`);
  yield '</sheetData></worksheet>';
}
