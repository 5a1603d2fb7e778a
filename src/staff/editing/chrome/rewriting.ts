import { escapeUTF8 } from 'entities';
import {
  hasStartTag,
  isElement,
  type HtmlElement,
  type HtmlNode,
  type HtmlText,
} from '../../../html/tree.ts';
import { isPermalink } from '../../../formats/simplify/permalinks.ts';
import { isOutsideText } from '../../../site/content/text.ts';
import { unmask } from '../../../site/pages/directives.ts';
import type { TextChange } from '../bytes/differences.ts';
import type { Range } from '../main-range.ts';

export function removalOf({ start, end }: Pick<TextChange, 'start' | 'end'>): TextChange {
  return { start, end, text: '' };
}

/** An attribute that is given as undefined is removed. There is no change where none differs. */
export function changeAttributes(element: HtmlElement, changed: HtmlElement['attributes']): TextChange[] {
  const isSame = Object.entries(changed).every(([name, value]) => element.attributes[name] === value);
  if (isSame || !hasStartTag(element)) return [];
  const attributes = Object.entries({ ...element.attributes, ...changed }).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${unmask(escapeUTF8(value))}"`,
  );
  return [
    { start: element.start, end: element.contentStart, text: `<${element.name}${attributes.join('')}>` },
  ];
}

/** The texts that a reader takes for a heading or a link, without a mark such as "¶". */
export function listTexts(node: HtmlNode): HtmlText[] {
  if (!isElement(node)) return node.text.trim() === '' ? [] : [node];
  const isMark = node.name === 'a' && isPermalink(node);
  return isMark || node.name === 'svg' || isOutsideText(node) ? [] : node.children.flatMap(listTexts);
}

/** Gives a node other words, and leaves its tags. Opening texts that stay, such as a chapter's number, keep their place. */
export function changeWords(node: HtmlNode, words: string): TextChange[] {
  const texts = listTexts(node);
  let rest = words;
  return texts.flatMap(({ text, start, end }, place) => {
    if (place === texts.length - 1) {
      const [before = '', after = ''] = text.split(text.trim());
      return { start, end, text: before + escapeUTF8(rest.trim()) + after };
    }
    if (!rest.startsWith(text)) return removalOf({ start, end });
    rest = rest.slice(text.length);
    return [];
  });
}

/** A range of a text with the changes that lie in it. Of two that overlap, the one around the other is made. */
export function writeChanged(text: string, changes: readonly TextChange[], [from, to]: Range): string {
  let written = '';
  let reached = from;
  for (const change of changes.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (change.start < reached || change.end > to) continue;
    written += text.slice(reached, change.start) + change.text;
    reached = change.end;
  }
  return written + text.slice(reached, to);
}
