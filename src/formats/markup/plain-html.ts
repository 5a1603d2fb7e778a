import { Element, Text, type ChildNode } from 'domhandler';
import { getInnerHTML } from 'domutils';
import { readAlignment } from './alignment.ts';
import { BLOCKS, createElement, isUnread, names } from './elements.ts';
import { parseHtml } from './parse.ts';
import { simplify } from './simplify.ts';

const PLAYERS = names('audio video');
// A sanitiser drops these tags and keeps their text, which would run into that of their neighbours.
const RENAMED = new Map([
  ...[...names('center details dialog fieldset form legend search summary')].map(
    (name) => [name, 'div'] as const,
  ),
  ['dir', 'ul'],
  ['tt', 'code'],
  ['strike', 's'],
]);

function simplifyTree(node: ChildNode): ChildNode[] {
  if (node instanceof Text) return [new Text(node.data)];
  if (!(node instanceof Element)) return [];
  const element = PLAYERS.has(node.name) && !isUnread(node) ? node : simplify(node);
  if (!element) return [];
  const { name, attribs, children } = element;
  if (name === 'pre') return [element];
  if (name === 'math')
    return [
      createElement(attribs.display === 'block' || BLOCKS.has(node.name) ? 'div' : 'span', {}, children),
    ];
  // For readers that cannot show ruby.
  if (name === 'rt') {
    const reading = createElement('rt', {}, children.flatMap(simplifyTree));
    return [createElement('rp', {}, ['(']), reading, createElement('rp', {}, [')'])];
  }
  const align = name === 'td' || name === 'th' ? readAlignment(element) : undefined;
  const attributes = { ...attribs, ...(align && { align }), ...(PLAYERS.has(name) && { controls: '' }) };
  return [createElement(RENAMED.get(name) ?? name, attributes, children.flatMap(simplifyTree))];
}

/** HTML that keeps its meaning where the page's scripts and style sheets are missing. It is not yet safe. */
export function toPlainHtml(html: string): string {
  const root = createElement('div', {}, parseHtml(html).children.flatMap(simplifyTree));
  return getInnerHTML(root, { encodeEntities: 'utf8' });
}
