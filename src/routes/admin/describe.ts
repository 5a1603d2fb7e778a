import {
  offer,
  type ActionContext,
  type ActionDescription,
  type Handler,
  type Offer,
} from '../../negotiation/index.ts';
import { FieldProblem } from '../../formats/field-problem.ts';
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
  startValues,
  type DescribedFile,
} from '../../models/admin/files/description.ts';
import { FILE, fileModel } from '../../models/files/model.ts';
import { readBodyFields, toId } from '../../models/request-fields.ts';
import { arrayOf, COUNT, described, objectOf, TEXT } from '../../models/schemas.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { describeFiles, requireDescribable } from '../../staff/items/describe.ts';
import { readChanges } from '../../staff/items/fields.ts';
import { requireStaff } from '../staff/access.ts';
import { formOrJson } from '../staff/forms.ts';

const NOT_THEIRS = { 403: 'Only its owner, an editor or an admin may' };
const REFUSALS = { ...NOT_THEIRS, 422: 'A field is wrong. The problem names it under "fields"' };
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
    model: FILE,
    body: formOrJson(DESCRIPTION_BODY),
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
    model: objectOf('SavedFiles', { files: arrayOf(FILE) }),
    body: formOrJson({
      ids: arrayOf(COUNT),
      ...DESCRIPTION_BODY,
      files: arrayOf({ type: 'object', properties: { id: COUNT, ...DESCRIPTION_BODY }, required: ['id'] }),
    }),
    statuses: { 200: 'Saved', ...REFUSALS },
  },
};

/** The actions of `admin/files` that describe one file or many. A refused form comes back with what was typed. */
export function describeActions(services: StaffServices): Record<string, Handler> {
  const { site, uploads } = services;

  async function offerOne(context: ActionContext, problem?: FieldProblem): Promise<Offer> {
    const found = await uploads.records.find(toId(context.id));
    const upload = requireDescribable(found, requireStaff(context).account);
    const file = await describedFile(services, context.baseUrl, upload);
    const locals = (): Record<string, unknown> => ({
      values: problem ? context.body : startValues(upload, file),
      errors: problem?.fields,
      aggregations: listAggregations(site),
    });
    return offer(file, { root: 'file', problem, locals });
  }

  async function offerMany(context: ActionContext, ids: number[], problem?: FieldProblem): Promise<Offer> {
    const files: DescribedFile[] = [];
    const values: Record<number, object> = {};
    for (const upload of await findDescribable(services, ids, requireStaff(context).account)) {
      const file = await describedFile(services, context.baseUrl, upload);
      files.push(file);
      values[upload.id] = startValues(upload, file);
    }
    const locals = (): Record<string, unknown> => ({
      values: problem ? context.body : { files: values },
      errors: problem?.fields,
      aggregations: listAggregations(site),
    });
    return offer({ files }, { root: 'list', problem, locals });
  }

  async function update(context: ActionContext): Promise<Offer> {
    try {
      const change = { id: toId(context.id), changes: readChanges(site, readBodyFields(context)) };
      const [saved] = await describeFiles(services, [change], requireStaff(context).account);
      const model = saved && fileModel(site, context.baseUrl, saved);
      return offer(model, { root: 'file', redirect: `admin/files/${change.id}/edit?done=saved` });
    } catch (error) {
      if (error instanceof FieldProblem && context.isBrowser()) return offerOne(context, error);
      throw error;
    }
  }

  async function updateMany(context: ActionContext): Promise<Offer> {
    const body = readBodyFields(context);
    try {
      const saved = await describeFiles(services, readManyChanges(site, body), requireStaff(context).account);
      const files = saved.map((upload) => fileModel(site, context.baseUrl, upload));
      return offer({ files }, { root: 'list', redirect: 'admin/files?done=saved' });
    } catch (error) {
      if (error instanceof FieldProblem && context.isBrowser())
        return offerMany(context, readIds(body.ids), error);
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
