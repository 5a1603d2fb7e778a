import { classPattern, hasClass } from '../../html/classes.ts';
import { findInside, namesIn, type HtmlElement } from '../../html/tree.ts';
import { readShortText } from './elements.ts';
import { canBeRevealed } from './panels.ts';

const NEVER_READ = namesIn(
  'script style template title noframes noembed datalist select textarea rp annotation annotation-xml',
);
const LAST_DISPLAY = /^.*(?:^|[;\s])display\s*:\s*([\w-]+)/is;
const INVISIBLE = /(?:^|[;\s])visibility\s*:\s*(?:hidden|collapse)\b/i;
const MODAL = classPattern('modal');
const OVERLAY_ROLES = namesIn('dialog alertdialog menu');
const LONGEST_REQUEST = 400;

/** Any other `<noscript>` is the page as it is without scripts, which is how it is read here. */
function asksForScripts(noscript: HtmlElement): boolean {
  return /javascript|\bJS\b/i.test(readShortText(noscript, LONGEST_REQUEST) ?? '');
}

const isControl = ({ name, attributes }: HtmlElement): boolean =>
  name === 'a' || name === 'button' || attributes.tabindex !== undefined;

/** A style sheet hides these, which only their attributes give away. */
function isClosedOverlay(element: HtmlElement): boolean {
  const { role, popover, 'aria-hidden': ariaHidden } = element.attributes;
  if (popover !== undefined) return true;
  // A tooltip has no controls. Some sites give the role to the control that it belongs to.
  if (role === 'tooltip') return ariaHidden === 'true' || !findInside(element, isControl);
  return ariaHidden === 'true' && (OVERLAY_ROLES.has(role ?? '') || hasClass(element, MODAL));
}

/** Every element is asked, and going through its few attributes is quicker than looking for each of these. */
function mayBeHidden({ attributes }: HtmlElement): boolean {
  for (const name in attributes) {
    if (
      name === 'hidden' ||
      name === 'style' ||
      name === 'aria-hidden' ||
      name === 'role' ||
      name === 'popover'
    )
      return true;
  }
  return false;
}

/** Whether an attribute or an inline style hides it when the page opens. */
export function startsHidden({ attributes: { hidden, style } }: HtmlElement): boolean {
  if (style === undefined) return hidden !== undefined;
  // The last `display` counts, and it overrules the attribute.
  const display = LAST_DISPLAY.exec(style)?.[1]?.toLowerCase();
  return INVISIBLE.test(style) || (display ? display === 'none' : hidden !== undefined);
}

/**
 * Whether an element is no part of what a reader can see or reveal. Every tab and accordion is content. Scripts,
 * templates, the choices of a form, and closed menus, dialogs and tooltips are not.
 */
export function isUnseen(element: HtmlElement): boolean {
  const { name, attributes } = element;
  if (NEVER_READ.has(name)) return true;
  if (name === 'input' && attributes.type === 'hidden') return true;
  if (name === 'dialog') return attributes.open === undefined;
  if (name === 'noscript' && asksForScripts(element)) return true;
  if (!mayBeHidden(element)) return false;
  return isClosedOverlay(element) || (startsHidden(element) && !canBeRevealed(element));
}
