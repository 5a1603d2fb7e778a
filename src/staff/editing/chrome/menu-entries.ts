import { escapeUTF8 } from 'entities';
import type { TextChange } from '../../../html/changes.ts';
import { findAbove, isElement, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import { writeTag } from '../../../html/write.ts';
import { changeAttributes } from './rewriting.ts';

const CURRENT_CLASS = /(?:^|[-_])(?:active|current|selected|here)(?:$|[-_])/i;

function unmark(element: HtmlElement, more: HtmlElement['attributes'] = {}): TextChange[] {
  const names = element.attributes.class?.split(/\s+/);
  const others = names?.filter((name) => !CURRENT_CLASS.test(name));
  const classes = others?.length === names?.length ? {} : { class: others?.join(' ') || undefined };
  return changeAttributes(element, { ...classes, 'aria-current': undefined, ...more });
}

/** Makes the neighbour's own entry in a menu one like the others: a link to it, at `address`, that is not marked. */
export function resetEntry(node: HtmlNode, parent: HtmlElement, address: string): TextChange[] {
  const item = parent.name === 'li' ? parent : findAbove(parent, ({ name }) => name === 'li');
  const wrappers = [...new Set([parent, item ?? parent])].flatMap((element) => unmark(element));
  if (!isElement(node)) {
    const link = writeTag('a', { href: address }, escapeUTF8(node.text));
    return [...wrappers, { start: node.start, end: node.end, text: link }];
  }
  const leadsToAnyPage = ['', '#'].includes(node.attributes.href?.trim() ?? '');
  return [...wrappers, ...unmark(node, leadsToAnyPage ? { href: address } : {})];
}
