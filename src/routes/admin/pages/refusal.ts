import { Problem, type ActionContext } from '../../../negotiation/index.ts';
import { SiteError } from '../../../site/files/site-error.ts';
import type { ConflictChoice, Conflict } from '../../../staff/editing/choices.ts';
import { DISCARDED } from '../../../staff/editing/save.ts';
import { StaleProblem, toDraftVersion, type Question } from '../../../staff/editing/versions.ts';
import { readInput, type Fields } from '../../../models/inputs.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { compareParts, compareSources } from '../../../models/admin/pages/comparison.ts';
import { draftModel, sourceModel, type SourceModel } from '../../../models/admin/pages/model.ts';
import { readBodyFields } from '../../staff/forms.ts';
import { UPDATE, type UpdateBody } from './inputs.ts';
import { readAnswers, readEditedAddress, readNamedPage } from './request.ts';

/** Undefined when the page is gone or cannot be read. What was typed matters more than why. */
async function findQuietly(
  services: StaffServices,
  context: ActionContext,
): Promise<SourceModel | undefined> {
  try {
    const { page, side } = await readNamedPage(services, context, readEditedAddress(context));
    return sourceModel(services.site, context.baseUrl, page, side);
  } catch (error) {
    if (error instanceof Problem || error instanceof SiteError) return undefined;
    throw error;
  }
}

function describeConflict(
  { id, field, mine, theirs }: Conflict,
  chosen: ReadonlyMap<string, ConflictChoice>,
  page: SourceModel | undefined,
): object {
  const parts = compareParts(theirs, mine, field === 'content' && page?.sourceType !== 'markdown');
  const mayKeepBoth = mine !== '' && theirs !== '' && !['date', 'title', 'frontMatter'].includes(field);
  return { id, field, parts, mayKeepBoth, choice: chosen.get(id) ?? 'mine' };
}

/** Sent again, the form says what its writer has seen by now. */
function withSeen(fields: UpdateBody, seen: string): Fields {
  return { ...fields, seen: [fields.seen, seen].filter(Boolean).join() };
}

/** A writer who has set no time of their own is offered the draft's. */
function describeUnseen(
  { draft, known, isTimeChosen }: NonNullable<Question['unseen']>,
  fields: UpdateBody,
): object {
  const shown = draftModel(draft);
  const publishAt = isTimeChosen ? fields.publishAt : shown.publishAt;
  return {
    unseen: { ...shown, differences: compareSources(draft.file, known ?? '', draft.text) },
    values: { ...withSeen(fields, toDraftVersion(draft)), publishAt },
  };
}

/** The editor's form after a refusal: what was typed, and what its writer must see or choose first. */
export async function describeRefusal(
  services: StaffServices,
  context: ActionContext,
  error: unknown,
): Promise<object> {
  const form = {
    id: context.id,
    page: await findQuietly(services, context),
    values: readBodyFields(context),
  };
  if (!(error instanceof StaleProblem)) return form;
  const fields = readInput(UPDATE, form.values);
  const { conflicts = [], unseen, discarder } = error.question ?? {};
  if (discarder) return { ...form, values: withSeen(fields, DISCARDED) };
  const { chosen } = readAnswers(fields);
  return {
    ...form,
    isStale: true,
    conflicts: conflicts.map((conflict) => describeConflict(conflict, chosen, form.page)),
    ...(unseen && describeUnseen(unseen, fields)),
  };
}
