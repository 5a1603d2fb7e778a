import { createSay, type Say } from '../upload/permit.ts';

/** What the form tells its script. */
export interface Surroundings {
  baseUrl: string;
  /** What comes before the server's own routes, such as `admin/files`. */
  routesUrl: string;
  /** Where the page's relative links start from. */
  pageUrl: string;
  say: Say;
}

const BASE_URL = '<%BASEURL%>';
const WRITTEN_BASE = /^(?:<%|\[%) ?BASEURL ?(?:%>|%\])\/*/i;

export function readSurroundings({ dataset }: HTMLElement): Surroundings {
  const baseUrl = dataset.baseUrl ?? '';
  const routesUrl = baseUrl + (dataset.routePrefix ?? '');
  return { baseUrl, routesUrl, pageUrl: dataset.pageUrl || baseUrl, say: createSay(dataset.words) };
}

/** An address of this site is written so that it outlives a change of host name, or a move of the page. */
export function toWritten(address: string, { baseUrl }: Surroundings): string {
  return address.startsWith(baseUrl) ? BASE_URL + address.slice(baseUrl.length) : address;
}

export function toShown(written: string, { baseUrl }: Surroundings): string {
  return written.replace(WRITTEN_BASE, () => baseUrl);
}

export function locate(written: string, surroundings: Surroundings): string {
  const address = toShown(written, surroundings);
  return URL.canParse(address, surroundings.pageUrl) ? new URL(address, surroundings.pageUrl).href : '';
}

/** The label of a directive, an include or an embedded thing. */
export function describe(written: string, { say }: Surroundings): string {
  const named = /(?:file|virtual|folder|aggregation)\s*=\s*["']?([^"'\s%]+)/i.exec(written)?.[1];
  const withName = (label: string): string => (named ? `${label} · ${named}` : label);
  if (/^<% ?LIST\b/i.test(written)) return withName(say('list'));
  if (/^<(?:% ?|!--\s?#\s?)include\b/i.test(written)) return withName(say('include'));
  if (written.startsWith('<%')) return written.slice(2, -2).trim();
  return say('embedded', { name: /\w+/.exec(written)?.[0].toLowerCase() ?? '' });
}
