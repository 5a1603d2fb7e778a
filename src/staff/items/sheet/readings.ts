import { parse } from 'csv-parse/sync';
import { decodeText } from '../../../site/files/decode.ts';
import type { SheetCell, SheetReading, SheetRow } from './grid.ts';
import { readWorkbook } from './workbook.ts';

/** Why a file cannot be read at all. It is a value and not an error, so that it can leave a thread. */
export type SheetRefusal = 'oldExcel' | 'brokenWorkbook' | 'notSpreadsheet';

const SEPARATORS = [',', ';', '\t', '|'];
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';
const ZIP_SIGNATURE = '504b0304';

function toRow(texts: string[], number: number): SheetRow {
  const cells = new Map<number, SheetCell>();
  for (const [place, written] of texts.entries()) {
    // Our own export keeps a spreadsheet from running a cell with this apostrophe.
    const text = written.replace(/^'(?=[=+\-@])/, '').trim();
    if (text) cells.set(place, { text });
  }
  return { number, cells, width: texts.length };
}

function readSeparated(text: string, delimiter: string): SheetReading {
  const rows: SheetRow[] = [];
  let number = 0;
  // The rows before a fault still show whether this is the file's separator.
  const keep = (texts: string[]): undefined => {
    const row = toRow(texts, ++number);
    if (row.cells.size > 0) rows.push(row);
  };
  try {
    parse(text, { delimiter, relax_column_count: true, relax_quotes: true, ltrim: true, on_record: keep });
    return { rows };
  } catch {
    return { rows, unclosedRow: number + 1 };
  }
}

/** Every way to read a file as rows. */
export function readSheetFile(bytes: Buffer): SheetReading[] | SheetRefusal {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === OLD_OFFICE_SIGNATURE) return 'oldExcel';
  if (signature === ZIP_SIGNATURE) {
    try {
      return readWorkbook(bytes);
    } catch {
      return 'brokenWorkbook';
    }
  }
  const text = decodeText(bytes);
  if (text.includes('\0')) return 'notSpreadsheet';
  return SEPARATORS.map((delimiter) => readSeparated(text, delimiter));
}
