import { readLine } from '../../../html/space.ts';
import { findStartTag } from '../../../html/start-tags.ts';
import {
  offer,
  Problem,
  type ActionContext,
  type JsonSchema,
  type Offer,
  type Query,
  type QueryChanges,
} from '../../../negotiation/index.ts';
import type { PageSummary } from '../../../site/pages/page.ts';
import type { Site } from '../../../site/site.ts';
import { isDraft } from '../../../staff/editing/history.ts';
import type { PageState } from '../../../staff/editing/page-state.ts';
import { versionOf } from '../../../staff/editing/versions.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { Revision } from '../../../store/records/revisions.ts';
import { readLimit, readPosition, writeCursor } from '../../list-query.ts';
import { listItem } from '../../pages/list-offer.ts';
import {
  arrayOf,
  described,
  listOf,
  objectOf,
  PAGE_METADATA,
  TEXT,
  TEXT_OR_NULL,
  TIME,
} from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { revisionList } from '../revisions.ts';
import { DRAFT_FIELDS, draftModel } from './model.ts';

const MOST_DELETED = 50;
const LONGEST_QUERY = 1000;

export const DRAFTS: JsonSchema = arrayOf(
  objectOf('Draft', {
    id: TEXT,
    title: TEXT_OR_NULL,
    language: TEXT,
    ...DRAFT_FIELDS,
  }),
);
export const EDITABLE_LIST: JsonSchema = listOf('EditablePageList', PAGE_METADATA, {
  drafts: DRAFTS,
  deleted: described(
    arrayOf(
      objectOf('DeletedPage', { id: TEXT, title: TEXT_OR_NULL, file: TEXT, user: TEXT, modified: TIME }),
    ),
    'The latest that can be restored',
  ),
});

/** It scans only as far as the title, since the page may be large or nested too deeply to parse. */
function findTitle(site: Site, file: string, text: string): string | null {
  const title = findStartTag(site.folder.sources.toHtml(file, text), 'title');
  return (title && readLine(title)) || null;
}

export async function listDrafts({ editor }: StaffServices): Promise<object[]> {
  const drafts = await editor.drafts.list();
  return drafts.map((draft) => ({
    id: draft.page,
    title: draft.title,
    language: draft.language,
    ...draftModel(draft),
  }));
}

/** Those that `?q=` finds, best first, or else all by their last change. */
async function findPages(
  { catalog, site }: StaffServices,
  query: Query,
): Promise<{ total: number; items: PageSummary[]; nextPage?: QueryChanges }> {
  const [text, limit] = [query.q?.trim().slice(0, LONGEST_QUERY).toWellFormed(), readLimit(query)];
  if (!text) {
    const { total, items, next } = await catalog.list({
      filter: { kind: 'page' },
      sort: 'modified',
      after: readPosition(query),
      limit,
    });
    return { total, items, nextPage: next && { after: writeCursor(next) } };
  }
  const language = site.options.language.toLowerCase();
  const found = await catalog.findAsTyped({
    text,
    filter: { kind: 'page' },
    language,
    languages: [site.options.language],
    offset: 0,
    limit,
  });
  const items = found.filter(({ kind }) => kind !== 'file');
  return { total: items.length, items };
}

export async function listPages(services: StaffServices, context: ActionContext): Promise<Offer> {
  const { query, baseUrl } = context;
  const { nextPage, ...slice } = await findPages(services, query);
  const { editor } = services;
  const deleted = [];
  for (const revision of await editor.history.listDeleted(MOST_DELETED)) {
    const { subject, path, accountName, createdAt } = revision;
    const title = findTitle(services.site, path, await editor.history.read(revision));
    const modified = new Date(createdAt).toISOString();
    deleted.push({ id: subject.slice('pages/'.length), title, file: path, user: accountName, modified });
  }
  const drafts = await listDrafts(services);
  const items = slice.items.map((summary) => listItem(services, baseUrl, summary));
  return offer(
    {
      title: 'Pages',
      total: slice.total,
      items,
      next: nextPage ? context.link(nextPage) : null,
      drafts,
      deleted,
    },
    { root: 'list', nextPage },
  );
}

/** What a restore from the screen names: the draft for what was a draft, and the published page for what was that. */
function chooseVersion(pages: PageState[], revision: Revision): string | undefined {
  const page = pages.find(({ file }) => file === revision.path);
  if (page && isDraft(revision)) return versionOf(page, 'draft');
  return page?.published === undefined ? undefined : versionOf(page, 'published');
}

export async function listRevisions({ site, editor }: StaffServices, context: ActionContext): Promise<Offer> {
  const id = await editor.history.findOwner(context.id);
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
