/** A box may be called a menu or an aside and still belong to the page. These tests tell the two apart. */

import { findElements, findInside } from '../../../html/tree.ts';
import { readNoteKind } from '../../../formats/simplify/note-kinds.ts';
import { isTab } from '../../../formats/simplify/tab-sets.ts';
import { isMainLandmark } from '../marked.ts';
import { leadsAway } from '../runs.ts';
import { hasMuchData, isInteractive, isTextBlock, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import { readName } from './names.ts';

const FOOTNOTES = /(?:foot|end)note/i;
const LEAST_LINKS_OF_CONTENTS = 5;

const holdersOfText = new WeakMap<Box, boolean>();

function isPartOfText(box: Box): boolean {
  const { name, attributes } = box.element;
  if (name === 'section') return box.prose > 0 && attributes.class === undefined;
  return isTextBlock(box) && (box.prose > 0 || (name === 'p' && box.linked < box.words));
}

/** Whether it stands among paragraphs or plain sections, where writers put boxes of their own. */
function isAmidText(box: Box, layout: Layout): boolean {
  const { parent } = box;
  if (!parent || layout.isAboveHeadline(box)) return false;
  const holdsText = holdersOfText.get(parent) ?? (parent.ownProse > 0 || parent.children.some(isPartOfText));
  holdersOfText.set(parent, holdsText);
  return holdsText;
}

export function isFootnotes(box: Box): boolean {
  return FOOTNOTES.test(`${box.element.attributes.role} ${readName(box)}`);
}

/** A row of tabs may have a link or two among them. */
function isBarOfTabs(box: Box): boolean {
  return findElements(box.element, isTab).length > box.links + box.controls;
}

/** A menu is chrome, unless it is the text's own tabs or table of contents, or all that the page has to say. */
export function isSiteMenu(box: Box, layout: Layout): boolean {
  if (!isInteractive(box)) return false;
  if (isBarOfTabs(box)) return false;
  const staysOnPage = !layout.runsOf(box).some(leadsAway);
  if (staysOnPage && box.links > 1 && isAmidText(box, layout)) return false;
  const isMostOfPage = box.words > layout.root.words / 2 && box.links >= LEAST_LINKS_OF_CONTENTS;
  return !(isMostOfPage && layout.root.prose === 0 && !layout.isAboveHeadline(box));
}

/** An aside is chrome, unless it is a note, or writing that stands among the paragraphs or is the page's own. */
export function isSiteAside(box: Box, layout: Layout): boolean {
  if (hasMuchData(box) || isFootnotes(box) || readNoteKind(box.element)) return false;
  if (box.controls > 0 || (box.links > 0 && box.prose <= box.words / 2)) return true;
  // A theme writes the box for a table of contents even when the page has no headings to list.
  if (findInside(box.element, ({ name }) => name === 'nav')) return true;
  const isBesideText = box.links === 0 && isMainLandmark(layout.root.element);
  return !isAmidText(box, layout) && !isBesideText && !layout.isOwn(box);
}
