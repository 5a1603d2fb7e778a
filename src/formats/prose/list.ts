import type { Block, List } from './blocks.ts';

const isSection = (item: Block[]): boolean => item.length > 1 && item.some(({ kind }) => kind === 'heading');

/** A list, unless it is empty or only holds a page's sections together, as Javadoc's do. */
export function settleList(list: List): Block[] {
  // An empty item keeps the numbers of those after it.
  if (list.start !== undefined) return list.items.length > 0 ? [list] : [];
  const items = list.items.filter((item) => item.length > 0);
  return items.length === 0 || items.some(isSection) ? items.flat() : [{ ...list, items }];
}
