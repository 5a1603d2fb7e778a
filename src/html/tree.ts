import { toSharedString } from './names.ts';

/**
 * An element, with its place in the text that it was read from. In a tree as it was parsed:
 *
 * - `start <= contentStart <= contentEnd <= end`, and a child lies between its parent's `contentStart` and
 *   `contentEnd`.
 * - Children are in the order of the text and do not overlap, with one exception. Content that was written between
 *   a table's cells comes just before that table, as in a browser, and its offsets lie within the table's.
 * - A node's range may also hold comments, and tags that a browser ignores.
 * - An element that the parser added has no start tag: see `hasStartTag`.
 */
export interface HtmlElement {
  /** In lower case. The root of a tree has the empty name. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: HtmlNode[];
  parent: HtmlElement | undefined;
  start: number;
  /** Just after its start tag. */
  contentStart: number;
  /** At its end tag. It equals `end` where that was omitted. */
  contentEnd: number;
  end: number;
}

/** Text with its character references resolved, and with line feeds for its line ends. */
export interface HtmlText {
  text: string;
  start: number;
  end: number;
}

export type HtmlNode = HtmlElement | HtmlText;
export type ElementTest = (element: HtmlElement) => boolean;

export const namesIn = (names: string): ReadonlySet<string> => new Set(names.split(' ').map(toSharedString));

export const VOID_ELEMENTS: ReadonlySet<string> = namesIn(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
);

const HEADINGS = namesIn('h1 h2 h3 h4 h5 h6');

/** A browser drops a line end that comes straight after their start tags. */
export const DROPS_LINE_END: ReadonlySet<string> = namesIn('pre listing textarea');

export function isElement(node: HtmlNode): node is HtmlElement {
  return 'name' in node;
}

export function isHeading({ name }: HtmlElement): boolean {
  return name.length === 2 && name[0] === 'h' && HEADINGS.has(name);
}

export function isCell({ name }: HtmlElement): boolean {
  return name === 'td' || name === 'th';
}

/**
 * False for an omitted `<tr>`, for the element of a stray `</p>` or `</br>`, and for a copy of a formatting element,
 * such as the second `b` in `<p><b>x<p>y`. A copy has the attributes of its original, except `id` and `name`.
 */
export function hasStartTag({ start, contentStart }: HtmlElement): boolean {
  return contentStart > start;
}

/** The place of the first item that starts at or after an offset. The items are in the order of the text. */
export function findFirstFrom<Item>(
  items: readonly Item[],
  offset: number,
  startOf: (item: Item) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle] as Item) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

const knownPlaces = new WeakMap<HtmlNode[], Map<HtmlNode, number>>();

/** An element's place among its parent's children, of which there may be many thousands. */
export function findPlace(element: HtmlElement): number {
  const siblings = element.parent?.children ?? [];
  const byOffset = findFirstFrom(siblings, element.start, (node) => node.start);
  if (siblings[byOffset] === element) return byOffset;
  // Content that was moved out of a table is not in the order of the text.
  const places = knownPlaces.get(siblings) ?? new Map(siblings.map((node, place) => [node, place]));
  knownPlaces.set(siblings, places);
  return places.get(element) ?? byOffset;
}

export function readText(node: HtmlNode): string {
  if (!isElement(node)) return node.text;
  let text = '';
  for (const child of node.children) text += readText(child);
  return text;
}

/** The elements under this one that pass the test, in order, without looking inside those. */
export function findElements(root: HtmlElement, test: ElementTest, found: HtmlElement[] = []): HtmlElement[] {
  for (const child of root.children) {
    if (!isElement(child)) continue;
    if (test(child)) found.push(child);
    else findElements(child, test, found);
  }
  return found;
}

/** An element that was not parsed. It has no place in a text, and its children keep the parents that they had. */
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

export function childElements(element: HtmlElement): HtmlElement[] {
  return element.children.filter(isElement);
}

/** The first element inside this one that passes the test. */
export function findInside(element: HtmlElement, test: ElementTest): HtmlElement | undefined {
  for (const child of element.children) {
    const found = isElement(child) && (test(child) ? child : findInside(child, test));
    if (found) return found;
  }
  return undefined;
}

/** This element, or the nearest one around it, that passes the test. */
export function findAbove(element: HtmlElement, test: ElementTest): HtmlElement | undefined {
  let above: HtmlElement | undefined = element;
  while (above && !test(above)) above = above.parent;
  return above;
}

/** The elements around this one, from the nearest outwards. */
export function listAncestors(element: HtmlElement, most: number): HtmlElement[] {
  const ancestors: HtmlElement[] = [];
  for (let node = element.parent; node && ancestors.length < most; node = node.parent) {
    ancestors.push(node);
  }
  return ancestors;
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

/** Whether one element's text lies within another's. An element holds itself. */
export function holds(outer: HtmlElement, inner: HtmlElement): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
