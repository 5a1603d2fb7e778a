import Type, { type Static } from 'typebox';
import { FieldProblem, type FieldWordings } from '../../../formats/field-problem.ts';
import { isRecord } from '../../../formats/is-record.ts';
import { inputOf, readInput, toId, withRules, type Fields } from '../../../models/inputs.ts';
import { LARGEST_LIMIT } from '../../../models/list-query.ts';
import { COUNT, described, FLAG, TEXT, TEXT_OR_NULL } from '../../../models/schemas.ts';
import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import type { Site } from '../../../site/site.ts';
import type { FileChanges } from '../../../staff/items/describe.ts';
import { readChanges } from '../../../staff/items/fields.ts';
import { phrase } from '../../../staff/phrase.ts';
import { BASED_ON, readFieldBasis } from '../field-edits.ts';

export const NOT_THEIRS: Record<number, string> = { 403: 'Only its owner, an editor or an admin may' };
export const BINARY = Type.String({ contentMediaType: 'application/octet-stream' });

/** A form names one file's field so: `files.12.title`. */
const FILE_FIELD = /^files\.(\d+)\.(\w+)$/;

/** A year or a shelf mark may come as a number. */
const toText = (given: unknown): unknown => (typeof given === 'number' ? String(given) : given);

const RULES = {
  convert: (given: unknown) => (Array.isArray(given) ? given.map(toText) : toText(given)),
  explain: (name: string) => `"${name}" must be text.`,
};
const FIELD = withRules(TEXT_OR_NULL, RULES);
const LIST = withRules(
  Type.Unsafe<string[] | string | null>({ type: ['array', 'string', 'null'], items: TEXT }),
  RULES,
);
const FIELDS = {
  title: FIELD,
  author: LIST,
  date: FIELD,
  description: FIELD,
  keywords: LIST,
  rights: FIELD,
  alt: FIELD,
  aggregation: FIELD,
};

export const DESCRIPTION = inputOf({ ...FIELDS, version: BASED_ON });
export const MANY_DESCRIPTIONS = inputOf({
  ids: withRules(Type.Array(COUNT), { convert: readIds }),
  ...FIELDS,
  files: withRules(Type.Array(inputOf({ id: COUNT, ...DESCRIPTION.properties }, ['id'])), {
    convert: readFiles,
  }),
  embeddedTitles: described(FLAG, 'Whether a file with no title takes the one that its picture holds'),
});

/** `ids` is given once for each file, as check boxes send it, or once with commas. */
export function readIds(given: unknown): number[] {
  const ids = [given ?? []].flat().map(String).join(',').split(',').filter(Boolean);
  if (ids.length > LARGEST_LIMIT) throw new Problem(413, phrase('problems.description.tooMany'));
  return [...new Set(ids.map((id) => toId(id.trim())))];
}

/** Names the wrong fields of one file among many as a form does. */
function forFile<Result>(id: number, read: (prefix: string) => Result): Result {
  const prefix = `files.${id}.`;
  try {
    return read(prefix);
  } catch (error) {
    if (!(error instanceof FieldProblem)) throw error;
    const named = Object.entries(error.fields).map(([field, text]) => [prefix + field, text]);
    throw new FieldProblem(Object.fromEntries(named) as FieldWordings);
  }
}

function readFiles(given: unknown): Fields[] {
  const files = given ?? [];
  if (!Array.isArray(files) || !files.every(isRecord))
    throw new Problem(400, '"files" must be a list of objects, each with an "id".');
  return files.map((file) => {
    const id = toId(String(file.id));
    return { ...forFile(id, () => readInput(DESCRIPTION, file)), id };
  });
}

/** A field at the top is for all of the files, and wins over their own. Left empty, it changes none of them. */
export function readManyChanges(
  site: Site,
  context: ActionContext,
  body: Static<typeof MANY_DESCRIPTIONS>,
): FileChanges[] {
  const shared = readChanges(
    site,
    Object.fromEntries(Object.entries(body).filter(([, value]) => value !== '')),
  );
  const own = new Map<number, Fields>(body.ids?.map((id) => [id, {}]));
  for (const file of body.files ?? []) own.set(file.id, file);
  for (const [name, value] of Object.entries(body)) {
    const [, id, field] = FILE_FIELD.exec(name) ?? [];
    if (field) own.set(toId(id), { ...own.get(toId(id)), [field]: value });
  }
  if (own.size === 0) throw new Problem(400, 'No file was chosen: give "ids" or "files".');
  return [...own].map(([id, fields]) =>
    forFile(id, (prefix) => {
      const sent = readInput(DESCRIPTION, fields);
      const changes = { ...readChanges(site, sent), ...shared };
      return { id, changes, basis: readFieldBasis(context, sent.version, prefix), prefix };
    }),
  );
}
