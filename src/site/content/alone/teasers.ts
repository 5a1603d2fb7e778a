import { isElement } from '../../../html/tree.ts';
import { leadsAway, type Run } from '../runs.ts';
import type { Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import { groupByKind } from './names.ts';

/** A teaser is a short box that leads to another page by that page's title. They come in rows of one kind. */
export interface Teasers {
  boxes: ReadonlySet<Box>;
  /** The teasers, and all boxes that hold one. */
  holders: ReadonlySet<Box>;
}

const LONGEST_TEASER = 90;
const SHORTEST_TITLE = 4;

export function isPicture({ node }: Run): boolean {
  return isElement(node) && node.name === 'img';
}

function isTeaser(box: Box, layout: Layout): boolean {
  if (box.words > LONGEST_TEASER || box.data > 0 || box.children.length === 0) return false;
  const runs = layout.runsOf(box);
  const linked = runs.filter(leadsAway);
  const headed = runs.filter((run) => run.heading);
  if (headed[0] && leadsAway(headed[0])) return true;
  return linked.length > 0 && runs.some(isPicture) && (box.headings > 0 || box.linked >= SHORTEST_TITLE);
}

function findRows(parent: Box, layout: Layout, rows: Box[][]): Box[][] {
  const candidates = parent.children.filter((box) => box.links > 0);
  for (const group of groupByKind(candidates)) {
    const row = group.length > 1 ? group.filter((box) => isTeaser(box, layout)) : [];
    if (row.length > 1 && row.length >= group.length / 2) rows.push(row);
    else for (const box of group) findRows(box, layout, rows);
  }
  return rows;
}

export function findTeasers(layout: Layout): Teasers {
  const boxes = new Set(findRows(layout.root, layout, []).flat());
  const holders = new Set(boxes);
  // A set also visits what is added to it meanwhile.
  for (const { parent } of holders) if (parent) holders.add(parent);
  return { boxes, holders };
}
