import { findPlace, isElement, namesIn, type HtmlElement, type HtmlNode } from '../../html/tree.ts';

export const BLOCKS = namesIn(
  'address article aside blockquote caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre search section ' +
    'summary table td th tr ul xmp',
);
export const HEADINGS = namesIn('h1 h2 h3 h4 h5 h6');

const PICTURES = namesIn('img video audio iframe object embed');
const WORDLESS = namesIn('script style svg');
// Even a short label may have an icon and wrappers around it.
const SPARE_NODES = 20;
const SPARE_SPACE = 1000;
const DEEPEST_ICON = 6;
const LINK_PROTOCOLS = namesIn('http: https: ftp: mailto: tel:');
const PLAIN_URL = /^https?:\/\/[a-z\d.:-]+\/[\w./#%~-]*$/;

const SCREEN_READER_TEXT = classPattern('sr-only visually-?hidden screen-reader-text');

/** What is read in place of some elements of a page. Undefined leaves one out. */
export type Replacements = Map<HtmlElement, HtmlElement | undefined>;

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

/** This element, or the nearest one around it, that passes the test. */
export function findAbove(
  element: HtmlElement,
  test: (above: HtmlElement) => boolean,
): HtmlElement | undefined {
  let above: HtmlElement | undefined = element;
  while (above && !test(above)) above = above.parent;
  return above;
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

/** A pattern for a class or an id that has one of these words, which it captures. `main-menu` has two. */
export function wordPattern(list: string): RegExp {
  return new RegExp(`(?:^|[^a-z])(${list.replaceAll(' ', '|')})(?![a-z])`, 'i');
}

export function hasClass(element: HtmlElement, pattern: RegExp): boolean {
  return element.attributes.class !== undefined && pattern.test(element.attributes.class);
}

export function isForScreenReaders(element: HtmlElement): boolean {
  return hasClass(element, SCREEN_READER_TEXT);
}

/** What is nested deeper than `levels` is taken to have some. */
function hasContent(node: HtmlNode, levels: number): boolean {
  if (!isElement(node)) return /\S/.test(node.text);
  if (WORDLESS.has(node.name)) return false;
  // Even an empty panel is given its tab's label.
  if (node.attributes.role === 'tabpanel') return true;
  return (
    PICTURES.has(node.name) || levels === 0 || node.children.some((child) => hasContent(child, levels - 1))
  );
}

/** The first child that has words or a picture. Icons and empty wrappers are passed over. */
export function findFirstContent(element: HtmlElement): HtmlNode | undefined {
  return element.children.find((child) => hasContent(child, DEEPEST_ICON));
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

/** The text of an element without its outer white space, if it is short. A long one is not read to its end. */
export function readShortText(element: HtmlElement, longest: number): string | undefined {
  let text = '';
  let nodesLeft = longest + SPARE_NODES;
  const add = (node: HtmlNode): boolean => {
    if (--nodesLeft < 0) return false;
    if (isElement(node)) return WORDLESS.has(node.name) || node.children.every(add);
    if (node.text.length > longest + SPARE_SPACE) return false;
    text = (text + node.text).replace(/\s+/g, ' ');
    return text.trim().length <= longest;
  };
  return element.children.every(add) ? text.trim() : undefined;
}
