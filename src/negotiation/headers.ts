import type { OutgoingHttpHeader } from 'node:http';
import { create as contentDisposition } from 'content-disposition';
import type { Format } from '../formats/format.ts';
import type { Alternates } from './alternates.ts';
import type { ActionContext } from './context.ts';
import { findNextPage, type OfferOptions } from './offer.ts';
import { mergeVary, type Headers } from './representation.ts';

export const PRIVATE_HEADERS: Headers = { 'cache-control': 'private, no-store' };
/** For a request with credentials, whose reply may be meant for that user alone. */
export const PERSONAL_HEADERS: Headers = { 'cache-control': 'private, no-cache' };
export const CROSS_ORIGIN_HEADERS: Headers = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': '*',
};
export const PREFLIGHT_HEADERS: Headers = {
  ...CROSS_ORIGIN_HEADERS,
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': '*',
};

// The `Link` header names these and the feeds. All formats would add a kilobyte, so only a page or a 406 lists all.
const ALWAYS_LINKED = ['html', 'json', 'xml', 'md'];
// Proxies refuse replies whose headers pass 4 kB.
const LONGEST_LINK_HEADER = 2400;
const LONGEST_LOCATION = 800;

/** A format that the `Link` header names, with what follows the address in its link. */
interface LinkedFormat {
  extension: string;
  rest: string;
}

const contentTypes = new WeakMap<Format, string>();
const linkedFormats = new WeakMap<readonly Format[], Map<Format | undefined, LinkedFormat[]>>();

export function contentHeaders(format: Format): Headers {
  let type = contentTypes.get(format);
  if (type === undefined) {
    type = format.isBinary ? format.mediaType : `${format.mediaType}; charset=utf-8`;
    contentTypes.set(format, type);
  }
  return { 'content-type': type, 'x-content-type-options': 'nosniff' };
}

export function listLinked(offered: readonly Format[], current: Format | undefined): LinkedFormat[] {
  const known = linkedFormats.get(offered)?.get(current);
  if (known) return known;
  const linked = offered
    .filter(
      ({ extension, isFeed }) =>
        extension !== current?.extension && (isFeed || ALWAYS_LINKED.includes(extension)),
    )
    .map(({ extension, mediaType }) => ({ extension, rest: `>; rel="alternate"; type="${mediaType}"` }));
  linkedFormats.set(
    offered,
    (linkedFormats.get(offered) ?? new Map<Format | undefined, LinkedFormat[]>()).set(current, linked),
  );
  return linked;
}

export function varyHeader(byAccept: boolean, byLanguage: boolean): Headers {
  if (byLanguage) return { vary: byAccept ? 'Accept, Accept-Language' : 'Accept-Language' };
  return byAccept ? { vary: 'Accept' } : {};
}

/** `taken` is the length of the links that the handler adds. */
export function linkHeader(
  alternates: Alternates,
  current?: Format,
  paging: { next?: string; prev?: string } = {},
  taken: number = 0,
): string {
  const links = Object.entries(paging).flatMap(([rel, url]) => (url ? `<${url}>; rel="${rel}"` : []));
  for (const { extension, rest } of listLinked(alternates.offered, current))
    links.push(`<${alternates.path(extension)}${rest}`);
  for (const { path, language } of current ? alternates.languages(current.extension) : []) {
    links.push(`<${path}>; rel="alternate"; hreflang="${language}"`);
  }
  let header = '';
  for (const link of links) {
    const longer = header ? `${header}, ${link}` : link;
    if (longer.length + taken > LONGEST_LINK_HEADER) break;
    header = longer;
  }
  return header;
}

function downloadName(name: string, extension: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['download'];
  return `${Array.from(words.join('-')).slice(0, 80).join('')}.${extension}`;
}

/** What a reply to a read says about the resource and its other representations. */
export function addResourceHeaders(
  headers: Headers,
  context: ActionContext,
  options: OfferOptions,
  format: Format,
  alternates: Alternates,
): void {
  const location = alternates.location(format.extension);
  if (location.length <= LONGEST_LOCATION) headers['content-location'] = location;
  const nextPage = findNextPage(options, format);
  const link = linkHeader(
    alternates,
    format,
    {
      next: nextPage && context.link(nextPage),
      prev: options.previousPage && context.link(options.previousPage),
    },
    options.headers?.link?.length,
  );
  if (link) headers.link = link;
  if (format.disposition) {
    const name = downloadName(options.name ?? context.route.entity, format.extension);
    headers['content-disposition'] = contentDisposition(name, { type: format.disposition });
  }
}

function addHeader(headers: Headers, name: string, value: string): void {
  if (name === 'vary') headers.vary = mergeVary(headers.vary, value);
  else if (name === 'link' && headers.link) headers.link = `${value}, ${headers.link}`;
  else headers[name] = value;
}

/** What the app has set, with `reply.header` or in an offer, wins over the plugin's headers or adds to their lists. */
export function addHandlerHeaders(
  headers: Headers,
  current: Record<string, OutgoingHttpHeader | undefined>,
  hookHeaders: Record<string, unknown>,
  offered?: Headers,
): void {
  for (const name in current) {
    const value = current[name];
    // Fastify has already guessed a type, and it would repeat a cookie that is set again.
    if (value === undefined || name === 'content-type' || name === 'set-cookie') continue;
    const isFromHook = value === hookHeaders[name];
    if (!isFromHook || name === 'cache-control' || name === 'link') addHeader(headers, name, String(value));
  }
  for (const name in offered) addHeader(headers, name.toLowerCase(), offered[name] ?? '');
}

/** The latest of the times. A clock that is ahead must not make later changes look old. */
export function lastModified(...times: number[]): string {
  return new Date(Math.min(Math.max(...times), Date.now())).toUTCString();
}
