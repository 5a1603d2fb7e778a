import { offer, type ActionContext, type JsonSchema, type Offer } from '../../../negotiation/index.ts';
import { toLinkKey } from '../../../site/pages/link-keys.ts';
import { findDestination } from '../../../site/rendering/links.ts';
import { findNeighbour } from '../../../staff/editing/neighbour.ts';
import { listItem } from '../../pages/list-offer.ts';
import { ADDRESS, arrayOf, COUNT, described, FLAG, objectOf, TEXT, TEXT_OR_NULL } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { listAggregations } from '../files/description.ts';
import { sourceModel } from './model.ts';

export const PAGE_LINKS: JsonSchema = objectOf('PageLinks', {
  id: TEXT,
  title: TEXT_OR_NULL,
  path: TEXT,
  version: TEXT,
  language: TEXT,
  languages: described(arrayOf(TEXT), 'A move takes them all, and a deletion only the one'),
  hasDraft: FLAG,
  isHome: FLAG,
  linkCount: COUNT,
  linkedFrom: described(
    arrayOf(objectOf(undefined, { id: TEXT, title: TEXT, url: ADDRESS })),
    'The first 250',
  ),
});

/** What the form for a new page has to choose from. */
export function describeChoices({ site }: StaffServices): object {
  const neighbour = findNeighbour(site, site.options.webcontent);
  return { aggregations: listAggregations(site), hasOwnDesign: neighbour !== undefined };
}

/** What to know before a page is moved or deleted. */
export async function describeLinks(services: StaffServices, context: ActionContext): Promise<object> {
  const { site, catalog, moves } = services;
  const chosen = await services.editor.pages.find({
    id: context.id,
    language: context.query.language,
    followsMove: false,
  });
  const { id, title, version, url, language, languages, draft } = sourceModel(
    site,
    context.baseUrl,
    chosen,
    context.query.status === 'published' ? 'published' : 'draft',
  );
  const path = chosen.source.segments.join('/');
  const addresses = [
    url.slice(context.baseUrl.length),
    `pages/${id}`,
    encodeURI(site.addresses.underWebcontent(chosen.file)),
  ];
  // Another page may have taken an old address since.
  const oldKeys = moves
    .listOldKeys(id)
    .filter((key) => !site.addresses.resolve(key.split('/').filter(Boolean)));
  const { total, items } = await catalog.findReferrers([
    ...new Set([...addresses.map(toLinkKey), ...oldKeys]),
  ]);
  const pages = items.map((summary) => listItem(services, context.baseUrl, summary));
  const linkedFrom = pages.map((page) => ({ id: page.id, title: page.shortTitle, url: page.url }));
  const facts = { id, title, path, version, language, languages, hasDraft: draft !== null };
  return { ...facts, isHome: url === context.baseUrl, linkCount: total, linkedFrom };
}

/** A bookmark in the browser sends the address of whatever page is open. */
export function redirectToEditor(
  { site }: StaffServices,
  { query, baseUrl }: ActionContext,
): Offer | undefined {
  const found = findDestination(site, query.url ?? '', baseUrl);
  if (!found || !('page' in found)) return undefined;
  const language = found.language ? `?language=${found.language}` : '';
  return offer(undefined, {
    redirect: `admin/pages/${encodeURIComponent(found.page.id)}/edit${language}`,
    status: 303,
  });
}
