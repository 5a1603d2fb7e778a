import type { Element } from 'domhandler';

export type Alignment = 'left' | 'center' | 'right';

export const SHARE_OF_SPACE_BEFORE = { left: 0, center: 0.5, right: 1 };

const IN_STYLE = /text-align\s*:\s*(left|center|right)/i;
const IN_CLASS = /(?:text|align)-(left|center|right)\b/;

/** How a cell, a row or a column aligns its text, if it says. */
export function readAlignment({ attribs }: Element): Alignment | undefined {
  const word =
    IN_STYLE.exec(attribs.style ?? '')?.[1] ?? IN_CLASS.exec(attribs.class ?? '')?.[1] ?? attribs.align;
  return (['left', 'center', 'right'] as const).find((alignment) => alignment === word?.toLowerCase());
}
