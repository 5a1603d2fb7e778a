import { classPattern, hasClass } from '../../html/classes.ts';
import type { HtmlElement } from '../../html/tree.ts';
import type { AddressResolver } from '../simplify/elements.ts';
import type { Style } from './blocks.ts';
import { isFootnoteMark } from './footnotes.ts';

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

const CODE: Style = { isCode: true };

/** Every style that comes of it has the same fields, which makes them quick to read. */
export function mergeStyles(outer: Style, own: Style): Style {
  return {
    isBold: own.isBold ?? outer.isBold,
    isItalic: own.isItalic ?? outer.isItalic,
    isStruck: own.isStruck ?? outer.isStruck,
    isCode: own.isCode ?? outer.isCode,
    shift: own.shift ?? outer.shift,
    link: own.link ?? outer.link,
  };
}

export const PLAIN: Style = mergeStyles({}, {});

/** The style of what an element holds. */
export function styleWithin(element: HtmlElement, outer: Style, resolve: AddressResolver): Style {
  if (element.name === 'a') {
    const link = resolve(element.attributes.href);
    // Sphinx leaves it to a style sheet to raise the mark of a footnote.
    return link ? mergeStyles(outer, { link, shift: isFootnoteMark(element) ? 'sup' : undefined }) : outer;
  }
  if (element.name !== 'span' && hasClass(element, SIGNATURE)) return mergeStyles(outer, CODE);
  const own = STYLES.get(element.name);
  // Markdown has no emphasis inside code, and would have to cut the code into pieces.
  if (!own || (outer.isCode && (own.isBold || own.isItalic))) return outer;
  return mergeStyles(outer, own);
}
