import { splitExtension } from '../../formats/split-extension.ts';
import { encodePath } from '../files/names.ts';
import { findOwnBaseUrl, findRuling } from '../hosting/redirects.ts';
import { readSiteAddress, type SiteAddress } from '../hosting/site-address.ts';
import { ROOT, toLinkKey } from '../pages/link-keys.ts';
import type { OldAddresses } from '../pages/moved-page.ts';
import { fromPageId } from '../pages/page-id.ts';
import { hasOwnList, hasPagesUnder } from '../pages/pages-under.ts';
import type { Refusal } from '../publishing/reasons.ts';
import { siteSegments } from '../rendering/links.ts';
import type { Site } from '../site.ts';

/** Stands for wherever the site will be served, and has the path of its base URL. */
export function findCheckedBaseUrl(site: Site): string {
  return ROOT + findOwnBaseUrl(site).pathname.slice(1);
}

/** What a broken address names within the site, and why that is not published when it is on the disk. */
export function explainBroken(site: Site, url: string): { target: string; refusal: Refusal | undefined } {
  const segments = siteSegments(url, findCheckedBaseUrl(site)) ?? [];
  const { folder, options } = site;
  const isDesign = segments[0]?.toLowerCase() === 'design' && segments.length > 1;
  const refusal =
    folder.explain(segments, options.webcontent) ??
    (isDesign ? folder.explain(segments.slice(1), '') : undefined);
  return { target: `/${segments.join('/') || new URL(url).search}`, refusal };
}

/** The sub-path that a broken link would be right under. It shows that the site was built for that. */
export function findLikelyBasePath({ addresses, options }: Site, url: string): string | undefined {
  const { segments, isFolder } = readSiteAddress(new URL(url).pathname);
  const isRightBelow = (depth: number): boolean =>
    addresses.resolve(segments.slice(depth), isFolder) !== undefined;
  const depth = options.baseUrl
    ? undefined
    : [1, 2, 3].find((one) => one < segments.length && isRightBelow(one));
  return depth === undefined ? undefined : `/${segments.slice(0, depth).join('/')}/`;
}

/** Whether the product makes something at an address where the site has no file. */
function isMade(site: Site, { segments, isFolder }: SiteAddress): boolean {
  const { addresses, routes, options } = site;
  const [entity, id = ''] = routes.read(segments) ?? [];
  if (addresses.isProducts(segments) && (entity !== 'pages' || id === '' || addresses.page(fromPageId(id))))
    return true;
  const name = segments.at(-1) ?? '';
  const [stem, extension] = isFolder ? [name] : splitExtension(name, options.extensions);
  const inner = routes.enter(segments);
  if (segments.length === 1 && (stem === 'index' || options.reserved.files.includes(name))) return true;
  if (inner?.length === 1 && (['rss', 'changes'].includes(stem) || options.reserved.files.includes(name)))
    return true;
  const isOfFolder = name === 'llms.txt' || (stem === 'index' && extension !== undefined);
  const listed = isOfFolder ? segments.slice(0, -1) : [...segments.slice(0, -1), stem];
  return (
    extension !== 'html' &&
    (extension === undefined && !isOfFolder ? hasOwnList : hasPagesUnder)(site, listed)
  );
}

/** Whether an absolute URL is within the site and leads to nothing. */
export function isBroken(site: Site, oldAddresses: OldAddresses, url: string): boolean {
  const baseUrl = findCheckedBaseUrl(site);
  const segments = siteSegments(url, baseUrl);
  if (!segments) return false;
  const mode = segments.length === 0 ? URL.parse(url)?.searchParams.get('m') : undefined;
  if (mode) return site.addresses.resolveMode(mode) === undefined;
  const asked = { ...readSiteAddress(url.slice(baseUrl.length)), segments };
  const ruling = findRuling(site, asked, { baseUrl: findOwnBaseUrl(site), oldAddresses });
  if (ruling && ruling.status < 400 && !ruling.end) return ruling.endsInError;
  const address = ruling && ruling.status < 400 && ruling.end ? ruling.end : asked;
  if (ruling && ruling.status >= 400 && !ruling.isGeneral()) return true;
  if (address.segments.length === 0 || site.addresses.resolve(address.segments, address.isFolder))
    return false;
  const isOfReplacedFile = oldAddresses
    .get(toLinkKey(encodePath(address.segments.join('/'))))
    ?.startsWith('files/');
  return !isOfReplacedFile && !isMade(site, address);
}
