import { toLinkKey } from '../../../site/pages/link-keys.ts';
import {
  offer,
  Problem,
  type ActionContext,
  type JsonSchema,
  type Offer,
} from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { mayChange, type Upload } from '../../../staff/uploads/uploads.ts';
import { FILE_QUERY, readFileFilter } from '../../files/filter.ts';
import { findLogoUpload } from '../../files/logo.ts';
import { FILE_FIELDS, fileModel } from '../../files/model.ts';
import { readNumbered } from '../../numbered-list.ts';
import { listItem } from '../../pages/list-offer.ts';
import { toId } from '../../request-fields.ts';
import { ADDRESS, arrayOf, described, FLAG, listOf, objectOf, TEXT, TEXT_OR_NULL } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { phrase } from '../../../staff/phrase.ts';

const OWNED_FILE = objectOf('OwnedFile', { ...FILE_FIELDS, owner: TEXT_OR_NULL, mayChange: FLAG });
export const LIBRARY: JsonSchema = listOf('OwnedFileList', OWNED_FILE);
export const LIBRARY_QUERY: Record<string, JsonSchema> = {
  ...FILE_QUERY,
  deleted: described(FLAG, 'The deleted ones instead'),
};
export const FILE_DELETION: JsonSchema = objectOf('FileDeletion', {
  ...FILE_FIELDS,
  isLogo: described(FLAG, 'Whether the settings name it as the site’s logo'),
  linkedFrom: arrayOf(objectOf(undefined, { id: TEXT, title: TEXT, url: ADDRESS })),
});

/** The file in the address, deleted or not. Throws unless the account may change it. */
export async function findOwnFile(
  { uploads }: StaffServices,
  { id }: ActionContext,
  account: Account,
): Promise<Upload> {
  const upload = await uploads.records.find(toId(id));
  if (!upload) throw new Problem(404, phrase('problems.upload.missing'));
  if (mayChange(upload, account)) return upload;
  throw new Problem(403, phrase('problems.upload.notTheirs'));
}

export async function offerLibrary(
  { site, uploads }: StaffServices,
  context: ActionContext,
  account: Account,
): Promise<Offer> {
  const filter = { ...readFileFilter(context.query), isDeleted: context.query.deleted === 'true' };
  const { rows, next, nextPage } = await readNumbered(context, (range) =>
    uploads.records.list({ ...filter, ...range }),
  );
  const items = rows.map((upload) => ({
    ...fileModel(site, context.baseUrl, upload),
    owner: upload.ownerName,
    mayChange: mayChange(upload, account),
  }));
  const title = filter.isDeleted ? 'Deleted files' : 'Files';
  return offer(
    { title, total: await uploads.records.count(filter), items, next },
    { root: 'list', nextPage },
  );
}

export async function offerDeletion(
  services: StaffServices,
  { baseUrl }: ActionContext,
  upload: Upload,
): Promise<Offer> {
  const { site, catalog } = services;
  if (upload.isDeleted) throw new Problem(404, phrase('problems.upload.deleted'));
  const own = `files/${upload.id}`;
  const parts = ['download', 'preview', 'thumbnail'].map((part) => `${own}/${part}`);
  const paths = [upload, ...(await services.uploads.revisions(upload))].map(({ path }) => path);
  const addresses = [...new Set(paths)].map((path) => site.addresses.ofAsset(path));
  const linking = await catalog.findReferrers([...addresses, own, ...parts].map(toLinkKey));
  const pages = linking.items.map((summary) => listItem(services, baseUrl, summary));
  const linkedFrom = pages.map(({ id, shortTitle, url }) => ({ id, title: shortTitle, url }));
  const isLogo = (await findLogoUpload(services))?.id === upload.id;
  return offer({ ...fileModel(site, baseUrl, upload), isLogo, linkedFrom }, { root: 'file' });
}
