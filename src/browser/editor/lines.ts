import type { Editing } from './editing.ts';
import { isEmpty } from './elements.ts';

/** Whether the range takes in anything of the node that a reader would see. */
function isChosen(node: Node, range: Range): boolean {
  if (!range.intersectsNode(node)) return false;
  const part = new Range();
  part.selectNode(node);
  if (range.compareBoundaryPoints(Range.START_TO_START, part) > 0)
    part.setStart(range.startContainer, range.startOffset);
  if (range.compareBoundaryPoints(Range.END_TO_END, part) < 0)
    part.setEnd(range.endContainer, range.endOffset);
  const contents = part.cloneContents();
  return contents.textContent.trim() !== '' || contents.querySelector('img') !== null;
}

/** Texts, and the things that are chosen whole or not at all. */
function listLeaves(node: Node, range: Range): Node[] {
  if (!range.intersectsNode(node)) return [];
  const isLeaf = node instanceof Text || (node instanceof Element && node.matches('img, [data-sealed]'));
  return isLeaf ? [node] : [...node.childNodes].flatMap((child) => listLeaves(child, range));
}

/** A triple click, or Shift and an arrow, selects up to the start of the next line. This leaves that line out. */
export function narrowSelection(editor: Editing): void {
  const range = editor.getSelection().cloneRange();
  const leaves = range.collapsed ? [] : listLeaves(editor.getRoot(), range);
  const chosen = leaves.filter((leaf) => isChosen(leaf, range));
  const [first, last] = [chosen[0], chosen.at(-1)];
  if (!first || !last) return;
  if (!(first instanceof Text)) range.setStartBefore(first);
  else if (first !== range.startContainer) range.setStart(first, 0);
  if (!(last instanceof Text)) range.setEndAfter(last);
  else if (last !== range.endContainer) range.setEnd(last, last.length);
  editor.setSelection(range);
}

const isBreak = (node: Node): boolean => node instanceof HTMLBRElement;
const isGap = (node: Node): boolean => isBreak(node) || (node instanceof Text && node.data.trim() === '');

/** `nodes` lead away from the chosen lines. Those past the first line break go to a copy of the block. */
function splitOff(block: HTMLElement, nodes: ChildNode[], side: 'before' | 'after'): void {
  const start = nodes.findIndex(isBreak);
  const end = nodes.findIndex((node, place) => place > start && !isGap(node));
  if (start === -1 || end === -1) return;
  for (const gap of nodes.slice(start, end)) gap.remove();
  const others = block.cloneNode() as HTMLElement;
  const moved = nodes.slice(end);
  others.append(...(side === 'before' ? moved.reverse() : moved));
  if (!isEmpty(others)) block[side](others);
}

/** Leaves only the chosen lines in a paragraph that has line breaks. Its other lines become paragraphs beside it. */
export function isolateLines(block: HTMLElement, range: Range): void {
  const nodes = [...block.childNodes];
  const chosen = nodes.flatMap((node, place) => (isChosen(node, range) ? place : []));
  const [first, last] = [chosen[0], chosen.at(-1)];
  if (first === undefined || last === undefined) return;
  splitOff(block, nodes.slice(0, first).reverse(), 'before');
  splitOff(block, nodes.slice(last + 1), 'after');
}
