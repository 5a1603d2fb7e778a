import type { FastifyInstance } from 'fastify';
import { offerComparison } from '../../models/admin/pages/comparison.ts';
import { describeChoices, describeLinks, redirectToEditor } from '../../models/admin/pages/forms.ts';
import { listPages, listRevisions } from '../../models/admin/pages/lists.ts';
import { sourceModel } from '../../models/admin/pages/model.ts';
import { offerPreview } from './pages/preview.ts';
import { describeRefusal } from './pages/refusal.ts';
import { readAddress, readNamedPage } from './pages/request.ts';
import * as writes from './pages/writes.ts';
import { readBodyFields } from '../../models/request-fields.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { offer, type ActionContext, type Handler, type Offer } from '../../negotiation/index.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import { isUndatedPost } from '../../staff/editing/first-date.ts';
import { only, requireStaff } from '../staff/access.ts';
import { withForm } from '../staff/forms.ts';
import { PAGE_DESCRIPTIONS } from './pages/inputs.ts';

// A form writes up to three bytes for one.
const LARGEST_BODY = LARGEST_SOURCE * 3;

export function routeAdminPages(app: FastifyInstance, services: StaffServices): void {
  const write =
    (action: writes.PageWrite): Handler =>
    async (context) => {
      await services.staging.requireFolder();
      return action(services, context, requireStaff(context).account);
    };
  async function read(context: ActionContext, followsMove: boolean): Promise<Offer> {
    const { page, side } = await readNamedPage(services, context, readAddress(context, followsMove));
    const model = sourceModel(services.site, context.baseUrl, page, side);
    const locals = (): Record<string, unknown> => ({ isUndatedPost: isUndatedPost(services.site, page) });
    return offer(model, { root: 'page', version: model.version, locals });
  }
  const links: Handler = async (context) => offer(await describeLinks(services, context), { root: 'page' });
  const preview: Handler = (context) => offerPreview(services, context, requireStaff(context).account);

  app.resource(
    'admin/pages',
    {
      list: (context) => redirectToEditor(services, context) ?? listPages(services, context),
      new: ({ query: { path, language, aggregation } }) =>
        offer({ values: { path, language, aggregation }, ...describeChoices(services) }, { root: 'page' }),
      create: withForm(write(writes.createPage), (context) => ({
        values: readBodyFields(context),
        ...describeChoices(services),
      })),
      read: (context) => read(context, false),
      ':id/edit': (context) => read(context, true),
      update: withForm(write(writes.updatePage), (context, error) =>
        describeRefusal(services, context, error),
      ),
      ':id/delete': links,
      delete: withForm(write(writes.deletePage), (context) => describeLinks(services, context)),
      'POST :id/discard': write(writes.discardDraft),
      ':id/move': links,
      'POST :id/move': withForm(write(writes.moveToPath), async (context) => ({
        ...(await describeLinks(services, context)),
        path: readBodyFields(context).path,
      })),
      'POST preview': preview,
      ':id/preview': preview,
      'POST :id/preview': preview,
      // The edit form's hidden _method comes along with its preview button.
      'PUT :id/preview': preview,
      ':id/revisions': (context) => listRevisions(services, context),
      ':id/diff': (context) => offerComparison(services, context),
      'POST :id/restore': write(writes.restorePage),
    },
    { guard: only('editor'), bodyLimit: LARGEST_BODY, describe: PAGE_DESCRIPTIONS },
  );
}
