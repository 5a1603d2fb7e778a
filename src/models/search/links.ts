import type { Quotation, SectionLink } from '../../catalog/search/section-links.ts';
import { formatAddress } from '../../site/addresses.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import { variantUrl } from '../pages/model.ts';
import type { PageModel } from '../pages/schemas.ts';

/** A text fragment, by which a browser scrolls to words. One that cannot find them goes to the anchor before it. */
function toTextFragment({ before, words, after }: Quotation): string {
  const encode = (text: string): string => encodeURIComponent(text.toWellFormed()).replaceAll('-', '%2D');
  const parts = [before && `${encode(before)}-`, encode(words), after && `-${encode(after)}`];
  return `:~:text=${parts.filter(Boolean).join(',')}`;
}

export function linkSection(page: PageModel, { anchor, quotation }: SectionLink, fileUrl: string): string {
  if (page.kind === 'file') return `${fileUrl}#${anchor}`;
  return `${variantUrl(page)}#${encodeURI(anchor?.toWellFormed() ?? '')}${quotation ? toTextFragment(quotation) : ''}`;
}

export function linkMarkdown(baseUrl: string, summary: PageSummary, section: SectionLink | null): string {
  const address = baseUrl + formatAddress(summary.id, summary.address, 'md');
  if (summary.kind === 'file') return baseUrl + summary.linkBase + (section ? `#${section.anchor}` : '');
  const query = new URLSearchParams(summary.languages.length > 1 ? { l: summary.language } : {});
  if (section?.name) query.set('section', section.name);
  return query.size > 0 ? `${address}?${query.toString()}` : address;
}
