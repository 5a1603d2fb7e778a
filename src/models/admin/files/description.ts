import Type, { type Static } from 'typebox';
import type { Site } from '../../../site/site.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { toFieldsVersion } from '../../../staff/field-versions.ts';
import { requireDescribable, type FileChanges } from '../../../staff/items/describe.ts';
import { readChanges, toSettled, writeFields } from '../../../staff/items/fields.ts';
import { withoutStockCaptions } from '../../../staff/items/stock-captions.ts';
import { DESCRIPTION_FIELDS, type DescriptionField } from '../../../store/records/descriptions.ts';
import type { Upload } from '../../../store/records/uploads.ts';
import { FILE, fileModel } from '../../files/model.ts';
import { described, FLAG, modelOf, objectOf, TEXT } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { FIELDS_VERSION } from '../revisions.ts';

const EMBEDDED = Type.Unsafe<Partial<Record<DescriptionField, string>>>(
  objectOf(Object.fromEntries(DESCRIPTION_FIELDS.map((field) => [field, Type.Optional(TEXT)]))),
);
export const SAVED_FILE = modelOf('SavedFile', { ...FILE.properties, version: FIELDS_VERSION });
export const DESCRIBED_FILE = modelOf('DescribedFile', {
  ...SAVED_FILE.properties,
  embedded: described(EMBEDDED, 'What the picture says of itself, to start from'),
  hasPosition: described(FLAG, 'Whether the file itself says where it was taken'),
});

export type DescribedFile = Static<typeof DESCRIBED_FILE>;

export function savedFile(site: Site, baseUrl: string, upload: Upload): Static<typeof SAVED_FILE> {
  return { ...fileModel(site, baseUrl, upload), version: toFieldsVersion(toSettled(upload)) };
}

export async function describedFile(
  { site, pictures }: StaffServices,
  baseUrl: string,
  upload: Upload,
): Promise<DescribedFile> {
  const { fields = {}, hasPosition = false } = (await pictures.readEmbedded(upload)) ?? {};
  return { ...savedFile(site, baseUrl, upload), embedded: withoutStockCaptions(fields), hasPosition };
}

/** What a form starts with. Once a file has a title, what was left empty was left so on purpose. */
export function startValues(upload: Upload, { embedded, version }: DescribedFile): Record<string, string> {
  const values = writeFields(upload);
  if (upload.title !== null) return { ...values, version };
  const suggested = DESCRIPTION_FIELDS.map((field) => [field, values[field] || (embedded[field] ?? '')]);
  return { ...(Object.fromEntries(suggested) as Record<string, string>), version };
}

/** The collections that a file can join, by code. */
export function listAggregations({ aggregations }: Site): [code: string, name: string][] {
  return aggregations.all().map(({ code }) => [code, aggregations.nameOf(code)]);
}

export async function findDescribable(
  { uploads }: StaffServices,
  id: number,
  account: Account,
): Promise<Upload> {
  return requireDescribable(await uploads.records.find(id), account);
}

/** Gives each file that would be left without a title the one that its picture holds. */
export async function withEmbeddedTitles(
  services: StaffServices,
  files: FileChanges[],
  account: Account,
): Promise<FileChanges[]> {
  const titled: FileChanges[] = [];
  for (const file of files) {
    const upload = await findDescribable(services, file.id, account);
    const isUntitled = upload.title === null && !file.changes.title;
    const title = isUntitled ? (await describedFile(services, '/', upload)).embedded.title : undefined;
    titled.push({ ...file, changes: { ...file.changes, ...readChanges(services.site, { title }) } });
  }
  return titled;
}
