import {
  offer,
  Problem,
  type ActionContext,
  type ActionDescription,
  type Handler,
  type Offer,
} from '../../../negotiation/index.ts';
import { FieldProblem } from '../../../formats/field-problem.ts';
import { BASED_ON, describeClashes, readBasis, STALE } from '../../../models/admin/field-edits.ts';
import {
  DESCRIBED_FILE,
  DESCRIBED_FILES,
  describedFile,
  DESCRIPTION_BODY,
  findDescribable,
  listAggregations,
  readChosenIds,
  readIds,
  readManyChanges,
  SAVED_FILE,
  savedFile,
  startValues,
  withEmbeddedTitles,
  type DescribedFile,
} from '../../../models/admin/files/description.ts';
import { readBodyFields, toId } from '../../../models/request-fields.ts';
import { arrayOf, COUNT, described, FLAG, objectOf, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { StaleFields } from '../../../staff/field-versions.ts';
import { describeFiles, requireDescribable } from '../../../staff/items/describe.ts';
import { readChanges, writeFields } from '../../../staff/items/fields.ts';
import { requireStaff } from '../../staff/access.ts';
import { formOrJson, refusedForm } from '../../staff/forms.ts';

export const NOT_THEIRS: Record<number, string> = { 403: 'Only its owner, an editor or an admin may' };
const REFUSALS = { ...NOT_THEIRS, ...STALE, 422: 'A field is wrong. The problem names it under "fields"' };
const OWN_FIELDS = { ...DESCRIPTION_BODY, version: BASED_ON };
const ONE_FILE = {
  summary: 'A file, with what it says of itself',
  model: DESCRIBED_FILE,
  statuses: NOT_THEIRS,
};

export const DESCRIBE_DESCRIPTIONS: Record<string, ActionDescription> = {
  read: ONE_FILE,
  ':id/edit': ONE_FILE,
  update: {
    summary: 'Describe a file. An absent field stays as it is, and an empty one is removed',
    model: SAVED_FILE,
    body: formOrJson(OWN_FIELDS),
    statuses: REFUSALS,
  },
  describe: {
    summary: 'Some files, with what they say of themselves',
    model: DESCRIBED_FILES,
    query: { ids: described(TEXT, 'Their numbers, with commas between') },
    statuses: NOT_THEIRS,
  },
  'POST describe': {
    summary: 'Describe many files, all or none. The fields at the top are for all of them',
    model: objectOf('SavedFiles', { files: arrayOf(SAVED_FILE) }),
    body: formOrJson({
      ids: arrayOf(COUNT),
      ...DESCRIPTION_BODY,
      files: arrayOf({ type: 'object', properties: { id: COUNT, ...OWN_FIELDS }, required: ['id'] }),
      embeddedTitles: described(FLAG, 'Whether a file with no title takes the one that its picture holds'),
    }),
    statuses: { 200: 'Saved', ...REFUSALS },
  },
};

/** A refusal that the person can mend in the form. */
type FormRefusal = FieldProblem | StaleFields;

const isFormRefusal = (error: unknown): error is FormRefusal =>
  error instanceof FieldProblem || error instanceof StaleFields;

const isGone = (error: unknown): boolean => error instanceof Problem && error.statusCode === 404;

function describeRefused(context: ActionContext, problem: FormRefusal): Record<string, unknown> {
  const body = readBodyFields(context);
  return {
    values: { ...body, ...describeClashes(body, problem) },
    errors: problem instanceof FieldProblem ? problem.fields : { '': problem.wording },
  };
}

/** The actions of `admin/files` that describe one file or many. A refused form comes back with what was typed. */
export function describeActions(services: StaffServices): Record<string, Handler> {
  const { site, uploads } = services;

  async function offerOne(context: ActionContext, problem?: FormRefusal): Promise<Offer> {
    const found = await uploads.records.find(toId(context.id));
    const upload = requireDescribable(found, requireStaff(context).account);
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
    for (const upload of await findDescribable(services, ids, requireStaff(context).account)) {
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

  async function update(context: ActionContext): Promise<Offer> {
    try {
      const changes = readChanges(site, readBodyFields(context));
      const change = { id: toId(context.id), changes, basis: readBasis(context) };
      const [saved] = await describeFiles(services, [change], requireStaff(context).account);
      const model = saved && savedFile(site, context.baseUrl, saved);
      return offer(model, { root: 'file', redirect: `admin/files/${change.id}/edit?done=saved` });
    } catch (error) {
      if (isFormRefusal(error) && context.isBrowser()) return offerOne(context, error);
      if (isGone(error) && context.isBrowser())
        return refusedForm(error, { typed: readBodyFields(context), id: context.id });
      throw error;
    }
  }

  async function updateMany(context: ActionContext): Promise<Offer> {
    const body = readBodyFields(context);
    try {
      const { account } = requireStaff(context);
      const typed = readManyChanges(site, context);
      const takesTitles = body.embeddedTitles === true || body.embeddedTitles === 'true';
      const changes = takesTitles ? await withEmbeddedTitles(services, typed, account) : typed;
      const saved = await describeFiles(services, changes, account);
      const files = saved.map((upload) => savedFile(site, context.baseUrl, upload));
      return offer({ files }, { root: 'list', redirect: 'admin/files?done=saved' });
    } catch (error) {
      if (isFormRefusal(error) && context.isBrowser()) return offerMany(context, readIds(body.ids), error);
      throw error;
    }
  }

  return {
    read: (context) => offerOne(context),
    ':id/edit': (context) => offerOne(context),
    update,
    describe: (context) => offerMany(context, readChosenIds(context)),
    'POST describe': updateMany,
  };
}
