import { splitExtension } from '../../formats/split-extension.ts';
import { HTML_ENDING } from '../pages/link-keys.ts';
import { decodePath, type RuleSubject } from './rule.ts';

/** What a request asks for, from the base URL. */
export interface SiteAddress {
  /** Decoded. */
  segments: readonly string[];
  /** Whether the path ends in a slash. */
  isFolder: boolean;
  /** The query with its question mark, or empty. */
  search: string;
}

/** From a path and query relative to the base URL, with or without a slash first. */
export function readSiteAddress(written: string): SiteAddress {
  const [, path = '', search = ''] = /^([^?#]*)(\?[^#]*)?/.exec(written) ?? [];
  const segments = path.split('/').filter(Boolean).map(decodePath);
  return { segments, isFolder: path === '' || path.endsWith('/'), search: search === '?' ? '' : search };
}

/** Decoded, with a slash first. */
export function writePath({ segments, isFolder }: SiteAddress): string {
  return `/${segments.join('/')}${isFolder && segments.length > 0 ? '/' : ''}`;
}

const readHost = ({ host }: URL): string => host.replace(/^www\./, '');

/** Undefined for a URL outside the site. The scheme and `www.` do not count, since a proxy may have changed them. */
export function locateInSite(url: URL, baseUrl: URL): SiteAddress | undefined {
  const isInside = readHost(url) === readHost(baseUrl) && `${url.pathname}/`.startsWith(baseUrl.pathname);
  return isInside ? readSiteAddress(url.pathname.slice(baseUrl.pathname.length - 1) + url.search) : undefined;
}

/** The example of a rule may be written from the top of the host, or from that of the site. */
export function readExample(example: string, baseUrl: URL): SiteAddress {
  const url = URL.parse(example, baseUrl.href);
  return (url && locateInSite(url, baseUrl)) ?? readSiteAddress(example);
}

export function toSubject(address: SiteAddress, baseUrl: URL, isServed: boolean): RuleSubject {
  const basePath = decodePath(baseUrl.pathname.slice(0, -1));
  return { path: writePath(address).normalize('NFC'), query: address.search.slice(1), basePath, isServed };
}

/** The format that the address names by its extension, unless that is HTML. */
export function readOtherFormat(
  { segments, isFolder }: SiteAddress,
  extensions: readonly string[],
): string | undefined {
  const [, extension] = isFolder ? [] : splitExtension(segments.at(-1) ?? '', extensions);
  return extension === 'html' ? undefined : extension;
}

/**
 * The addresses that a page at this one would have had on a host without formats, which are those that rules name.
 * `/hours.json` gives `/hours.html`, `/hours` and others.
 */
export function guessPageAddresses(address: SiteAddress, extensions: readonly string[]): SiteAddress[] {
  const { segments, isFolder, search } = address;
  const name = segments.at(-1);
  if (name === undefined || isFolder)
    return [{ segments: [...segments, 'index.html'], isFolder: false, search }];
  const format = readOtherFormat(address, extensions);
  const stem = format ? name.slice(0, -format.length - 1) : name;
  if (!format && /\.[a-z]\w{1,4}$/i.test(name)) return [];
  const folder = segments.slice(0, -1);
  const named = (...names: string[]): SiteAddress => ({
    segments: [...folder, ...names],
    isFolder: false,
    search,
  });
  if (HTML_ENDING.test(stem)) return [named(stem)];
  const asFolder = { segments: stem === 'index' ? folder : [...folder, stem], isFolder: true, search };
  const bare = format ? [named(stem)] : [];
  return [named(`${stem}.html`), ...bare, asFolder, named(`${stem}.htm`), named(stem, 'index.html')];
}
