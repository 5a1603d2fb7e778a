import { findPlace, isElement, namesIn, type HtmlElement, type HtmlNode } from '../html/tree.ts';

export const BLOCKS = namesIn(
  'address article aside blockquote caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre search section ' +
    'summary table td th tr ul xmp',
);
export const HEADINGS = namesIn('h1 h2 h3 h4 h5 h6');

const UNREAD = namesIn('title script style template svg noembed noframes select datalist textarea rp');
const HIDING_STYLE = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))\b/i;
const LINK_PROTOCOLS = namesIn('http: https: ftp: mailto: tel:');
const PLAIN_URL = /^https?:\/\/[a-z\d.:-]+\/[\w./#%~-]*$/;

export function createElement(
  name: string,
  attributes: HtmlElement['attributes'] = {},
  content: (HtmlNode | string)[] = [],
): HtmlElement {
  const children = content.map((child) =>
    typeof child === 'string' ? { text: child, start: 0, end: 0 } : child,
  );
  return { name, attributes, children, parent: undefined, start: 0, contentStart: 0, contentEnd: 0, end: 0 };
}

/** The first element inside this one that passes the test. */
export function findInside(
  element: HtmlElement,
  test: (element: HtmlElement) => boolean,
): HtmlElement | undefined {
  for (const child of element.children) {
    const found = isElement(child) && (test(child) ? child : findInside(child, test));
    if (found) return found;
  }
  return undefined;
}

/** The next element beside this one, or with a step of -1 the one before. */
export function findSibling(element: HtmlElement, step: 1 | -1): HtmlElement | undefined {
  const siblings = element.parent?.children ?? [];
  for (let index = findPlace(element) + step; siblings[index]; index += step) {
    const sibling = siblings[index];
    if (sibling && isElement(sibling)) return sibling;
  }
  return undefined;
}

/** A pattern for a `class` attribute that has one of these names, each of which may be a pattern. */
export function classPattern(list: string): RegExp {
  return new RegExp(`(?:^|\\s)(?:${list.replaceAll(' ', '|')})(?:\\s|$)`, 'i');
}

export function hasClass(element: HtmlElement, pattern: RegExp): boolean {
  return element.attributes.class !== undefined && pattern.test(element.attributes.class);
}

export function childElements(element: HtmlElement): HtmlElement[] {
  return element.children.filter(isElement);
}

/** The elements around this one, from the nearest outwards. */
export function listAncestors(element: HtmlElement, most: number): HtmlElement[] {
  const ancestors: HtmlElement[] = [];
  for (let node = element.parent; node && ancestors.length < most; node = node.parent) {
    ancestors.push(node);
  }
  return ancestors;
}

/** A whole number within bounds. A percentage is none. */
export function count(element: HtmlElement, name: string, least: number, most: number): number | undefined {
  const text = element.attributes[name];
  if (text === undefined) return undefined;
  const value = Number(/^\s*(\d+)(?:px)?\s*$/.exec(text)?.[1]);
  return value >= least ? Math.min(value, most) : undefined;
}

export type AddressResolver = (value: string | undefined) => string | undefined;

/** An absolute address, unless it is one that runs or holds something. */
export function resolveAddress(value: string | undefined, base: string): string | undefined {
  if (value === undefined || PLAIN_URL.test(value)) return value;
  const url = URL.parse(value, base);
  return url && LINK_PROTOCOLS.has(url.protocol) ? url.href : undefined;
}

/** Whether a reader of the page never sees it. */
export function isUnread({ name, attributes }: HtmlElement): boolean {
  if (UNREAD.has(name) || (name === 'dialog' && attributes.open === undefined)) return true;
  // These are only a click or a search away.
  if (attributes.role === 'tabpanel' || attributes.hidden === 'until-found') return false;
  return (
    attributes.hidden !== undefined || (attributes.style !== undefined && HIDING_STYLE.test(attributes.style))
  );
}
