import { offer, type ActionContext, type JsonSchema, type Offer } from '../../../negotiation/index.ts';
import { joinNames } from '../../../site/files/names.ts';
import { toLinkKey } from '../../../site/pages/link-keys.ts';
import { findDestination } from '../../../site/rendering/links.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { composeEdit } from '../../../staff/editing/compose.ts';
import { findNeighbour } from '../../../staff/editing/neighbour.ts';
import { StaleProblem } from '../../../staff/editing/versions.ts';
import { listItem } from '../../pages/list-offer.ts';
import { readBodyFields } from '../../request-fields.ts';
import { ADDRESS, arrayOf, COUNT, described, FLAG, objectOf, TEXT, TEXT_OR_NULL } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { listAggregations } from '../files/description.ts';
import { compareSources } from './comparison.ts';
import { choosePage, sourceModel } from './model.ts';
import { findPageQuietly, readWriting } from './writes.ts';

export const PAGE_LINKS: JsonSchema = objectOf('PageLinks', {
  id: TEXT,
  title: TEXT_OR_NULL,
  path: TEXT,
  version: TEXT,
  isHome: FLAG,
  linkCount: COUNT,
  linkedFrom: described(
    arrayOf(objectOf(undefined, { id: TEXT, title: TEXT, url: ADDRESS })),
    'The first 250',
  ),
});

/** What the form for a new page has to choose from. */
export function describeChoices({ site }: StaffServices): object {
  const neighbour = findNeighbour(site, joinNames(site.options.webcontent, 'new.html'));
  return { aggregations: listAggregations(site), hasOwnDesign: neighbour !== undefined };
}

/** What to know before a page is moved or deleted. */
export async function describeLinks(services: StaffServices, context: ActionContext): Promise<object> {
  const { site, catalog } = services;
  const chosen = await choosePage(services, context);
  const { id, title, version, url } = sourceModel(site, context.baseUrl, chosen);
  const path = chosen.source.segments.join('/');
  const addresses = [
    url.slice(context.baseUrl.length),
    `pages/${id}`,
    encodeURI(site.addresses.underWebcontent(chosen.file)),
  ];
  const { total, items } = await catalog.findReferrers([...new Set(addresses.map(toLinkKey))]);
  const pages = items.map((summary) => listItem(services, context.baseUrl, summary));
  const linkedFrom = pages.map((page) => ({ id: page.id, title: page.shortTitle, url: page.url }));
  return { id, title, path, version, isHome: url === context.baseUrl, linkCount: total, linkedFrom };
}

/** The editor's form after a refusal. After a conflict it has the newer version, and how the two differ. */
export async function describeRefusal(
  services: StaffServices,
  context: ActionContext,
  account: Account,
  error: unknown,
): Promise<object> {
  const fields = readBodyFields(context);
  if (!(error instanceof StaleProblem))
    return { id: context.id, page: await findPageQuietly(services, context), values: fields };
  const chosen = await choosePage(services, context);
  const page = sourceModel(services.site, context.baseUrl, chosen, error.newer);
  const { changes, isTyped } = readWriting(context, account);
  const mine = composeEdit(services.site, chosen, error.newer, {
    changes: { ...changes, range: undefined },
    isTyped,
    role: 'admin',
  });
  const values = { ...fields, version: page.version, range: page.range, resolved: 'true' };
  return { id: context.id, page, isStale: true, differences: compareSources(error.newer, mine), values };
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
