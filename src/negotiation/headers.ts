import { create as contentDisposition } from 'content-disposition';
import type { Format } from '../formats/format.ts';
import type { Alternates } from './alternates.ts';
import type { ActionContext } from './context.ts';
import type { OfferOptions } from './offer.ts';
import type { Headers } from './representation.ts';

export const PRIVATE_HEADERS: Headers = { 'cache-control': 'private, no-store' };
export const CROSS_ORIGIN_HEADERS: Headers = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': '*',
};

// Every format in every reply would cost a kilobyte. The page and the 406 reply list them all.
const ALWAYS_LINKED = ['html', 'json', 'xml', 'md'];
// Proxies refuse replies whose headers pass 4 kB.
const LONGEST_LINK_HEADER = 2400;
const LONGEST_LOCATION = 800;

const withoutOrigin = (url: string): string => url.slice(url.indexOf('/', 'https://'.length));

export function contentHeaders(format: Format): Headers {
  const type = format.isBinary ? format.mediaType : `${format.mediaType}; charset=utf-8`;
  return { 'content-type': type, 'x-content-type-options': 'nosniff' };
}

export function varyHeader(byAccept: boolean, byLanguage: boolean): Headers {
  const names = [...(byAccept ? ['Accept'] : []), ...(byLanguage ? ['Accept-Language'] : [])];
  return names.length > 0 ? { vary: names.join(', ') } : {};
}

export function linkHeader(alternates: Alternates, current?: Format, next?: string): string {
  const formats = alternates.formats
    .filter(
      ({ extension, isFeed }) =>
        extension !== current?.extension && (isFeed || ALWAYS_LINKED.includes(extension)),
    )
    .map(({ url, mediaType }) => `<${withoutOrigin(url)}>; rel="alternate"; type="${mediaType}"`);
  const languages = (current ? alternates.languages(current.extension) : []).map(
    ({ url, language }) => `<${withoutOrigin(url)}>; rel="alternate"; hreflang="${language}"`,
  );
  const links = [...(next ? [`<${next}>; rel="next"`] : []), ...formats, ...languages];
  while (links.join(', ').length > LONGEST_LINK_HEADER) links.pop();
  return links.join(', ');
}

function downloadName(name: string, extension: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['download'];
  return `${Array.from(words.join('-')).slice(0, 80).join('')}.${extension}`;
}

/** What a reply to a read says about the resource and its other representations. */
export function resourceHeaders(
  context: ActionContext,
  options: OfferOptions,
  format: Format,
  alternates: Alternates,
): Headers {
  const headers: Headers = {};
  const location = withoutOrigin(alternates.location(format.extension));
  if (location.length <= LONGEST_LOCATION) headers['content-location'] = location;
  const link = linkHeader(alternates, format, options.nextPage && context.link(options.nextPage));
  if (link) headers.link = link;
  if (format.disposition) {
    const name = downloadName(options.name ?? context.route.entity, format.extension);
    headers['content-disposition'] = contentDisposition(name, { type: format.disposition });
  }
  return headers;
}

/** The latest of the times. A clock that is ahead must not make later changes look old. */
export function lastModified(...times: number[]): string {
  return new Date(Math.min(Math.max(...times), Date.now())).toUTCString();
}
