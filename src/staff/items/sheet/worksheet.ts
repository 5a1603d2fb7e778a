import { dateToSerial } from 'numfmt';
import { decodeCharacters, findChild, readElements, readString, type PartElement } from './elements.ts';
import { readReference, type SheetCell, type SheetRow } from './grid.ts';
import { GENERAL, showNumber, showText, type NumberFormat } from './number-format.ts';

/** What the cells of all of a workbook's sheets refer to. */
export interface WorkbookTables {
  strings: string[];
  styles: NumberFormat[];
  countsFrom1904: boolean;
}

/** The strict kind of workbook has its dates in ISO 8601, and not as numbers. */
function showIsoDate(written: string, style: NumberFormat): SheetCell {
  const parts = /^\d{4}-/.test(written) ? (written.match(/\d+/g) ?? []).slice(0, 6).map(Number) : [];
  const serial = parts.length >= 3 && style.isCalendar ? dateToSerial(parts) : undefined;
  return serial === undefined ? { text: written } : showNumber(serial, style, { countsFrom1904: false });
}

function findString(strings: string[], number: string): string {
  const text = strings[Number(number)];
  if (text === undefined) throw new Error(`The workbook lacks its string ${number}.`);
  return text;
}

function readCell(cell: PartElement, { strings, styles, countsFrom1904 }: WorkbookTables): SheetCell {
  const { t: type, s: styleNumber = '0' } = cell.attributes;
  const style = styles[Number(styleNumber)] ?? GENERAL;
  const inline = findChild(cell, 'is');
  if (inline) return showText(readString(inline), style);

  const value = findChild(cell, 'v')?.text;
  if (value !== undefined && type === 'str') return showText(decodeCharacters(value), style);
  if (!value?.trim()) {
    const formula = findChild(cell, 'f');
    return formula ? { text: `=${formula.text}`, isFaulty: true } : { text: '' };
  }
  if (type === 's') return showText(findString(strings, value), style);
  if (type === 'e') return { text: value, isFaulty: true };
  if (type === 'b') return { text: /^(?:1|true)$/i.test(value) ? 'TRUE' : 'FALSE' };
  if (type === 'd') return showIsoDate(value, style);
  return Number.isFinite(Number(value))
    ? showNumber(Number(value), style, { countsFrom1904 })
    : { text: value };
}

/** A cell need not say where it is, if it follows the one before. */
function readCells(row: PartElement, tables: WorkbookTables): SheetRow['cells'] {
  const cells: SheetRow['cells'] = new Map();
  let place = -1;
  for (const element of row.children.filter(({ name }) => name === 'c')) {
    place = readReference(element.attributes.r)?.place ?? place + 1;
    const cell = readCell(element, tables);
    const text = cell.text.trim();
    if (text) cells.set(place, { ...cell, text });
  }
  return cells;
}

/** Gives the value of a merged cell to each of the rows that it spans. */
function fillMerged(rows: Map<number, SheetRow>, range: string): void {
  const [first, last] = range.split(':').map(readReference);
  const cell = first && rows.get(first.row)?.cells.get(first.place);
  if (!cell || !last) return;
  for (let number = first.row + 1; number <= last.row; number++) {
    const cells = rows.get(number)?.cells;
    if (!cells || cells.get(first.place) === cell) return;
    cells.set(first.place, cell);
  }
}

export function readWorksheet(xml: string, tables: WorkbookTables): SheetRow[] {
  const rows = new Map<number, SheetRow>();
  let number = 0;
  for (const element of readElements(xml, 'row', 'mergeCell')) {
    if (element.name === 'mergeCell') {
      fillMerged(rows, element.attributes.ref ?? '');
      continue;
    }
    number = Number(element.attributes.r) || number + 1;
    const cells = readCells(element, tables);
    if (cells.size > 0) rows.set(number, { number, cells });
  }
  return [...rows.values()];
}
