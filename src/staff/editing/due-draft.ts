import { Problem } from '../../formats/problem.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { phrase } from '../phrase.ts';
import { takeUp } from './drafting.ts';
import { isUndoable, type PageHistory } from './history.ts';
import type { PageState } from './page-state.ts';
import type { Saved } from './save.ts';

/** Whether the file was removed outside the editor. Whoever did that does not expect a schedule to bring it back. */
async function isRemovedByHand(
  history: PageHistory,
  { file, published }: PageState,
  draft: Draft,
): Promise<boolean> {
  if (published !== undefined || draft.baseText === null) return false;
  const latest = (await history.ofFile(file)).find(isUndoable);
  return latest?.reason !== 'deleted';
}

/** The texts once a scheduled draft is published. Undefined if it is not due, as when another instance was first. */
export async function publishIfDue(history: PageHistory, page: PageState): Promise<Saved | undefined> {
  const { draft, published } = page;
  if (!draft || (draft.publishAt ?? Infinity) > Date.now()) return undefined;
  if (await isRemovedByHand(history, page, draft)) throw new Problem(409, phrase('problems.edit.deleted'));
  const { text, hasConflict } = takeUp(draft, published);
  if (hasConflict) throw new Problem(409, phrase('problems.edit.stale'));
  return { side: 'published', published: text, draft: undefined };
}
