import multipart from '@fastify/multipart';
import type { FastifyInstance } from 'fastify';
import { offer, Problem, redirect, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { nameOf } from '../../site/files/names.ts';
import { mayChange, type Upload } from '../../staff/uploads/uploads.ts';
import { FILE, FILE_FIELDS, fileModel } from '../../models/files/model.ts';
import { NUMBERED_QUERY, readNumbered } from '../../models/numbered-list.ts';
import { described, FLAG, listOf, objectOf, TEXT_OR_NULL } from '../../models/schemas.ts';
import { only, requireStaff } from '../staff/access.ts';
import { toId } from '../../models/request-fields.ts';
import { formOrJson } from '../staff/forms.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { chooseRevision, REVISION_FIELD, REVISION_LIST, revisionList } from '../../models/admin/revisions.ts';
import { receiveFiles, UPLOAD_DESCRIPTIONS, uploadForm } from './upload.ts';

const OWNED_FILE = objectOf('OwnedFile', { ...FILE_FIELDS, owner: TEXT_OR_NULL, mayChange: FLAG });
const NOT_THEIRS = { 403: 'Only its owner or an admin may' };

export async function routeAdminFiles(app: FastifyInstance, services: StaffServices): Promise<void> {
  const { site, uploads, catalog } = services;
  const guard = only('uploader');

  async function findOwn(context: ActionContext): Promise<Upload> {
    const upload = await uploads.records.find(toId(context.id));
    if (!upload) throw new Problem(404, 'There is no such file.');
    if (mayChange(upload, requireStaff(context).account)) return upload;
    throw new Problem(403, 'Only its owner or an admin may change a file.');
  }

  async function list(context: ActionContext): Promise<Offer> {
    const isDeleted = context.query.deleted === 'true';
    const { rows, next, nextPage } = await readNumbered(context, (range) =>
      uploads.records.list({ ...range, isDeleted }),
    );
    const items = rows.map((upload) => ({
      ...fileModel(site, context.baseUrl, upload),
      owner: upload.ownerName,
      mayChange: mayChange(upload, requireStaff(context).account),
    }));
    const title = isDeleted ? 'Deleted files' : 'Files';
    return offer(
      { title, total: await uploads.records.count({ isDeleted }), items, next },
      { root: 'list', nextPage },
    );
  }

  async function remove(context: ActionContext): Promise<Offer | undefined> {
    const upload = await findOwn(context);
    await uploads.delete(upload, requireStaff(context).account);
    await catalog.indexSync.changed([upload.path]);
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
    await catalog.indexSync.changed([upload.path]);
    return offer(fileModel(site, context.baseUrl, restored), {
      root: 'file',
      redirect: 'admin/files?done=restored',
    });
  }

  await app.register(multipart);
  app.resource(
    'admin/files',
    {
      list,
      upload: (context) => uploadForm(services, context),
      create: (context) => receiveFiles(services, context),
      delete: remove,
      ':id/revisions': revisions,
      'POST :id/restore': restore,
    },
    {
      // The upload token is an upload's CSRF proof.
      guard: (context) => (context.route.action === 'create' ? undefined : guard(context)),
      describe: {
        ...UPLOAD_DESCRIPTIONS,
        list: {
          summary: 'The uploaded files, with their owners',
          model: listOf('OwnedFileList', OWNED_FILE),
          query: { ...NUMBERED_QUERY, deleted: described(FLAG, 'The deleted ones instead') },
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
