import { Problem } from '../../../formats/problem.ts';
import { phrase } from '../../phrase.ts';
import { isDublinCore, type SheetColumn } from './columns.ts';
import type { SheetCell, SheetRow } from './grid.ts';
import type { LaidOutColumn, SheetLayout } from './layout.ts';

/** What a row says, as a form would send it. A field whose cells are empty has an empty text. */
export type RowValues = Partial<Record<SheetColumn, string>>;

/** DSpace follows a name with its key in an authority file, and how sure that is: `Twain, Mark::n79021164::600`. */
const AUTHORITY = /::[^|]*::-?\d+$/;

const LATEST_LIKELY_YEAR = 2200;

/** A date that has lost its format is Excel's count of days, and 8509 would pass for a year. */
function readDateCell({ date, text }: SheetCell): string {
  const isDayCount = /^\d{4,5}$/.test(text) && Number(text) > LATEST_LIKELY_YEAR;
  if (isDayCount) throw new Problem(422, phrase('problems.sheet.dayCount', { text }));
  return date ?? text;
}

function readCellValue({ field, heading }: LaidOutColumn, cell: SheetCell): string {
  if (cell.isFaulty) throw new Problem(422, phrase('problems.sheet.faulty', { heading, text: cell.text }));
  if (field === 'date') return readDateCell(cell);
  if (!isDublinCore(heading)) return cell.text;
  const values = cell.text.split('||').map((value) => value.trim().replace(AUTHORITY, ''));
  return values.filter(Boolean).join(field === 'description' ? '\n\n' : '; ');
}

/** Catalogues put semicolons or bars between subjects, so a comma is part of one: `Moscow, Idaho`. */
function keepsCommas(column: LaidOutColumn, all: LaidOutColumn[]): boolean {
  const isCollectionBuilder = all.some(({ heading }) => /^object(?:id|_location)$/.test(heading));
  return column.field === 'keywords' && (isDublinCore(column.heading) || isCollectionBuilder);
}

function combine({ field, heading }: LaidOutColumn, earlier: string, text: string): string {
  if (!earlier || !text || earlier === text) return earlier || text;
  if (field === 'author' || field === 'keywords') return `${earlier}; ${text}`;
  if (field === 'description') return `${earlier}\n\n${text}`;
  throw new Problem(422, phrase('problems.sheet.twoColumns', { heading }));
}

function requireNoSpill({ width = Infinity }: SheetRow, row: SheetRow): void {
  if ([...row.cells.keys()].some((place) => place >= width))
    throw new Problem(422, phrase('problems.sheet.spilled'));
}

export function readRowValues({ headings, columns }: SheetLayout, row: SheetRow): RowValues {
  requireNoSpill(headings, row);
  const values: RowValues = {};
  for (const column of columns) {
    // A line that ends early says nothing of its last columns.
    if (!column.field || column.place >= (row.width ?? Infinity)) continue;
    const cell = row.cells.get(column.place);
    const text = cell ? readCellValue(column, cell) : '';
    const ending = text && keepsCommas(column, columns) ? ';' : '';
    values[column.field] = combine(column, values[column.field] ?? '', text + ending);
  }
  return values;
}
