import { Problem } from '../../negotiation/index.ts';
import { locateInSite } from '../../site/hosting/site-address.ts';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Whether both are on one port of this machine, as `localhost:3000` and `127.0.0.1:3000` are. */
export function isSameLoopback(one: URL, other: URL): boolean {
  return LOOPBACK.test(one.hostname) && LOOPBACK.test(other.hostname) && one.port === other.port;
}

/**
 * What an agent may mean by an address, as URLs within the site, likeliest first. There are two for a path that starts
 * with the base URL's own path, since the site may have a folder of that name. It throws for another site's address.
 */
export function readOwnAddress(written: string, baseUrl: URL): [URL, ...URL[]] {
  const text = written.trim().replace(/^<(.*)>$/, '$1');
  const full = `${text}/`.startsWith(`${baseUrl.host}/`) ? `//${text}` : text;
  // A page's name may have a colon, so only slashes mark a scheme.
  const isAbsolute = /^(?:[a-z][\w+.-]*:)?\/\//i.test(full);
  const spellings = isAbsolute ? [full] : [`/${full.replace(/^\//, '')}`, `./${full.replace(/^\//, '')}`];
  const urls = (full.startsWith('/') ? spellings : spellings.reverse()).flatMap((spelling) => {
    const url = URL.parse(spelling, baseUrl.href);
    if (!url || !/^https?:$/.test(url.protocol)) return [];
    if (isSameLoopback(url, baseUrl)) url.hostname = baseUrl.hostname;
    return locateInSite(url, baseUrl) ? url : [];
  });
  const [first, ...others] = urls;
  if (!first) throw new Problem(400, `That address is not this site’s, which is at ${baseUrl.href}`);
  return [first, ...others.filter(({ href }) => href !== first.href)];
}

/** The same for a folder, as paths from the top of the site with no slash at either end. */
export function readOwnFolder(written: string, baseUrl: URL): string[] {
  return readOwnAddress(written, baseUrl).map((url) => locateInSite(url, baseUrl)?.segments.join('/') ?? '');
}
