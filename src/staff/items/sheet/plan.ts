import { Problem } from '../../../formats/problem.ts';
import type { Wording } from '../../../formats/wording.ts';
import type { Site } from '../../../site/site.ts';
import type { Upload } from '../../../store/records/uploads.ts';
import type { Account } from '../../accounts/accounts.ts';
import { listDifferentFields } from '../../field-versions.ts';
import { phrase } from '../../phrase.ts';
import { requireDescribable } from '../describe.ts';
import { pickChanges, readChanges, toSettled, withChanges, type DescriptionChanges } from '../fields.ts';
import type { SheetColumn } from './columns.ts';
import { createFinder } from './finder.ts';
import type { SheetRow } from './grid.ts';
import type { SheetLayout } from './layout.ts';
import { readRowValues } from './row-values.ts';

export interface PlannedRow {
  row: number;
  upload: Upload;
  /** Only those that make a difference. */
  changes: DescriptionChanges;
  /** What the cell of its date shows, such as `Jun-50`. */
  shownDate?: string;
}

/** What a sheet would do. Rows are numbered as a spreadsheet numbers them. */
export interface SheetPlan {
  rows: PlannedRow[];
  /** How many other rows say only what is known already. */
  unchanged: number;
  errors: { row: number; name: string; wording: Wording }[];
}

/** Whether one column names the files, and another says something of them. */
export function isPlannable({ columns }: SheetLayout): boolean {
  const fields = new Set(columns.flatMap(({ field }) => field ?? []));
  return fields.has('file') && fields.size > 1;
}

function findShown({ columns }: SheetLayout, { cells }: SheetRow, wanted: SheetColumn): string | undefined {
  const column = columns.find(({ field, place }) => field === wanted && cells.has(place));
  return column && cells.get(column.place)?.text;
}

export function planSheet(site: Site, layout: SheetLayout, uploads: Upload[], account: Account): SheetPlan {
  const find = createFinder(uploads);
  // An empty cell removes a value only in our own export, where it was emptied on purpose.
  const isOwnExport = layout.columns.some(({ field }) => field === 'number');
  const plan: SheetPlan = { rows: [], unchanged: 0, errors: [] };
  if (!isPlannable(layout)) return plan;
  const rowsByFile = new Map<number, number>();
  for (const row of layout.rows) {
    try {
      const values = readRowValues(layout, row);
      const upload = requireDescribable(find(values), account);
      const earlier = rowsByFile.get(upload.id);
      if (earlier) throw new Problem(409, phrase('problems.sheet.sameFile', { row: earlier }));
      rowsByFile.set(upload.id, row.number);
      const given = Object.entries(values).filter(([, text]) => text || isOwnExport);
      const changes = readChanges(site, Object.fromEntries(given));
      const different = listDifferentFields(toSettled(upload), toSettled(withChanges(site, upload, changes)));
      const shownDate = findShown(layout, row, 'date');
      if (different.length === 0) plan.unchanged++;
      else plan.rows.push({ row: row.number, upload, changes: pickChanges(changes, different), shownDate });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const name = findShown(layout, row, 'file') ?? '';
      plan.errors.push({ row: row.number, name, wording: error.wording });
    }
  }
  return plan;
}
