import { FieldProblem } from '../../../formats/field-problem.ts';
import { offer, type ActionContext, type Offer } from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import type { Written } from '../../../staff/editing/editor.ts';
import { exists, type Chosen } from '../../../staff/editing/page-state.ts';
import { readPublishing } from '../../../staff/editing/publishing.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { Revision } from '../../../store/records/revisions.ts';
import { readBodyFields, textOf } from '../../../models/request-fields.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { choosePageRevision } from '../../../models/admin/revisions.ts';
import { editorPath, sourceModel } from '../../../models/admin/pages/model.ts';
import { readAddress, readAnswers, readBasis, readEditedAddress, readWish, readWriting } from './request.ts';

export type PageWrite = (
  services: StaffServices,
  context: ActionContext,
  account: Account,
) => Promise<Offer | undefined>;

function offerWritten(
  { site }: StaffServices,
  context: ActionContext,
  { page, side }: Written,
  done: 'created' | 'saved' | 'published' | 'restored' | 'moved' | 'discarded',
): Offer {
  // The page may have gained a language, and a file's name may say which it is in.
  const source = site.findPage(page.source.id) ?? page.source;
  const variant = source.variants.find(({ file }) => file === page.file) ?? page.variant;
  const model = sourceModel(site, context.baseUrl, { ...page, source, variant }, side);
  const { id, status, version } = model;
  // /admin/pages/new is the form for a new page, whatever pages there are.
  const route = { entity: 'admin/pages', id, action: id === 'new' ? 'edit' : 'read', extension: undefined };
  const location = context.baseUrl + context.request.server.negotiation.router.pathOf(route);
  const isPending = status !== 'published' && done !== 'moved';
  return offer(model, {
    root: 'page',
    status: done === 'created' ? 201 : 200,
    headers: { etag: `"${version}"`, ...(done === 'created' && { location }) },
    redirect: editorPath(model, isPending ? status : done),
  });
}

function offerDeleted(
  context: ActionContext,
  { source, file }: Chosen,
  revision?: number,
): Offer | undefined {
  const hasOtherLanguage = source.variants.some((variant) => variant.file !== file);
  const search = new URLSearchParams({
    done: hasOtherLanguage ? 'deletedLanguage' : 'deleted',
    undo: source.id,
    ...(revision && { revision: String(revision) }),
  });
  return context.isBrowser()
    ? offer(undefined, { redirect: `admin/pages?${search.toString()}`, status: 303 })
    : undefined;
}

export const createPage: PageWrite = async (services, context, account) => {
  const fields = readBodyFields(context);
  const writing = readWriting(context, account);
  if (!writing.changes.title) throw new FieldProblem({ title: phrase('problems.edit.noTitle') });
  const publishing = readPublishing(fields, writing.isTyped);
  const written = await services.editor.create(readWish(fields), writing, publishing, account);
  return offerWritten(services, context, written, 'created');
};

export const updatePage: PageWrite = async (services, context, account) => {
  const fields = readBodyFields(context);
  const writing = readWriting(context, account);
  const publishing = readPublishing(fields, writing.isTyped);
  const update = { basis: readBasis(context), writing, publishing, answers: readAnswers(fields) };
  const written = await services.editor.update(readEditedAddress(context), update, account);
  return offerWritten(services, context, written, written.isDraftPublished ? 'published' : 'saved');
};

export const deletePage: PageWrite = async ({ editor }, context, account) => {
  const basis = { ...readBasis(context), mayLeaveDraft: !context.isBrowser() };
  const { page, revision } = await editor.delete(readAddress(context), basis, account);
  return offerDeleted(context, page, revision);
};

export const discardDraft: PageWrite = async (services, context, account) => {
  const written = await services.editor.discardDraft(readAddress(context), readBasis(context), account);
  if (!exists(written.page)) return offerDeleted(context, written.page);
  return offerWritten(services, context, written, 'discarded');
};

export const restorePage: PageWrite = async (services, context, account) => {
  const choose = (revisions: Revision[]): Revision => choosePageRevision(context, revisions);
  const written = await services.editor.restore(context.id, choose, readBasis(context), account);
  return offerWritten(services, context, written, 'restored');
};

export const moveToPath: PageWrite = async (services, context, account) => {
  const path = textOf(readBodyFields(context), 'path');
  if (!path) throw new FieldProblem({ path: phrase('problems.edit.noPath') });
  const written = await services.editor.move(readAddress(context), readBasis(context), path, account);
  await services.moves.reload();
  return offerWritten(services, context, written, 'moved');
};
