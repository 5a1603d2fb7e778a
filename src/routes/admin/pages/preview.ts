import { offer, type ActionContext, type Offer } from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { composeNewPage } from '../../../staff/editing/compose.ts';
import { makeEdit } from '../../../staff/editing/edit.ts';
import { planNewPage } from '../../../staff/editing/new-page.ts';
import { nameVersion } from '../../../staff/editing/versions.ts';
import type { Page } from '../../../site/pages/page.ts';
import { pageOffer } from '../../../models/pages/page-offer.ts';
import { readBodyFields, textOf } from '../../../models/request-fields.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { readBasisOrLatest, readEditedAddress, readWish, readWriting } from './request.ts';

// A preview is in the page's own skin, whose scripts have no place under /admin.
const HEADERS = { 'content-security-policy': "script-src 'none'; object-src 'none'; frame-ancestors 'none'" };

async function readChangedPage(
  services: StaffServices,
  context: ActionContext,
  account: Account,
): Promise<Page> {
  const { site, editor } = services;
  const fields = readBodyFields(context);
  const writing = readWriting(context, account);
  if (!context.id) {
    const planned = planNewPage(site, { ...readWish(fields), title: textOf(fields, 'title') ?? 'preview' });
    return site.readPage(
      planned.source,
      undefined,
      composeNewPage(site, planned, textOf(fields, 'like'), writing),
    );
  }
  const chosen = await editor.pages.find(readEditedAddress(context));
  const named = nameVersion(chosen, readBasisOrLatest(context));
  const { text, base } = await makeEdit(site, editor.history, chosen, named, writing);
  const isRetitled = writing.changes.title !== undefined && text !== base;
  const variant = isRetitled ? { ...chosen.variant, label: undefined } : chosen.variant;
  return site.readPage(chosen.source, variant, text);
}

/** The page as it would be served after a change, or its draft. Nothing is written. */
export async function offerPreview(
  services: StaffServices,
  context: ActionContext,
  account: Account,
): Promise<Offer> {
  const page = await readChangedPage(services, context, account);
  const { model, options } = await pageOffer(services, page, context, 'whole');
  return offer(model, { root: 'page', language: options.language, locals: options.locals, headers: HEADERS });
}
