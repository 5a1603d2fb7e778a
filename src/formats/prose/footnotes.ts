import { hasClass } from '../../html/classes.ts';
import {
  childElements,
  findAbove,
  findElements,
  findInside,
  findSibling,
  isElement,
  isHeading,
  listAncestors,
  namesIn,
  type ElementTest,
  type HtmlElement,
} from '../../html/tree.ts';
import { groupBy } from '../group-by.ts';
import { isForScreenReaders, readShortText, type Replacements } from '../simplify/elements.ts';
import { isUnseen } from '../simplify/unseen.ts';

/** The label of each link that marks a footnote, and of each footnote. */
export type FootnoteLabels = Map<HtmlElement, string>;

const MARK_CLASS = /footnote-?ref|fnref/i;
const NOTE_CLASS = /(?:foot|end)notes?(?:\s|$|-list)/i;
const LABEL_CLASS = /^label$|back-?(?:ref|link)/i;
const BACK_ARROW = /^[↩↵↑⤴⏎^]/;
const NOTE_ELEMENTS = namesIn('li aside div p');
const LONGEST_MARK = 12;

const readTarget = ({ attributes }: HtmlElement): string | undefined => attributes.href?.split('#')[1];

/** Whether a link is shown as the mark of a footnote, wherever it leads. */
export function isFootnoteMark(link: HtmlElement): boolean {
  if (link.name !== 'a' || !link.attributes.href?.includes('#')) return false;
  const [first] = link.children;
  const isRaised = link.parent?.name === 'sup' || (first && isElement(first) && first.name === 'sup');
  const isMarked = isRaised || link.attributes.role === 'doc-noteref' || hasClass(link, MARK_CLASS);
  return isMarked && Boolean(readShortText(link, LONGEST_MARK));
}

function isCalledNote(element: HtmlElement): boolean {
  return /^doc-(?:foot|end)note/.test(element.attributes.role ?? '') || hasClass(element, NOTE_CLASS);
}

function listBackLinks(note: HtmlElement, marks: HtmlElement[]): HtmlElement[] {
  const ids = new Set(marks.flatMap((mark) => [mark.attributes.id, mark.parent?.attributes.id]));
  ids.delete(undefined);
  return findElements(
    note,
    (element) => hasClass(element, LABEL_CLASS) || (element.name === 'a' && ids.has(readTarget(element))),
  );
}

function isFootnote(note: HtmlElement, marks: HtmlElement[]): boolean {
  // Markdown cannot define a footnote in a cell.
  if (findAbove(note, ({ name }) => name === 'td')) return false;
  if (note.name !== 'li') return isCalledNote(note);
  const leadsBack = listBackLinks(note, marks).length > 0;
  return leadsBack || [note, ...listAncestors(note, 2)].some(isCalledNote);
}

/** The rule above a list of footnotes, and its heading for screen readers. A renderer adds its own. */
function listTrimmings(list: HtmlElement): HtmlElement[] {
  const before = findSibling(list, -1) ?? (list.parent && findSibling(list.parent, -1));
  if (!before) return [];
  const heading = before.name === 'div' ? childElements(before)[0] : before;
  if (before.name === 'hr') return [before];
  return heading && isHeading(heading) && isForScreenReaders(heading) ? [heading] : [];
}

/** The elements that pass a test and will be written, which those in code or out of sight are not. */
function findWritten(root: HtmlElement, test: ElementTest): HtmlElement[] {
  // Most pages have none, and this search is the quicker one.
  if (!findInside(root, test)) return [];
  const isLeftOut = (element: HtmlElement): boolean => element.name === 'pre' || isUnseen(element);
  return findElements(root, (element) => isLeftOut(element) || test(element)).filter(
    (found) => !isLeftOut(found),
  );
}

/** The footnotes, each with the marks that lead to it. */
function findNotes(root: HtmlElement): Map<HtmlElement, HtmlElement[]> {
  const isOutsideItsNote = (mark: HtmlElement): boolean =>
    listAncestors(mark, Infinity).every((above) => above.attributes.id !== readTarget(mark));
  const marksById = groupBy(findWritten(root, isFootnoteMark).filter(isOutsideItsNote), readTarget);
  const notes = new Map<HtmlElement, HtmlElement[]>();
  if (marksById.size === 0) return notes;
  const isTarget = ({ name, attributes: { id } }: HtmlElement): boolean =>
    id !== undefined && NOTE_ELEMENTS.has(name) && marksById.has(id);
  for (const note of findWritten(root, isTarget)) {
    const marks = marksById.get(note.attributes.id);
    marksById.delete(note.attributes.id);
    if (marks && isFootnote(note, marks)) notes.set(note, marks);
  }
  return notes;
}

/** A renderer numbers footnotes itself and drops any that has no mark, so a list is taken whole or not at all. */
function findWholeLists(notes: Map<HtmlElement, unknown>): Set<HtmlElement | undefined> {
  const lists = new Set([...notes.keys()].filter(({ name }) => name === 'li').map(({ parent }) => parent));
  return new Set([...lists].filter((list) => list && childElements(list).every((item) => notes.has(item))));
}

/** Finds what can be written as Markdown's footnotes, and adds to `replacements` what that makes needless. */
export function findFootnotes(root: HtmlElement, replacements: Replacements): FootnoteLabels {
  const notes = findNotes(root);
  const lists = findWholeLists(notes);
  const labels: FootnoteLabels = new Map();
  const used = new Set<string>();
  for (const [note, marks] of notes) {
    if (note.name === 'li' && !lists.has(note.parent)) continue;
    const shown = /^\W*(\d+|[a-z]+)\W*$/.exec((marks[0] && readShortText(marks[0], LONGEST_MARK)) ?? '')?.[1];
    const label = shown && !used.has(shown) ? shown : `note-${used.size + 1}`;
    used.add(label);
    for (const element of [note, ...marks]) labels.set(element, label);
    for (const link of listBackLinks(note, marks)) replacements.set(link, undefined);
  }
  for (const list of lists)
    for (const part of list ? listTrimmings(list) : []) replacements.set(part, undefined);
  return labels;
}

/** Where footnotes stay a list, this drops the arrows that lead back to their marks, which are for a browser. */
export function dropBackArrows(root: HtmlElement, replacements: Replacements): void {
  for (const [note, marks] of findNotes(root)) {
    for (const link of listBackLinks(note, marks))
      if (BACK_ARROW.test(readShortText(link, LONGEST_MARK) ?? '')) replacements.set(link, undefined);
  }
}
