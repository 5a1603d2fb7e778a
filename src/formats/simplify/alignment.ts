import type { HtmlElement } from '../../html/tree.ts';

export type Alignment = 'left' | 'center' | 'right';

export const SHARE_OF_SPACE_BEFORE = { left: 0, center: 0.5, right: 1 };

const IN_STYLE = /text-align\s*:\s*(left|center|right)/i;
const IN_CLASS = /(?:text|align)-(left|center|right)\b/;

/** How a cell, a row or a column aligns its text, if it says. */
export function readAlignment({ attributes }: HtmlElement): Alignment | undefined {
  const word =
    IN_STYLE.exec(attributes.style ?? '')?.[1] ??
    IN_CLASS.exec(attributes.class ?? '')?.[1] ??
    attributes.align;
  return (['left', 'center', 'right'] as const).find((alignment) => alignment === word?.toLowerCase());
}
