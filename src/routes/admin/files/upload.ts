import {
  offer,
  Problem,
  type ActionContext,
  type ActionDescription,
  type JsonSchema,
  type Offer,
} from '../../../negotiation/index.ts';
import { toProblem } from '../../../negotiation/problems.ts';
import { awaitThumbnails } from '../../../staff/jobs/thumbnails.ts';
import { DEFAULT_TARGET } from '../../../staff/uploads/targets.ts';
import { explainError } from '../../errors.ts';
import { FILE, fileModel } from '../../../models/files/model.ts';
import { arrayOf, COUNT, described, FLAG, objectOf, TEXT } from '../../../models/schemas.ts';
import { requireStaff } from '../../staff/access.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { FILE_FIELDS, UploadReceiver } from './receiver.ts';
import { UPLOAD_PERMIT, issuePermit } from '../../../models/admin/upload-permit.ts';

const RECENT_FILES = 8;
const WHERE = {
  target: { ...TEXT, default: DEFAULT_TARGET },
  folder: described(TEXT, 'For an admin: a folder within the target’s'),
};
export const BINARY: JsonSchema = { type: 'string', contentMediaType: 'application/octet-stream' };
export const FILE_REFUSALS: Record<number, string> = {
  401: 'No upload token, an expired one, or another session’s',
  413: 'Over the size limit, or the number of files',
  415: 'The extension is not allowed, or the content is not what it says',
  422: 'No naming rule matches',
  507: 'The disk is full',
};

export const UPLOAD_DESCRIPTIONS: Record<'upload' | 'create', ActionDescription> = {
  upload: {
    summary: 'An upload token for a target, and what the target allows',
    model: UPLOAD_PERMIT,
    query: WHERE,
  },
  create: {
    summary: 'Upload files. When none is stored, the problem has "files" and "errors" too',
    model: objectOf('UploadResult', {
      files: arrayOf(FILE),
      errors: arrayOf(objectOf('RefusedFile', { name: TEXT, status: COUNT, detail: TEXT })),
    }),
    query: {
      ...WHERE,
      target: described(TEXT, 'With a bearer token, instead of the upload token'),
      overwrite: FLAG,
    },
    body: {
      'multipart/form-data': {
        type: 'object',
        properties: {
          token: TEXT,
          overwrite: FLAG,
          ...Object.fromEntries(FILE_FIELDS.map((name) => [name, arrayOf(BINARY)])),
        },
      },
    },
    statuses: {
      201: 'All were stored',
      207: 'Some were stored',
      403: 'Only its owner or an admin may overwrite a file',
      409: 'The name is taken by different content',
      ...FILE_REFUSALS,
    },
  },
};

export async function uploadForm(
  { site, uploads, eventLog }: StaffServices,
  context: ActionContext,
): Promise<Offer> {
  const { query, baseUrl } = context;
  const staff = requireStaff(context);
  const folder = query.folder?.trim() ?? '';
  const { target } = await uploads.destination(
    { target: query.target || DEFAULT_TARGET, folder },
    staff.account,
  );
  const locals = async (): Promise<Record<string, unknown>> => ({
    lastEvent: (await eventLog.events.range()).last,
    targets: uploads.targetsFor(staff.account).map(({ name }) => name),
    recent: (await uploads.records.list({ limit: RECENT_FILES })).map((upload) =>
      fileModel(site, baseUrl, upload),
    ),
  });
  return offer(issuePermit(target, folder, staff, baseUrl), { root: 'upload', locals });
}

export async function receiveFiles(services: StaffServices, context: ActionContext): Promise<Offer> {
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
  const model = {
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
