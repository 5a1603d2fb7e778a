import {
  childElements,
  findElements,
  findInside,
  isCell,
  namesIn,
  type HtmlElement,
} from '../../html/tree.ts';

const LISTS = namesIn('ul ol dl');
const SIGNS_OF_LAYOUT = namesIn('table h1 h2 hr nav');

/**
 * Whether an element is a table that compares things, and not one that lays a page out. It has header cells, or
 * else the same number of cells in every row.
 */
export function isDataTable(element: HtmlElement): boolean {
  if (element.name !== 'table' || findInside(element, ({ name }) => SIGNS_OF_LAYOUT.has(name))) return false;
  const rows = findElements(element, ({ name }) => name === 'tr').map((row) =>
    childElements(row).filter(isCell),
  );
  const [first = [], second] = rows;
  if (!second) return false;
  if (rows.some((cells) => cells[0]?.name === 'th')) return true;
  return first.length > 1 && rows.every((cells) => cells.length === first.length);
}

export function isList({ name }: HtmlElement): boolean {
  return LISTS.has(name);
}

/** Whether it is a list, a block of code or a table of data. Chrome is never cut out of the middle of these. */
export function isKeptWhole(element: HtmlElement): boolean {
  return element.name === 'pre' || isList(element) || isDataTable(element);
}
