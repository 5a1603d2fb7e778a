import { Problem } from '../../formats/problem.ts';
import { decodeText } from '../../site/files/decode.ts';

/** One way to read a file as rows of text. A workbook gives one for each sheet, and a CSV file one for each separator. */
export interface Reading {
  sheet?: string;
  rows: string[][];
  /** Why the rest of the file cannot be read this way. */
  fault?: string;
}

const SEPARATORS = [',', ';', '\t', '|'];
const LARGEST_UNPACKED = 100 * 1024 * 1024;

function writeCell(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/T00:00:00\.000Z$|\.000Z$/, '');
  return typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean'
    ? String(cell)
    : '';
}

async function readWorkbook(bytes: Buffer): Promise<Reading[]> {
  const [{ default: readExcelFile }, { unzipSync }] = await Promise.all([
    import('read-excel-file/node'),
    import('fflate'),
  ]);
  try {
    let size = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => (size += originalSize) < 0 });
    if (size > LARGEST_UNPACKED) throw new Error('It is too large.');
    const sheets = await readExcelFile(bytes);
    return sheets.map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(writeCell)) }));
  } catch (cause) {
    throw new Problem(415, 'The file is not a whole Excel workbook. Save it as .xlsx or as CSV.', { cause });
  }
}

async function readText(bytes: Buffer): Promise<Reading[]> {
  const { parse } = await import('csv-parse/sync');
  const text = decodeText(bytes);
  if (text.includes('\0'))
    throw new Problem(415, 'The file is not a spreadsheet. Save it as .xlsx or as CSV.');
  return SEPARATORS.map((delimiter) => {
    const rows: string[][] = [];
    // Our own export keeps a spreadsheet from running a cell with this apostrophe.
    const keep = (row: string[]): undefined =>
      void rows.push(row.map((cell) => cell.replace(/^'(?=[=+\-@])/, '')));
    try {
      parse(text, { delimiter, relax_column_count: true, relax_quotes: true, ltrim: true, on_record: keep });
      return { rows };
    } catch {
      return { rows, fault: `A quotation mark in row ${rows.length + 1} is never closed.` };
    }
  });
}

export function readCells(bytes: Buffer): Promise<Reading[]> {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0')
    throw new Problem(415, 'This is an old or a locked Excel file. Save it as .xlsx or as CSV.');
  return signature === '504b0304' ? readWorkbook(bytes) : readText(bytes);
}
