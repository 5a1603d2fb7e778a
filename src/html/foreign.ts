import { ENDS_FOREIGN, FOREIGN, HOLDS_HTML, MATHML, SCOPE, SVG, type Groups } from './groups.ts';
import type { OpenElement, OpenElements } from './open-elements.ts';
import { namesIn, type HtmlElement } from './tree.ts';

const SVG_WITH_HTML = namesIn('foreignobject desc title');
export const MATHML_WITH_TEXT: ReadonlySet<string> = namesIn('mi mo mn ms mtext');
const HTML_ENCODING = /^(?:text\/html|application\/xhtml\+xml)$/i;

/** Whether what comes in this element is SVG or MathML, which the standard calls foreign content. */
export function holdsForeign({ groups }: OpenElement): boolean {
  return (groups & FOREIGN) !== 0 && !(groups & HOLDS_HTML);
}

/** Whether an element of this name in SVG or MathML holds HTML. */
export function isHtmlHolder(name: string): boolean {
  return SVG_WITH_HTML.has(name) || MATHML_WITH_TEXT.has(name);
}

export function isForeignTag(current: OpenElement, name: string): boolean {
  if (!(current.groups & FOREIGN)) return false;
  const isInFormula = (current.groups & MATHML) !== 0;
  if (isInFormula && MATHML_WITH_TEXT.has(current.name)) return name === 'mglyph' || name === 'malignmark';
  if (isInFormula && current.name === 'annotation-xml' && name === 'svg') return false;
  return holdsForeign(current);
}

export function endsForeign({ name, attributes }: HtmlElement, groups: Groups): boolean {
  if (name === 'font') return 'color' in attributes || 'face' in attributes || 'size' in attributes;
  return (groups & ENDS_FOREIGN) !== 0;
}

export function leaveForeign(stack: OpenElements, offset: number): void {
  while (holdsForeign(stack.current)) stack.close(stack.current, offset, offset);
}

export function findForeignGroups(parent: OpenElement, { name, attributes }: HtmlElement): Groups {
  if (parent.groups & SVG) return SVG_WITH_HTML.has(name) ? SVG | SCOPE | HOLDS_HTML : SVG;
  if (MATHML_WITH_TEXT.has(name)) return MATHML | SCOPE | HOLDS_HTML;
  if (name !== 'annotation-xml') return MATHML;
  return MATHML | SCOPE | (HTML_ENCODING.test(attributes.encoding ?? '') ? HOLDS_HTML : 0);
}

/** The element that an end tag belongs to, if no HTML element is nearer. */
export function findForeign(current: OpenElement, name: string): OpenElement | undefined {
  for (let open: OpenElement | undefined = current; open && open.groups & FOREIGN; open = open.outer) {
    if (open.name === name) return open;
  }
  return undefined;
}
