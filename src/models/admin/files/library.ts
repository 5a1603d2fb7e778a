import type { Static } from 'typebox';
import { offer, Problem, type Offer } from '../../../negotiation/index.ts';
import { toLinkKey } from '../../../site/pages/link-keys.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { phrase } from '../../../staff/phrase.ts';
import { mayChange, type Upload } from '../../../staff/uploads/uploads.ts';
import { findLogoUpload } from '../../files/logo.ts';
import { FILE, fileModel } from '../../files/model.ts';
import { FILE_QUERY, toFileFilter } from '../../files/offers.ts';
import { inputOf } from '../../inputs.ts';
import { listNumbered, type Paging } from '../../list-query.ts';
import { described, FLAG, listOf, modelOf, TEXT_OR_NULL } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { listReferrers, REFERRERS } from '../referrers.ts';

const OWNED_FILE = modelOf('OwnedFile', { ...FILE.properties, owner: TEXT_OR_NULL, mayChange: FLAG });
export const LIBRARY = listOf('OwnedFileList', OWNED_FILE);
export const LIBRARY_QUERY = inputOf({
  ...FILE_QUERY.properties,
  deleted: described(FLAG, 'The deleted ones instead'),
});
export const FILE_DELETION = modelOf('FileDeletion', {
  ...FILE.properties,
  isLogo: described(FLAG, 'Whether the settings name it as the site’s logo'),
  linkedFrom: REFERRERS,
});

/** A file, deleted or not. Throws unless the account may change it. */
export async function findOwnFile({ uploads }: StaffServices, id: number, account: Account): Promise<Upload> {
  const upload = await uploads.records.find(id);
  if (!upload) throw new Problem(404, phrase('problems.upload.missing'));
  if (mayChange(upload, account)) return upload;
  throw new Problem(403, phrase('problems.upload.notTheirs'));
}

export async function offerLibrary(
  { site, uploads: { records } }: StaffServices,
  baseUrl: string,
  paging: Paging<Static<typeof LIBRARY_QUERY>>,
  account: Account,
): Promise<Offer> {
  const filter = { ...toFileFilter(paging.query), isDeleted: paging.query.deleted === true };
  const { rows, next, nextPage } = await listNumbered(paging, (range) =>
    records.list({ ...filter, ...range }),
  );
  const items = rows.map((upload) => ({
    ...fileModel(site, baseUrl, upload),
    owner: upload.ownerName,
    mayChange: mayChange(upload, account),
  }));
  const title = filter.isDeleted ? 'Deleted files' : 'Files';
  const total = await records.count(filter);
  return offer<Static<typeof LIBRARY>>({ title, total, items, next }, { root: 'list', nextPage });
}

export async function offerDeletion(
  services: StaffServices,
  baseUrl: string,
  upload: Upload,
): Promise<Offer> {
  const { site, uploads } = services;
  if (upload.isDeleted) throw new Problem(404, phrase('problems.upload.deleted'));
  const own = site.routes.locate(`files/${upload.id}`);
  const parts = ['download', 'preview', 'thumbnail'].map((part) => `${own}/${part}`);
  const paths = [upload, ...(await uploads.revisions(upload))].map(({ path }) => path);
  const addresses = [...new Set(paths)].map((path) => site.addresses.ofAsset(path));
  const { items } = await listReferrers(services, baseUrl, [...addresses, own, ...parts].map(toLinkKey));
  const isLogo = (await findLogoUpload(services, uploads.records))?.id === upload.id;
  const model: Static<typeof FILE_DELETION> = {
    ...fileModel(site, baseUrl, upload),
    isLogo,
    linkedFrom: items,
  };
  return offer(model, { root: 'file' });
}
