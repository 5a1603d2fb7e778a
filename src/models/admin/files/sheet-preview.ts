import { hash } from 'node:crypto';
import Type, { type Static } from 'typebox';
import { detailOf } from '../../../formats/wording.ts';
import { nameOf } from '../../../site/files/names.ts';
import { findSortDate, readItemDate } from '../../../site/pages/dates.ts';
import type { Site } from '../../../site/site.ts';
import { withChanges, writeFields } from '../../../staff/items/fields.ts';
import { COLUMN_NAMES } from '../../../staff/items/sheet/columns.ts';
import type { LaidOutColumn, SheetLayout } from '../../../staff/items/sheet/layout.ts';
import type { PlannedRow, SheetPlan } from '../../../staff/items/sheet/plan.ts';
import { DESCRIPTION_FIELDS, type StoredDescription } from '../../../store/records/descriptions.ts';
import {
  COUNT,
  described,
  FLAG,
  modelOf,
  objectOf,
  orNull,
  TEXT,
  TEXT_OR_NULL,
  TEXTS,
} from '../../schemas.ts';

/** How the date in a row was understood. */
const SHEET_DATE = objectOf({
  written: TEXT,
  date: described(TEXT_OR_NULL, 'ISO 8601. Null for an approximate date, which is kept as text'),
  sortedAs: TEXT_OR_NULL,
  range: described(TEXT_OR_NULL, 'The years that a month such as 1911-12 may have been meant for'),
});
const SHEET_CHANGE = modelOf('SheetChange', {
  row: COUNT,
  id: COUNT,
  name: TEXT,
  fields: Type.Array(objectOf({ field: TEXT, before: TEXT, after: TEXT })),
  dateReading: orNull(SHEET_DATE),
});
const COLUMN_FIELD = Type.Unsafe<LaidOutColumn['field']>({ enum: [...Object.keys(COLUMN_NAMES), null] });
export const SHEET_CHANGES = modelOf('SheetChanges', {
  isSaved: FLAG,
  version: described(TEXT, 'Apply with it to save these changes and no others'),
  changes: Type.Array(SHEET_CHANGE),
  unchanged: COUNT,
  errors: Type.Array(modelOf('SheetError', { row: COUNT, name: TEXT, detail: TEXT })),
  columns: Type.Array(modelOf('SheetColumn', { letter: TEXT, heading: TEXT, field: COLUMN_FIELD })),
  ignoredColumns: TEXTS,
  ignoredSheets: TEXTS,
});

type SheetPreview = Omit<Static<typeof SHEET_CHANGES>, 'isSaved'>;

/** @example findRange('1911-12') // '1911-1912' */
function findRange(written: string): string | null {
  const [, century, first = '', last = ''] = /^(\d\d)(\d\d) ?[-–—/] ?(\d\d)$/.exec(written) ?? [];
  return last > first ? `${century}${first}-${century}${last}` : null;
}

function explainDate(site: Site, description: StoredDescription, written: string): Static<typeof SHEET_DATE> {
  const fields = readItemDate(description, site.options.dateOrder);
  const range = fields.date === null ? null : findRange(written);
  return { written, date: fields.date, sortedAs: findSortDate(fields), range };
}

function describeRow(
  site: Site,
  { row, upload, changes, shownDate }: PlannedRow,
): Static<typeof SHEET_CHANGE> {
  const changed = withChanges(site, upload, changes);
  const [before, after] = [writeFields(upload), writeFields(changed)];
  const fields = DESCRIPTION_FIELDS.filter((field) => field in changes);
  return {
    row,
    id: upload.id,
    name: nameOf(upload.path),
    fields: fields.map((field) => ({ field, before: before[field], after: after[field] })),
    dateReading: changes.date ? explainDate(site, changed, shownDate ?? changes.date) : null,
  };
}

/** Its version stands for every value that would be replaced and every value that would be saved. */
export function previewSheet(site: Site, layout: SheetLayout, plan: SheetPlan): SheetPreview {
  const changes = plan.rows.map((row) => describeRow(site, row));
  return {
    version: hash('sha1', JSON.stringify(changes.map(({ id, fields }) => [id, fields]))),
    changes,
    unchanged: plan.unchanged,
    errors: plan.errors.map(({ row, name, wording }) => ({ row, name, detail: detailOf(wording) })),
    columns: layout.columns.map(({ letter, heading, field }) => ({ letter, heading, field })),
    ignoredColumns: layout.columns.filter(({ field }) => field === null).map(({ heading }) => heading),
    ignoredSheets: layout.ignoredSheets,
  };
}
