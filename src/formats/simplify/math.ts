import { classPattern, hasClass } from '../../html/classes.ts';
import { createElement, findInside, findSibling, readText, type HtmlElement } from '../../html/tree.ts';
import { readDrawnFormula } from './math-drawing.ts';
import { convertToTex } from './math-tex.ts';
import { writeMathText, writeTexText } from './math-text.ts';

/** These hold a formula twice: as MathML, and as glyphs or a picture. */
const TYPESET = classPattern('katex katex-display mwe-math-element MathJax(?:_\\w+)?');
const HOLDS_TEX = classPattern('math arithmatex mathjax tex2jax_process formulaDsp');
// Every element of a page is asked, so one quick test comes before the exact ones.
const MAY_BE_MATH = /math|atex|tex2|formula/i;
const DELIMITED = /^(?:\\\((.+)\\\)|\\\[(.+)\\\]|\$\$(.+)\$\$|\$(.+)\$|(\\begin\{.+\}))$/s;
const FORMULA_END = /\\[)\]]|\$\$/;
const IN_TEXT = /(\\\([^]{1,500}?\\\)|\\\[[^]{1,2000}?\\\]|\$\$[^$]{1,2000}\$\$)/;
const LOOKS_LIKE_TEX = /\\[a-z]{2}|[\w}][_^][\w{\\]|\w ?= ?\w|^\\\( ?[a-z] ?\\\)$/i;

const isTexScript = ({ name, attributes }: HtmlElement): boolean =>
  name === 'script' && /^math\/tex/i.test(attributes.type ?? '');

function toFormula(tex: string, text: string, isDisplayed: boolean): HtmlElement {
  // The TeX is put on one line, where a `%` comment would swallow the rest.
  const alttext = tex
    .replace(/(?<!\\)%.*\n/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return createElement('math', { alttext, display: isDisplayed ? 'block' : 'inline' }, [text.trim()]);
}

function readMathMl(math: HtmlElement, wrapper: HtmlElement): HtmlElement {
  const isTex = ({ name, attributes }: HtmlElement): boolean =>
    name === 'annotation' && /tex/i.test(attributes.encoding?.replace('text', '') ?? '');
  const annotation = findInside(math, isTex);
  const text = writeMathText(math);
  const tex = annotation ? readText(annotation) : (math.attributes.alttext ?? convertToTex(math));
  const isDisplayed = math.attributes.display === 'block' || /display/i.test(wrapper.attributes.class ?? '');
  return toFormula(tex || text, text, isDisplayed);
}

function readDelimited(source: string): HtmlElement | undefined {
  const tex = DELIMITED.exec(source)?.slice(1).find(Boolean);
  return tex ? toFormula(tex, writeTexText(tex), /^(?:\\\[|\$\$|\\begin)/.test(source)) : undefined;
}

/** MathJax 2 leaves a preview and the typeset formula before the script that holds its source. */
function precedesTexScript(element: HtmlElement): boolean {
  const next = findSibling(element, 1);
  const source = next && hasClass(next, TYPESET) ? findSibling(next, 1) : next;
  return source !== undefined && isTexScript(source);
}

/** Whether these are KaTeX's glyphs for the MathML before them. */
export function repeatsFormula(element: HtmlElement): boolean {
  return element.attributes.class === 'katex-html' && findSibling(element, -1) !== undefined;
}

/** A formula, however it was written, as `<math>` with its TeX in `alttext` and plain text inside. */
export function simplifyMath(element: HtmlElement): HtmlElement | undefined {
  if (element.name === 'math') return readMathMl(element, element);
  if (isTexScript(element)) {
    const tex = readText(element).replace(/%?\s*<!\[CDATA\[|%?\]\]>/g, '');
    return toFormula(tex, writeTexText(tex), /display/.test(element.attributes.type ?? ''));
  }
  if (element.name !== 'mjx-container' && !hasClass(element, MAY_BE_MATH)) return undefined;
  if (element.name === 'mjx-container' || hasClass(element, TYPESET)) {
    if (element.attributes.class?.startsWith('MathJax') && precedesTexScript(element))
      return createElement('span');
    const math = findInside(element, ({ name }) => name === 'math') ?? readDrawnFormula(element);
    if (math) return readMathMl(math, element);
  }
  return hasClass(element, HOLDS_TEX) ? readDelimited(readText(element).trim()) : undefined;
}

/** Text cut at the formulas that were left in it for MathJax or KaTeX to find, if it has any. */
export function splitAtFormulas(text: string): (string | HtmlElement)[] | undefined {
  if (!FORMULA_END.test(text)) return undefined;
  const parts = text.split(IN_TEXT).map((part, index) => {
    const isFormula = index % 2 === 1 && LOOKS_LIKE_TEX.test(part);
    return (isFormula ? readDelimited(part) : undefined) ?? part;
  });
  return parts.some((part) => typeof part !== 'string') ? parts : undefined;
}
