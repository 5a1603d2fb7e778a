import type { Site } from '../../site/site.ts';
import type { Revision } from '../../store/records/revisions.ts';
import type { Writing } from './changes.ts';
import { composeEdit } from './compose.ts';
import type { FoundPage } from './find-page.ts';
import type { PageHistory } from './history.ts';
import type { PageState } from './page-state.ts';
import { relink } from './relink.ts';
import type { Edit } from './save.ts';
import type { Named } from './versions.ts';

/**
 * The file that the page had when this text was read. A text with no relative links is the same in any folder, so then
 * only the address that was asked for can tell.
 */
function findOrigin({ askedFile, file }: FoundPage, text: string, revision: Revision | undefined): string {
  const isSameAnywhere = askedFile !== file && relink(text, askedFile, file) === text;
  return isSameAnywhere ? askedFile : (revision?.firstPath ?? file);
}

/**
 * Makes a change on the very text that its writer had opened, and then brings both to where the page is now. If that
 * text is lost, the change is made on the present one, and has no base to be merged from.
 */
export async function makeEdit(
  site: Site,
  history: PageHistory,
  page: PageState & FoundPage,
  named: Named,
  writing: Writing,
): Promise<Edit> {
  const present =
    (named.side === 'draft' ? page.draft?.text : undefined) ?? page.published ?? page.draft?.text ?? '';
  const opened = await history.find(page, named.hash);
  if (!opened) {
    const changes = { ...writing.changes, range: undefined };
    return { named, base: undefined, text: composeEdit(site, page, present, { ...writing, changes }) };
  }
  const origin = findOrigin(page, opened.text, opened.revision);
  const moved = (text: string): string => relink(text, origin, page.file);
  const text = moved(composeEdit(site, page, opened.text, writing));
  const { revision } = opened;
  const discarder = revision && named.side === 'draft' ? await history.findDiscarder(revision) : undefined;
  // The writer still means all of a draft that someone has discarded, and not only the latest touches.
  if (revision && discarder)
    return { named, text, discarder, base: (await history.findBase(page, revision)) ?? undefined };
  const base = moved(opened.text);
  const isOnlyMoved =
    base === present &&
    named.timing === (named.side === 'draft' ? (page.draft?.publishAt ?? 'never') : 'now');
  return { named: { ...named, isCurrent: named.isCurrent || isOnlyMoved }, text, base };
}
