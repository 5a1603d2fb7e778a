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

/** An address of the site with the visit's options, and any others. */
export function withOptions(
  url: string,
  visit: Visit,
  more: Record<string, string | undefined> = {},
): string {
  const added = Object.entries({ ...visit.options, ...more }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  if (added.length === 0) return url;
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  for (const [name, value] of added) if (!parameters.has(name)) parameters.set(name, value);
  return `${path}?${parameters.toString()}${fragment}`;
}
