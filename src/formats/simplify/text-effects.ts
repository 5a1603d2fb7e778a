import { classPattern } from '../../html/classes.ts';
import type { HtmlElement } from '../../html/tree.ts';

/** The elements that keep two numbers apart where no space does. */
export type TextEffect = 'sup' | 'sub' | 'del';

/** What is typed before raised or lowered text. */
export const SHIFT_SIGNS: Record<'sup' | 'sub', string> = { sup: '^', sub: '_' };

const BY_NAME = new Map<string, TextEffect>([
  ['sup', 'sup'],
  ['sub', 'sub'],
  ['del', 'del'],
  ['s', 'del'],
  ['strike', 'del'],
]);
const IN_STYLE = /vertical-align\s*:\s*(sup|sub)|text-decoration(?:-line)?\s*:[^;:]*line-through/i;
const IN_CLASS = classPattern('(sup|sub)(?:er)?script line-through strike(?:through)?');

/** Whether an element raises, lowers or strikes out its text, by its name, its inline style or a plain class. */
export function readTextEffect(element: HtmlElement): TextEffect | undefined {
  if (element.name !== 'span') return BY_NAME.get(element.name);
  const { style, class: classes } = element.attributes;
  const match = (style && IN_STYLE.exec(style)) || (classes && IN_CLASS.exec(classes));
  return match ? BY_NAME.get(match[1]?.toLowerCase() ?? 'del') : undefined;
}
