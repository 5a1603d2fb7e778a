import { EVERY_TYPE } from '../../site/sources/sources.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';
import type { SiteChange } from '../writing/site-writer.ts';
import { changePage } from './page-change.ts';
import { openPage, type OpenPage } from './page-state.ts';
import { syntaxOf } from './syntaxes.ts';
import { requireCurrent, StaleProblem, toDraftVersion, type Basis } from './versions.ts';

export interface DeletionBasis extends Basis {
  /** A person who deletes a page expects all of it to go, and must first hear of a draft that is new to them. */
  mayLeaveDraft: boolean;
}

/** Left alone, `about.en.html` is the page `about` only if it says that it is in English. */
async function keepAddress(
  base: Base,
  page: OpenPage,
  accountName: string,
): Promise<SiteChange<unknown> | undefined> {
  const [variant, another] = page.source.variants.filter(({ file }) => file !== page.file);
  const { file, language } = variant ?? {};
  if (!variant || another || !file || !language || !EVERY_TYPE.readName(file)?.variant) return undefined;
  const last = await openPage(base, { source: page.source, variant, file });
  if (last.published === undefined) return undefined;
  const published = syntaxOf(file).declareLanguage(last.published, language);
  if (published === last.published) return undefined;
  return changePage(last, { published, draft: last.draft }, accountName);
}

/** A draft goes with its page only if it is the version named. The result is the file's revision, if there was a file. */
export async function planDeletion(
  base: Base,
  page: OpenPage,
  basis: DeletionBasis,
  accountName: string,
): Promise<SiteChange<number | undefined>> {
  const draft = requireCurrent(page, basis).side === 'draft' ? undefined : page.draft;
  if (draft && !basis.mayLeaveDraft)
    throw new StaleProblem(toDraftVersion(draft), undefined, phrase('problems.edit.unseenDraft'));
  const deletion = changePage(page, { published: undefined, draft }, accountName);
  const declaring = page.published === undefined ? undefined : await keepAddress(base, page, accountName);
  return {
    // The deletion comes last, so that it is what a restore undoes.
    files: [...(declaring?.files ?? []), ...(deletion.files ?? [])],
    async record(entry, revisions) {
      await declaring?.record(entry, revisions);
      return deletion.record(entry, revisions);
    },
  };
}
