import type { TextRange } from '../../html/changes.ts';
import { collapseSpace } from '../../html/space.ts';
import {
  findElements,
  findInside,
  findPlace,
  isElement,
  isHeading,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';
import { isUnseen } from '../../formats/simplify/unseen.ts';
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

/** An empty anchor just before an element, or else the id of a box that starts with the element. */
function findAnchorBefore(element: HtmlElement): string | undefined {
  const { parent } = element;
  if (!parent) return undefined;
  const siblings = parent.children;
  let nearest: string | undefined;
  for (let index = findPlace(element) - 1; index >= 0; index--) {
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
  const inner = findInside(element, (child) => readAnchor(child) !== undefined);
  return readAnchor(element) ?? (inner && readAnchor(inner)) ?? findAnchorBefore(element);
}

export function readOutline(root: HtmlElement): Heading[] {
  return findElements(root, (element) => isUnseen(element) || isHeading(element)).flatMap((element) => {
    const text = isUnseen(element) ? '' : collapseSpace(readVisibleText(element));
    return text ? { level: Number(element.name[1]), text, anchor: findAnchor(element), element } : [];
  });
}

/** `Notes~2` is the second that is called Notes. A long title may be cut short with an ellipsis. */
function findTitled(titles: HtmlElement[], name: string): HtmlElement | undefined {
  const [, wanted = name, place = '1'] = /^(.+)~(\d+)$/.exec(name) ?? [];
  const listTitled = (title: string): HtmlElement[] =>
    titles.filter((element) => {
      const text = collapseSpace(readVisibleText(element));
      if (title.endsWith('…') && text.startsWith(title.slice(0, -1))) return true;
      return text.toLowerCase() === title.toLowerCase();
    });
  // `-d` and `-D` are different options.
  const exact = listTitled(name).find((element) => collapseSpace(readVisibleText(element)) === name);
  return exact ?? listTitled(name)[0] ?? listTitled(wanted)[Number(place) - 1];
}

/**
 * Where a section starts and ends in the source: from a heading to the next one of its level or above, or a term
 * with its definition. It is named by its anchor or by its title.
 */
export function findSection(root: HtmlElement, name: string): TextRange | undefined {
  const titles = findElements(root, (element) => isHeading(element) || element.name === 'dt');
  const title = titles.find((element) => findAnchor(element) === name) ?? findTitled(titles, name);
  if (!title) return undefined;
  if (isHeading(title)) {
    const next = titles
      .slice(titles.indexOf(title))
      .find((other) => other.start > title.start && isHeading(other) && other.name <= title.name);
    return [title.start, next ? findOpened(next).start : Infinity];
  }
  const later = title.parent?.children.filter(isElement).filter((other) => other.start > title.start) ?? [];
  const next = later.find((other, place) => other.name === 'dt' && later[place - 1]?.name === 'dd');
  return [title.start, next?.start ?? title.parent?.end ?? title.end];
}

/** The outermost element around this one that has no text before it, or else this one. */
function findOpened(element: HtmlElement): HtmlElement {
  const { parent } = element;
  const isFirst = parent?.children.find((child) => readText(child).trim()) === element;
  return parent && isFirst ? findOpened(parent) : element;
}
