import { toPageOffer } from '../../../models/pages/page-offer.ts';
import { PAGE } from '../../../models/pages/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { offer, type ActionContext, type Actions, type Offer } from '../../../negotiation/index.ts';
import type { Page } from '../../../site/pages/page.ts';
import { composeNewPage } from '../../../staff/editing/compose.ts';
import { makeEdit } from '../../../staff/editing/edit.ts';
import { planNewPage } from '../../../staff/editing/new-page.ts';
import { nameVersion } from '../../../staff/editing/versions.ts';
import { action } from '../../action.ts';
import { readerOf } from '../../reading.ts';
import { CHANGES, NEW_PREVIEW, PAGE_QUERY, type ChangesBody, type NewPageBody } from './inputs.ts';
import { readBasisOrLatest, readEditedAddress, readWish, readWriting } from './request.ts';

// A preview is in the page's own skin, whose scripts have no place under /admin.
const HEADERS = { 'content-security-policy': "script-src 'none'; object-src 'none'; frame-ancestors 'none'" };

/** The actions of `admin/pages` that show a page as it would be served. They write nothing. */
export function previewActions(services: StaffServices): Actions {
  const { site, editor } = services;

  function readNewPage(context: ActionContext, body: NewPageBody): Page {
    const { like, title = 'preview', ...wish } = readWish(body);
    const planned = planNewPage(site, { ...wish, title });
    const text = composeNewPage(site, planned, like, readWriting(context, body));
    return site.readPage(planned.source, undefined, text);
  }

  async function readChangedPage(context: ActionContext, body: ChangesBody): Promise<Page> {
    const writing = readWriting(context, body);
    const chosen = await editor.pages.find(readEditedAddress(context));
    const named = nameVersion(chosen, readBasisOrLatest(context));
    const { text, base } = await makeEdit(site, editor.history, chosen, named, writing);
    const isRetitled = writing.changes.title !== undefined && text !== base;
    const variant = isRetitled ? { ...chosen.variant, label: undefined } : chosen.variant;
    return site.readPage(chosen.source, variant, text);
  }

  async function preview(context: ActionContext, { body }: { body: NewPageBody }): Promise<Offer> {
    const page = context.id ? await readChangedPage(context, body) : readNewPage(context, body);
    const { model, options } = await toPageOffer(services, page, readerOf(context));
    return offer(model, {
      root: 'page',
      language: options.language,
      locals: options.locals,
      headers: HEADERS,
    });
  }

  const previewChange = action({
    summary: 'A page as it would be served after a change',
    model: PAGE,
    query: PAGE_QUERY,
    body: CHANGES,
    handler: preview,
  });
  return {
    'POST preview': action({
      summary: 'A new page as it would be served',
      model: PAGE,
      body: NEW_PREVIEW,
      handler: preview,
    }),
    ':id/preview': action({
      summary: 'A page’s draft as it would be served',
      model: PAGE,
      query: PAGE_QUERY,
      handler: preview,
    }),
    'POST :id/preview': previewChange,
    // The edit form's hidden _method comes along with its preview button.
    'PUT :id/preview': { ...previewChange, describe: undefined },
  };
}
