import { Problem } from '../../formats/problem.ts';
import { looseName, nameOf } from '../../site/files/names.ts';
import type { Site } from '../../site/site.ts';
import { fold } from '../../store/pages/keys.ts';
import type { Upload } from '../../store/records/uploads.ts';
import type { Account } from '../accounts/accounts.ts';
import { uploadName } from '../writing/names.ts';
import { requireDescribable } from './describe.ts';
import { readChanges, type Changes } from './fields.ts';
import { readCells, type Reading } from './sheet-cells.ts';
import { nameColumns, type SheetColumn } from './sheet-columns.ts';

/** What a sheet would do. Rows are numbered as a spreadsheet numbers them. */
export interface SheetPlan {
  rows: { row: number; upload: Upload; changes: Changes }[];
  errors: { row: number; name: string; detail: string }[];
  ignoredColumns: string[];
  ignoredSheets: string[];
}

type Cells = Partial<Record<SheetColumn, string>>;

const MOST_ROWS_ABOVE_HEADINGS = 30;
const MOST_ROWS = 20_000;

/** The row that names the most columns, in whichever reading has it. */
function findHeadings(readings: Reading[]): { reading: Reading; at: number } {
  const candidates = readings.flatMap((reading) =>
    reading.rows.slice(0, MOST_ROWS_ABOVE_HEADINGS).map((row, at) => {
      const columns = new Set(nameColumns(row).filter(Boolean));
      return { reading, at, known: columns.has('file') ? columns.size : 0 };
    }),
  );
  const best = candidates.reduce((a, b) => (b.known > (a?.known ?? 0) ? b : a), candidates[0]);
  if (best && best.known > 1) return best;
  throw new Problem(
    422,
    'The sheet needs a row of headings, with "File name" and at least one such as "Title".',
  );
}

function readRow(columns: (SheetColumn | undefined)[], row: string[]): Cells {
  if (row.slice(columns.length).some((cell) => cell.trim()))
    throw new Problem(
      422,
      'The row has more cells than there are headings. A text with a separator in it needs quotation marks.',
    );
  const cells: Cells = {};
  for (const [place, column] of columns.entries()) {
    const text = row[place]?.trim();
    if (!column || text === undefined) continue;
    const earlier = cells[column];
    const isList = column === 'author' || column === 'keywords';
    if (earlier && text && earlier !== text && !isList)
      throw new Problem(422, `Two columns give a different ${column}.`);
    cells[column] = earlier && text && isList ? `${earlier}; ${text}` : earlier || text;
  }
  return cells;
}

/** People leave out accents, and a spreadsheet drops the zeros of `0004`. */
const toRoughName = (name: string): string => `/${fold(name).replace(/^0+(?=\d+$)/, '')}`;

/** Finds a file by its name, with or without its folder and its extension, in any letter case. */
function createFinder(uploads: Upload[]): (cells: Cells) => Upload {
  const byName = new Map<string, Upload[]>();
  for (const upload of uploads) {
    const name = looseName(nameOf(upload.path));
    const names = [name, name.replace(/\.\w+$/, '')];
    for (const key of new Set([...names, ...names.map(toRoughName)]))
      byName.set(key, [...(byName.get(key) ?? []), upload]);
  }
  return ({ file = '', number }) => {
    if (!file) throw new Problem(422, 'The row has no file name.');
    const name = looseName(uploadName(file));
    const named = byName.get(name) ?? byName.get(toRoughName(name)) ?? [];
    const path = `/${looseName(file).replaceAll('\\', '/')}`;
    const narrowed = named.filter(({ id, path: own }) =>
      number ? String(id) === number : `/${looseName(own)}`.endsWith(path),
    );
    const [found, another] = named.length > 1 && narrowed.length === 1 ? narrowed : named;
    if (!found) throw new Problem(404, 'No uploaded file has this name.');
    if (another)
      throw new Problem(409, 'Several files have this name. Give its extension or its folder too.');
    return found;
  };
}

/** An empty cell removes a value only in our own export, where it was emptied on purpose. */
export async function planSheet(
  site: Site,
  bytes: Buffer,
  uploads: Upload[],
  account: Account,
): Promise<SheetPlan> {
  const readings = await readCells(bytes);
  const { reading, at } = findHeadings(readings);
  if (reading.fault) throw new Problem(422, reading.fault);
  if (reading.rows.length > MOST_ROWS) throw new Problem(413, 'A sheet can have 20,000 rows at most.');
  const labels = reading.rows[at] ?? [];
  const columns = nameColumns(labels);
  const find = createFinder(uploads);
  const plan: SheetPlan = {
    rows: [],
    errors: [],
    ignoredColumns: labels.filter((label, place) => label.trim() && !columns[place]),
    ignoredSheets: readings.flatMap(({ sheet, rows }) =>
      sheet !== undefined && sheet !== reading.sheet && rows.length > 0 ? sheet : [],
    ),
  };
  const rowsByFile = new Map<number, number>();
  for (const [place, texts] of reading.rows.entries()) {
    if (place <= at || texts.every((text) => !text.trim()) || texts.join() === labels.join()) continue;
    const row = place + 1;
    try {
      const cells = readRow(columns, texts);
      const upload = requireDescribable(find(cells), account);
      if (rowsByFile.has(upload.id))
        throw new Problem(409, `Row ${rowsByFile.get(upload.id)} describes the same file.`);
      rowsByFile.set(upload.id, row);
      const given = Object.entries(cells).filter(([, text]) => text || columns.includes('number'));
      plan.rows.push({ row, upload, changes: readChanges(site, Object.fromEntries(given)) });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      plan.errors.push({ row, name: texts[columns.indexOf('file')]?.trim() ?? '', detail: error.message });
    }
  }
  return plan;
}
