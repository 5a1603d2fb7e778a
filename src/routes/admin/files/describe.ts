import Type from 'typebox';
import { FieldProblem } from '../../../formats/field-problem.ts';
import {
  DESCRIBED_FILE,
  describedFile,
  findDescribable,
  listAggregations,
  SAVED_FILE,
  savedFile,
  startValues,
  withEmbeddedTitles,
  type DescribedFile,
} from '../../../models/admin/files/description.ts';
import { inputOf, toId } from '../../../models/inputs.ts';
import { described, modelOf, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { offer, Problem, type ActionContext, type Actions, type Offer } from '../../../negotiation/index.ts';
import { StaleFields } from '../../../staff/field-versions.ts';
import { describeFiles } from '../../../staff/items/describe.ts';
import { readChanges, writeFields } from '../../../staff/items/fields.ts';
import { action } from '../../action.ts';
import { accountOf } from '../../staff/access.ts';
import { readBodyFields, refusedForm } from '../../staff/forms.ts';
import { describeClashes, readFieldBasis, STALE } from '../field-edits.ts';
import { DESCRIPTION, MANY_DESCRIPTIONS, NOT_THEIRS, readIds, readManyChanges } from './inputs.ts';

const REFUSALS = { ...NOT_THEIRS, ...STALE, 422: 'A field is wrong. The problem names it under "fields"' };

/** A refusal that the person can mend in the form. */
type FormRefusal = FieldProblem | StaleFields;

const isFormRefusal = (error: unknown): error is FormRefusal =>
  error instanceof FieldProblem || error instanceof StaleFields;

function describeRefused(context: ActionContext, problem: FormRefusal): Record<string, unknown> {
  const body = readBodyFields(context);
  return {
    values: { ...body, ...describeClashes(body, problem) },
    errors: problem instanceof FieldProblem ? problem.fields : { '': problem.wording },
  };
}

/** The actions of `admin/files` that describe one file or many. A refused form comes back with what was typed. */
export function describeActions(services: StaffServices): Actions {
  const { site } = services;

  async function offerOne(context: ActionContext, problem?: FormRefusal): Promise<Offer> {
    const upload = await findDescribable(services, toId(context.id), accountOf(context));
    const file = await describedFile(services, context.baseUrl, upload);
    const locals = (): Record<string, unknown> => ({
      ...(problem ? describeRefused(context, problem) : { values: startValues(upload, file) }),
      saved: writeFields(upload),
      aggregations: listAggregations(site),
    });
    return offer(file, { root: 'file', problem, locals });
  }

  async function offerMany(context: ActionContext, ids: number[], problem?: FormRefusal): Promise<Offer> {
    const files: DescribedFile[] = [];
    const values: Record<number, object> = {};
    const saved: Record<number, object> = {};
    for (const id of ids) {
      const upload = await findDescribable(services, id, accountOf(context));
      const file = await describedFile(services, context.baseUrl, upload);
      files.push(file);
      // A title publishes a file, and among many files one that was filled in is easily missed.
      values[upload.id] = { ...startValues(upload, file), title: upload.title };
      saved[upload.id] = writeFields(upload);
    }
    const locals = (): Record<string, unknown> => ({
      ...(problem ? describeRefused(context, problem) : { values: { files: values } }),
      saved,
      aggregations: listAggregations(site),
    });
    return offer({ files }, { root: 'list', problem, locals });
  }

  const read = action({
    summary: 'A file, with what it says of itself',
    model: DESCRIBED_FILE,
    statuses: NOT_THEIRS,
    handler: (context) => offerOne(context),
  });

  const update = action({
    summary: 'Describe a file. An absent field stays as it is, and an empty one is removed',
    model: SAVED_FILE,
    body: DESCRIPTION,
    statuses: REFUSALS,
    async handler(context, { body }) {
      const id = toId(context.id);
      const change = { id, changes: readChanges(site, body), basis: readFieldBasis(context, body.version) };
      const [saved] = await describeFiles(services, [change], accountOf(context));
      const model = saved && savedFile(site, context.baseUrl, saved);
      return offer(model, { root: 'file', redirect: `admin/files/${id}/edit?done=saved` });
    },
    onRefusal(context, error) {
      if (isFormRefusal(error)) return offerOne(context, error);
      const isGone = error instanceof Problem && error.statusCode === 404;
      if (!isGone) throw error;
      return refusedForm(error, { typed: readBodyFields(context), id: context.id });
    },
  });

  const readMany = action({
    summary: 'Some files, with what they say of themselves',
    model: modelOf('DescribedFiles', { files: Type.Array(DESCRIBED_FILE) }),
    query: inputOf({ ids: described(TEXT, 'Their numbers, with commas between') }),
    statuses: NOT_THEIRS,
    handler(context) {
      const { searchParams } = new URL(context.request.url, context.baseUrl);
      return offerMany(context, readIds(searchParams.getAll('ids')));
    },
  });

  const updateMany = action({
    summary: 'Describe many files, all or none. The fields at the top are for all of them',
    model: modelOf('SavedFiles', { files: Type.Array(SAVED_FILE) }),
    body: MANY_DESCRIPTIONS,
    statuses: { 200: 'Saved', ...REFUSALS },
    async handler(context, { body }) {
      const account = accountOf(context);
      const typed = readManyChanges(site, context, body);
      const changes = body.embeddedTitles ? await withEmbeddedTitles(services, typed, account) : typed;
      const saved = await describeFiles(services, changes, account);
      const files = saved.map((upload) => savedFile(site, context.baseUrl, upload));
      return offer({ files }, { root: 'list', redirect: 'admin/files?done=saved' });
    },
    onRefusal(context, error) {
      if (!isFormRefusal(error)) throw error;
      return offerMany(context, readIds(readBodyFields(context).ids), error);
    },
  });

  return { read, ':id/edit': read, update, describe: readMany, 'POST describe': updateMany };
}
