import type { HtmlElement } from '../../html/tree.ts';
import { count } from '../simplify/elements.ts';
import { readListType } from '../simplify/list-type.ts';
import { toColumnLetters } from '../table-rows.ts';
import type { Block } from './blocks.ts';

export interface SourceItem {
  /** The number that it asks for. */
  value: number | undefined;
  blocks: Block[];
}

export const LARGEST_ITEM_NUMBER: number = 1e8;

const isSection = (item: Block[]): boolean => item.length > 1 && item.some(({ kind }) => kind === 'heading');

const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;

function toRoman(number: number): string {
  const digit = ROMAN_DIGITS.find(([, value]) => value <= number);
  return digit ? digit[0] + toRoman(number - digit[1]) : '';
}

/** The letters or Roman numerals of a list that has them. As in a browser, a number that has none stays as it is. */
function toLetters(list: HtmlElement, numbers: number[]): string[] | undefined {
  const type = readListType(list);
  if (!type || type === '1') return undefined;
  const isRoman = type.toLowerCase() === 'i';
  return numbers.map((number) => {
    if (number < 1 || (isRoman && number > LARGEST_ROMAN)) return String(number);
    const letters = isRoman ? toRoman(number) : toColumnLetters(number - 1).toLowerCase();
    return type === type.toUpperCase() ? letters.toUpperCase() : letters;
  });
}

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
