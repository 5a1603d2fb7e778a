import {
  createElement,
  isCell,
  isElement,
  namesIn,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { readAlignment } from './alignment.ts';
import { BLOCKS, type Replacements } from './elements.ts';
import { createLabel } from './labels.ts';
import { readListType } from './list-type.ts';
import { isNoteKind, nameNote, type NoteKind } from './note-kinds.ts';
import { parseShallow } from './parse-shallow.ts';
import { findReplacements } from './replacements.ts';
import { simplify } from './simplify.ts';
import { isUnseen } from './unseen.ts';
import { writeHtml } from '../../html/write.ts';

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

/** A feed has no alerts, so a note says its kind in words. */
function withKindName(note: HtmlElement, kind: NoteKind): HtmlNode[] {
  const [title, ...rest] = note.children;
  const hasTitle = note.attributes['data-titled'] !== undefined;
  const name = nameNote(kind, { hasTitle });
  if (!hasTitle || !title || !isElement(title)) return [createLabel([name]), ...note.children];
  const words = title.children.flatMap((bold) => (isElement(bold) ? bold.children : bold));
  return [createLabel([name, ...words]), ...rest];
}

function simplifyTree(node: HtmlNode, replacements: Replacements): HtmlNode[] {
  if (!isElement(node)) return [node];
  const simplifyAll = (nodes: HtmlNode[]): HtmlNode[] =>
    nodes.flatMap((each) => simplifyTree(each, replacements));
  const element = PLAYERS.has(node.name) && !isUnseen(node) ? node : simplify(node, replacements);
  if (!element) return [];
  const { name, attributes, children } = element;
  if (name === 'pre') return [element];
  if (name === 'math')
    return [
      createElement(attributes.display === 'block' || BLOCKS.has(node.name) ? 'div' : 'span', {}, children),
    ];
  // For readers that cannot show ruby.
  if (name === 'rt') {
    const reading = createElement('rt', {}, simplifyAll(children));
    return [createElement('rp', {}, ['(']), reading, createElement('rp', {}, [')'])];
  }
  const align = isCell(element) ? readAlignment(element) : undefined;
  const type = name === 'ol' ? readListType(element) : undefined;
  const kept = {
    ...attributes,
    ...(align && { align }),
    ...(type && { type }),
    ...(PLAYERS.has(name) && { controls: '' }),
  };
  const kind = name === 'blockquote' ? attributes['data-note'] : undefined;
  const content = isNoteKind(kind) ? withKindName(element, kind) : children;
  return [createElement(RENAMED.get(name) ?? name, kept, simplifyAll(content))];
}

/** HTML that keeps its meaning where the page's scripts and style sheets are missing. It is not yet safe. */
export function toPlainHtml(html: string): string {
  const root = parseShallow(html);
  const replacements = findReplacements(root);
  return writeHtml(root.children.flatMap((node) => simplifyTree(node, replacements)));
}
