import {
  offer,
  Problem,
  type ActionContext,
  type JsonSchema,
  type Offer,
} from '../../../negotiation/index.ts';
import { readLimit, readPosition, writeCursor } from '../../list-query.ts';
import { listItem } from '../../pages/list-offer.ts';
import { arrayOf, described, listOf, objectOf, PAGE_METADATA, TEXT, TIME } from '../../schemas.ts';
import type { Office } from '../../staff/office.ts';
import { revisionList } from '../revisions.ts';
import { pageWithFile } from './model.ts';
import { versionOf } from '../../../site/pages/version.ts';

const MOST_DELETED = 50;

export const EDITABLE_LIST: JsonSchema = listOf('EditablePageList', PAGE_METADATA, {
  deleted: described(
    arrayOf(objectOf('DeletedPage', { id: TEXT, file: TEXT, user: TEXT, modified: TIME })),
    'The latest that can be restored',
  ),
});

export async function listPages(office: Office, context: ActionContext): Promise<Offer> {
  const { query, baseUrl } = context;
  const slice = await office.catalog.list({
    filter: {},
    sort: 'modified',
    after: readPosition(query),
    limit: readLimit(query),
  });
  const nextPage = slice.next && { after: writeCursor(slice.next) };
  const deleted = (await office.editor.deleted(MOST_DELETED)).map(
    ({ subject, path, accountName, createdAt }) => ({
      id: subject.slice('pages/'.length),
      file: path,
      user: accountName,
      modified: new Date(createdAt).toISOString(),
    }),
  );
  const items = slice.items.map((summary) => listItem(office, baseUrl, summary));
  return offer(
    { title: 'Pages', total: slice.total, items, next: nextPage ? context.link(nextPage) : null, deleted },
    { root: 'list', nextPage },
  );
}

export async function listRevisions({ site, editor }: Office, context: ActionContext): Promise<Offer> {
  const source = site.findPage(context.id);
  const id = source?.id ?? context.id;
  const revisions = await editor.revisions(id);
  if (!source && revisions.length === 0) throw new Problem(404, 'There is no such page.');
  const currentVersion = (file: string): string | undefined =>
    pageWithFile(site, id, file) && versionOf(site.folder.read(file).text);
  const locals = (): Record<string, unknown> => ({
    id,
    exists: source !== undefined,
    versions: new Map(
      [...new Set(revisions.map(({ path }) => path))].map((file) => [file, currentVersion(file)]),
    ),
  });
  return offer(revisionList(id, revisions), { root: 'list', locals });
}
