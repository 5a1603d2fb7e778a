import type { Skin } from '../skins/skins.ts';

/** What a reader brings to a page. */
export interface Visit {
  /** Ends in a slash. */
  baseUrl: string;
  skin: Skin;
  /** The skin and the language that are carried from link to link. */
  options: { n?: string; l?: string };
  /** The HTML of the page's `LIST` directives, by their names. Where they were not looked up, they are empty. */
  lists?: Map<string, string>;
}

/** `n=dark&l=fr`, or empty. */
export function writeOptions({ options }: Visit): string {
  const { n, l } = options;
  return [n && `n=${encodeURIComponent(n)}`, l && `l=${encodeURIComponent(l)}`].filter(Boolean).join('&');
}

type QueryValues = Record<string, string | undefined>;

/** Adds the parameters that an address lacks. Those that it has stay as they are spelt. */
export function addToQuery(url: string, values: QueryValues): string {
  const given = Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined);
  if (given.length === 0) return url;
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(url) ?? [];
  const present = new URLSearchParams(query);
  const added = new URLSearchParams(given.filter(([name]) => !present.has(name)));
  return `${path}?${[query, added.toString()].filter(Boolean).join('&')}${fragment}`;
}

/** An address of the site with the visit's options, and any others. */
export function withOptions(url: string, visit: Visit, more: QueryValues = {}): string {
  return addToQuery(url, { ...visit.options, ...more });
}

/** An absolute address without its `l`, so that following it leaves the reader's language as it is. */
export function withoutLanguage(address: string): string {
  if (!/[?&]l=/.test(address)) return address;
  const url = new URL(address);
  url.searchParams.delete('l');
  return url.href;
}
