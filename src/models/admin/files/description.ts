import { FieldProblem, type FieldWordings } from '../../../formats/field-problem.ts';
import { Problem, type ActionContext, type JsonSchema } from '../../../negotiation/index.ts';
import type { Site } from '../../../site/site.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { toFieldsVersion } from '../../../staff/field-versions.ts';
import { requireDescribable, type FileChanges } from '../../../staff/items/describe.ts';
import { readChanges, toSettled, writeFields } from '../../../staff/items/fields.ts';
import { withoutStockCaptions } from '../../../staff/items/stock-captions.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { EmbeddedMetadata } from '../../../staff/jobs/embedded.ts';
import { DESCRIPTION_FIELDS } from '../../../store/records/descriptions.ts';
import type { Upload } from '../../../store/records/uploads.ts';
import { FILE_FIELDS, fileModel, type FileModel } from '../../files/model.ts';
import { LARGEST_LIMIT } from '../../list-query.ts';
import { isRecord, readBodyFields, toId, type Fields } from '../../request-fields.ts';
import { arrayOf, described, FLAG, objectOf, TEXT, TEXT_OR_NULL } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { FIELDS_VERSION, readBasis } from '../field-edits.ts';

export interface SavedFile extends FileModel {
  /** Of its description. */
  version: string;
}

export interface DescribedFile extends SavedFile {
  embedded: EmbeddedMetadata['fields'];
  hasPosition: boolean;
}

export const DESCRIPTION_BODY: Record<string, JsonSchema> = {
  ...Object.fromEntries(DESCRIPTION_FIELDS.map((field) => [field, TEXT_OR_NULL])),
  keywords: { type: ['array', 'string', 'null'], items: TEXT },
};
export const SAVED_FILE: JsonSchema = objectOf('SavedFile', { ...FILE_FIELDS, version: FIELDS_VERSION });
export const DESCRIBED_FILE: JsonSchema = objectOf('DescribedFile', {
  ...FILE_FIELDS,
  version: FIELDS_VERSION,
  embedded: described(
    objectOf(undefined, {}, Object.fromEntries(DESCRIPTION_FIELDS.map((field) => [field, TEXT]))),
    'What the picture says of itself, to start from',
  ),
  hasPosition: described(FLAG, 'Whether the file itself says where it was taken'),
});
export const DESCRIBED_FILES: JsonSchema = objectOf('DescribedFiles', { files: arrayOf(DESCRIBED_FILE) });

/** A form names one file's field so: `files.12.title`. */
const FILE_FIELD = /^files\.(\d+)\.(\w+)$/;

export function savedFile(site: Site, baseUrl: string, upload: Upload): SavedFile {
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

/** `ids` is given once for each file, as check boxes send it, or once with commas. */
export function readIds(given: unknown): number[] {
  const ids = [given ?? []].flat().map(String).join(',').split(',').filter(Boolean);
  if (ids.length > LARGEST_LIMIT) throw new Problem(413, phrase('problems.description.tooMany'));
  return [...new Set(ids.map((id) => toId(id.trim())))];
}

export function readChosenIds({ request, baseUrl }: ActionContext): number[] {
  return readIds(new URL(request.url, baseUrl).searchParams.getAll('ids'));
}

export async function findDescribable(
  { uploads }: StaffServices,
  ids: number[],
  account: Account,
): Promise<Upload[]> {
  const found: Upload[] = [];
  for (const id of ids) found.push(requireDescribable(await uploads.records.find(id), account));
  return found;
}

function readOwnFields(body: Fields): Map<number, Fields> {
  const own = new Map<number, Fields>(readIds(body.ids).map((id) => [id, {}]));
  const files: unknown = body.files ?? [];
  if (!Array.isArray(files) || !files.every(isRecord))
    throw new Problem(400, '"files" must be a list of objects, each with an "id".');
  for (const file of files) own.set(toId(String(file.id)), file);
  for (const [name, value] of Object.entries(body)) {
    const [, id, field] = FILE_FIELD.exec(name) ?? [];
    if (field) own.set(toId(id), { ...own.get(toId(id)), [field]: value });
  }
  return own;
}

/** A field at the top is for all of the files, and wins over their own. Left empty, it changes none of them. */
export function readManyChanges(site: Site, context: ActionContext): FileChanges[] {
  const body = readBodyFields(context);
  const shared = readChanges(
    site,
    Object.fromEntries(Object.entries(body).filter(([, value]) => value !== '')),
  );
  const files = [...readOwnFields(body)].map(([id, fields]) => {
    const prefix = `files.${id}.`;
    try {
      const changes = { ...readChanges(site, fields), ...shared };
      return { id, changes, basis: readBasis(context, fields, prefix), prefix };
    } catch (error) {
      if (!(error instanceof FieldProblem)) throw error;
      const named = Object.entries(error.fields).map(([field, text]) => [prefix + field, text]);
      throw new FieldProblem(Object.fromEntries(named) as FieldWordings);
    }
  });
  if (files.length === 0) throw new Problem(400, 'No file was chosen: give "ids" or "files".');
  return files;
}

/** Gives each file that would be left without a title the one that its picture holds. */
export async function withEmbeddedTitles(
  services: StaffServices,
  files: FileChanges[],
  account: Account,
): Promise<FileChanges[]> {
  const titled: FileChanges[] = [];
  for (const file of files) {
    const upload = requireDescribable(await services.uploads.records.find(file.id), account);
    const isUntitled = upload.title === null && !file.changes.title;
    const title = isUntitled ? (await describedFile(services, '/', upload)).embedded.title : undefined;
    titled.push({ ...file, changes: { ...file.changes, ...readChanges(services.site, { title }) } });
  }
  return titled;
}
