import { writeQuery } from '../../negotiation/context.ts';
import type { JsonSchema } from '../../negotiation/index.ts';
import { extensionsFor, mayUse, type Target } from '../../staff/uploads/targets.ts';
import { issueUploadToken, type Grant } from '../../staff/uploads/tokens.ts';
import { ADDRESS, arrayOf, COUNT, described, FLAG, objectOf, TEXT } from '../schemas.ts';
import type { Staff } from '../../staff/accounts/staff.ts';

/** All that a client needs to send files to a target. */
export interface UploadPermit
  extends
    Grant,
    Pick<
      Target,
      'extensions' | 'maxFileSize' | 'queueLimit' | 'autoStart' | 'clearFinished' | 'submitWhenDone'
    > {
  token: string;
  field: string;
  action: string;
  naming: Record<string, string>;
}

export const UPLOAD_PERMIT: JsonSchema = objectOf('UploadTicket', {
  token: described(TEXT, 'Good for many files, for 12 hours, in this session'),
  field: described(TEXT, 'The name to send files under'),
  action: ADDRESS,
  extensions: arrayOf(TEXT),
  maxFileSize: described(COUNT, 'In bytes'),
  target: TEXT,
  folder: TEXT,
  naming: { type: 'object', additionalProperties: TEXT, description: 'Regular expressions by type' },
  queueLimit: described(COUNT, 'The most files at once'),
  autoStart: FLAG,
  clearFinished: FLAG,
  submitWhenDone: FLAG,
});

export function issuePermit(
  target: Target,
  folder: string,
  { account, uploadKey }: Staff,
  baseUrl: string,
): UploadPermit {
  const { name, maxFileSize, queueLimit, autoStart, clearFinished, submitWhenDone } = target;
  return {
    token: issueUploadToken({ target: name, folder }, uploadKey),
    field: 'file',
    action: `${baseUrl}admin/files`,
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
  baseUrl: string,
): { page: string; permit: UploadPermit | undefined } {
  const target = targets.get(name);
  if (!target) throw new Error(`There is no upload target "${name}".`);
  return {
    page: `${baseUrl}admin/files/upload${writeQuery({ target: name, folder: folder || undefined })}`,
    permit:
      staff && mayUse(target, staff.account.role) ? issuePermit(target, folder, staff, baseUrl) : undefined,
  };
}
