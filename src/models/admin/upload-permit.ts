import type { Static } from 'typebox';
import { writeQuery } from '../../negotiation/context.ts';
import { extensionsFor, mayUse, type Target } from '../../staff/uploads/targets.ts';
import { issueUploadToken, type Grant } from '../../staff/uploads/tokens.ts';
import { ADDRESS, COUNT, described, FLAG, mapOf, modelOf, TEXT, TEXTS } from '../schemas.ts';
import type { Staff } from '../../staff/accounts/staff.ts';

/** All that a client needs to send files to a target. */
export const UPLOAD_PERMIT = modelOf('UploadTicket', {
  token: described(TEXT, 'Good for many files, for 12 hours, in this session'),
  field: described(TEXT, 'The name to send files under'),
  action: ADDRESS,
  extensions: TEXTS,
  maxFileSize: described(COUNT, 'In bytes'),
  target: TEXT,
  folder: TEXT,
  naming: described(mapOf(TEXT), 'Regular expressions by type'),
  queueLimit: described(COUNT, 'The most files at once'),
  autoStart: FLAG,
  clearFinished: FLAG,
  submitWhenDone: FLAG,
});

type PermitModel = Static<typeof UPLOAD_PERMIT>;

export function issuePermit(
  target: Target,
  folder: string,
  { account, uploadKey }: Staff,
  url: (path: string) => string,
): PermitModel {
  const { name, maxFileSize, queueLimit, autoStart, clearFinished, submitWhenDone } = target;
  return {
    token: issueUploadToken({ target: name, folder }, uploadKey),
    field: 'file',
    action: url('admin/files'),
    extensions: extensionsFor(target, account.role),
    maxFileSize,
    target: name,
    folder,
    naming: Object.fromEntries(Object.entries(target.naming).map(([type, { source }]) => [type, source])),
    queueLimit,
    autoStart,
    clearFinished,
    submitWhenDone,
  };
}

/** A public page is cached and has no session, so there the control fetches its permit from `page`. */
export function uploadControl(
  targets: Map<string, Target>,
  { target: name, folder }: Grant,
  staff: Staff | undefined,
  url: (path: string) => string,
): { page: string; permit: PermitModel | undefined } {
  const target = targets.get(name);
  if (!target) throw new Error(`There is no upload target "${name}".`);
  return {
    page: url('admin/files/upload') + writeQuery({ target: name, folder: folder || undefined }),
    permit: staff && mayUse(target, staff.account.role) ? issuePermit(target, folder, staff, url) : undefined,
  };
}
