/** MathJax can draw a formula as SVG alone. The drawing still names each MathML element and character. */

import { MATHML_WITH_TEXT } from '../../html/foreign.ts';
import {
  childElements,
  createElement,
  findInside,
  isElement,
  namesIn,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';

const PAIRS_OF_SCRIPTS = namesIn('msubsup munderover');
const ROOTS = namesIn('msqrt mroot');
const LAST_CODE_POINT = 0x10ffff;

const readName = ({ attributes }: HtmlElement): string | undefined => attributes['data-mml-node'];
const readHeight = ({ attributes }: HtmlElement): number =>
  Number(/^translate\([^,)]*,\s*(-?[\d.]+)/.exec(attributes.transform ?? '')?.[1] ?? 0);

function readCharacters(drawing: HtmlElement): string {
  const code = Number.parseInt(drawing.attributes['data-c'] ?? '', 16);
  if (code > 0 && code <= LAST_CODE_POINT) return String.fromCodePoint(code).toWellFormed();
  return drawing.children
    .map((child) => (isElement(child) ? readCharacters(child) : readText(child)))
    .join('');
}

/** Italic letters have code points of their own, which are only the usual look of a variable. */
function withoutItalics(text: string): string {
  return text.replace(/[\u210E\u{1D434}-\u{1D467}\u{1D6E2}-\u{1D71B}]/gu, (letter) =>
    letter.normalize('NFKC'),
  );
}

function toMathMl(drawing: HtmlElement): HtmlElement {
  const name = readName(drawing) ?? 'mrow';
  if (MATHML_WITH_TEXT.has(name)) return createElement(name, {}, [withoutItalics(readCharacters(drawing))]);
  const parts = childElements(drawing).filter((child) => child.name === 'g' || child.name === 'svg');
  // The parts come in the order of drawing, and the sign of a root is one of them.
  const scripts = PAIRS_OF_SCRIPTS.has(name) ? parts.splice(1) : [];
  scripts.sort((a, b) => readHeight(a) - readHeight(b));
  if (ROOTS.has(name)) parts.pop();
  return createElement(name === 'TeXAtom' ? 'mrow' : name, {}, [...parts, ...scripts].map(toMathMl));
}

/** The MathML of the formula that is drawn inside a container. */
export function readDrawnFormula(container: HtmlElement): HtmlElement | undefined {
  const drawing = findInside(container, (element) => readName(element) === 'math');
  const display = container.attributes.display === 'true' ? 'block' : 'inline';
  return drawing && { ...toMathMl(drawing), attributes: { display } };
}
