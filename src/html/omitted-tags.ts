import {
  BLOCK_NAMES,
  BUTTON,
  DEFINITION,
  ENDS_PARAGRAPH,
  HEADING,
  ITEM_SCOPE,
  LIST,
  OPTIONAL_END,
  SCOPE,
  SPECIAL,
  type Groups,
} from './groups.ts';
import { findInGroups, type OpenElement, type OpenElements } from './open-elements.ts';
import { namesIn } from './tree.ts';

export const BLOCK_ELEMENTS: ReadonlySet<string> = namesIn(BLOCK_NAMES);

function closeAt(stack: OpenElements, open: OpenElement | undefined, offset: number): void {
  if (open) stack.close(open, offset, offset);
}

/** Closes the innermost elements for as long as they are of a kind that needs no end tag. */
export function closeOptional(stack: OpenElements, offset: number, except?: string): void {
  while (stack.current.groups & OPTIONAL_END && stack.current.name !== except)
    closeAt(stack, stack.current, offset);
}

function closeBeforeBlock(stack: OpenElements, name: string, groups: Groups, offset: number): void {
  if (name === 'li') closeAt(stack, stack.find('li', ITEM_SCOPE), offset);
  if (groups & DEFINITION) closeAt(stack, findInGroups(stack.current, DEFINITION, ITEM_SCOPE), offset);
  // Also before a table, as in a skin. A browser leaves it open there if the page's doctype is old or missing.
  closeAt(stack, stack.find('p', SCOPE | BUTTON), offset);
  if (groups & stack.current.groups & HEADING) closeAt(stack, stack.current, offset);
}

/** Closes the elements that a start tag ends. */
export function closeBefore(stack: OpenElements, name: string, groups: Groups, offset: number): void {
  if (groups & ENDS_PARAGRAPH) return closeBeforeBlock(stack, name, groups, offset);
  if (groups & BUTTON) return closeAt(stack, stack.find('button', SCOPE), offset);
  if (!(groups & OPTIONAL_END)) return;
  if (name === 'option' || name === 'optgroup') {
    if (stack.current.name === 'option') closeAt(stack, stack.current, offset);
  } else if (stack.find('ruby', SCOPE)) {
    closeOptional(stack, offset, name === 'rt' || name === 'rp' ? 'rtc' : undefined);
  }
}

/** The open element that an end tag belongs to. A stray one does not reach out of a table's cell. */
export function findEnded(stack: OpenElements, name: string, groups: Groups): OpenElement | undefined {
  if (groups & HEADING) return findInGroups(stack.current, HEADING, SCOPE);
  if (name === 'p') return stack.find(name, SCOPE | BUTTON);
  if (name === 'li') return stack.find(name, SCOPE | LIST);
  return stack.find(name, groups & (SPECIAL | ENDS_PARAGRAPH) ? SCOPE : SPECIAL);
}
