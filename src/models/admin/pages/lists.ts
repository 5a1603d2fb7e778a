import Type, { type Static } from 'typebox';
import { readLine } from '../../../html/space.ts';
import { findStartTag } from '../../../html/start-tags.ts';
import { offer, Problem, type Offer, type QueryChanges } from '../../../negotiation/index.ts';
import type { PageSummary } from '../../../site/pages/page.ts';
import type { Site } from '../../../site/site.ts';
import { isDraft } from '../../../staff/editing/history.ts';
import type { PageState } from '../../../staff/editing/page-state.ts';
import { versionOf } from '../../../staff/editing/versions.ts';
import { phrase } from '../../../staff/phrase.ts';
import { findDefaultTitle } from '../../../staff/editing/syntaxes.ts';
import type { Revision } from '../../../store/records/revisions.ts';
import { inputOf } from '../../inputs.ts';
import { AFTER, LIMIT, linkPage, readPosition, writeCursor, type Paging } from '../../list-query.ts';
import { listItem } from '../../pages/model.ts';
import { PAGE_METADATA } from '../../pages/schemas.ts';
import { described, listOf, modelOf, TEXT, TEXT_OR_NULL, TIME } from '../../schemas.ts';
import { toSearchText } from '../../search.ts';
import type { StaffServices } from '../../staff-services.ts';
import { revisionList } from '../revisions.ts';
import { DRAFT_STATE, draftModel } from './model.ts';

const MOST_DELETED = 50;

const DELETED = modelOf('DeletedPage', {
  id: TEXT,
  title: TEXT_OR_NULL,
  file: TEXT,
  user: TEXT,
  modified: TIME,
});
export const DRAFTS = Type.Array(
  modelOf('Draft', { id: TEXT, title: TEXT_OR_NULL, language: TEXT, ...DRAFT_STATE.properties }),
);
export const EDITABLE_LIST = listOf('EditablePageList', PAGE_METADATA, {
  drafts: DRAFTS,
  deleted: described(Type.Array(DELETED), 'The latest that can be restored'),
});
export const EDITABLE_QUERY = inputOf({
  limit: LIMIT,
  after: AFTER,
  q: described(TEXT, 'Only the best matches for these words. A word of a title need only be begun'),
});

type EditableQuery = Static<typeof EDITABLE_QUERY>;

/** It scans only as far as the title, since the page may be large or nested too deeply to parse. */
function findTitle(site: Site, file: string, text: string): string | null {
  const title = findStartTag(site.folder.sources.toHtml(file, text), 'title');
  return (title && readLine(title)) || findDefaultTitle(file);
}

export async function listDrafts({ editor }: StaffServices): Promise<Static<typeof DRAFTS>> {
  const drafts = await editor.drafts.list();
  return drafts.map((draft) => ({
    id: draft.page,
    title: draft.title ?? findDefaultTitle(draft.file),
    language: draft.language,
    ...draftModel(draft),
  }));
}

/** Those that `?q=` finds, best first, or else all by their last change. */
async function findPages(
  { catalog, site }: StaffServices,
  { q, limit, after }: EditableQuery,
): Promise<{ total: number; items: PageSummary[]; nextPage?: QueryChanges }> {
  const text = toSearchText(q);
  const filter = { kind: 'page' } as const;
  if (!text) {
    const wanted = { filter, sort: 'modified', after: readPosition(after), limit } as const;
    const { total, items, next } = await catalog.list(wanted);
    return { total, items, nextPage: next && { after: writeCursor(next) } };
  }
  const { language } = site.options;
  const request = {
    text,
    filter,
    language: language.toLowerCase(),
    languages: [language],
    offset: 0,
    limit,
    showsKin: true,
  };
  const found = await catalog.findAsTyped(request);
  const items = found.filter(({ kind }) => kind !== 'file');
  return { total: items.length, items };
}

export async function listPages(
  services: StaffServices,
  baseUrl: string,
  { query, address }: Paging<EditableQuery>,
): Promise<Offer> {
  const { site, editor } = services;
  const { nextPage, total, items: summaries } = await findPages(services, query);
  const deleted = [];
  for (const revision of await editor.history.listDeleted(MOST_DELETED)) {
    const { subject, path, accountName, createdAt } = revision;
    const title = findTitle(services.site, path, await editor.history.read(revision));
    const modified = new Date(createdAt).toISOString();
    deleted.push({ id: subject.slice('pages/'.length), title, file: path, user: accountName, modified });
  }
  const drafts = await listDrafts(services);
  const items = summaries.map((summary) => listItem(site, baseUrl, summary));
  return offer<Static<typeof EDITABLE_LIST>>(
    { title: 'Pages', total, items, next: linkPage(address, nextPage), drafts, deleted },
    { root: 'list', nextPage },
  );
}

/** What a restore from the screen names: the draft for what was a draft, and the published page for what was that. */
function chooseVersion(pages: PageState[], revision: Revision): string | undefined {
  const page = pages.find(({ file }) => file === revision.path);
  if (page && isDraft(revision)) return versionOf(page, 'draft');
  return page?.published === undefined ? undefined : versionOf(page, 'published');
}

export async function listRevisions({ site, editor }: StaffServices, pageId: string): Promise<Offer> {
  const id = await editor.history.findOwner(pageId);
  const [pages, revisions] = [await editor.pages.findAll(id), await editor.history.list(id)];
  if (!site.findPage(id) && pages.length + revisions.length === 0)
    throw new Problem(404, phrase('problems.edit.missing'));
  const locals = async (): Promise<Record<string, unknown>> => {
    const [page] = pages;
    const latest =
      page?.draft?.text ?? page?.published ?? (revisions[0] && (await editor.history.read(revisions[0])));
    return {
      id,
      exists: pages.length > 0,
      drafts: pages.flatMap(({ draft }) => (draft ? draftModel(draft) : [])),
      hasSeveralFiles:
        new Set([...pages.map(({ file }) => file), ...revisions.map(({ path }) => path)]).size > 1,
      versions: new Map(revisions.map((revision) => [revision.id, chooseVersion(pages, revision)])),
      pageTitle: findTitle(site, page?.file ?? revisions[0]?.path ?? '', latest ?? ''),
    };
  };
  return offer(revisionList(id, revisions), { root: 'list', locals });
}
