import { offer, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { formatAddress } from '../../site/addresses.ts';
import { findMovedPage } from '../../site/pages/moved-page.ts';
import type { SiteServices } from '../site-services.ts';

/** Where the page is now that once had this site address, in the same format. It is relative to the base URL. */
export function findMovedAddress(
  { site, moves }: SiteServices,
  segments: readonly string[],
): string | undefined {
  const moved = findMovedPage(site, moves.oldAddresses, segments);
  if (!moved) return undefined;
  const { source, extension } = moved;
  const address = site.addresses.of(source);
  return extension ? formatAddress(source.id, address, extension) : address.url;
}

/** For the old id of a page under `/pages`. */
export function redirectIfMoved(
  { site, moves }: SiteServices,
  { id, route, request }: ActionContext,
): Offer | undefined {
  const source = site.findPage(moves.findById(id) ?? '');
  if (!source) return undefined;
  const path = request.server.negotiation.router.pathOf({ ...route, id: source.id });
  const redirect = path + request.url.replace(/^[^?]*/, '');
  return offer(undefined, { redirect, status: 301, headers: { 'cache-control': 'no-cache' } });
}
