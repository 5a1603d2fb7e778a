import { escapeUTF8 } from 'entities';
import { removalOf, type TextChange } from '../../../../html/changes.ts';
import {
  findAbove,
  hasStartTag,
  isElement,
  type HtmlElement,
  type HtmlNode,
  type HtmlText,
} from '../../../../html/tree.ts';
import { isPermalink } from '../../../../formats/simplify/permalinks.ts';
import { writeTag } from '../../../../html/write.ts';
import { isOutsideText } from '../../../../site/content/text.ts';
import { unmask } from '../../../../site/pages/directives.ts';

const CURRENT_CLASS = /(?:^|[-_])(?:active|current|selected|here)(?:$|[-_])/i;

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

function unmark(element: HtmlElement, more: HtmlElement['attributes'] = {}): TextChange[] {
  const names = element.attributes.class?.split(/\s+/);
  const others = names?.filter((name) => !CURRENT_CLASS.test(name));
  const classes = others?.length === names?.length ? {} : { class: others?.join(' ') || undefined };
  return changeAttributes(element, { ...classes, 'aria-current': undefined, ...more });
}

/** Makes the neighbour's own entry in a menu one like the others: a link to it, at `address`, that is not marked. */
export function resetEntry(node: HtmlNode, parent: HtmlElement, address: string): TextChange[] {
  const item = findAbove(parent, ({ name }) => name === 'li');
  const wrappers = [...new Set([parent, item ?? parent])].flatMap((element) => unmark(element));
  if (!isElement(node)) {
    const link = writeTag('a', { href: address }, escapeUTF8(node.text));
    return [...wrappers, { start: node.start, end: node.end, text: link }];
  }
  const leadsToAnyPage = ['', '#'].includes(node.attributes.href?.trim() ?? '');
  return [...wrappers, ...unmark(node, leadsToAnyPage ? { href: address } : {})];
}
