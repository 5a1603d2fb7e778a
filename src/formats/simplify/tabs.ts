import {
  createElement,
  findElements,
  findInside,
  isElement,
  isHeading,
  listAncestors,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { findFirstContent, readShortText, type Replacements } from './elements.ts';
import { createLabel } from './labels.ts';
import { listTargets } from './panels.ts';
import { findTabSets, looksLikePanel, type TabSet } from './tab-sets.ts';

interface PanelIndex {
  byId: Map<string, HtmlElement>;
  /** By the id of the tab that a panel names. */
  byLabel: Map<string, HtmlElement>;
}

const LONGEST_LABEL = 200;
// A label adds a level to the tree, and what reads the tree has only so much stack.
const DEEPEST_PANEL = 100;

/** What is inside a tab cannot be its panel. */
function indexPanels(root: HtmlElement, tabs: Set<HtmlElement>): PanelIndex {
  const index: PanelIndex = { byId: new Map(), byLabel: new Map() };
  findElements(root, (element) => {
    const { id, 'aria-labelledby': label } = element.attributes;
    if (tabs.has(element)) return true;
    if (id) index.byId.set(id, element);
    if (label && looksLikePanel(element)) index.byLabel.set(label, element);
    return false;
  });
  return index;
}

/** The panel of each tab. Where a script makes panels as they are asked for, only the selected tab has one. */
function matchPanels({ tabs, panels }: TabSet, index: PanelIndex): (HtmlElement | undefined)[] {
  const named = tabs.map((tab) => {
    const target = listTargets(tab).find((id) => index.byId.has(id));
    return target ? index.byId.get(target) : index.byLabel.get(tab.attributes.id ?? '');
  });
  // Generators repeat ids from one set of tabs to the next, so ids are trusted only if they lead to this set's own
  // panels.
  const own = new Set(panels);
  const namesOwn = new Set(named).size === tabs.length && named.every((panel) => panel && own.has(panel));
  if (panels.length === tabs.length) return namesOwn ? named : panels;
  const only = panels.length === 1 ? panels[0] : undefined;
  const isShown = (tab: HtmlElement): boolean => tab.attributes['aria-selected'] === 'true';
  const isShared = new Set(named).size < tabs.length && named.every(Boolean);
  if (isShared) return tabs.map((tab, place) => (isShown(tab) ? named[place] : undefined));
  return tabs.map((tab, place) => named[place] ?? (isShown(tab) ? only : undefined));
}

/** An accordion may call its headings tabs, and they are where they belong already. */
function isHeadingOfPanel(tab: HtmlElement): boolean {
  return findInside(tab, isHeading) !== undefined || [tab, ...listAncestors(tab, 2)].some(isHeading);
}

function opensWith(panel: HtmlElement, text: string): boolean {
  let node: HtmlNode | undefined = panel;
  while (node && isElement(node) && !isHeading(node)) node = findFirstContent(node);
  return node !== undefined && isElement(node) && readShortText(node, LONGEST_LABEL) === text;
}

/** These are read as one line or as code, in which a label would be lost. */
const takesNoLabel = (element: HtmlElement): boolean =>
  isHeading(element) || element.name === 'dt' || element.name === 'pre';

function moveLabel(
  tab: HtmlElement,
  panel: HtmlElement,
  replacements: Replacements,
  labelled: Map<HtmlElement, string>,
): void {
  const text = readShortText(tab, LONGEST_LABEL);
  if (text === undefined || replacements.has(tab)) return;
  // A second tab for the same panel is the one for small screens.
  if (labelled.get(panel) === text) replacements.set(tab, undefined);
  if (replacements.has(panel)) return;
  const around = listAncestors(panel, DEEPEST_PANEL);
  if (around.length === DEEPEST_PANEL || [panel, ...around].some(takesNoLabel)) return;
  const name = tab.attributes['aria-label'] ?? tab.attributes.title ?? '';
  const label = createLabel(text ? tab.children : [name]);
  const item = tab.parent?.name === 'li' && !around.includes(tab.parent) ? tab.parent : undefined;
  replacements.set(item && readShortText(item, LONGEST_LABEL) === text ? item : tab, undefined);
  labelled.set(panel, text);
  const shown = { ...panel, attributes: { ...panel.attributes, role: 'tabpanel' } };
  if (opensWith(panel, text)) replacements.set(panel, shown);
  else if (panel.name === 'li') replacements.set(panel, { ...shown, children: [label, ...panel.children] });
  else replacements.set(panel, createElement('div', {}, [label, shown]));
}

/** Moves the label of each tab to just before its panel. */
export function labelPanels(root: HtmlElement, replacements: Replacements): void {
  const sets = findTabSets(root);
  if (sets.length === 0) return;
  const index = indexPanels(root, new Set(sets.flatMap(({ tabs }) => tabs)));
  const labelled = new Map<HtmlElement, string>();
  for (const set of sets) {
    const panels = matchPanels(set, index);
    for (const [place, tab] of set.tabs.entries()) {
      const panel = panels[place];
      if (panel && !(set.tabs.length === 1 && isHeadingOfPanel(tab)))
        moveLabel(tab, panel, replacements, labelled);
    }
  }
}
