import type { HtmlElement } from '../../html/tree.ts';

const LIST_STYLE = /list-style(?:-type)?\s*:[^;]*?\b(?:(lower|upper)-(alpha|latin|roman)|decimal|none)/;

/** How a list says that it counts, as HTML's `type` has it: `1`, `a`, `A`, `i` or `I`. A style overrules the attribute. */
export function readListType({ attributes: { type = '', style = '' } }: HtmlElement): string | undefined {
  const [styled, letterCase, system] = LIST_STYLE.exec(style.toLowerCase()) ?? [];
  if (!styled) return /^[aAiI]$/.test(type) ? type : undefined;
  if (!system) return '1';
  const letter = system === 'roman' ? 'i' : 'a';
  return letterCase === 'upper' ? letter.toUpperCase() : letter;
}
