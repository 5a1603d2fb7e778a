import type { Site } from '../../site/site.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { mergeIfApart } from './merge.ts';
import type { PageState } from './page-state.ts';
import { readSource } from './syntaxes.ts';

export type MakeDraft = (draft: Pick<Draft, 'text' | 'baseText' | 'publishAt'>) => Draft;

/** How one writer's drafts of one page are made. */
export function draftsFor(
  site: Site,
  page: PageState,
  accountName: string,
  timeZone: string | null,
): MakeDraft {
  const { source, variant, file, draft } = page;
  return (given) => ({
    ...given,
    file,
    page: source.id,
    language: draft?.language ?? variant.language ?? site.options.language,
    aggregation: source.aggregation,
    title: readSource(file, given.text).title,
    accountName,
    timeZone: timeZone ?? draft?.timeZone ?? null,
    hasConflict: false,
    error: null,
    changedAt: Date.now(),
  });
}

/** The draft with the changes of the published page. If they conflict it stays as it is, until someone settles that. */
export function takeUp(draft: Draft, published: string | undefined): Draft {
  if (published === undefined) return { ...draft, hasConflict: false };
  const text = mergeIfApart(draft.file, {
    mine: draft.text,
    base: draft.baseText ?? undefined,
    theirs: published,
  });
  if (text === undefined) return { ...draft, hasConflict: true };
  const { title } = readSource(draft.file, text);
  return { ...draft, text, title, baseText: published, hasConflict: false };
}
