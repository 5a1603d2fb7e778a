import multipart from '@fastify/multipart';
import type { FastifyInstance } from 'fastify';
import {
  FILE_DELETION,
  findOwnFile,
  LIBRARY,
  LIBRARY_QUERY,
  offerDeletion,
  offerLibrary,
} from '../../models/admin/files/library.ts';
import { chooseRevision, REVISION_LIST, REVISION_QUERY, revisionList } from '../../models/admin/revisions.ts';
import { FILE, fileModel } from '../../models/files/model.ts';
import { toId } from '../../models/inputs.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { offer, redirect, type ActionContext } from '../../negotiation/index.ts';
import { nameOf } from '../../site/files/names.ts';
import type { Upload } from '../../staff/uploads/uploads.ts';
import { action } from '../action.ts';
import { pagingOf } from '../reading.ts';
import { accountOf, only, requireRole } from '../staff/access.ts';
import { describeActions } from './files/describe.ts';
import { earlierDescriptionActions } from './files/earlier-descriptions.ts';
import { NOT_THEIRS } from './files/inputs.ts';
import { replaceActions } from './files/replace.ts';
import { isSheetPreview, LARGEST_SHEET, sheetActions } from './files/sheet.ts';
import { uploadActions } from './files/upload.ts';

const UPLOADING_ACTIONS = ['create', 'replace'];

export async function routeAdminFiles(app: FastifyInstance, services: StaffServices): Promise<void> {
  const { site, uploads } = services;
  const guard = only('uploader');
  const findOwn = (context: ActionContext): Promise<Upload> =>
    findOwnFile(services, toId(context.id), accountOf(context));

  const list = action({
    summary: 'The media library, newest first',
    model: LIBRARY,
    query: LIBRARY_QUERY,
    handler: (context, { query }) =>
      offerLibrary(services, context.baseUrl, pagingOf(context, query), accountOf(context)),
  });
  const deletionForm = action({
    summary: 'What to know before deleting a file: the pages that link to it',
    model: FILE_DELETION,
    statuses: NOT_THEIRS,
    handler: async (context) => offerDeletion(services, context.baseUrl, await findOwn(context)),
  });
  const remove = action({
    summary: 'Delete a file. It is kept as a revision',
    statuses: { 204: 'Deleted', ...NOT_THEIRS },
    async handler(context) {
      await uploads.delete(await findOwn(context), accountOf(context));
      return context.isBrowser() ? redirect('admin/files?done=deleted') : undefined;
    },
  });
  const revisions = action({
    summary: 'A file’s earlier versions, newest first',
    model: REVISION_LIST,
    statuses: NOT_THEIRS,
    async handler(context) {
      const upload = await findOwn(context);
      const model = revisionList(nameOf(upload.path), await uploads.revisions(upload));
      return offer(model, { root: 'list', locals: () => ({ id: upload.id }) });
    },
  });
  const restore = action({
    summary: 'Bring back an earlier version, or a deleted file',
    model: FILE,
    query: REVISION_QUERY,
    body: REVISION_QUERY,
    statuses: { ...NOT_THEIRS, 409: 'Another file has its name now' },
    async handler(context, { query, body }) {
      const upload = await findOwn(context);
      const revision = chooseRevision(await uploads.revisions(upload), body.revision ?? query.revision);
      const restored = await uploads.restore(upload, revision, accountOf(context));
      await services.moves.reload();
      const model = fileModel(site, context.baseUrl, restored);
      return offer(model, { root: 'file', redirect: 'admin/files?done=restored' });
    },
  });

  await app.register(multipart);
  app.resource(
    'admin/files',
    {
      list,
      ...describeActions(services),
      ...earlierDescriptionActions(services),
      ...sheetActions(services),
      ...replaceActions(services),
      ':id/delete': deletionForm,
      ...uploadActions(services),
      delete: remove,
      ':id/revisions': revisions,
      'POST :id/restore': restore,
    },
    {
      // The upload token is an upload's CSRF proof.
      guard: (context) =>
        UPLOADING_ACTIONS.includes(context.route.action) || isSheetPreview(context)
          ? requireRole(context, 'uploader')
          : guard(context),
      // A sheet comes back from its preview in base64, and in a form.
      bodyLimit: 2 * LARGEST_SHEET,
    },
  );
}
