import multipart from '@fastify/multipart';
import type { FastifyInstance } from 'fastify';
import { offer, redirect, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { nameOf } from '../../site/files/names.ts';
import { FILE, fileModel } from '../../models/files/model.ts';
import {
  FILE_DELETION,
  findOwnFile,
  LIBRARY,
  LIBRARY_QUERY,
  offerDeletion,
  offerLibrary,
} from '../../models/admin/files/library.ts';
import type { Upload } from '../../staff/uploads/uploads.ts';
import { only, requireStaff } from '../staff/access.ts';
import { formOrJson } from '../staff/forms.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { chooseRevision, REVISION_FIELD, REVISION_LIST, revisionList } from '../../models/admin/revisions.ts';
import { describeActions, DESCRIBE_DESCRIPTIONS, NOT_THEIRS } from './files/describe.ts';
import { EARLIER_DESCRIPTIONS, earlierDescriptionActions } from './files/earlier-descriptions.ts';
import { REPLACE_DESCRIPTIONS, replaceActions } from './files/replace.ts';
import { isSheetPreview, LARGEST_SHEET, SHEET_DESCRIPTIONS, sheetActions } from './files/sheet.ts';
import { receiveFiles, UPLOAD_DESCRIPTIONS, uploadForm } from './files/upload.ts';

const UPLOADING_ACTIONS = ['create', 'replace'];

export async function routeAdminFiles(app: FastifyInstance, services: StaffServices): Promise<void> {
  const { site, uploads } = services;
  const guard = only('uploader');

  const findOwn = (context: ActionContext): Promise<Upload> =>
    findOwnFile(services, context, requireStaff(context).account);

  async function remove(context: ActionContext): Promise<Offer | undefined> {
    const upload = await findOwn(context);
    await uploads.delete(upload, requireStaff(context).account);
    return context.isBrowser() ? redirect('admin/files?done=deleted') : undefined;
  }

  async function revisions(context: ActionContext): Promise<Offer> {
    const upload = await findOwn(context);
    return offer(revisionList(nameOf(upload.path), await uploads.revisions(upload)), {
      root: 'list',
      locals: () => ({ id: upload.id }),
    });
  }

  async function restore(context: ActionContext): Promise<Offer> {
    const upload = await findOwn(context);
    const revision = chooseRevision(context, await uploads.revisions(upload));
    const restored = await uploads.restore(upload, revision, requireStaff(context).account);
    await services.moves.reload();
    return offer(fileModel(site, context.baseUrl, restored), {
      root: 'file',
      redirect: 'admin/files?done=restored',
    });
  }

  await app.register(multipart);
  app.resource(
    'admin/files',
    {
      list: (context) => offerLibrary(services, context, requireStaff(context).account),
      ...describeActions(services),
      ...earlierDescriptionActions(services),
      ...sheetActions(services),
      ...replaceActions(services),
      ':id/delete': async (context) => offerDeletion(services, context, await findOwn(context)),
      upload: (context) => uploadForm(services, context),
      create: (context) => receiveFiles(services, context),
      delete: remove,
      ':id/revisions': revisions,
      'POST :id/restore': restore,
    },
    {
      // The upload token is an upload's CSRF proof.
      guard: (context) =>
        UPLOADING_ACTIONS.includes(context.route.action) || isSheetPreview(context)
          ? undefined
          : guard(context),
      // A sheet comes back from its preview in base64, and in a form.
      bodyLimit: 2 * LARGEST_SHEET,
      describe: {
        ...UPLOAD_DESCRIPTIONS,
        ...DESCRIBE_DESCRIPTIONS,
        ...EARLIER_DESCRIPTIONS,
        ...SHEET_DESCRIPTIONS,
        ...REPLACE_DESCRIPTIONS,
        list: { summary: 'The media library, newest first', model: LIBRARY, query: LIBRARY_QUERY },
        ':id/delete': {
          summary: 'What to know before deleting a file: the pages that link to it',
          model: FILE_DELETION,
          statuses: NOT_THEIRS,
        },
        delete: {
          summary: 'Delete a file. It is kept as a revision',
          statuses: { 204: 'Deleted', ...NOT_THEIRS },
        },
        ':id/revisions': {
          summary: 'A file’s earlier versions, newest first',
          model: REVISION_LIST,
          statuses: NOT_THEIRS,
        },
        'POST :id/restore': {
          summary: 'Bring back an earlier version, or a deleted file',
          model: FILE,
          body: formOrJson({ revision: REVISION_FIELD }),
          statuses: { ...NOT_THEIRS, 409: 'Another file has its name now' },
        },
      },
    },
  );
}
