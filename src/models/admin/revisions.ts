import Type, { type Static } from 'typebox';
import { Problem } from '../../negotiation/index.ts';
import { isUndoable } from '../../staff/editing/history.ts';
import { readKeptFields } from '../../staff/field-revisions.ts';
import { listDifferentFields, toFieldsVersion, type FieldValues } from '../../staff/field-versions.ts';
import type { Revision, Revisions } from '../../store/records/revisions.ts';
import { inputOf, RECORD_ID } from '../inputs.ts';
import { COUNT, described, listOf, modelOf, TEXT, TEXTS, TIME } from '../schemas.ts';

/** The revisions that a move leaves are never listed. */
const REASON = Type.Unsafe<Revision['reason']>({
  enum: ['replaced', 'deleted', 'discarded', 'superseded', 'overwritten'],
});
const REVISION = modelOf('Revision', {
  id: COUNT,
  file: described(TEXT, 'Its path in the site’s folder'),
  reason: described(
    REASON,
    'What was discarded or superseded was a draft. What was overwritten was saved here, and then changed in the folder',
  ),
  user: described(TEXT, 'Who replaced or deleted it'),
  modified: described(TIME, 'When they did'),
  size: COUNT,
  sha256: TEXT,
});
const FIELD_REVISION = modelOf('FieldRevision', {
  id: COUNT,
  user: described(TEXT, 'Who replaced these values'),
  modified: described(TIME, 'When they did'),
  values: Type.Unsafe<FieldValues>({ type: 'object' }),
  differences: described(TEXTS, 'The fields that restoring it would change'),
});

export const REVISION_LIST = listOf('RevisionList', REVISION);
export const FIELD_REVISIONS = listOf('FieldRevisionList', FIELD_REVISION, {
  version: described(TEXT, 'That of the present values'),
});
export const REVISION_FIELD = described(RECORD_ID, 'A revision’s id. By default, the latest');
export const REVISION_QUERY = inputOf({ revision: REVISION_FIELD });
export const FIELDS_VERSION = described(TEXT, 'Send it with a change, so as not to overwrite a newer one');

export function revisionList(title: string, revisions: Revision[]): Static<typeof REVISION_LIST> {
  const items = revisions.map(({ id, path, reason, accountName, createdAt, size, sha256 }) => ({
    id,
    file: path,
    reason,
    user: accountName,
    modified: new Date(createdAt).toISOString(),
    size,
    sha256,
  }));
  return { title, total: items.length, items, next: null };
}

/** The earlier states of a description or of the settings, newest first. */
export async function listFieldRevisions(
  revisions: Revisions,
  { title, subject, present }: { title: string; subject: string; present: FieldValues },
): Promise<Static<typeof FIELD_REVISIONS>> {
  const items: Static<typeof FIELD_REVISION>[] = [];
  for (const { id, accountName, createdAt } of await revisions.of(subject)) {
    const values = await readKeptFields(revisions, id);
    const modified = new Date(createdAt).toISOString();
    const differences = listDifferentFields(present, values);
    items.push({ id, user: accountName, modified, values, differences });
  }
  return { title, total: items.length, items, next: null, version: toFieldsVersion(present) };
}

/** The one whose id is `wanted`, or else the first. */
export function chooseRevision(revisions: Revision[], wanted: number | undefined): Revision {
  const revision = wanted === undefined ? revisions[0] : revisions.find(({ id }) => id === wanted);
  if (revision) return revision;
  throw new Problem(404, wanted === undefined ? 'There is no earlier version.' : 'It has no such revision.');
}

/** By default, the one that undoes what was done last. */
export function choosePageRevision(revisions: Revision[], wanted: number | undefined): Revision {
  return chooseRevision([...revisions.filter(isUndoable), ...revisions], wanted);
}

export async function readEarlierFields(
  revisions: Revisions,
  subject: string,
  wanted: number | undefined,
): Promise<FieldValues> {
  return readKeptFields(revisions, chooseRevision(await revisions.of(subject), wanted).id);
}
