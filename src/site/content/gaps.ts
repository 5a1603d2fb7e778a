import { findPlace, namesIn, readText, type HtmlElement } from '../../html/tree.ts';
import { isFootnoteMark } from '../../formats/prose/footnotes.ts';
import { hasOwnLine, startsAfterGap } from '../../formats/simplify/spacing.ts';
import { readTextEffect, SHIFT_SIGNS } from '../../formats/simplify/text-effects.ts';

/** What to write before and after an element's text, so that it does not run into the text beside it. */
type Gaps = readonly [before: string, after: string];

export const INLINE: ReadonlySet<string> = namesIn(
  'a abbr b bdi big cite code dfn em font i kbd mark q rb ruby s samp small span strong sub sup tt u var wbr',
);
const SPACES: Gaps = [' ', ' '];
const SPACE_BEFORE: Gaps = [' ', ''];
const NONE: Gaps = ['', ''];
const CELL_ROLE = /(?:cell|header)$/;
const MOST_WRAPPERS = 3;

/** The text just after an element in its line, or with a step of -1 just before it. */
function readBeside(element: HtmlElement, step: 1 | -1, wrappers: number = MOST_WRAPPERS): string {
  const { parent } = element;
  const sibling = parent?.children[findPlace(element) + step];
  if (sibling) return readText(sibling);
  return parent && wrappers > 0 && INLINE.has(parent.name) ? readBeside(parent, step, wrappers - 1) : '';
}

/** `H<sub>2</sub>O` is one word, but `10<sup>3</sup>` must not become 103. */
export function findGaps(element: HtmlElement): Gaps {
  const { name, attributes, parent } = element;
  if (!INLINE.has(name) || hasOwnLine(element) || CELL_ROLE.test(attributes.role ?? '')) return SPACES;
  if (name === 'a' && parent?.name !== 'sup' && isFootnoteMark(element)) return SPACES;
  const effect = readTextEffect(element);
  if (effect === undefined) return startsAfterGap(element) ? SPACE_BEFORE : NONE;
  if (effect === 'del') return SPACES;
  const followsDigit = /\d/.test(readBeside(element, -1).slice(-1));
  const joinsNumber = followsDigit && /^[-−+\d]/.test(readText(element));
  return [joinsNumber ? SHIFT_SIGNS[effect] : '', /^\d/.test(readBeside(element, 1)) ? ' ' : ''];
}
