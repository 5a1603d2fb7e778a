import { orElse } from '../../formats/or-else.ts';
import type { Destination } from '../addresses.ts';
import { ifReadable } from '../files/site-error.ts';
import { findRuling } from '../hosting/redirects.ts';
import { readSiteAddress } from '../hosting/site-address.ts';
import type { LinkResolver } from '../pages/fragment.ts';
import { hasOwnList } from '../pages/pages-under.ts';
import type { Site } from '../site.ts';
import { addToQuery } from './visit.ts';

// Absolute already, within the page, or holding a directive that is not ours to touch.
const LEFT_ALONE = /^\s*(?:[a-z][a-z\d+.-]*:|#|$)|[<[]%/i;
// Most links, and a URL parser would change nothing in them.
const PLAIN_PATH = /^\w[\w.-]*(?:\/\w[\w.-]*)*(?:#[\w.-]+)?$/;

/** The segments of an absolute URL's path within the site, or undefined for a URL outside it. */
export function siteSegments(url: string, baseUrl: string): string[] | undefined {
  if (!`${url.replace(/[?#].*/s, '')}/`.startsWith(baseUrl)) return undefined;
  const segments = url
    .slice(baseUrl.length)
    .replace(/[?#].*/s, '')
    .split('/')
    .filter(Boolean);
  return orElse(() => segments.map(decodeURIComponent), segments);
}

export function findDestination(site: Site, url: string, baseUrl: string): Destination | undefined {
  const segments = siteSegments(url, baseUrl);
  return segments && site.addresses.resolve(segments, /^[^?#]*\/(?:[?#]|$)/.test(url));
}

/** Whether the site's own files or rules answer at this URL. */
function isSitesOwn(site: Site, url: string, baseUrl: string): boolean {
  const segments = siteSegments(url, baseUrl);
  if (!segments) return false;
  if (segments.length === 0 || findDestination(site, url, baseUrl) || hasOwnList(site, segments)) return true;
  const ruling = findRuling(site, readSiteAddress(url.slice(baseUrl.length)), { baseUrl: new URL(baseUrl) });
  return ruling !== undefined && !ruling.isGeneral();
}

/** A link to a file such as `guide.md` means that page, though the address itself gives the file's text. */
function leadToPage(site: Site, url: string, baseUrl: string): string {
  const { folder, webPages, addresses, options } = site;
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
  const segments = folder.sources.typeOf(path).ownFormat ? siteSegments(path, baseUrl) : undefined;
  const file = segments && ifReadable(() => folder.findFile(segments, options.webcontent));
  const found = file ? webPages.findByFile(file) : segments && ifReadable(() => addresses.resolve(segments));
  if (!found || !('page' in found)) return url;
  const { page, language } = found;
  // Where no file has the name, `guide.md` is a format. Only `index.md` still stands for a home's file.
  if (!file && !(webPages.isHome(page) && /\/index\.\w+$/i.test(path))) return url;
  const isOtherLanguage = page.variants.length > 1 && language !== page.variants[0].language;
  return addToQuery(baseUrl + addresses.of(page).url + rest, { l: isOtherLanguage ? language : undefined });
}

/** Makes a page's links absolute, as a browser would from the place of its file. */
export function linkResolver(site: Site, baseUrl: string, linkBase: string, baseHref?: string): LinkResolver {
  const resolve = addressResolver(site, baseUrl, linkBase, baseHref);
  if (!site.folder.sources.types.some((type) => type.ownFormat))
    return (address) => site.toLink(resolve(address));
  return (address) =>
    site.toLink(LEFT_ALONE.test(address) ? address : leadToPage(site, resolve(address), baseUrl));
}

function addressResolver(site: Site, baseUrl: string, linkBase: string, baseHref?: string): LinkResolver {
  const own = baseUrl + linkBase;
  const base = (baseHref && URL.parse(baseHref, own)?.href) || own;
  const folder = own.slice(0, own.lastIndexOf('/') + 1);
  const hasSubPath = baseUrl.indexOf('/', 'https://'.length) < baseUrl.length - 1;
  return (address) => {
    if (LEFT_ALONE.test(address)) return address;
    if (base === own && PLAIN_PATH.test(address)) return folder + address;
    // Under a sub-path, /help means the site's own page if it has one, and else the host's.
    if (hasSubPath && /^\/(?!\/)/.test(address)) {
      // A site that was built for /docs/ may have a folder called docs too, so the address as it is comes first.
      const inSite = [address, `.${address}`]
        .map((path) => URL.parse(path, baseUrl)?.href ?? '')
        .find((url) => isSitesOwn(site, url, baseUrl));
      if (inSite) return inSite;
    }
    return URL.parse(address, base)?.href ?? address;
  };
}
