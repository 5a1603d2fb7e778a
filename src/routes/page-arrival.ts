// What the address by which a request came to a page means for its reply.
import { filterUnder } from '../models/pages/homes.ts';
import type { SiteServices } from '../models/site-services.ts';
import { searchOf } from '../negotiation/context.ts';
import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { withoutOrigin } from '../negotiation/mount.ts';
import { findRuling, locateInFormat } from '../site/hosting/redirects.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import { followStub } from '../site/hosting/stubs.ts';
import { HTML_ENDING } from '../site/pages/link-keys.ts';
import type { Page } from '../site/pages/page.ts';
import { hasOwnDesign, isInPlace, SLASH_UNKNOWN } from '../site/rendering/own-design.ts';
import { POSTS_FORMATS } from './following.ts';
import { findWantedFormat, isFromBrowser } from './reading.ts';

/** A site address of the page, the `pages` route, or another address that a rule serves it at. */
type ArrivalKind = 'own' | 'route' | 'rewritten';

export interface PageArrival {
  redirect?: Offer;
  /** Where the browser's relative links start from, as `Reader` has it. */
  path?: string;
  /** True where a browser would have been redirected, and so must not get this reply from the cache. */
  isForScriptsOnly?: boolean;
}

/** A file can be put back, so no browser may remember this for good. */
export function redirectForNow(url: string): Offer {
  return offer(undefined, { redirect: url, status: 301, headers: { 'cache-control': 'no-cache' } });
}

/** Whether a format is asked of a page's HTML, as by `guide.html.md`, and not of the page. */
export function isFormatOfHtml({ request }: ActionContext, { source }: Page): boolean {
  const stem = (readSiteAddress(request.url).segments.at(-1) ?? '').replace(/\.\w+$/, '');
  return HTML_ENDING.test(stem) && !HTML_ENDING.test(source.segments.at(-1) ?? '');
}

function findKind({ site }: SiteServices, { request }: ActionContext, { source }: Page): ArrivalKind {
  const { segments, isFolder } = readSiteAddress(request.url);
  const found = site.addresses.resolve(segments, isFolder);
  if (found && 'page' in found && found.page.id === source.id) return 'own';
  return site.ruleFiles.mayRedirect(segments) && !site.addresses.isProducts(segments) ? 'rewritten' : 'route';
}

function leaveStub(
  services: SiteServices,
  context: ActionContext,
  page: Page,
  format: string,
): Offer | undefined {
  const { site, moves } = services;
  // The feed of a folder is not that of its home, which may only lead to the first chapter.
  if (POSTS_FORMATS.includes(format) && filterUnder(site, page)) return undefined;
  const baseUrl = new URL(context.baseUrl);
  const { url, destination } = followStub(site, page, { baseUrl, oldAddresses: moves.oldAddresses }) ?? {};
  if (!url) return undefined;
  if (!destination || format === 'html') return redirectForNow(url.href);
  url.search ||= searchOf(context.request);
  return redirectForNow(locateInFormat(site, destination, format, url, baseUrl));
}

/** The path as the browser has it. At the top of a sub-path, a proxy that strips that path also hides its slash. */
function readBrowsersPath({ request, baseUrl }: ActionContext): string {
  const basePath = /^\/(?:\?|$)/.test(request.url) ? new URL(baseUrl).pathname : '/';
  if (basePath === '/') return request.url;
  const sent = withoutOrigin(request.originalUrl).replace(/\?.*/s, '');
  return sent === '/' ? SLASH_UNKNOWN : sent === basePath ? request.url : `/..${sent}`;
}

/**
 * A stub redirects in every format but HTML. A page in its own design redirects a browser that has come without the
 * slash of its folder, as a file server does, since its relative links and its anchors go by that address. A script
 * need not follow redirects, so it gets the page.
 */
export function readArrival(services: SiteServices, context: ActionContext, page: Page): PageArrival {
  const { site, moves } = services;
  const path = readBrowsersPath(context);
  const isSettled = path === SLASH_UNKNOWN || isInPlace(page, path);
  if (isSettled && page.refreshTarget === undefined) return { path };
  const format = findWantedFormat(context)?.extension;
  // A stub's own HTML would send a reader on without the language that they have chosen.
  const isLeft =
    format !== undefined &&
    (format !== 'html' || Boolean(context.query.l)) &&
    page.refreshTarget !== undefined &&
    findKind(services, context, page) !== 'route';
  const redirect = isLeft ? leaveStub(services, context, page, format) : undefined;
  if (redirect || format !== 'html') return { redirect };
  if (isSettled || !hasOwnDesign(site, page, context.query.n)) return { path };
  const kind = findKind(services, context, page);
  const setting = { baseUrl: new URL(context.baseUrl), oldAddresses: moves.oldAddresses };
  const statusAt = (address: string): number | undefined =>
    findRuling(site, readSiteAddress(address), setting)?.status;
  // The last host sent the file as it is there too.
  if (kind === 'rewritten' || statusAt(context.request.url) === 200) return { path: undefined };
  const { url } = page.summary.address;
  const search = searchOf(context.request);
  // A rule that takes the slash off again would make a loop.
  const isSafe = kind === 'own' && isInPlace(page, `/${url}`) && (statusAt(url + search) ?? 200) === 200;
  if (!isSafe || context.route.extension !== undefined || context.query.format !== undefined) return { path };
  return isFromBrowser(context.request)
    ? { redirect: redirectForNow(`./${url}${search}`) }
    : { path, isForScriptsOnly: true };
}
