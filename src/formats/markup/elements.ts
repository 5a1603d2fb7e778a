import { Element, Text, type ChildNode } from 'domhandler';

export const names = (list: string): Set<string> => new Set(list.split(' '));

export const BLOCKS = names(
  'address article aside blockquote caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre search section ' +
    'summary table td th tr ul xmp',
);
export const HEADINGS = names('h1 h2 h3 h4 h5 h6');

const UNREAD = names('title script style template svg noembed noframes select datalist textarea rp');
const HIDING_STYLE = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))\b/i;
const LINK_PROTOCOLS = names('http: https: ftp: mailto: tel:');
const PLAIN_URL = /^https?:\/\/[a-z\d.:-]+\/[\w./#%~-]*$/;

export function createElement(
  name: string,
  attributes: Record<string, string> = {},
  content: (ChildNode | string)[] = [],
): Element {
  const children = content.map((child) => (typeof child === 'string' ? new Text(child) : child));
  return new Element(name, attributes, children);
}

/** A pattern for a `class` attribute that has one of these names, each of which may be a pattern. */
export function classPattern(list: string): RegExp {
  return new RegExp(`(?:^|\\s)(?:${list.replaceAll(' ', '|')})(?:\\s|$)`, 'i');
}

export function hasClass(element: Element, pattern: RegExp): boolean {
  return element.attribs.class !== undefined && pattern.test(element.attribs.class);
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => child instanceof Element);
}

/** The elements around this one, from the nearest outwards. */
export function listAncestors(element: Element, most: number): Element[] {
  const ancestors: Element[] = [];
  for (let node = element.parent; node instanceof Element && ancestors.length < most; node = node.parent) {
    ancestors.push(node);
  }
  return ancestors;
}

/** A whole number within bounds. A percentage is none. */
export function count(element: Element, name: string, least: number, most: number): number | undefined {
  const text = element.attribs[name];
  if (text === undefined) return undefined;
  const value = Number(/^\s*(\d+)(?:px)?\s*$/.exec(text)?.[1]);
  return value >= least ? Math.min(value, most) : undefined;
}

/** An absolute address, unless it is one that runs or holds something. */
export function resolveAddress(value: string | undefined, base: string): string | undefined {
  if (value === undefined || PLAIN_URL.test(value)) return value;
  const url = URL.parse(value, base);
  return url && LINK_PROTOCOLS.has(url.protocol) ? url.href : undefined;
}

/** Whether a reader of the page never sees it. */
export function isUnread({ name, attribs }: Element): boolean {
  if (UNREAD.has(name) || (name === 'dialog' && attribs.open === undefined)) return true;
  // These are only a click or a search away.
  if (attribs.role === 'tabpanel' || attribs.hidden === 'until-found') return false;
  return attribs.hidden !== undefined || (attribs.style !== undefined && HIDING_STYLE.test(attribs.style));
}
