/** A style sheet may part words that the HTML does not. Read without it, "12" and "3" would become 123. */

import { classPattern, hasClass } from '../../html/classes.ts';
import { findInside, findPlace, isElement, type HtmlElement, type HtmlNode } from '../../html/tree.ts';
import { isForScreenReaders } from './elements.ts';
import { readTextEffect } from './text-effects.ts';

const BLOCK_STYLE = /(?:^|[;\s])display\s*:\s*(?:block|flex|grid|table|list-item)/i;
const BLOCK_CLASS = classPattern('(?:d-)?block');
const BADGE = classPattern('badge');

/** The first character in a node, or with a place of -1 the last. */
function readEdge(node: HtmlNode | undefined, place: 0 | -1): string {
  if (!node) return '';
  return isElement(node) ? readEdge(node.children.at(place), place) : (node.text.at(place) ?? '');
}

const findPrevious = (element: HtmlElement): HtmlNode | undefined =>
  element.parent?.children[findPlace(element) - 1];
const endsInSmallLetter = (node: HtmlNode | undefined): boolean => /\p{Ll}/u.test(readEdge(node, -1));

function isSmallPrintAfterNumber(element: HtmlElement): boolean {
  if (element.name !== 'small' && !hasClass(element, BADGE)) return false;
  // An exponent may be small too, and belongs to the number before it.
  if (findInside(element, (inner) => readTextEffect(inner) !== undefined)) return false;
  return /\d/.test(readEdge(findPrevious(element), -1));
}

/** Labels in a row are alike. One word in two styles, such as "Java<b>Script</b>", is not. */
function isNextLabel(element: HtmlElement): boolean {
  const previous = findPrevious(element);
  if (!previous || !isElement(previous)) return false;
  return previous.name === element.name && endsInSmallLetter(previous);
}

/** A link to a tag often ends with how many pages have it. */
function isCount(element: HtmlElement): boolean {
  const { name, parent } = element;
  if (name !== 'span' || parent?.name !== 'a' || parent.children.at(-1) !== element) return false;
  return endsInSmallLetter(findPrevious(element));
}

/** Whether an inline element is shown as a block, or is only spoken. */
export function hasOwnLine(element: HtmlElement): boolean {
  const { style } = element.attributes;
  return (
    (style !== undefined && BLOCK_STYLE.test(style)) ||
    hasClass(element, BLOCK_CLASS) ||
    isForScreenReaders(element)
  );
}

/** Whether an inline element starts another word or number than the one that it touches. */
export function startsAfterGap(element: HtmlElement): boolean {
  const first = readEdge(element, 0);
  if (/\d/.test(first)) return isCount(element) || isSmallPrintAfterNumber(element);
  return /\p{Lu}/u.test(first) && isNextLabel(element);
}
