import { hasClass } from '../../html/classes.ts';
import {
  childElements,
  findInside,
  findSibling,
  isElement,
  listAncestors,
  namesIn,
  type HtmlElement,
} from '../../html/tree.ts';
import { readShortText } from './elements.ts';
import { readToggle } from './panels.ts';

/** Tabs that stand together, and the panels that follow them. */
export interface TabSet {
  tabs: HtmlElement[];
  panels: HtmlElement[];
}

const CONTROLS = namesIn('a button li');
const TOGGLES = namesIn('tab pill list');
const TAB_WORD = /tab(?!le)/i;
const TAB_CLASS = /(?:^|[\s_-])tabs?[_-]*(?:nav-)?(?:links?|button|btn|title)(?:\s|$)/i;
const PANEL_CLASS = /(?:^|[\s_-])tabs?[_-]*(?:pane|panel|content)(?:\s|$)/i;
const TABS_WORD = /(?:^|[\s_-])tabs(?:\s|$)/i;
const LONGEST_PLAIN_LABEL = 40;
const MOST_WRAPPERS = 4;

const isUnread = ({ name }: HtmlElement): boolean => name === 'script' || name === 'style';
const leadsAway = ({ attributes: { href } }: HtmlElement): boolean =>
  href !== undefined && !href.startsWith('#');

export function isTab(element: HtmlElement): boolean {
  const { name, attributes } = element;
  if (attributes.role === 'tab' || name.endsWith('-tab')) return true;
  if (name === 'li' && attributes.class === 'tab') return true;
  if (!CONTROLS.has(name)) return false;
  return TOGGLES.has(readToggle(element) ?? '') || hasClass(element, TAB_CLASS);
}

export function looksLikePanel(element: HtmlElement): boolean {
  return (
    element.attributes.role === 'tabpanel' ||
    element.name.endsWith('-tab-panel') ||
    hasClass(element, PANEL_CLASS)
  );
}

/** Bootstrap gives the same kind of name to the box around all the panels. */
function isPanel(element: HtmlElement): boolean {
  if (!looksLikePanel(element)) return false;
  return element.attributes.role === 'tabpanel' || !childElements(element).some(looksLikePanel);
}

function areNear(first: HtmlElement, second: HtmlElement, levels: number): boolean {
  const around = listAncestors(first, levels);
  return listAncestors(second, levels).some((ancestor) => around.includes(ancestor));
}

/** Radio buttons make tabs without a script. Their labels come each before its panel, or all before the first. */
function readRadioTabs(radio: HtmlElement, parent: HtmlElement): TabSet | undefined {
  const words = [radio.attributes.id, radio.attributes.name, parent.attributes.class].join(' ');
  if (!TAB_WORD.test(words)) return undefined;
  const isLabel = ({ name }: HtmlElement): boolean => name === 'label';
  const parts = childElements(parent).filter(({ name }) => name !== 'input');
  const bar = parts.some(isLabel) ? parent : parts[0];
  if (!bar) return undefined;
  const tabs = childElements(bar).filter(isLabel);
  const others = parts.filter((part) => part !== bar && !isLabel(part));
  const [first, ...rest] =
    others.length > 0 ? others : [findSibling(parent, 1)].filter((next) => next !== undefined);
  if (!first) return undefined;
  const isWrapper = rest.length === 0 && (tabs.length > 1 || others.length === 0);
  const panels = isWrapper ? childElements(first) : [first, ...rest];
  return panels.length === tabs.length ? { tabs, panels } : undefined;
}

/** A box that is called tabs may say no more. It opens with a row of labels, and as many panels follow. */
function readPlainTabs(box: HtmlElement): TabSet | undefined {
  const { id = '', class: classes = '' } = box.attributes;
  if (!TABS_WORD.test(id) && !TABS_WORD.test(classes)) return undefined;
  const [bar, first, ...rest] = childElements(box).filter((child) => !isUnread(child));
  if (!bar || !first || findInside(bar, leadsAway) || findInside(bar, isTab)) return undefined;
  const tabs = childElements(bar);
  const panels = rest.length === 0 ? childElements(first) : [first, ...rest];
  const isLabel = (tab: HtmlElement): boolean => Boolean(readShortText(tab, LONGEST_PLAIN_LABEL));
  if (tabs.length < 2 || panels.length !== tabs.length || !tabs.every(isLabel)) return undefined;
  return { tabs: tabs.map((tab) => findInside(tab, ({ name }) => name === 'a') ?? tab), panels };
}

/** A page may have its tabs twice, the second time for small screens. */
function startsAgain({ tabs: [first] }: TabSet, tab: HtmlElement): boolean {
  const text = readShortText(tab, LONGEST_PLAIN_LABEL);
  return first !== undefined && Boolean(text) && readShortText(first, LONGEST_PLAIN_LABEL) === text;
}

class TabFinder {
  readonly sets: TabSet[] = [];
  #open: TabSet | undefined;

  search(parent: HtmlElement): void {
    const plain = readPlainTabs(parent);
    if (plain) this.sets.push(plain);
    let hasRadio = false;
    for (const child of parent.children) {
      if (!isElement(child) || child.name === 'pre' || child.name === 'svg') continue;
      if (isTab(child)) this.#addTab(child);
      else if (this.#open && isPanel(child)) this.#addPanel(child, this.#open);
      else if (child.name !== 'input') this.search(child);
      else if (!hasRadio && child.attributes.type === 'radio') {
        hasRadio = true;
        const set = readRadioTabs(child, parent);
        if (set) this.sets.push(set);
      }
    }
  }

  #addTab(tab: HtmlElement): void {
    const previous = this.#open?.panels.length === 0 ? this.#open.tabs.at(-1) : undefined;
    if (this.#open && previous && areNear(previous, tab, 2) && !startsAgain(this.#open, tab)) {
      this.#open.tabs.push(tab);
      return;
    }
    this.#open = { tabs: [tab], panels: [] };
    this.sets.push(this.#open);
  }

  /** A panel may hold tabs of its own. */
  #addPanel(panel: HtmlElement, set: TabSet): void {
    if (set.tabs[0] && areNear(set.tabs[0], panel, MOST_WRAPPERS)) set.panels.push(panel);
    this.#open = undefined;
    this.search(panel);
    this.#open = set;
  }
}

export function findTabSets(root: HtmlElement): TabSet[] {
  const finder = new TabFinder();
  finder.search(root);
  return finder.sets;
}
