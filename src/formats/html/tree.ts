import { toSharedString } from './names.ts';

/** An element, with its place in the text that it was read from. */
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

/** Text with its character references resolved. */
export interface HtmlText {
  text: string;
  start: number;
  end: number;
}

export type HtmlNode = HtmlElement | HtmlText;

export const namesIn = (names: string): ReadonlySet<string> => new Set(names.split(' ').map(toSharedString));

export const VOID_ELEMENTS: ReadonlySet<string> = namesIn(
  'area base basefont br col embed frame hr img input isindex keygen link meta param source track wbr',
);

export function isElement(node: HtmlNode): node is HtmlElement {
  return 'name' in node;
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

/** An element's place among its parent's children, of which there may be many thousands. */
export function findPlace({ parent, start }: HtmlElement): number {
  return findFirstFrom(parent?.children ?? [], start, (node) => node.start);
}

export function readText(node: HtmlNode): string {
  if (!isElement(node)) return node.text;
  let text = '';
  for (const child of node.children) text += readText(child);
  return text;
}

/** The elements under this one that pass the test, in order, without looking inside those. */
export function findElements(
  root: HtmlElement,
  test: (element: HtmlElement) => boolean,
  found: HtmlElement[] = [],
): HtmlElement[] {
  for (const child of root.children) {
    if (!isElement(child)) continue;
    if (test(child)) found.push(child);
    else findElements(child, test, found);
  }
  return found;
}
