import type { Site } from '../site.ts';
import type { RuledHeaders } from './netlify/headers.ts';
import { findOwnBaseUrl } from './redirects.ts';
import { readSiteAddress, toSubject, type SiteAddress } from './site-address.ts';
import { encodePath } from '../files/names.ts';

/** The headers that `_headers` gives an address. A page has those of its file at each of its addresses. */
export function findRuledHeaders(site: Site, address: SiteAddress): RuledHeaders {
  const { addresses, routes, ruleFiles } = site;
  const { segments, isFolder } = address;
  const own = addresses.resolve(segments, isFolder);
  if (!own && routes.isStaffs(segments)) return new Map();
  const [entity, id = ''] = routes.read(segments) ?? [];
  const routed = !own && entity === 'pages' ? site.findPage(id) : undefined;
  const page = own && 'page' in own ? own.page : routed;
  const paths = page
    ? [addresses.of(page).url, encodePath(addresses.underWebcontent(page.variants[0].file ?? ''))]
    : [];
  const baseUrl = findOwnBaseUrl(site);
  const spellings = [address, ...(page?.aggregation ? paths.slice(0, 1) : paths).map(readSiteAddress)];
  const headers = ruleFiles.matchHeaders(spellings.map((spelling) => toSubject(spelling, baseUrl, true)));
  // Anything but an asset has several types.
  if (!own || 'page' in own) headers.delete('content-type');
  return headers;
}
