import { findDestination, siteSegments } from '../rendering/links.ts';
import type { Site } from '../site.ts';

/** Stands for wherever the site will be served. */
export const BASE_URL = 'http://site.invalid/';

/** Whether an absolute URL is within the site and leads to nothing. */
export function isBroken(site: Site, url: string): boolean {
  const segments = siteSegments(url, BASE_URL);
  if (!segments) return false;
  const mode = segments.length === 0 ? URL.parse(url)?.searchParams.get('m') : undefined;
  if (mode) return site.addresses.resolveMode(mode) === undefined;
  if (segments.length === 0 || findDestination(site, url, BASE_URL)) return false;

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
  const isProducts = reserved.entities.includes(first) && /^\w+$/.test(second) && !/\.html?$/i.test(url);
  return !isProducts && !reserved.namespaces.includes(first);
}
