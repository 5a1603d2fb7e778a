import type { Formatting } from './formatting.ts';
import { BETWEEN_CELLS, CELL, findGroups, SECTION, TABLE_SCOPE, type Groups } from './groups.ts';
import { beginElement, type OpenElement, type OpenElements } from './open-elements.ts';
import { isCell, type HtmlElement } from './tree.ts';

function canHold(holder: OpenElement, part: HtmlElement): boolean {
  if (holder.groups & TABLE_SCOPE) return true;
  if (holder.groups & SECTION) return isCell(part) || part.name === 'tr';
  return holder.name === 'tr' ? isCell(part) : holder.name === 'colgroup' && part.name === 'col';
}

/** Opens a row, a cell or another part of a table. Outside a table, such a tag means nothing. */
export function openTablePart(
  stack: OpenElements,
  formatting: Formatting,
  element: HtmlElement,
  groups: Groups,
): OpenElement | undefined {
  const { name, start } = element;
  let holder = stack.current.context;
  if (holder && holder.groups & CELL) formatting.takeBack();
  while (holder && !canHold(holder, element)) holder = holder.outer?.context;
  if (!holder) return undefined;
  stack.closeInside(holder, start);

  // A browser adds a `tbody`. Here rows stay children of the table, which sites' selectors rely on.
  if (holder.name === 'table' && (isCell(element) || name === 'tr'))
    stack.assume('tbody', findGroups('tbody'));
  if (isCell(element) && stack.current.groups & SECTION)
    stack.openInPlace(beginElement('tr', start), findGroups('tr'));
  if (groups & CELL) formatting.setAside();
  return stack.openInPlace(element, groups);
}

/** Reads the end tag of a table or of one of its parts. */
export function closeTablePart(
  stack: OpenElements,
  formatting: Formatting,
  name: string,
  start: number,
  end: number,
): void {
  const part = stack.find(name, TABLE_SCOPE);
  if (!part) return;
  if ((stack.current.context?.groups ?? 0) & CELL) formatting.takeBack();
  stack.close(part, start, end);
}

export function isBetweenCells({ context }: OpenElement): boolean {
  return context !== undefined && (context.groups & BETWEEN_CELLS) !== 0;
}

/** What shows nothing may stay between a table's cells. */
export function staysBetweenCells({ name, attributes }: HtmlElement): boolean {
  if (name === 'input') return attributes.type?.toLowerCase() === 'hidden';
  return name === 'script' || name === 'style' || name === 'template';
}
