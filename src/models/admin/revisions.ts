import { Problem, type ActionContext, type JsonSchema } from '../../negotiation/index.ts';
import { isUndoable } from '../../staff/editing/history.ts';
import type { Revision } from '../../store/records/revisions.ts';
import { COUNT, described, listOf, objectOf, TEXT, TIME } from '../schemas.ts';
import { readBodyFields, textOf, toId } from '../request-fields.ts';

export interface RevisionModel extends Pick<Revision, 'id' | 'reason' | 'size' | 'sha256'> {
  file: string;
  user: string;
  modified: string;
}

const REVISION = objectOf('Revision', {
  id: COUNT,
  file: described(TEXT, 'Its path in the site’s folder'),
  reason: described(
    { enum: ['replaced', 'deleted', 'discarded', 'superseded', 'overwritten'] },
    'What was discarded or superseded was a draft. What was overwritten was saved here, and then changed in the folder',
  ),
  user: described(TEXT, 'Who replaced or deleted it'),
  modified: described(TIME, 'When they did'),
  size: COUNT,
  sha256: TEXT,
});
export const REVISION_LIST: JsonSchema = listOf('RevisionList', REVISION);
export const REVISION_FIELD: JsonSchema = described(COUNT, 'A revision’s id. By default, the latest');

export function revisionList(
  title: string,
  revisions: Revision[],
): { title: string; total: number; items: RevisionModel[]; next: null } {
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

/** The one that the request names, of those that it may restore. */
export function chooseRevision(context: ActionContext, revisions: Revision[]): Revision {
  const wanted = textOf(readBodyFields(context), 'revision') ?? context.query.revision;
  const revision = wanted === undefined ? revisions[0] : revisions.find(({ id }) => id === toId(wanted));
  if (revision) return revision;
  throw new Problem(404, wanted === undefined ? 'There is no earlier version.' : 'It has no such revision.');
}

/** By default, the one that undoes what was done last. */
export function choosePageRevision(context: ActionContext, revisions: Revision[]): Revision {
  return chooseRevision(context, [...revisions.filter(isUndoable), ...revisions]);
}
