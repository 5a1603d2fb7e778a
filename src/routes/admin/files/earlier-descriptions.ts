import {
  findDescribable,
  listAggregations,
  SAVED_FILE,
  savedFile,
} from '../../../models/admin/files/description.ts';
import {
  FIELD_REVISIONS,
  listFieldRevisions,
  readEarlierFields,
  REVISION_QUERY,
} from '../../../models/admin/revisions.ts';
import { toId } from '../../../models/inputs.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { offer, type ActionContext, type Actions, type Offer } from '../../../negotiation/index.ts';
import { nameOf } from '../../../site/files/names.ts';
import { toDescriptionSubject } from '../../../staff/field-revisions.ts';
import { StaleFields } from '../../../staff/field-versions.ts';
import { describeFiles } from '../../../staff/items/describe.ts';
import { toSettled } from '../../../staff/items/fields.ts';
import { action } from '../../action.ts';
import { accountOf } from '../../staff/access.ts';
import { FIELD_RESTORE, readFieldBasis, STALE } from '../field-edits.ts';
import { NOT_THEIRS } from './inputs.ts';

/** The actions of `admin/files` that list a file's earlier descriptions, and bring one back. */
export function earlierDescriptionActions(services: StaffServices): Actions {
  const { site } = services;
  const { revisions } = services.writer;

  async function offerList(context: ActionContext, problem?: StaleFields): Promise<Offer> {
    const upload = await findDescribable(services, toId(context.id), accountOf(context));
    const subject = toDescriptionSubject(upload.id);
    const earlier = { title: nameOf(upload.path), subject, present: toSettled(upload) };
    const locals = (): Record<string, unknown> => ({
      id: upload.id,
      errors: problem && { '': problem.wording },
      aggregations: listAggregations(site),
    });
    return offer(await listFieldRevisions(revisions, earlier), { root: 'list', problem, locals });
  }

  const list = action({
    summary: 'A file’s description before each change, newest first',
    model: FIELD_REVISIONS,
    statuses: NOT_THEIRS,
    handler: (context) => offerList(context),
  });

  const restore = action({
    summary: 'Bring back an earlier description',
    model: SAVED_FILE,
    query: REVISION_QUERY,
    body: FIELD_RESTORE,
    statuses: { 200: 'Restored', ...NOT_THEIRS, ...STALE },
    async handler(context, { query, body }) {
      const { id } = await findDescribable(services, toId(context.id), accountOf(context));
      const wanted = body.revision ?? query.revision;
      const changes = await readEarlierFields(revisions, toDescriptionSubject(id), wanted);
      const change = { id, changes, basis: readFieldBasis(context, body.version) };
      const [saved] = await describeFiles(services, [change], accountOf(context));
      const model = saved && savedFile(site, context.baseUrl, saved);
      return offer(model, { root: 'file', redirect: `admin/files/${id}/edit?done=restored` });
    },
    onRefusal(context, error) {
      if (!(error instanceof StaleFields)) throw error;
      return offerList(context, error);
    },
  });

  return { ':id/descriptions': list, 'POST :id/descriptions': restore };
}
