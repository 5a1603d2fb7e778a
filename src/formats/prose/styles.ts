import type { HtmlElement } from '../html/tree.ts';
import { classPattern, hasClass, resolveAddress } from '../simplify/elements.ts';
import type { Style } from './blocks.ts';

const STYLES = new Map<string, Style>(
  (
    [
      ['b strong dt caption legend summary', { isBold: true }],
      ['i em cite dfn var figcaption', { isItalic: true }],
      ['s strike del', { isStruck: true }],
      ['code kbd samp tt', { isCode: true }],
      ['sub', { shift: 'sub' }],
      ['sup', { shift: 'sup' }],
    ] as const
  ).flatMap(([tags, style]) => tags.split(' ').map((tag) => [tag, style])),
);
const SIGNATURE = classPattern('sig member-signature type-signature');

/** The style of what an element holds. */
export function styleWithin(element: HtmlElement, outer: Style, base: string): Style {
  if (element.name === 'a') {
    const link = resolveAddress(element.attributes.href, base);
    return link ? { ...outer, link } : outer;
  }
  if (element.name !== 'span' && hasClass(element, SIGNATURE)) return { ...outer, isCode: true };
  const own = STYLES.get(element.name);
  // Markdown has no emphasis inside code, and would have to cut the code into pieces.
  if (!own || (outer.isCode && (own.isBold || own.isItalic))) return outer;
  return { ...outer, ...own };
}
