import { escapeUTF8 } from 'entities';
import { removalOf, type TextChange } from '../../../html/changes.ts';
import {
  hasStartTag,
  isElement,
  type HtmlElement,
  type HtmlNode,
  type HtmlText,
} from '../../../html/tree.ts';
import { isPermalink } from '../../../formats/simplify/permalinks.ts';
import { writeTag } from '../../../html/write.ts';
import { isOutsideText } from '../../../site/content/text.ts';
import { unmask } from '../../../site/pages/directives.ts';

/** An attribute that is given as undefined is removed. There is no change where none differs. */
export function changeAttributes(element: HtmlElement, changed: HtmlElement['attributes']): TextChange[] {
  const isSame = Object.entries(changed).every(([name, value]) => element.attributes[name] === value);
  if (isSame || !hasStartTag(element)) return [];
  const tag = writeTag(element.name, { ...element.attributes, ...changed });
  return [{ start: element.start, end: element.contentStart, text: unmask(tag) }];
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
