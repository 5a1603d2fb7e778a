import { findOwnFile } from '../../../models/admin/files/library.ts';
import { issuePermit, UPLOAD_PERMIT } from '../../../models/admin/upload-permit.ts';
import { FILE, fileModel } from '../../../models/files/model.ts';
import { inputOf, toId } from '../../../models/inputs.ts';
import { described, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { offer, Problem, type ActionContext, type Actions, type Offer } from '../../../negotiation/index.ts';
import { awaitThumbnails } from '../../../staff/jobs/thumbnails.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { Upload } from '../../../staff/uploads/uploads.ts';
import { action } from '../../action.ts';
import { accountOf, hasCsrfToken, requireStaff } from '../../staff/access.ts';
import { BINARY, NOT_THEIRS } from './inputs.ts';
import { UploadReceiver } from './receiver.ts';
import { FILE_REFUSALS } from './upload.ts';

const TOKEN = described(TEXT, 'An upload token, which a bearer token does without');

/** The actions of `admin/files` that put another file in an upload's place. */
export function replaceActions(services: StaffServices): Actions {
  const { site, uploads, moves } = services;

  async function findReplaced(context: ActionContext): Promise<Upload> {
    const upload = await findOwnFile(services, toId(context.id), accountOf(context));
    if (upload.isDeleted) throw new Problem(404, phrase('problems.upload.deleted'));
    return upload;
  }

  async function offerForm(context: ActionContext, problem?: Problem): Promise<Offer> {
    const { baseUrl } = context;
    const staff = requireStaff(context);
    const upload = await findReplaced(context);
    const { target } = uploads.destinationOf(upload, staff.account);
    const address = context.url(`admin/files/${upload.id}/replace`);
    const permit = { ...issuePermit(target, '', staff, context.url), action: address, queueLimit: 1 };
    const locals = (): Record<string, unknown> => ({
      file: fileModel(site, baseUrl, upload),
      errors: problem && { file: problem.wording },
    });
    return offer(permit, { root: 'upload', problem, locals });
  }

  const form = action({
    summary: 'An upload token for replacing a file, and what may take its place',
    model: UPLOAD_PERMIT,
    statuses: NOT_THEIRS,
    handler: (context) => offerForm(context),
  });

  const replace = action({
    summary: 'Replace a file with one of any allowed name and type. It keeps its id and its description',
    model: FILE,
    query: inputOf({ sha256: described(TEXT, 'Replace the file only if it still has this hash') }),
    multipart: inputOf({ token: TOKEN, file: BINARY }, ['file']),
    statuses: {
      200: 'Replaced',
      ...FILE_REFUSALS,
      ...NOT_THEIRS,
      409: 'Another file has the new name, or the file has another hash',
    },
    async handler(context, { query }) {
      const staff = requireStaff(context);
      const old = { upload: await findReplaced(context), basis: query.sha256 };
      const isProven = staff.csrfToken === undefined || hasCsrfToken(context, staff.csrfToken);
      const upload = await new UploadReceiver(services, context, staff).receiveReplacement(old, { isProven });
      await moves.reload();
      const [tried = upload] = await awaitThumbnails(uploads.records, [upload]);
      const redirect = `admin/files/${upload.id}/edit?done=replaced`;
      return offer(fileModel(site, context.baseUrl, tried), { root: 'file', redirect });
    },
    onRefusal(context, error) {
      if (!(error instanceof Problem)) throw error;
      return offerForm(context, error);
    },
  });

  return { ':id/replace': form, 'POST :id/replace': replace };
}
