import { offer, type JsonSchema, type Offer, type Table } from '../../../negotiation/index.ts';
import { nameOf } from '../../../site/files/names.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { describeFiles } from '../../../staff/items/describe.ts';
import { listDifferences, writeFields } from '../../../staff/items/fields.ts';
import { COLUMN_NAMES } from '../../../staff/items/sheet-columns.ts';
import { planSheet } from '../../../staff/items/sheet.ts';
import { mayChange, type Upload } from '../../../staff/uploads/uploads.ts';
import { DESCRIPTION_FIELDS } from '../../../store/records/descriptions.ts';
import { arrayOf, COUNT, described, FLAG, objectOf, TEXT } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';

export const SHEET: JsonSchema = objectOf('Sheet', {
  title: TEXT,
  total: described(COUNT, 'Its rows, as CSV or Excel'),
});
export const SHEET_CHANGES: JsonSchema = objectOf('SheetChanges', {
  isSaved: FLAG,
  changes: arrayOf(
    objectOf('SheetChange', {
      row: COUNT,
      id: COUNT,
      name: TEXT,
      fields: arrayOf(objectOf(undefined, { field: TEXT, before: TEXT, after: TEXT })),
    }),
  ),
  unchanged: COUNT,
  errors: arrayOf(objectOf('SheetError', { row: COUNT, name: TEXT, detail: TEXT })),
  ignoredColumns: arrayOf(TEXT),
  ignoredSheets: arrayOf(TEXT),
});

async function listUploads({ uploads }: StaffServices): Promise<Upload[]> {
  const all: Upload[] = [];
  for await (const upload of uploads.records.each()) all.push(upload);
  return all.reverse();
}

/** The files that the account may describe, as a sheet that can be filled in and brought back. */
export async function offerSheet(services: StaffServices, account: Account): Promise<Offer> {
  const uploads = (await listUploads(services)).filter((upload) => mayChange(upload, account));
  const title = 'Descriptions';
  const table = (): Table => ({
    title,
    columns: (['file', ...DESCRIPTION_FIELDS, 'number'] as const).map((name) => ({
      label: COLUMN_NAMES[name][0] ?? name,
      width: 26,
    })),
    sections: [
      {
        rows: uploads.map((upload) => [
          nameOf(upload.path),
          ...Object.values(writeFields(upload)),
          upload.id,
        ]),
      },
    ],
  });
  return offer({ title, total: uploads.length }, { root: 'sheet', name: 'descriptions', table });
}

/** What a sheet changes, or would. Rows that have an error are left out, and the others are saved together. */
export async function offerSheetChanges(
  services: StaffServices,
  bytes: Buffer,
  isSaved: boolean,
  account: Account,
): Promise<Offer> {
  const { rows, ...rest } = await planSheet(services.site, bytes, await listUploads(services), account);
  const changed = rows.filter(({ upload, changes }) => listDifferences(upload, changes).length > 0);
  if (isSaved)
    await describeFiles(
      services,
      changed.map(({ upload, changes }) => ({ id: upload.id, changes })),
      account,
    );
  const changes = changed.map(({ row, upload, changes: given }) => {
    const [before, after] = [writeFields(upload), writeFields({ ...upload, ...given })];
    const fields = listDifferences(upload, given).map((field) => ({
      field,
      before: before[field],
      after: after[field],
    }));
    return { row, id: upload.id, name: nameOf(upload.path), fields };
  });
  const model = { isSaved, changes, unchanged: rows.length - changed.length, ...rest };
  return offer(model, { root: 'sheet', locals: () => ({ sheet: bytes.toString('base64') }) });
}
