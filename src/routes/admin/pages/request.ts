import { FieldProblem } from '../../../formats/field-problem.ts';
import { readVersions } from '../../../negotiation/conditions.ts';
import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { readChanges } from '../../../staff/editing/changes.ts';
import { CHOICES, type Choice } from '../../../staff/editing/choices.ts';
import type { Writing } from '../../../staff/editing/compose.ts';
import type { Found, PageAddress } from '../../../staff/editing/find-page.ts';
import type { PageWish } from '../../../staff/editing/new-page.ts';
import type { PageState, Side } from '../../../staff/editing/page-state.ts';
import type { Answers } from '../../../staff/editing/save.ts';
import { nameVersion, type Basis } from '../../../staff/editing/versions.ts';
import { phrase } from '../../../staff/phrase.ts';
import { isRecord, readBodyFields, textOf, type Fields } from '../../../models/request-fields.ts';
import type { StaffServices } from '../../../models/staff-services.ts';

const CHOICE_FIELD = 'choices.';

export function readWish(fields: Fields): PageWish & { like?: string } {
  const names = ['id', 'path', 'title', 'language', 'aggregation', 'like'];
  const [id, path, title, language, aggregation, like] = names.map((name) => textOf(fields, name));
  return { id, path, title, language, aggregation, like };
}

export function readWriting(context: ActionContext, { role }: Account): Writing {
  const isTyped = /form-urlencoded/i.test(context.request.headers['content-type'] ?? '');
  return { changes: readChanges(readBodyFields(context)), role, isTyped };
}

/** From `If-Match`, where a version or any ETag of the page will do, or else from a field. */
export function readBasis(context: ActionContext): Basis {
  const { request, query } = context;
  const given =
    request.headers['if-match'] ?? textOf(readBodyFields(context), 'version') ?? query.version ?? '';
  return { versions: readVersions(given), prefersPublished: query.status === 'published' };
}

/** A request that writes nothing need name no version. */
export function readBasisOrLatest(context: ActionContext): Basis {
  const basis = readBasis(context);
  return basis.versions.length > 0 ? basis : { ...basis, versions: ['*'] };
}

/** Only `?language=` picks a translation, never the browser's own wish. */
export function readAddress({ id, query }: ActionContext, followsMove: boolean = false): PageAddress {
  return { id, language: query.language, followsMove };
}

/** Someone who names a version means that page, wherever it is now. */
export function readEditedAddress(context: ActionContext): PageAddress {
  const version = readBasis(context).versions.find((given) => given !== '*');
  return { ...readAddress(context, version !== undefined), version };
}

/** The page that a request reads, and the side of it that the request names. */
export async function readNamedPage(
  { editor }: StaffServices,
  context: ActionContext,
  address: PageAddress = readAddress(context),
): Promise<{ page: PageState & Found; side: Side }> {
  const page = await editor.pages.find(address);
  const basis = readBasisOrLatest(context);
  if (basis.prefersPublished && page.published === undefined)
    throw new Problem(404, phrase('problems.edit.notPublished'));
  return { page, side: nameVersion(page, basis).side };
}

/** A script sends `choices` as an object, and a form as one field for each. */
export function readChoices(fields: Fields): Map<string, Choice> {
  const flat = Object.entries(fields).filter(([name]) => name.startsWith(CHOICE_FIELD));
  const given = [...Object.entries(isRecord(fields.choices) ? fields.choices : {}), ...flat];
  return new Map(
    given.map(([name, value]) => {
      const choice = CHOICES.find((known) => known === value);
      if (!choice) throw new FieldProblem({ choices: phrase('problems.edit.choice') });
      return [name.replace(CHOICE_FIELD, ''), choice];
    }),
  );
}

/** Undefined unless the request asks for a merge, as the editor's form does. */
export function readAnswers(fields: Fields): Answers | undefined {
  if (fields.merge !== true && fields.merge !== 'true') return undefined;
  return { chosen: readChoices(fields), seen: textOf(fields, 'seen')?.split(',') ?? [] };
}
