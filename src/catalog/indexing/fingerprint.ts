import { hash } from 'node:crypto';
import type { Page, PageSummary } from '../../site/pages/page.ts';

// The fields of a summary in version 0.1.0, in their order.
const RELEASED_FIELDS = (
  'title code author description keywords date dateText thumbnail banner sitemap webskin language meta ' +
  'id kind languages aggregation address linkBase baseHref modified isNoindex'
).split(' ') as (keyof PageSummary)[];

/**
 * A hash by which the harvest log tells that a page has changed in one language. File times and other pages play no
 * part, so a copy or a checkout of the site is no change.
 */
export function fingerprintVariant({ markup, summary, credits }: Page): string {
  const { title, date, language, aggregation, address } = summary;
  // Version 0.2.0 read no bylines, so only a page that has one looks changed after the upgrade.
  const byline = credits.author ? [credits.author] : [];
  const fields = [title, date, language, aggregation, address.url, ...byline];
  return hash('sha1', JSON.stringify(fields) + markup.source, 'base64url');
}

/** What version 0.1.0 stored for a page with these summaries. */
export function fingerprintAsReleased(summaries: readonly object[]): string {
  const released = summaries.map((summary) =>
    Object.fromEntries(RELEASED_FIELDS.map((field) => [field, (summary as PageSummary)[field]])),
  );
  return hash('sha1', JSON.stringify(released), 'base64url').slice(0, 16);
}
