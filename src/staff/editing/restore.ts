import { decodeText } from '../../site/files/decode.ts';
import type { Draft } from '../../store/records/drafts.ts';
import type { Revision } from '../../store/records/revisions.ts';
import { takeUp, type MakeDraft } from './drafting.ts';
import { isDraft, type PageHistory } from './history.ts';
import { exists, type PageState } from './page-state.ts';
import { relink } from './relink.ts';
import { saveAlone, type Saved } from './save.ts';
import { requireCurrent, StaleProblem, toDraftVersion, type Basis } from './versions.ts';

interface Restoring {
  history: PageHistory;
  page: PageState;
  basis: Basis;
  makeDraft: MakeDraft;
}

/** What was deleted comes back with its schedule, unless the time has passed. */
async function readDraft({ history, page, makeDraft }: Restoring, revision: Revision): Promise<Draft> {
  const wasDue = !exists(page) && revision.reason === 'discarded' ? revision.publishAt : null;
  const isMissed = wasDue !== null && wasDue <= Date.now();
  const draft = makeDraft({
    text: await history.read(revision),
    baseText: await history.findBase(page, revision),
    publishAt: isMissed ? null : (wasDue ?? page.draft?.publishAt ?? null),
  });
  return isMissed ? { ...draft, error: 'The page had been deleted at the time.' } : draft;
}

async function restoreDraft(restoring: Restoring, revision: Revision): Promise<Saved> {
  const { page, basis } = restoring;
  const { published, draft } = page;
  const named = exists(page) ? requireCurrent(page, basis) : undefined;
  if (draft && named?.side !== 'draft') throw new StaleProblem(toDraftVersion(draft));
  return { side: 'draft', published, draft: takeUp(await readDraft(restoring, revision), published) };
}

async function restorePublished(restoring: Restoring, revision: Revision): Promise<Saved> {
  const { history, page, basis, makeDraft } = restoring;
  const bytes = await history.readBytes(revision);
  const text = relink(decodeText(bytes), revision.firstPath, page.file);
  // A file that is gone has no version to name.
  const isNamed = page.published !== undefined || (page.draft !== undefined && basis.versions.length > 0);
  if (isNamed && requireCurrent(page, basis).side === 'draft' && page.draft) {
    return saveAlone(page.published, text, page.draft.publishAt ?? 'never', makeDraft);
  }
  const deletedWith = (await history.ofFile(page.file)).find(({ partOf }) => partOf === revision.id);
  const draft = deletedWith && !exists(page) ? await readDraft(restoring, deletedWith) : page.draft;
  return {
    side: 'published',
    published: text,
    bytes,
    draft: draft && takeUp(draft, text),
    action: 'restored',
  };
}

/** What was a draft comes back as one. What was published goes into the version that is named. */
export function restore(restoring: Restoring, revision: Revision): Promise<Saved> {
  return isDraft(revision) ? restoreDraft(restoring, revision) : restorePublished(restoring, revision);
}
