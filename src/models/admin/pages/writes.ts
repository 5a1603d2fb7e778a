import { FieldProblem } from '../../../formats/field-problem.ts';
import { offer, Problem, type ActionContext, type Offer } from '../../../negotiation/index.ts';
import { SiteError } from '../../../site/files/site-error.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { readChanges, readPublishing } from '../../../staff/editing/changes.ts';
import { composeNewPage, type Writing } from '../../../staff/editing/compose.ts';
import { movePage } from '../../../staff/editing/move.ts';
import { planNewPage, type PageWish } from '../../../staff/editing/new-page.ts';
import { readBodyFields, textOf, type Fields } from '../../request-fields.ts';
import type { StaffServices } from '../../staff-services.ts';
import { chooseRevision } from '../revisions.ts';
import { actionPath, choosePage, listVariants, readVersions, sourceModel } from './model.ts';

export type PageWrite = (
  services: StaffServices,
  context: ActionContext,
  account: Account,
) => Promise<Offer | undefined>;

const isSet = (value: unknown): boolean => value === true || value === 'true';

export function readWish(fields: Fields): PageWish {
  const names = ['id', 'path', 'title', 'language', 'aggregation'];
  const [id, path, title, language, aggregation] = names.map((name) => textOf(fields, name));
  return { id, path, title, language, aggregation };
}

export function readWriting(context: ActionContext, { role }: Account): Writing {
  const isTyped = /form-urlencoded/i.test(context.request.headers['content-type'] ?? '');
  return { changes: readChanges(readBodyFields(context)), role, isTyped };
}

async function offerWritten(
  services: StaffServices,
  context: ActionContext,
  written: { id: string; file: string; changed: string[] },
  done: 'created' | 'saved' | 'published' | 'restored' | 'moved' | 'discarded',
): Promise<Offer> {
  const { site } = services;
  const { id, file } = written;
  const chosen = (await listVariants(services, id)).find((variant) => variant.file === file);
  if (!chosen)
    throw new Problem(
      409,
      `${file} was written, but it is not a page now: another file hides it, or it was removed.`,
    );
  const model = sourceModel(site, context.baseUrl, chosen);
  // /admin/pages/new is the form for a new page, whatever pages there are.
  const route = { entity: 'admin/pages', id, action: id === 'new' ? 'edit' : 'read', extension: undefined };
  const location = context.baseUrl + context.request.server.negotiation.router.pathOf(route);
  const isPending = model.status !== 'published' && done !== 'moved';
  return offer(model, {
    root: 'page',
    status: done === 'created' ? 201 : 200,
    headers: { etag: `"${model.version}"`, ...(done === 'created' && { location }) },
    redirect: actionPath(model, 'edit', { done: isPending ? model.status : done }),
  });
}

export const createPage: PageWrite = async (services, context, account) => {
  const { site, editor } = services;
  const fields = readBodyFields(context);
  const writing = readWriting(context, account);
  if (!writing.changes.title) throw new FieldProblem({ title: 'A page needs a title.' });
  const page = planNewPage(site, readWish(fields));
  const text = composeNewPage(site, page, textOf(fields, 'like'), writing);
  const changed = await editor.create(page, text, readPublishing(fields, writing.isTyped), account);
  return offerWritten(services, context, { id: page.source.id, file: page.file, changed }, 'created');
};

/** A stale version is refused, unless the request asks for a merge, as the editor's form does. */
export const updatePage: PageWrite = async (services, context, account) => {
  const fields = readBodyFields(context);
  const chosen = await choosePage(services, context);
  const writing = readWriting(context, account);
  const basis = {
    versions: readVersions(context),
    mayMerge: isSet(fields.merge),
    isResolved: isSet(fields.resolved),
    concernsDraft: Boolean(fields.status || fields.publishAt),
  };
  const publishing = readPublishing(fields, writing.isTyped);
  const changed = await services.editor.update(chosen, writing, basis, publishing, account);
  const written = { id: chosen.source.id, file: chosen.file, changed };
  return offerWritten(services, context, written, chosen.draft ? 'published' : 'saved');
};

export const deletePage: PageWrite = async (services, context, account) => {
  const chosen = await choosePage(services, context);
  await services.editor.delete(chosen, readVersions(context), account);
  const redirect = `admin/pages?done=deleted&undo=${encodeURIComponent(chosen.source.id)}`;
  return context.isBrowser() ? offer(undefined, { redirect, status: 303 }) : undefined;
};

export const discardDraft: PageWrite = async (services, context, account) => {
  const chosen = await choosePage(services, context);
  if (!services.site.folder.stat(chosen.file)) return deletePage(services, context, account);
  await services.editor.discardDraft(chosen, readVersions(context), account);
  return offerWritten(
    services,
    context,
    { id: chosen.source.id, file: chosen.file, changed: [] },
    'discarded',
  );
};

export const restorePage: PageWrite = async (services, context, account) => {
  const { site, editor } = services;
  const id = site.findPage(context.id)?.id ?? context.id;
  const revision = chooseRevision(context, await editor.revisions(id));
  const changed = await editor.restore(id, revision, readVersions(context), account);
  return offerWritten(services, context, { id, file: revision.path, changed }, 'restored');
};

export const moveToPath: PageWrite = async (services, context, account) => {
  const { site, editor, moves } = services;
  const chosen = await choosePage(services, context);
  const path = textOf(readBodyFields(context), 'path');
  if (!path) throw new FieldProblem({ path: 'Give the new address, such as news/opening.' });
  const wish = {
    path,
    versions: readVersions(context),
    accountName: account.name,
    firstId: moves.findFirstId(chosen.source.id),
  };
  const moved = await movePage(site, editor.files, chosen, wish);
  await moves.reload();
  return offerWritten(services, context, moved, 'moved');
};

/** Undefined when the page is gone or cannot be read. What was typed matters more than why. */
export function findPageQuietly(
  services: StaffServices,
  context: ActionContext,
  text?: string,
): Promise<object | undefined> {
  return choosePage(services, context)
    .then((chosen) => sourceModel(services.site, context.baseUrl, chosen, text))
    .catch((error: unknown) =>
      error instanceof Problem || error instanceof SiteError ? undefined : Promise.reject(error),
    );
}
