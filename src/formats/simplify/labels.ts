import { createElement, isElement, type HtmlElement, type HtmlNode } from '../../html/tree.ts';
import { BLOCKS } from './elements.ts';
import { isPermalink } from './permalinks.ts';
import { looksLikePanel } from './tab-sets.ts';
import { startsHidden } from './unseen.ts';

function toInline(node: HtmlNode): HtmlNode {
  if (!isElement(node) || (node.name === 'a' && isPermalink(node))) return node;
  // These must not be copied, because other code finds them in maps by their identity.
  if (startsHidden(node) || looksLikePanel(node)) return node;
  const isControl = node.name === 'a' && (node.attributes.href?.includes('#') ?? true);
  if (!isControl && !BLOCKS.has(node.name)) return node;
  return createElement('span', {}, [' ', ...node.children.map(toInline), ' ']);
}

/** What names a tab, a note or a block of code, as one line in bold. */
export function createLabel(content: (HtmlNode | string)[], id?: string): HtmlElement {
  const words = content.map((part) => (typeof part === 'string' ? part : toInline(part)));
  return createElement('p', id ? { id } : {}, [createElement('strong', {}, words)]);
}
