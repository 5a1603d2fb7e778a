import {
  BASED_ON,
  FIELD_REVISIONS,
  listFieldRevisions,
  readBasis,
  readChosenFields,
  STALE,
} from '../../../models/admin/field-edits.ts';
import { listAggregations, SAVED_FILE, savedFile } from '../../../models/admin/files/description.ts';
import { REVISION_FIELD } from '../../../models/admin/revisions.ts';
import { toId } from '../../../models/request-fields.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import {
  offer,
  type ActionContext,
  type ActionDescription,
  type Handler,
  type Offer,
} from '../../../negotiation/index.ts';
import { nameOf } from '../../../site/files/names.ts';
import { toDescriptionSubject } from '../../../staff/field-revisions.ts';
import { StaleFields } from '../../../staff/field-versions.ts';
import { describeFiles, requireDescribable } from '../../../staff/items/describe.ts';
import { toSettled } from '../../../staff/items/fields.ts';
import type { Upload } from '../../../store/records/uploads.ts';
import { requireStaff } from '../../staff/access.ts';
import { formOrJson } from '../../staff/forms.ts';
import { NOT_THEIRS } from './describe.ts';

export const EARLIER_DESCRIPTIONS: Record<string, ActionDescription> = {
  ':id/descriptions': {
    summary: 'A file’s description before each change, newest first',
    model: FIELD_REVISIONS,
    statuses: NOT_THEIRS,
  },
  'POST :id/descriptions': {
    summary: 'Bring back an earlier description',
    model: SAVED_FILE,
    body: formOrJson({ revision: REVISION_FIELD, version: BASED_ON }),
    statuses: { 200: 'Restored', ...NOT_THEIRS, ...STALE },
  },
};

/** The actions of `admin/files` that list a file's earlier descriptions, and bring one back. */
export function earlierDescriptionActions(services: StaffServices): Record<string, Handler> {
  const { site, uploads, writer } = services;

  const find = async (context: ActionContext): Promise<Upload> =>
    requireDescribable(await uploads.records.find(toId(context.id)), requireStaff(context).account);

  async function offerList(context: ActionContext, problem?: StaleFields): Promise<Offer> {
    const upload = await find(context);
    const list = await listFieldRevisions(
      writer.revisions,
      toDescriptionSubject(upload.id),
      toSettled(upload),
    );
    const locals = (): Record<string, unknown> => ({
      id: upload.id,
      errors: problem && { '': problem.wording },
      aggregations: listAggregations(site),
    });
    return offer({ title: nameOf(upload.path), ...list }, { root: 'list', problem, locals });
  }

  async function restore(context: ActionContext): Promise<Offer> {
    const { id } = await find(context);
    const changes = await readChosenFields(context, writer.revisions, toDescriptionSubject(id));
    try {
      const change = { id, changes, basis: readBasis(context) };
      const [saved] = await describeFiles(services, [change], requireStaff(context).account);
      const model = saved && savedFile(site, context.baseUrl, saved);
      return offer(model, { root: 'file', redirect: `admin/files/${id}/edit?done=restored` });
    } catch (error) {
      if (error instanceof StaleFields) return offerList(context, error);
      throw error;
    }
  }

  return { ':id/descriptions': (context) => offerList(context), 'POST :id/descriptions': restore };
}
