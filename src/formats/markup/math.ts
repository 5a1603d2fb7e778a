import { createRequire } from 'node:module';
import { Element } from 'domhandler';
import { findOne, getOuterHTML, nextElementSibling, textContent } from 'domutils';
import { classPattern, createElement, hasClass } from './elements.ts';
import { writeMathText, writeTexText } from './math-text.ts';

/** These hold a formula twice: as MathML, and as glyphs or a picture. */
const TYPESET = classPattern('katex katex-display mwe-math-element MathJax(?:_\\w+)?');
const HOLDS_TEX = classPattern('math arithmatex mathjax tex2jax_process formulaDsp');
const DELIMITED = /^(?:\\\((.+)\\\)|\\\[(.+)\\\]|\$\$(.+)\$\$|\$(.+)\$|(\\begin\{.+\}))$/s;
const IN_TEXT = /(\\\([^]{1,500}?\\\)|\\\[[^]{1,2000}?\\\]|\$\$[^$]{1,2000}\$\$)/;
const LOOKS_LIKE_TEX = /\\[a-z]{2}|[\w}][_^][\w{\\]|\w ?= ?\w/i;

const isTexScript = ({ name, attribs }: Element): boolean =>
  name === 'script' && /^math\/tex/i.test(attribs.type ?? '');

function toFormula(tex: string, text: string, isDisplayed: boolean): Element {
  // On one line a comment would swallow the rest.
  const alttext = tex
    .replace(/(?<!\\)%.*\n/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return createElement('math', { alttext, display: isDisplayed ? 'block' : 'inline' }, [text.trim()]);
}

function convertToTex(math: Element): string | undefined {
  // Few pages need it, so it is loaded on first use.
  const library = createRequire(import.meta.url)('mathml-to-latex') as typeof import('mathml-to-latex');
  try {
    return library.MathMLToLaTeX.convert(getOuterHTML(math, { xmlMode: true, encodeEntities: 'utf8' }));
  } catch {
    return undefined;
  }
}

function readMathMl(math: Element, wrapper: Element): Element {
  const annotation = findOne(
    ({ name, attribs }) => name === 'annotation' && /tex/i.test(attribs.encoding?.replace('text', '') ?? ''),
    math.children,
  );
  const text = writeMathText(math);
  const tex = annotation ? textContent(annotation) : (math.attribs.alttext ?? convertToTex(math));
  const isDisplayed = math.attribs.display === 'block' || /display/i.test(wrapper.attribs.class ?? '');
  return toFormula(tex || text, text, isDisplayed);
}

function readDelimited(source: string): Element | undefined {
  const tex = DELIMITED.exec(source)?.slice(1).find(Boolean);
  return tex ? toFormula(tex, writeTexText(tex), /^(?:\\\[|\$\$|\\begin)/.test(source)) : undefined;
}

/** MathJax 2 leaves a preview and the typeset formula before the script that holds its source. */
function precedesTexScript(element: Element): boolean {
  const next = nextElementSibling(element);
  const source = next && hasClass(next, TYPESET) ? nextElementSibling(next) : next;
  return source !== null && isTexScript(source);
}

/** A formula, however it was written, as `<math>` with its TeX in `alttext` and plain text inside. */
export function simplifyMath(element: Element): Element | undefined {
  if (element.name === 'math') return readMathMl(element, element);
  if (isTexScript(element)) {
    const tex = textContent(element).replace(/%?\s*<!\[CDATA\[|%?\]\]>/g, '');
    return toFormula(tex, writeTexText(tex), /display/.test(element.attribs.type ?? ''));
  }
  if (element.name === 'mjx-container' || hasClass(element, TYPESET)) {
    if (precedesTexScript(element)) return createElement('span');
    const math = findOne(({ name }) => name === 'math', element.children);
    if (math) return readMathMl(math, element);
  }
  return hasClass(element, HOLDS_TEX) ? readDelimited(textContent(element).trim()) : undefined;
}

/** Text cut at the formulas that were left in it for MathJax or KaTeX to find, if it has any. */
export function splitAtFormulas(text: string): (string | Element)[] | undefined {
  if (!text.includes('\\') && !text.includes('$$')) return undefined;
  const parts = text.split(IN_TEXT).map((part, index) => {
    const isFormula = index % 2 === 1 && LOOKS_LIKE_TEX.test(part);
    return (isFormula ? readDelimited(part) : undefined) ?? part;
  });
  return parts.some((part) => part instanceof Element) ? parts : undefined;
}
