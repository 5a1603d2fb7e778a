import { offer, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { formatAddress } from '../../site/addresses.ts';
import { toLinkKey } from '../../site/pages/link-keys.ts';
import type { SiteServices } from '../site-services.ts';

/** Where the page is now that once had this site address, in the same format. It is relative to the base URL. */
export function findMovedAddress(
  { site, moves }: SiteServices,
  segments: readonly string[],
): string | undefined {
  const path = encodeURI(segments.join('/').toWellFormed());
  const [, stem = '', written = ''] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  const extension = site.options.extensions.find(
    (known) => known === written.toLowerCase() && known !== 'html',
  );
  const whole = moves.findByLinkKey(toLinkKey(path));
  const source = site.findPage(whole ?? (extension && moves.findByLinkKey(toLinkKey(stem))) ?? '');
  if (!source) return undefined;
  const address = site.addresses.of(source);
  return extension && whole === undefined ? formatAddress(source.id, address, extension) : address.url;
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
