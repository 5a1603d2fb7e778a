import { collapseSpace } from '../../html/space.ts';
import {
  findElements,
  findInside,
  findPlace,
  isHeading,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';
import { orElse } from '../../formats/or-else.ts';
import { findAnchor, readAnchor } from './outline.ts';
import { readVisibleText } from './text.ts';

/** A heading, or a defined term. */
export interface NamedSection {
  title: string;
  /** What `findSection` finds it by: its anchor, or else its title, numbered if that is repeated. */
  name: string;
  anchor: string | undefined;
  /** From 1 to 6 for a heading. A term has none. */
  level: number | undefined;
  /** Where its title is in the source. */
  start: number;
  end: number;
  element: HtmlElement;
}

export function listSections(root: HtmlElement): NamedSection[] {
  const titles = findElements(root, (element) => isHeading(element) || element.name === 'dt');
  const anchors = titles.map(findAnchor);
  const firstPlaces = new Map(anchors.map((anchor, place) => [anchor, place] as const).reverse());
  const counts = new Map<string, number>();
  return titles.flatMap((element, place) => {
    const title = collapseSpace(readVisibleText(element));
    const count = (counts.get(title.toLowerCase()) ?? 0) + 1;
    counts.set(title.toLowerCase(), count);
    const anchor = firstPlaces.get(anchors[place]) === place ? anchors[place] : undefined;
    // An anchor is looked for first, so a title that is also another section's anchor needs its number.
    const name = anchor ?? (count > 1 || firstPlaces.has(title) ? `${title}~${count}` : title);
    const level = isHeading(element) ? Number(element.name[1]) : undefined;
    return title ? { title, name, anchor, level, start: element.start, end: element.end, element } : [];
  });
}

const LONGEST_SUFFIX = 1000;

const decode = (written: string): string => orElse(() => decodeURIComponent(written), written);

/** The start of what a reader sees after an element. */
function readTextAfter(element: HtmlElement): string {
  const { parent } = element;
  if (!parent) return '';
  let text = '';
  for (const sibling of parent.children.slice(findPlace(element) + 1)) {
    if (text.length > LONGEST_SUFFIX) break;
    text += readVisibleText(sibling);
  }
  return collapseSpace(text) || readTextAfter(parent);
}

/** The section that an element is in. An empty anchor before a title, or a box that opens with one, is that title's. */
function findAround(
  root: HtmlElement,
  sections: NamedSection[],
  target: HtmlElement,
): NamedSection | undefined {
  const next = sections.find(({ end }) => end > target.start);
  const textAfter = findInside(
    root,
    (element) => element.start >= target.start && readText(element).trim() !== '',
  );
  const opensNext =
    next !== undefined &&
    (next.start <= target.start ||
      (textAfter !== undefined &&
        textAfter.end > next.start &&
        collapseSpace(readVisibleText(textAfter)).startsWith(next.title)));
  if (opensNext) return next;
  // A term's section may have ended before the anchor, but a heading's runs on to the next heading.
  return sections.findLast(({ start, level }) => level !== undefined && start <= target.start);
}

/**
 * The section that a URL's fragment leads to, by an anchor or by quoting a title, as `:~:text=Notes` does. It is `page`
 * for an anchor before every title, or on a box that holds them all.
 */
export function findLinkedSection(
  root: HtmlElement,
  sections: NamedSection[],
  fragment: string,
): NamedSection | 'page' | undefined {
  const [written = '', directive = ''] = fragment.split(':~:');
  // A quotation with a `prefix-` before it is of running text, and one without is of a title.
  const [, prefix, words, suffix = ''] =
    /(?:^|&)text=([^,&]*-,)?([^,&]*)(?:,-([^,&]*))?/.exec(directive) ?? [];
  const quoted = decode(words ?? written).toLowerCase();
  const findQuoted = (from: number): NamedSection | undefined => {
    const later = sections.filter(({ start }) => start >= from);
    const titled = later.filter(({ title }) => title.toLowerCase() === quoted);
    const fitting = titled.filter(({ element }) => readTextAfter(element).startsWith(decode(suffix)));
    return (
      fitting.find(({ title }) => title === decode(words ?? written)) ??
      fitting[0] ??
      titled[0] ??
      (directive && !prefix ? later.find(({ title }) => title.toLowerCase().startsWith(quoted)) : undefined)
    );
  };
  for (const anchor of written ? new Set([written, decode(written)]) : []) {
    const target = findInside(root, (element) => readAnchor(element) === anchor);
    const titled = target && words && !prefix ? findQuoted(target.start) : undefined;
    if (titled) return titled;
    const holdsAll =
      target &&
      sections.length > 1 &&
      sections.every(({ start }) => start > target.start && start < target.end);
    if (holdsAll) return 'page';
    const own = sections.find((section) => section.anchor === anchor);
    if (own ?? target) return own ?? (target && findAround(root, sections, target)) ?? 'page';
  }
  return (quoted ? findQuoted(0) : undefined) ?? (prefix ? 'page' : undefined);
}
