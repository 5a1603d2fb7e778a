import Type, { type Static } from 'typebox';
import { issuePermit, UPLOAD_PERMIT } from '../../../models/admin/upload-permit.ts';
import { FILE, fileModel } from '../../../models/files/model.ts';
import { inputOf } from '../../../models/inputs.ts';
import { COUNT, described, FLAG, modelOf, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { offer, Problem, type ActionContext, type Actions, type Offer } from '../../../negotiation/index.ts';
import { toProblem } from '../../../negotiation/problems.ts';
import { awaitThumbnails } from '../../../staff/jobs/thumbnails.ts';
import { DEFAULT_TARGET } from '../../../staff/uploads/targets.ts';
import type { Grant } from '../../../staff/uploads/tokens.ts';
import { action } from '../../action.ts';
import { explainError } from '../../errors.ts';
import { requireStaff } from '../../staff/access.ts';
import { BINARY } from './inputs.ts';
import { FILE_FIELDS, UploadReceiver } from './receiver.ts';

const RECENT_FILES = 8;
const FOLDER = described(TEXT, 'For an admin: a folder within the target’s');
export const UPLOAD_RESULT = modelOf('UploadResult', {
  files: Type.Array(FILE),
  errors: Type.Array(modelOf('RefusedFile', { name: TEXT, status: COUNT, detail: TEXT })),
});
export const FILE_REFUSALS: Record<number, string> = {
  401: 'No upload token, an expired one, or another session’s',
  413: 'Over the size limit, or the number of files',
  415: 'The extension is not allowed, or the content is not what it says',
  422: 'No naming rule matches',
  507: 'The disk is full',
};

async function offerPermit(
  { site, uploads, eventLog }: StaffServices,
  context: ActionContext,
  grant: Grant,
): Promise<Offer> {
  const { baseUrl } = context;
  const staff = requireStaff(context);
  const { target } = await uploads.destination(grant, staff.account);
  const locals = async (): Promise<Record<string, unknown>> => ({
    lastEvent: (await eventLog.events.range()).last,
    targets: uploads.targetsFor(staff.account).map(({ name }) => name),
    recent: (await uploads.records.list({ limit: RECENT_FILES })).map((upload) =>
      fileModel(site, baseUrl, upload),
    ),
  });
  return offer(issuePermit(target, grant.folder, staff, context.url), { root: 'upload', locals });
}

async function receiveFiles(services: StaffServices, context: ActionContext): Promise<Offer> {
  const receiver = new UploadReceiver(services, context, requireStaff(context));
  const outcomes = await receiver.receive();
  const uploads = outcomes.flatMap((outcome) => ('upload' in outcome ? outcome.upload : []));
  const stored = await awaitThumbnails(services.uploads.records, uploads);

  const refusals = outcomes.flatMap((outcome) => {
    if (!('error' in outcome)) return [];
    const problem = explainError(outcome.error) ?? toProblem(outcome.error);
    if (problem.statusCode >= 500)
      context.request.log.error({ err: outcome.error }, 'A file could not be stored');
    return { name: outcome.name, problem };
  });
  const model: Static<typeof UPLOAD_RESULT> = {
    files: stored.map((upload) => fileModel(services.site, context.baseUrl, upload)),
    errors: refusals.map(({ name, problem }) => ({
      name,
      status: problem.statusCode,
      detail: problem.message,
    })),
  };
  const first = stored.length === 0 ? refusals[0]?.problem : undefined;
  return offer(model, {
    root: 'upload',
    status: refusals.length === 0 ? 201 : 207,
    problem:
      first && new Problem(first.statusCode, first.wording, { headers: first.headers, members: model }),
    locals: () => ({ grant: receiver.grant, refusals }),
  });
}

/** The actions of `admin/files` that take new files. */
export function uploadActions(services: StaffServices): Actions {
  const upload = action({
    summary: 'An upload token for a target, and what the target allows',
    model: UPLOAD_PERMIT,
    query: inputOf({ target: Type.String({ default: DEFAULT_TARGET }), folder: FOLDER }),
    handler: (context, { query: { target, folder = '' } }) =>
      offerPermit(services, context, { target: target || DEFAULT_TARGET, folder: folder.trim() }),
  });
  const fileFields = Object.fromEntries(FILE_FIELDS.map((name) => [name, Type.Array(BINARY)]));
  const create = action({
    summary: 'Upload files. When none is stored, the problem has "files" and "errors" too',
    model: UPLOAD_RESULT,
    query: inputOf({
      target: described(TEXT, 'With a bearer token, instead of the upload token'),
      folder: FOLDER,
      overwrite: FLAG,
    }),
    multipart: inputOf({ token: TEXT, overwrite: FLAG, ...fileFields }),
    statuses: {
      201: 'All were stored',
      207: 'Some were stored',
      403: 'Only its owner or an admin may overwrite a file',
      409: 'The name is taken by different content',
      ...FILE_REFUSALS,
    },
    handler: (context) => receiveFiles(services, context),
  });
  return { upload, create };
}
