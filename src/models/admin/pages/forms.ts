import type { Static } from 'typebox';
import { toLinkKey } from '../../../site/pages/link-keys.ts';
import type { Site } from '../../../site/site.ts';
import { findNeighbour } from '../../../staff/editing/html/neighbour.ts';
import type { PageState, Side } from '../../../staff/editing/page-state.ts';
import { chooseNewType } from '../../../staff/page-files.ts';
import { COUNT, described, FLAG, modelOf, TEXT, TEXT_OR_NULL, TEXTS } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { listAggregations } from '../files/description.ts';
import { listReferrers, REFERRERS } from '../referrers.ts';
import { sourceModel } from './model.ts';

export const PAGE_LINKS = modelOf('PageLinks', {
  id: TEXT,
  title: TEXT_OR_NULL,
  path: TEXT,
  version: TEXT,
  language: TEXT,
  languages: described(TEXTS, 'A move takes them all, and a deletion only the one'),
  hasDraft: FLAG,
  isHome: FLAG,
  linkCount: COUNT,
  linkedFrom: described(REFERRERS, 'The first 250'),
});

/** What the form for a new page has to choose from. */
export function describeChoices(site: Site): object {
  const sourceType = chooseNewType(site).name;
  const hasOwnDesign = sourceType === 'html' && findNeighbour(site, site.options.webcontent) !== undefined;
  return { aggregations: listAggregations(site), hasOwnDesign, sourceType };
}

/** What to know before a page is moved or deleted. */
export async function describeLinks(
  services: StaffServices,
  baseUrl: string,
  page: PageState,
  side: Side,
): Promise<Static<typeof PAGE_LINKS>> {
  const { site, moves } = services;
  const model = sourceModel(site, baseUrl, page, side);
  const { id, version, url, language, languages, draft } = model;
  const title = model.title ?? model.defaultTitle;
  const path = page.source.segments.join('/');
  const addresses = [
    url.slice(baseUrl.length),
    site.routes.locate(`pages/${id}`),
    encodeURI(site.addresses.underWebcontent(page.file)),
  ];
  // Another page may have taken an old address since.
  const oldKeys = moves
    .listOldKeys(id)
    .filter((key) => !site.addresses.resolve(key.split('/').filter(Boolean)));
  const keys = [...new Set([...addresses.map(toLinkKey), ...oldKeys])];
  const { total, items } = await listReferrers(services, baseUrl, keys);
  const facts = { id, title, path, version, language, languages, hasDraft: draft !== null };
  return { ...facts, isHome: url === baseUrl, linkCount: total, linkedFrom: items };
}
