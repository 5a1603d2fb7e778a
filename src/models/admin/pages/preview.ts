import { offer, type ActionContext, type Offer } from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { composeEdit, composeNewPage } from '../../../staff/editing/compose.ts';
import { planNewPage } from '../../../staff/editing/new-page.ts';
import type { Page } from '../../../site/pages/page.ts';
import { pageOffer } from '../../pages/page-offer.ts';
import { readBodyFields, textOf } from '../../request-fields.ts';
import type { StaffServices } from '../../staff-services.ts';
import { choosePage, readLatestText } from './model.ts';
import { readWish, readWriting } from './writes.ts';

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
  const chosen = await choosePage(services, context);
  const version = textOf(fields, 'version');
  const opened = (version && (await editor.findVersion(chosen, version))) || readLatestText(site, chosen);
  const text = composeEdit(site, chosen, opened, writing);
  const isRetitled = writing.changes.title !== undefined && text !== opened;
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
