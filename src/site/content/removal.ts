import {
  childElements,
  findElements,
  isCell,
  isElement,
  namesIn,
  type ElementTest,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import type { Run } from './runs.ts';

export type NodesByParent = Map<HtmlElement, Set<HtmlNode>>;

const TABLE_PARTS = namesIn('table tbody thead tfoot tr td th');

export function groupByParent(elements: readonly HtmlElement[]): NodesByParent {
  const groups: NodesByParent = new Map();
  for (const element of elements) {
    if (element.parent) groups.set(element.parent, (groups.get(element.parent) ?? new Set()).add(element));
  }
  return groups;
}

function removeNodes(nodes: NodesByParent): void {
  for (const [parent, removed] of nodes)
    parent.children = parent.children.filter((child) => !removed.has(child));
}

/** Says whether any element passed the test. */
export function removeAll(root: HtmlElement, test: ElementTest): boolean {
  const found = findElements(root, test);
  removeNodes(groupByParent(found));
  return found.length > 0;
}

/** A table that held chrome was there for layout, so the tables around `from` become plain `div`s. */
function unwrapLayoutTable(from: HtmlElement): void {
  const unwrap = (element: HtmlElement): void => {
    const parts = isCell(element) ? [] : childElements(element).filter(({ name }) => TABLE_PARTS.has(name));
    element.name = 'div';
    for (const part of parts) unwrap(part);
  };
  for (let above: HtmlElement | undefined = from; above; above = above.parent) {
    if (above.name === 'table') unwrap(above);
  }
}

/** Takes the nodes out of their tree, and gives the runs that are left. */
export function removeChrome(nodes: NodesByParent, runs: Run[]): Run[] {
  if (nodes.size === 0) return runs;
  removeNodes(nodes);
  for (const parent of nodes.keys()) unwrapLayoutTable(parent);
  const gone = new Set([...nodes.values()].flatMap((removed) => [...removed]));
  // A set also visits what is added to it meanwhile.
  for (const node of gone) if (isElement(node)) for (const child of node.children) gone.add(child);
  return runs.filter(({ node }) => !gone.has(node));
}
