/** A panel is a part of a page that a control shows and hides: a tab's content, or the answer under a question. */

import { wordPattern } from '../../html/classes.ts';
import {
  childElements,
  findInside,
  findSibling,
  isElement,
  isHeading,
  namesIn,
  type HtmlElement,
} from '../../html/tree.ts';
import { findFirstContent, readShortText } from './elements.ts';

/** The controls of a whole page. */
interface PanelControls {
  /** By the id of what they show. */
  byTarget: Map<string, HtmlElement>;
  /** By their own id, or that of the heading around them. */
  byLabel: Map<string, HtmlElement>;
}

const OVERLAY_ROLES = namesIn('dialog alertdialog menu menubar listbox navigation search alert status');
const MENU_WORDS = wordPattern('(?:sub|mega)?(?:menu|nav) navbar navigation');
const OVERLAY_WORDS = wordPattern('modal dialog drawer offcanvas dropdown popup popover tooltip');
const PANEL_WORDS = wordPattern(
  'accordion collaps(?:e|ible) faq answer spoiler (?:tabs?|toggle)[_-]*(?:pane|panel|content)',
);
// React sends what was slow to make at the end of the page, hidden, and a script moves it into place.
const STREAMED_ID = /^S:[\da-f]+$/;
const PURPOSE_ATTRIBUTES = ['role', 'aria-haspopup', 'data-toggle', 'data-bs-toggle'];
const MORE = /^(?:read|show|see) more\W*$/i;
const LONGEST_MORE = 20;
const DEEPEST_CONTROL = 3;
const MOST_NODES_OF_TABS = 100;

const controlsByRoot = new WeakMap<HtmlElement, PanelControls>();
// Answers are kept, because a panel's control may later be taken out of the tree as chrome.
const answers = new WeakMap<HtmlElement, boolean>();

/** What a control opens, in Bootstrap's words, such as `tab` or `modal`. */
export function readToggle({ attributes }: HtmlElement): string | undefined {
  return attributes['data-bs-toggle'] ?? attributes['data-toggle'];
}

/** The ids of the panels that a control shows, as ARIA or Bootstrap name them. */
export function listTargets(element: HtmlElement): string[] {
  const { attributes } = element;
  const controlled = attributes['aria-controls'];
  if (controlled) return controlled.trim().split(/\s+/);
  const toggle = readToggle(element);
  if (toggle === undefined && attributes.role !== 'tab') return [];
  const target = attributes['data-bs-target'] ?? attributes['data-target'] ?? attributes.href;
  return target?.startsWith('#') ? [target.slice(1)] : [];
}

/** Whether it shows and hides a panel, and not a menu or a dialog. Its text is then that panel's label. */
export function isPanelControl(element: HtmlElement): boolean {
  const { attributes } = element;
  if ((attributes['aria-haspopup'] ?? 'false') !== 'false') return false;
  const toggle = readToggle(element);
  if (toggle !== undefined) return !OVERLAY_WORDS.test(toggle);
  if (attributes.role !== undefined && attributes.role !== 'button') return attributes.role === 'tab';
  return attributes['aria-expanded'] !== undefined || attributes['aria-controls'] !== undefined;
}

function gatherControls(parent: HtmlElement, controls: PanelControls): PanelControls {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    if (isPanelControl(child)) {
      for (const target of listTargets(child)) controls.byTarget.set(target, child);
      for (const id of [child.attributes.id, parent.attributes.id]) if (id) controls.byLabel.set(id, child);
    }
    gatherControls(child, controls);
  }
  return controls;
}

function isNamedByControl(panel: HtmlElement): boolean {
  const { id = '', 'aria-labelledby': label = '' } = panel.attributes;
  if (id === '' && label === '') return false;
  let root = panel;
  while (root.parent) root = root.parent;
  const controls =
    controlsByRoot.get(root) ?? gatherControls(root, { byTarget: new Map(), byLabel: new Map() });
  controlsByRoot.set(root, controls);
  return controls.byTarget.has(id) || controls.byLabel.has(label);
}

