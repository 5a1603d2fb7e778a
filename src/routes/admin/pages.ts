import type { FastifyInstance } from 'fastify';
import { readDraft } from '../../staff/editing/draft.ts';
import type { Edit } from '../../staff/editing/editor.ts';
import { planNewPage } from '../../staff/editing/new-page.ts';
import { FieldProblem } from '../../formats/field-problem.ts';
import { offer, Problem, redirect, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import { only, requireStaff } from '../staff/access.ts';
import { readBodyFields } from '../../models/request-fields.ts';
import { refusedForm } from '../staff/forms.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { PAGE_DESCRIPTIONS } from './page-descriptions.ts';
import { listPages, listRevisions } from '../../models/admin/pages/lists.ts';
import {
  actionPath,
  choosePage,
  pageWithFile,
  sourceModel,
  readVersions,
  type SourceModel,
} from '../../models/admin/pages/model.ts';
import { preview, readWish } from '../../models/admin/pages/preview.ts';
import { chooseRevision } from '../../models/admin/revisions.ts';

// A form writes up to three bytes for one.
const LARGEST_BODY = LARGEST_SOURCE * 3;

export function routeAdminPages(app: FastifyInstance, services: StaffServices): void {
  const { site, editor, catalog, staging } = services;
  const current = (context: ActionContext): SourceModel =>
    sourceModel(site, context.baseUrl, choosePage(site, context));

  function currentIfAny(context: ActionContext): SourceModel | undefined {
    try {
      return current(context);
    } catch {
      // What was typed matters more than why the page is gone.
      return undefined;
    }
  }

  function describeEdit(context: ActionContext, id: string, file: string): Edit {
    return { id, file, account: requireStaff(context).account, versions: readVersions(context) };
  }

  function read(context: ActionContext): Offer {
    const model = current(context);
    return offer(model, { root: 'page', version: model.version });
  }

  async function written(
    context: ActionContext,
    { id, file }: Pick<Edit, 'id' | 'file'>,
    done: 'created' | 'saved' | 'restored',
  ): Promise<Offer> {
    const { baseUrl } = context;
    await catalog.indexSync.changed([file]);
    const chosen = pageWithFile(site, id, file);
    if (!chosen)
      throw new Problem(
        409,
        `${file} was written, but it is not a page now: another file hides it, or it was removed.`,
      );
    const model = sourceModel(site, baseUrl, chosen);
    // /admin/pages/new is the form for a new page, whatever pages there are.
    const route = { entity: 'admin/pages', id, action: id === 'new' ? 'edit' : 'read', extension: undefined };
    const location = baseUrl + app.negotiation.router.pathOf(route);
    return offer(model, {
      root: 'page',
      status: done === 'created' ? 201 : 200,
      headers: { etag: `"${model.version}"`, ...(done === 'created' && { location }) },
      redirect: actionPath(model, 'edit', { done }),
    });
  }

  async function create(context: ActionContext): Promise<Offer> {
    const fields = readBodyFields(context);
    try {
      await staging.requireFolder();
      const draft = readDraft(fields);
      if (!draft.title) throw new FieldProblem({ title: 'A page needs a title.' });
      const page = planNewPage(site, readWish(fields));
      await editor.create(page, draft, requireStaff(context).account);
      return await written(context, { id: page.source.id, file: page.file }, 'created');
    } catch (error) {
      return refusedForm(error, { values: fields });
    }
  }

  /** With a stale version, the form comes back with what was typed, the newer text, and the newer version. */
  async function update(context: ActionContext): Promise<Offer> {
    const fields = readBodyFields(context);
    try {
      await staging.requireFolder();
      const { source, file } = choosePage(site, context);
      const edit = describeEdit(context, source.id, file);
      await editor.update(edit, readDraft(fields));
      return await written(context, edit, 'saved');
    } catch (error) {
      if (!context.isBrowser()) throw error;
      const page = currentIfAny(context);
      const isStale = error instanceof Problem && error.statusCode === 412;
      return refusedForm(error, {
        id: context.id,
        page,
        isStale,
        values: { ...fields, ...(isStale && { version: page?.version }) },
      });
    }
  }

  async function remove(context: ActionContext): Promise<Offer | undefined> {
    await staging.requireFolder();
    const { source, file } = choosePage(site, context);
    await editor.delete(describeEdit(context, source.id, file));
    await catalog.indexSync.changed([file]);
    return context.isBrowser() ? redirect('admin/pages?done=deleted') : undefined;
  }

  async function restore(context: ActionContext): Promise<Offer> {
    await staging.requireFolder();
    const id = site.findPage(context.id)?.id ?? context.id;
    const revision = chooseRevision(context, await editor.revisions(id));
    const edit = describeEdit(context, id, revision.path);
    await editor.restore(edit, revision);
    return written(context, edit, 'restored');
  }

  const showPreview = (context: ActionContext): Offer => preview(services, context);
  app.resource(
    'admin/pages',
    {
      list: (context) => listPages(services, context),
      new: ({ query: { path, language } }) => offer({ values: { path, language } }, { root: 'page' }),
      create,
      read,
      ':id/edit': read,
      update,
      delete: remove,
      'POST preview': showPreview,
      'POST :id/preview': showPreview,
      // The edit form's hidden _method comes along with its preview button.
      'PUT :id/preview': showPreview,
      ':id/revisions': (context) => listRevisions(services, context),
      'POST :id/restore': restore,
    },
    { guard: only('admin'), bodyLimit: LARGEST_BODY, describe: PAGE_DESCRIPTIONS },
  );
}
