import { readDraft } from '../../../staff/editing/draft.ts';
import { planNewPage, type PageWish } from '../../../staff/editing/new-page.ts';
import { applyDraft, blankPage } from '../../../staff/editing/splice.ts';
import { offer, type ActionContext, type Offer } from '../../../negotiation/index.ts';
import { pageOffer } from '../../pages/page-offer.ts';
import type { SiteServices } from '../../site-services.ts';
import { readBodyFields, textOf, type Fields } from '../../request-fields.ts';
import { choosePage } from './model.ts';

// A preview is in the page's own skin, whose scripts have no place under /admin.
const HEADERS = { 'content-security-policy': "script-src 'none'; object-src 'none'; frame-ancestors 'none'" };

export function readWish(fields: Fields): PageWish {
  const [id, path, title, language] = ['id', 'path', 'title', 'language'].map((name) => textOf(fields, name));
  return { id, path, title, language };
}

/** The page as it would be served after a change. Nothing is written. */
export function preview(services: SiteServices, context: ActionContext): Offer {
  const { site } = services;
  const fields = readBodyFields(context);
  const planned = context.id
    ? undefined
    : planNewPage(site, { ...readWish(fields), title: textOf(fields, 'title') ?? 'preview' });
  const { source, variant, file } = planned
    ? { ...planned, variant: planned.source.variants[0] }
    : choosePage(site, context);
  const text = planned ? blankPage(planned.language) : site.folder.read(file).text;
  const page = site.readPage(source, variant, applyDraft(text, readDraft(fields), site.options.dateOrder));
  const { model, options } = pageOffer(services, page, context, 'whole');
  return offer(model, { root: 'page', language: options.language, locals: options.locals, headers: HEADERS });
}
