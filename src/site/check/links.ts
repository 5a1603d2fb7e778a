import { findMovedPage, type OldAddresses } from '../pages/moved-page.ts';
import type { Refusal } from '../publishing/reasons.ts';
import { findDestination, siteSegments } from '../rendering/links.ts';
import type { Site } from '../site.ts';
import { encodePath } from '../files/names.ts';
import { HTML_ENDING, toLinkKey } from '../pages/link-keys.ts';

/** Stands for wherever the site will be served. */
export const BASE_URL = 'http://site.invalid/';

// The built-in skin's files, which have extensions as a site's do.
const BUNDLED_ASSETS = '_variorum';

/** What a broken address names within the site, and why that is not published when it is on the disk. */
export function explainBroken(site: Site, url: string): { target: string; refusal: Refusal | undefined } {
  const segments = siteSegments(url, BASE_URL) ?? [];
  const { folder, options } = site;
  const isDesign = segments[0]?.toLowerCase() === 'design' && segments.length > 1;
  const refusal =
    folder.explain(segments, options.webcontent) ??
    (isDesign ? folder.explain(segments.slice(1), '') : undefined);
  return { target: `/${segments.join('/') || new URL(url).search}`, refusal };
}

/** Whether an absolute URL is within the site and leads to nothing. */
export function isBroken(site: Site, oldAddresses: OldAddresses, url: string): boolean {
  const segments = siteSegments(url, BASE_URL);
  if (!segments) return false;
  const mode = segments.length === 0 ? URL.parse(url)?.searchParams.get('m') : undefined;
  if (mode) return site.addresses.resolveMode(mode) === undefined;
  if (segments.length === 0 || findDestination(site, url, BASE_URL)) return false;
  if (findMovedPage(site, oldAddresses, segments)) return false;
  const isOfReplacedFile = oldAddresses.get(toLinkKey(encodePath(segments.join('/'))))?.startsWith('files/');
  if (isOfReplacedFile) return false;

  const { extensions, reserved } = site.options;
  const withoutFormat = (name: string): string =>
    name.replace(/\.(\w+)$/, (all, extension: string) => (extensions.includes(extension) ? '' : all));
  const [first, second] = [...segments.slice(0, -1), withoutFormat(segments.at(-1) ?? '')];
  if (second === undefined) {
    const names = [...reserved.entities, ...reserved.namespaces, 'rss', 'index'];
    return !names.includes(first) && !reserved.files.includes(segments[0] ?? '');
  }
  if (first === 'pages') return site.findPage(second) === undefined;
  if (first === 'aggregations') return site.aggregations.find(second) === undefined;
  // The product's own ids and actions are plain words, where a site's file has an extension.
  const isReserved = reserved.entities.includes(first) || reserved.namespaces.includes(first);
  const isProducts = /^\w+$/.test(second) && !HTML_ENDING.test(url);
  return !(isReserved && isProducts) && first !== BUNDLED_ASSETS;
}
