import { parse } from 'csv-parse/sync';
import { Problem } from '../../../formats/problem.ts';
import { decodeText } from '../../../site/files/decode.ts';
import { phrase } from '../../phrase.ts';
import type { SheetCell, SheetReading, SheetRow } from './grid.ts';
import { readWorkbook } from './workbook.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';
const ZIP_SIGNATURE = '504b0304';

function toRow(texts: string[], number: number): SheetRow {
  const cells = new Map<number, SheetCell>();
  for (const [place, written] of texts.entries()) {
    // Our own export puts an apostrophe before a cell that a spreadsheet would run as a formula.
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

/** Every way to read a CSV or Excel file as rows. A large one takes seconds, so this runs as a job in a thread. */
export function readSheetFile(bytes: Buffer): SheetReading[] {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === OLD_OFFICE_SIGNATURE) throw new Problem(415, phrase('problems.sheet.oldExcel'));
  if (signature === ZIP_SIGNATURE) {
    try {
      return readWorkbook(bytes);
    } catch {
      throw new Problem(415, phrase('problems.sheet.brokenWorkbook'));
    }
  }
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new Problem(415, phrase('problems.sheet.notSpreadsheet'));
  return SEPARATORS.map((delimiter) => readSeparated(text, delimiter));
}
