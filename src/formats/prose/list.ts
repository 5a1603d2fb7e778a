import type { HtmlElement } from '../../html/tree.ts';
import { count } from '../simplify/elements.ts';
import type { Block } from './blocks.ts';
import { toLetters } from './list-letters.ts';

export interface SourceItem {
  /** The number that it asks for. */
  value: number | undefined;
  blocks: Block[];
}

export const LARGEST_ITEM_NUMBER: number = 1e8;

const isSection = (item: Block[]): boolean => item.length > 1 && item.some(({ kind }) => kind === 'heading');

function numberItems(list: HtmlElement, items: SourceItem[]): number[] {
  const step = list.attributes.reversed === undefined ? 1 : -1;
  let next = count(list, 'start', 0, LARGEST_ITEM_NUMBER) ?? (step === 1 ? 1 : items.length);
  return items.map(({ value = next }) => {
    next = value + step;
    return value;
  });
}

/** A list, unless it is empty or only holds a page's sections together, as Javadoc's do. */
export function settleList(list: HtmlElement, source: SourceItem[]): Block[] {
  const all = source.map(({ blocks }) => blocks);
  // An empty item keeps its number, which the text may refer to.
  if (list.name === 'ol') {
    const numbers = numberItems(list, source);
    return all.length > 0 ? [{ kind: 'list', numbers, letters: toLetters(list, numbers), items: all }] : [];
  }
  const items = all.filter((item) => item.length > 0);
  return items.length === 0 || items.some(isSection) ? items.flat() : [{ kind: 'list', items }];
}
