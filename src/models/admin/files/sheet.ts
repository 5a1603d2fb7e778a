import { offer, type Offer, type Cell, type Table } from '../../../negotiation/index.ts';
import { nameOf } from '../../../site/files/names.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { writeFields } from '../../../staff/items/fields.ts';
import { COLUMN_NAMES } from '../../../staff/items/sheet/columns.ts';
import { mayChange, type Upload } from '../../../staff/uploads/uploads.ts';
import { DESCRIPTION_FIELDS } from '../../../store/records/descriptions.ts';
import { COUNT, described, modelOf, TEXT } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';

export const SHEET = modelOf('Sheet', {
  title: TEXT,
  total: described(COUNT, 'Its rows, as CSV or Excel'),
});

const FIELDS = ['file', ...DESCRIPTION_FIELDS, 'number'] as const;
const COLUMNS = FIELDS.map((name) => ({ label: COLUMN_NAMES[name][0] ?? name, width: 26 }));

function toRow(upload: Upload): Cell[] {
  return [nameOf(upload.path), ...Object.values(writeFields(upload)), upload.id];
}

/** Oldest first. */
export async function listUploads({ uploads }: StaffServices): Promise<Upload[]> {
  const all: Upload[] = [];
  for await (const upload of uploads.records.each()) all.push(upload);
  return all.reverse();
}

/** The files that the account may describe, as a sheet that can be filled in and brought back. */
export async function offerSheet(services: StaffServices, account: Account): Promise<Offer> {
  const uploads = (await listUploads(services)).filter((upload) => mayChange(upload, account));
  const title = 'Descriptions';
  const table = (): Table => ({ title, columns: COLUMNS, sections: [{ rows: uploads.map(toRow) }] });
  return offer({ title, total: uploads.length }, { root: 'sheet', name: 'descriptions', table });
}
