import { isElement, namesIn, type HtmlNode } from '../html/tree.ts';
import { readAlignment } from './alignment.ts';
import { BLOCKS, createElement, isUnread } from './elements.ts';
import { parseShallow } from './parse-shallow.ts';
import { simplify } from './simplify.ts';
import { writeHtml } from './write-html.ts';

const PLAYERS = namesIn('audio video');
// A sanitiser drops these tags and keeps their text, which would run into that of their neighbours.
const RENAMED = new Map([
  ...[...namesIn('center details dialog fieldset form legend search summary')].map(
    (name) => [name, 'div'] as const,
  ),
  ['dir', 'ul'],
  ['tt', 'code'],
  ['strike', 's'],
]);

function simplifyTree(node: HtmlNode): HtmlNode[] {
  if (!isElement(node)) return [node];
  const element = PLAYERS.has(node.name) && !isUnread(node) ? node : simplify(node);
  if (!element) return [];
  const { name, attributes, children } = element;
  if (name === 'pre') return [element];
  if (name === 'math')
    return [
      createElement(attributes.display === 'block' || BLOCKS.has(node.name) ? 'div' : 'span', {}, children),
    ];
  // For readers that cannot show ruby.
  if (name === 'rt') {
    const reading = createElement('rt', {}, children.flatMap(simplifyTree));
    return [createElement('rp', {}, ['(']), reading, createElement('rp', {}, [')'])];
  }
  const align = name === 'td' || name === 'th' ? readAlignment(element) : undefined;
  const kept = { ...attributes, ...(align && { align }), ...(PLAYERS.has(name) && { controls: '' }) };
  return [createElement(RENAMED.get(name) ?? name, kept, children.flatMap(simplifyTree))];
}

/** HTML that keeps its meaning where the page's scripts and style sheets are missing. It is not yet safe. */
export function toPlainHtml(html: string): string {
  return parseShallow(html).children.flatMap(simplifyTree).map(writeHtml).join('');
}
