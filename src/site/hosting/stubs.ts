// A stub is a page that only redirects, by a meta refresh.
import type { PageDestination } from '../addresses.ts';
import { ifReadable } from '../files/site-error.ts';
import type { Page } from '../pages/page.ts';
import { linkResolver } from '../rendering/links.ts';
import { expand } from '../pages/directives.ts';
import type { Site } from '../site.ts';
import { findRuling, type RedirectSetting } from './redirects.ts';
import { locateInSite, readSiteAddress, type SiteAddress } from './site-address.ts';

export interface StubTarget {
  url: URL;
  /** The page that a reader ends at, if it is this site's. */
  destination?: PageDestination;
}

const MOST_STUBS = 8;
const SITEMAP_START = 4096;

/** The host that the site was built for. Generators write it into stubs, and into the sitemap and the home page. */
function findBuiltHost(site: Site): string | undefined {
  const { folder, options, addresses } = site;
  const read = (): string | undefined => {
    const sitemap = folder.findFile(['sitemap.xml'], options.webcontent);
    const listed = sitemap && /<loc>\s*([^<\s]+)/.exec(folder.read(sitemap, SITEMAP_START).text)?.[1];
    const home = addresses.home();
    const links = listed || !home ? [] : site.readPage(home).markup.headLinks;
    return URL.parse(
      listed || (links.find(({ attributes }) => attributes.rel === 'canonical')?.attributes.href ?? ''),
    )?.host;
  };
  return site.remember('built host', () => ifReadable(read));
}

function readTarget(site: Site, { refreshTarget = '', summary }: Page, baseUrl: URL): URL | undefined {
  const written = expand(refreshTarget, (name) => (name === 'BASEURL' ? baseUrl.href : ''));
  const resolve = linkResolver(site, baseUrl.href, summary.linkBase, summary.baseHref);
  const url = URL.parse(resolve(written), baseUrl.href + summary.linkBase);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

function locate(site: Site, url: URL, baseUrl: URL): SiteAddress | undefined {
  const own = locateInSite(url, baseUrl);
  if (own || url.host !== findBuiltHost(site)) return own;
  return locateInSite(url, new URL(baseUrl.pathname, url)) ?? readSiteAddress(url.pathname + url.search);
}

/** Where a stub leads, by way of any others. Undefined if it leads back to itself, as a page that reloads does. */
export function followStub(site: Site, stub: Page, setting: RedirectSetting): StubTarget | undefined {
  const seen = new Set([stub.source.id]);
  for (let page = stub; seen.size <= MOST_STUBS;) {
    const url = readTarget(site, page, setting.baseUrl);
    if (!url) return undefined;
    const address = locate(site, url, setting.baseUrl);
    const ruling = address && findRuling(site, address, setting);
    const destination = ruling
      ? ruling.destination
      : address && site.addresses.resolve(address.segments, address.isFolder);
    if (!destination || 'asset' in destination || (ruling?.status ?? 0) >= 400) return { url };
    // A site that has moved keeps its paths on the new host.
    if (seen.has(destination.page.id)) return locateInSite(url, setting.baseUrl) ? undefined : { url };
    seen.add(destination.page.id);
    const next = site.isLarge(destination.page)
      ? undefined
      : ifReadable(() => site.readSharedPage(destination.page));
    if (next?.refreshTarget === undefined) return { url, destination };
    page = next;
  }
  return undefined;
}
