import { groupBy } from '../../../formats/group-by.ts';
import { isHeading } from '../../../html/tree.ts';
import type { Box } from './boxes.ts';

// These say what is beside an element or what it is about, as in "has-sidebar" and "tag-cookies".
const OTHER_USES = /(?:^|\s)(?:has|with|no|tag|category)-\S+/g;
const CAPITAL = /(?<=[a-z])(?=[A-Z])/g;

/** The classes of a box, with the words of "shareBar" set apart. */
export function readClasses({ element }: Box): string {
  return element.attributes.class?.replace(OTHER_USES, '').replace(CAPITAL, ' ') ?? '';
}

/** What its author calls a box. The id of a section does not count: it is made from a heading such as "Cookies". */
export function readName(box: Box): string {
  const { id } = box.element.attributes;
  const isSection = isHeading((box.children[0] ?? box).element);
  return id === undefined || isSection ? readClasses(box) : `${id.replace(CAPITAL, ' ')} ${readClasses(box)}`;
}

/** Groups the boxes that one template wrote: those with the same element and first class, but for a number. */
export function groupByKind(boxes: readonly Box[]): Box[][] {
  const readKind = ({ element: { name, attributes } }: Box): string =>
    attributes.class ? `${name} ${/[^\s\d]*/.exec(attributes.class)?.[0]}` : name;
  return [...groupBy(boxes, readKind).values()];
}
