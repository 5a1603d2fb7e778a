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
import { toVersion } from '../../../site/pages/version.ts';
import { readLimit, readPosition, writeCursor } from '../../list-query.ts';
import { listItem } from '../../pages/list-offer.ts';
import { arrayOf, described, listOf, objectOf, PAGE_METADATA, TEXT, TIME } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { revisionList } from '../revisions.ts';
import { pageWithFile } from './model.ts';

const MOST_DELETED = 50;
const LONGEST_QUERY = 1000;

export const EDITABLE_LIST: JsonSchema = listOf('EditablePageList', PAGE_METADATA, {
  deleted: described(
    arrayOf(objectOf('DeletedPage', { id: TEXT, file: TEXT, user: TEXT, modified: TIME })),
    'The latest that can be restored',
  ),
});

/** Those that `?q=` finds, best first, or else all by their last change. */
async function findPages(
  { catalog, site }: StaffServices,
  query: Query,
): Promise<{ total: number; items: PageSummary[]; nextPage?: QueryChanges }> {
  const [text, limit] = [query.q?.trim().slice(0, LONGEST_QUERY).toWellFormed(), readLimit(query)];
  if (!text) {
    const { total, items, next } = await catalog.list({
      filter: {},
      sort: 'modified',
      after: readPosition(query),
      limit,
    });
    return { total, items, nextPage: next && { after: writeCursor(next) } };
  }
  const language = site.options.language.toLowerCase();
  const found = await catalog.search({
    text,
    filter: {},
    language,
    languages: [site.options.language],
    offset: 0,
    limit,
  });
  const items = found.items.flatMap(({ summary }) => (summary.kind === 'file' ? [] : summary));
  return { total: items.length, items };
}

export async function listPages(services: StaffServices, context: ActionContext): Promise<Offer> {
  const { query, baseUrl } = context;
  const { nextPage, ...slice } = await findPages(services, query);
  const deleted = (await services.editor.deleted(MOST_DELETED)).map(
    ({ subject, path, accountName, createdAt }) => ({
      id: subject.slice('pages/'.length),
      file: path,
      user: accountName,
      modified: new Date(createdAt).toISOString(),
    }),
  );
  const items = slice.items.map((summary) => listItem(services, baseUrl, summary));
  return offer(
    { title: 'Pages', total: slice.total, items, next: nextPage ? context.link(nextPage) : null, deleted },
    { root: 'list', nextPage },
  );
}

export async function listRevisions({ site, editor }: StaffServices, context: ActionContext): Promise<Offer> {
  const source = site.findPage(context.id);
  const id = source?.id ?? context.id;
  const revisions = await editor.revisions(id);
  if (!source && revisions.length === 0) throw new Problem(404, 'There is no such page.');
  const currentVersion = (file: string): string | undefined =>
    pageWithFile(site, id, file) && toVersion(site.folder.read(file).text);
  const locals = (): Record<string, unknown> => ({
    id,
    exists: source !== undefined,
    versions: new Map(
      [...new Set(revisions.map(({ path }) => path))].map((file) => [file, currentVersion(file)]),
    ),
  });
  return offer(revisionList(id, revisions), { root: 'list', locals });
}
