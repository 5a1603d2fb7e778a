import { findElements, isElement, readText, type HtmlElement } from '../../formats/html/tree.ts';
import { collapseSpace } from '../pages/metadata.ts';
import { isHeading, isUnseen } from './runs.ts';
import { readVisibleText } from './text.ts';

export interface Heading {
  level: number;
  text: string;
  /** The fragment that leads to it, if the page has one. */
  anchor: string | undefined;
  element: HtmlElement;
}

export function readAnchor({ name, attributes }: HtmlElement): string | undefined {
  return attributes.id || (name === 'a' && attributes.name) || undefined;
}

/** An empty anchor just before an element, or else the id of what the element opens. */
function findAnchorBefore(element: HtmlElement): string | undefined {
  const { parent } = element;
  if (!parent) return undefined;
  const siblings = parent.children;
  let nearest: string | undefined;
  for (let index = siblings.indexOf(element) - 1; index >= 0; index--) {
    const sibling = siblings[index];
    if (!sibling || readText(sibling).trim()) return nearest;
    if (isElement(sibling)) nearest ??= readAnchor(sibling);
  }
  if (!parent.parent || parent.name === 'body') return nearest;
  return (
    (parent.name === 'section' && readAnchor(parent)) ||
    nearest ||
    readAnchor(parent) ||
    findAnchorBefore(parent)
  );
}

/** The id or name by which a link reaches an element. */
export function findAnchor(element: HtmlElement): string | undefined {
  const [inner] = findElements(element, (child) => readAnchor(child) !== undefined);
  return readAnchor(element) ?? (inner && readAnchor(inner)) ?? findAnchorBefore(element);
}

export function readOutline(root: HtmlElement): Heading[] {
  return findElements(root, (element) => isUnseen(element) || isHeading(element)).flatMap((element) => {
    const text = isUnseen(element) ? '' : collapseSpace(readVisibleText(element));
    return text ? { level: Number(element.name[1]), text, anchor: findAnchor(element), element } : [];
  });
}
