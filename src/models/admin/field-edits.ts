import type { ActionContext, JsonSchema } from '../../negotiation/index.ts';
import { readKeptFields } from '../../staff/field-revisions.ts';
import {
  listDifferentFields,
  StaleFields,
  toFieldsVersion,
  type FieldBasis,
  type FieldValues,
} from '../../staff/field-versions.ts';
import type { Revisions } from '../../store/records/revisions.ts';
import { readBodyFields, textOf, type Fields } from '../request-fields.ts';
import { arrayOf, COUNT, described, listOf, objectOf, TEXT, TIME } from '../schemas.ts';
import { chooseRevision } from './revisions.ts';

export const FIELDS_VERSION: JsonSchema = described(
  TEXT,
  'Send it with a change, so as not to overwrite a newer one',
);
export const BASED_ON: JsonSchema = described(
  TEXT,
  'The version that this is based on. Without it, the last write wins',
);
export const STALE: Record<number, string> = {
  412: 'The version is stale. "conflicts" lists the fields that both writers changed',
};

export const FIELD_REVISIONS: JsonSchema = listOf(
  'FieldRevisionList',
  objectOf('FieldRevision', {
    id: COUNT,
    user: described(TEXT, 'Who replaced these values'),
    modified: described(TIME, 'When they did'),
    values: { type: 'object' },
    differences: described(arrayOf(TEXT), 'The fields that restoring it would change'),
  }),
  { version: described(TEXT, 'That of the present values') },
);

/** A form has a `keep` box for each field that clashed. */
function listKept(body: Fields): string[] {
  return [body.keep ?? []].flat().map(String);
}

/** A person's changes are merged with those of others, while a script is told that its version is stale. */
export function readBasis(
  context: ActionContext,
  own: Fields = readBodyFields(context),
  prefix = '',
): FieldBasis {
  const kept = listKept(readBodyFields(context)).filter((name) => name.startsWith(prefix));
  return {
    version: textOf(own, 'version'),
    mayMerge: context.isBrowser(),
    keptFields: kept.map((name) => name.slice(prefix.length)),
  };
}

/** What a refused form needs beside what was typed: the fields to choose a value for, and the versions to send next. */
export function describeClashes(body: Fields, error: unknown): Fields {
  const stale = error instanceof StaleFields ? error : undefined;
  const clashing = stale?.clashes.map(({ field }) => field) ?? [];
  return {
    keep: listKept(body),
    clashing: [...new Set([...listKept(body), ...clashing])],
    ...stale?.nextVersions,
  };
}

/** Newest first. */
export async function listFieldRevisions(
  revisions: Revisions,
  subject: string,
  present: FieldValues,
): Promise<{ total: number; items: object[]; next: null; version: string }> {
  const items: object[] = [];
  for (const { id, accountName, createdAt } of await revisions.of(subject)) {
    const values = await readKeptFields(revisions, id);
    const modified = new Date(createdAt).toISOString();
    items.push({
      id,
      user: accountName,
      modified,
      values,
      differences: listDifferentFields(present, values),
    });
  }
  return { total: items.length, items, next: null, version: toFieldsVersion(present) };
}

/** The values of the revision that the request names. */
export async function readChosenFields(
  context: ActionContext,
  revisions: Revisions,
  subject: string,
): Promise<FieldValues> {
  return readKeptFields(revisions, chooseRevision(context, await revisions.of(subject)).id);
}
