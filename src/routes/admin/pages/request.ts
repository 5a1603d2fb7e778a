import { describeLinks } from '../../../models/admin/pages/forms.ts';
import { readInput } from '../../../models/inputs.ts';
import { findTaggedVersions } from '../../../models/pages/tag-versions.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { readVersions } from '../../../negotiation/conditions.ts';
import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import { toChanges, type Writing } from '../../../staff/editing/changes.ts';
import type { FoundPage, WantedPage } from '../../../staff/editing/find-page.ts';
import type { PageWish } from '../../../staff/editing/new-page.ts';
import type { PageState, Side } from '../../../staff/editing/page-state.ts';
import type { Answers } from '../../../staff/editing/save.ts';
import { nameVersion, type Basis } from '../../../staff/editing/versions.ts';
import { phrase } from '../../../staff/phrase.ts';
import { accountOf } from '../../staff/access.ts';
import { readBodyFields, readMembers } from '../../staff/forms.ts';
import { CHOSEN, VERSIONED, type ChangesBody, type NewPageBody, type UpdateBody } from './inputs.ts';

/** A form sends its empty fields too, and they wish for nothing. */
export function readWish(body: NewPageBody): PageWish & { like?: string } {
  const names = ['id', 'path', 'title', 'language', 'aggregation', 'like'] as const;
  return Object.fromEntries(names.map((name) => [name, body[name] || undefined]));
}

export function readWriting(context: ActionContext, body: ChangesBody): Writing {
  const isTyped = /form-urlencoded/i.test(context.request.headers['content-type'] ?? '');
  return { changes: toChanges(body), role: accountOf(context).role, isTyped };
}

/** From `If-Match`, where a version or any ETag of the page will do, or else from a field. */
function readBasis(context: ActionContext): Basis {
  const { request, query } = context;
  const given =
    request.headers['if-match'] ??
    (readInput(VERSIONED, readBodyFields(context)).version || query.version) ??
    '';
  return { versions: readVersions(given), prefersPublished: query.status === 'published' };
}

/** For a write. An ETag that a rebuild has left as it was names the page as it is now. */
export async function readWriteBasis(services: StaffServices, context: ActionContext): Promise<Basis> {
  const basis = readBasis(context);
  const tags = context.request.headers['if-match'];
  if (!tags?.includes('.')) return basis;
  return {
    ...basis,
    versions: [...basis.versions, ...(await findTaggedVersions(services, context.id, tags))],
  };
}

/** A request that writes nothing need name no version. */
export function readBasisOrLatest(context: ActionContext): Basis {
  const basis = readBasis(context);
  return basis.versions.length > 0 ? basis : { ...basis, versions: ['*'] };
}

/** Only `?language=` picks a translation, never the browser's own wish. */
export function readAddress({ id, query }: ActionContext): WantedPage {
  return { id, language: query.language, followsMove: false };
}

/** Someone who names a version means that page, wherever it is now. */
export function readEditedAddress(context: ActionContext): WantedPage {
  const version = readBasis(context).versions.find((given) => given !== '*');
  return { ...readAddress(context), followsMove: version !== undefined, version };
}

/** The page that a request reads, and the side of it that the request names. */
export async function readNamedPage(
  { editor }: StaffServices,
  context: ActionContext,
  address: WantedPage,
): Promise<{ page: PageState & FoundPage; side: Side }> {
  const page = await editor.pages.find(address);
  const basis = readBasisOrLatest(context);
  if (basis.prefersPublished && page.published === undefined)
    throw new Problem(404, phrase('problems.edit.notPublished'));
  return { page, side: nameVersion(page, basis).side };
}

/** What to know before the page that a request names is moved or deleted. */
export async function readLinks(services: StaffServices, context: ActionContext): Promise<object> {
  const page = await services.editor.pages.find(readAddress(context));
  const side = context.query.status === 'published' ? 'published' : 'draft';
  return describeLinks(services, context.baseUrl, page, side);
}

export function readAnswers(body: UpdateBody): Answers {
  const { choices = {} } = readInput(CHOSEN, {
    choices: { ...body.choices, ...readMembers(body, 'choices') },
  });
  return { chosen: new Map(Object.entries(choices)), seen: body.seen ? body.seen.split(',') : [] };
}
