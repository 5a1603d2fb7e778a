import { classPattern, hasClass } from '../../html/classes.ts';
import { isElement, namesIn, type HtmlElement, type HtmlNode } from '../../html/tree.ts';

export const BLOCKS = namesIn(
  'address article aside blockquote caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre search section ' +
    'summary table td th tr ul xmp',
);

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

export function isForScreenReaders(element: HtmlElement): boolean {
  return hasClass(element, SCREEN_READER_TEXT);
}

/** Whether a node has words or a picture. What is nested deeper than `levels` is taken to have some. */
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

/** An attribute as a whole number, cut down to `most`. Undefined for a percentage, or if it is below `least`. */
export function count(element: HtmlElement, name: string, least: number, most: number): number | undefined {
  const text = element.attributes[name];
  if (text === undefined) return undefined;
  const value = Number(/^\s*(\d+)(?:px)?\s*$/.exec(text)?.[1]);
  return value >= least ? Math.min(value, most) : undefined;
}

export type AddressResolver = (value: string | undefined) => string | undefined;

/** An absolute address. Undefined for a scheme such as `javascript:` or `data:`. */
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
