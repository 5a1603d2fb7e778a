import { decodeHTML } from 'entities';
import {
  offer,
  Problem,
  type ActionContext,
  type JsonSchema,
  type Offer,
  type Query,
  type QueryChanges,
} from '../../../negotiation/index.ts';
import { collapseSpace } from '../../../site/pages/metadata.ts';
import type { PageSummary } from '../../../site/pages/page.ts';
import { toVersion } from '../../../site/pages/version.ts';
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
import { listVariants, readLatestText, STATUS } from './model.ts';

const MOST_DELETED = 50;
const LONGEST_QUERY = 1000;

export const DRAFTS: JsonSchema = arrayOf(
  objectOf('Draft', {
    id: TEXT,
    title: TEXT_OR_NULL,
    language: TEXT,
    status: STATUS,
    publishAt: TEXT_OR_NULL,
    scheduleError: TEXT_OR_NULL,
    user: TEXT,
    modified: TIME,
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

/** Without parsing the page, which may be large or broken. */
function findTitle(source: string): string | null {
  return collapseSpace(decodeHTML(/<title[^>]*>([^<]*)/i.exec(source)?.[1] ?? '')) || null;
}

export async function listDrafts({ editor }: StaffServices): Promise<object[]> {
  return (await editor.files.drafts.list()).map(
    ({ page, title, language, publishAt, error, accountName, changedAt }) => ({
      id: page,
      title,
      language,
      status: publishAt === null ? 'draft' : 'scheduled',
      publishAt: publishAt === null ? null : new Date(publishAt).toISOString(),
      scheduleError: error,
      user: accountName,
      modified: new Date(changedAt).toISOString(),
    }),
  );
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
  for (const { id, subject, path, accountName, createdAt } of await editor.deleted(MOST_DELETED)) {
    const title = findTitle(await editor.files.readRevision(id));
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

export async function listRevisions(services: StaffServices, context: ActionContext): Promise<Offer> {
  const { site, editor } = services;
  const id = site.findPage(context.id)?.id ?? context.id;
  const [variants, revisions] = [await listVariants(services, id), await editor.revisions(id)];
  if (!site.findPage(id) && variants.length + revisions.length === 0)
    throw new Problem(404, 'There is no such page.');
  const locals = async (): Promise<Record<string, unknown>> => {
    const texts = new Map(variants.map((chosen) => [chosen.file, readLatestText(site, chosen)]));
    const [latest = revisions[0] ? await editor.files.readRevision(revisions[0].id) : ''] = texts.values();
    const versions = new Map([...texts].map(([file, text]) => [file, toVersion(text)]));
    return { id, exists: variants.length > 0, versions, pageTitle: findTitle(latest) };
  };
  return offer(revisionList(id, revisions), { root: 'list', locals });
}