/** Older pages say nothing of what a control does: it is a plain button, or runs a script. */
function isPlainControl({ name, attributes }: HtmlElement): boolean {
  if (PURPOSE_ATTRIBUTES.some((purpose) => purpose in attributes)) return false;
  if (name === 'button') return attributes.type !== 'submit';
  return attributes.onclick !== undefined || /^javascript:/i.test(attributes.href ?? '');
}

/** Tabs may be no more than a list of links to the boxes that follow it. */
function isListedBefore({ parent, attributes: { id } }: HtmlElement): boolean {
  const list = id !== undefined && parent ? findFirstContent(parent) : undefined;
  if (!list || !isElement(list) || list.name !== 'ul' || list.children.length > MOST_NODES_OF_TABS)
    return false;
  return findInside(list, ({ attributes }) => attributes.href === `#${id}`) !== undefined;
}

/** Whether it is or holds a control for whatever follows it. A control that names its own panel does not count. */
function holdsControl(element: HtmlElement, depth: number): boolean {
  if (isPanelControl(element)) return listTargets(element).length === 0;
  if (isPlainControl(element)) return true;
  return depth > 1 && childElements(element).some((child) => holdsControl(child, depth - 1));
}

/** A term or a heading that is a link to nowhere can only be there to open its answer. */
function isClickableTitle(element: HtmlElement): boolean {
  if (element.name !== 'dt' && !isHeading(element)) return false;
  return childElements(element).some(({ attributes }) => attributes.href === '#');
}

/** The rest of a text may be cut off by a "Read more" that follows it, or that follows its paragraph. */
function precedesMoreButton(element: HtmlElement): boolean {
  const next = findSibling(element, 1) ?? (element.parent && findSibling(element.parent, 1));
  if (!next) return false;
  return holdsControl(next, DEEPEST_CONTROL) && MORE.test(readShortText(next, LONGEST_MORE) ?? '');
}

/**
 * Whether it is hidden only until scripts have run: the whole page, a part that React streams, or an invisible box
 * with the `<h1>`.
 */
function awaitsScripts(element: HtmlElement): boolean {
  const { name, attributes } = element;
  if (name === 'html' || name === 'body' || STREAMED_ID.test(attributes.id ?? '')) return true;
  const keepsRoom = attributes.hidden === undefined && !/display\s*:\s*none/i.test(attributes.style ?? '');
  return keepsRoom && findInside(element, (inner) => inner.name === 'h1') !== undefined;
}

function isPanel(element: HtmlElement): boolean {
  const { name, attributes } = element;
  const { role = '', id = '', class: classes = '' } = attributes;
  if (role === 'tabpanel' || attributes.hidden === 'until-found') return true;
  if (awaitsScripts(element)) return true;
  if (name === 'nav' || name === 'form' || OVERLAY_ROLES.has(role) || attributes['aria-modal'] === 'true')
    return false;
  if (MENU_WORDS.test(classes)) return false;
  if (PANEL_WORDS.test(classes)) return true;
  if (OVERLAY_WORDS.test(classes)) return false;
  // An id may be made from the words of a question, so it counts only where nothing calls this a region.
  if (role !== 'region' && (MENU_WORDS.test(id) || OVERLAY_WORDS.test(id))) return false;
  const previous = findSibling(element, -1);
  return (
    (previous !== undefined && (holdsControl(previous, DEEPEST_CONTROL) || isClickableTitle(previous))) ||
    isNamedByControl(element) ||
    isListedBefore(element) ||
    precedesMoreButton(element)
  );
}

/** Whether a hidden element is one that a reader can bring into the flow of the page. */
export function canBeRevealed(element: HtmlElement): boolean {
  const answer = answers.get(element) ?? isPanel(element);
  answers.set(element, answer);
  return answer;
}
