import { APART, TABLE_PART, TABLE_SCOPE, type Groups } from './groups.ts';
import type { OpenElement, OpenElements } from './open-elements.ts';
import { namesIn } from './tree.ts';

const CHOICES = namesIn('option optgroup hr');
const END_TAGS = namesIn('option optgroup select script template noscript');
const CONTROLS = namesIn('input keygen textarea');

const isTableTag = (name: string, groups: Groups): boolean =>
  name === 'table' || ((groups & TABLE_PART) !== 0 && name !== 'col' && name !== 'colgroup');

/** Closes what a start tag in a `select` ends, and says whether the tag means anything there. */
export function prepareStartInSelect(
  stack: OpenElements,
  select: OpenElement,
  name: string,
  groups: Groups,
  offset: number,
): boolean {
  if (CHOICES.has(name)) {
    if (stack.current.name === 'option') stack.close(stack.current, offset, offset);
    if (stack.current.name === 'optgroup' && name !== 'option') stack.close(stack.current, offset, offset);
    return true;
  }
  const around = select.outer?.context;
  const isInTable = around !== undefined && !(around.groups & APART);
  const endsSelect = CONTROLS.has(name) || (isInTable && isTableTag(name, groups));
  if (endsSelect || name === 'select') stack.close(select, offset, offset);
  return endsSelect || name === 'script' || name === 'template';
}

/** The same for an end tag. */
export function prepareEndInSelect(
  stack: OpenElements,
  select: OpenElement,
  name: string,
  groups: Groups,
  offset: number,
): boolean {
  if (!isTableTag(name, groups)) return END_TAGS.has(name);
  if (!stack.find(name, TABLE_SCOPE)) return false;
  stack.close(select, offset, offset);
  return true;
}
