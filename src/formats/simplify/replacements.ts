import type { HtmlElement } from '../../html/tree.ts';
import { clearAroundCode } from './code-furniture.ts';
import type { Replacements } from './elements.ts';
import { labelPanels } from './tabs.ts';

/**
 * The changes that depend on more than one element, such as moving a tab's label to its panel. They are listed and not
 * made, because other formats share the tree.
 */
export function findReplacements(root: HtmlElement): Replacements {
  const replacements: Replacements = new Map();
  labelPanels(root, replacements);
  clearAroundCode(root, replacements);
  return replacements;
}

export function applyReplacement(element: HtmlElement, replacements: Replacements): HtmlElement | undefined {
  return replacements.size > 0 && replacements.has(element) ? replacements.get(element) : element;
}
