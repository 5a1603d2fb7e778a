// What the forms for a file's description and for the settings have in common: versions, and clashes between writers.
import { REVISION_FIELD } from '../../models/admin/revisions.ts';
import { inputOf, type Fields } from '../../models/inputs.ts';
import { described, TEXT } from '../../models/schemas.ts';
import type { ActionContext } from '../../negotiation/index.ts';
import { StaleFields, type FieldBasis } from '../../staff/field-versions.ts';
import { readBodyFields } from '../staff/forms.ts';

export const BASED_ON = described(TEXT, 'The version that this is based on. Without it, the last write wins');
export const FIELD_RESTORE = inputOf({ revision: REVISION_FIELD, version: BASED_ON });
export const STALE: Record<number, string> = {
  412: 'The version is stale. "conflicts" lists the fields that both writers changed',
};

/** A form has a `keep` box for each field that clashed. */
function listKept(body: Fields): string[] {
  return [body.keep ?? []].flat().map(String);
}

/**
 * A person's changes are merged with those of others, while a script is told that its version is stale.
 * `prefix` starts the names of one file's fields, in a form that describes many.
 */
export function readFieldBasis(
  context: ActionContext,
  version: string | undefined,
  prefix: string = '',
): FieldBasis {
  const kept = listKept(readBodyFields(context)).filter((name) => name.startsWith(prefix));
  return {
    version: version || undefined,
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
