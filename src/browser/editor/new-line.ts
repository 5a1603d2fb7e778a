import type { Editing } from './editing.ts';
import { create, isEmpty } from './elements.ts';
import type { Origins } from './origins.ts';

const LINE = 'p, li, dt, dd';
const CREDIT = /^<address\b|\b(?:class|id|itemprop|rel)\s*=\s*["']?[^"'>]*(?:byline|author|dateline|meta)/i;

function readStartTag(element: Element, origins: Origins): string {
  return origins.slice(origins.find(element)?.opening);
}

/** Whether other paragraphs of the page begin in the same way, as all of them do in a page that Word wrote. */
function isUsualParagraph(line: HTMLElement, root: HTMLElement, origins: Origins): boolean {
  const tag = readStartTag(line, origins);
  const isAlike = (other: Element): boolean =>
    other.className !== line.className && readStartTag(other, origins) === tag;
  return !CREDIT.test(tag) && [...root.querySelectorAll('p')].some(isAlike);
}

function isMarkedBlank(line: Element | null, origins: Origins): line is HTMLElement {
  if (!line?.matches(LINE) || !isEmpty(line)) return false;
  return [line, ...line.querySelectorAll('*')].some((element) => origins.find(element));
}

function makePlain(line: HTMLElement, root: HTMLElement, origins: Origins): void {
  line.replaceChildren(create('br'));
  if (line.matches('p') && !isUsualParagraph(line, root, origins)) line.removeAttribute('class');
}

function endsCreditBox(line: HTMLElement, origins: Origins): boolean {
  const box = line.parentElement;
  const isLast = box !== null && box.matches('div') && box.lastElementChild === line;
  return isLast && isEmpty(line) && CREDIT.test(readStartTag(box, origins));
}

/**
 * Enter at either end of a line makes an empty copy of it, with all its markup. What is then typed there is no part
 * of a byline, a date or a caption, so the copy is made plain.
 */
export function startAfresh(editor: Editing, origins: Origins): void {
  const line = editor.findAtCaret(LINE);
  if (!line) return;
  const root = editor.getRoot();
  const above = line.previousElementSibling;
  if (isMarkedBlank(above, origins)) makePlain(above, root, origins);
  const isLeaving = endsCreditBox(line, origins);
  if (isLeaving) line.parentElement?.after(line);
  if (!isLeaving && !isMarkedBlank(line, origins)) return;
  makePlain(line, root, origins);
  const caret = new Range();
  caret.setStart(line, 0);
  editor.setSelection(caret);
}
