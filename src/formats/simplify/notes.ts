import { hasClass } from '../../html/classes.ts';
import {
  childElements,
  createElement,
  isCell,
  isElement,
  isHeading,
  namesIn,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { BLOCKS, findFirstContent, readShortText } from './elements.ts';
import { createLabel } from './labels.ts';
import { readKindName, readNoteKind, type NoteKind } from './note-kinds.ts';

/** A note as it is taken apart. */
interface NoteParts {
  kind: NoteKind;
  title?: HtmlElement;
  body: HtmlElement;
}

const TITLE_CLASS = /title|heading|header/i;
const PAGE_HEADINGS = namesIn('h1 h2');
const CONTENT = namesIn('ul ol dl table pre code');
const TABLE_PARTS = namesIn('table tbody tr td th');
const NAME_AT_START = /^\s*(?:\[!(\w+)\]|(\w+):(?=\s|$))/;
const LONGEST_TITLE = 200;
const DEEPEST_TITLE = 6;

/** A list, a table, code or a tab that opens a note is its content, whatever its first word. */
function mayHoldTitle(node: HtmlNode): boolean {
  if (!isElement(node)) return true;
  const { role, hidden } = node.attributes;
  return !CONTENT.has(node.name) && !role?.startsWith('tab') && hidden === undefined;
}

/** The first thing in an element, the first thing in that, and so on. */
function listOpening(box: HtmlElement): HtmlNode[] {
  const path: HtmlNode[] = [];
  let node = findFirstContent(box);
  while (node && mayHoldTitle(node) && path.length < DEEPEST_TITLE) {
    path.push(node);
    node = isElement(node) ? findFirstContent(node) : undefined;
  }
  return path;
}

/** A copy in which the end of the path, and the icons before it, have given way to some text. */
function replaceOpening(parent: HtmlElement, [first, ...rest]: HtmlNode[], text: string): HtmlElement {
  if (!first) return parent;
  const later = parent.children.slice(parent.children.indexOf(first) + 1);
  if (rest.length > 0 && isElement(first))
    return { ...parent, children: [replaceOpening(first, rest, text), ...later] };
  const [next] = later;
  if (next && !isElement(next)) later[0] = { ...next, text: next.text.replace(/^\s*:/, '') };
  return { ...parent, children: [{ text, start: first.start, end: first.end }, ...later] };
}

/** As in "<b>Note</b> that…". */
function beginsSentence(word: HtmlElement, parent: HtmlElement): boolean {
  if (BLOCKS.has(word.name) || readShortText(word, LONGEST_TITLE)?.match(/[:.!]$/)) return false;
  const next = parent.children[parent.children.indexOf(word) + 1];
  return next !== undefined && !isElement(next) && /^\s*\p{Ll}/u.test(next.text);
}

/** Takes away an opening "Warning". It says the kind better than a class does, since the reader sees it. */
function takeKindName(parts: NoteParts): NoteParts {
  const path = listOpening(parts.body);
  for (const [depth, node] of path.entries()) {
    const opening = isElement(node) ? undefined : NAME_AT_START.exec(node.text);
    const text = isElement(node) ? readShortText(node, LONGEST_TITLE) : (opening?.[1] ?? opening?.[2]);
    const kind = readKindName(text ?? '');
    if (!kind) continue;
    const parent = path[depth - 1] ?? parts.body;
    if (isElement(node) && isElement(parent) && beginsSentence(node, parent)) break;
    const rest = isElement(node) ? '' : node.text.slice(opening?.[0].length);
    return { kind, body: replaceOpening(parts.body, path.slice(0, depth + 1), rest) };
  }
  return parts;
}

function takeTitle(parts: NoteParts): NoteParts {
  const path = listOpening(parts.body).filter(isElement);
  const depth = path.findIndex(
    (element) => element.name === 'summary' || isHeading(element) || hasClass(element, TITLE_CLASS),
  );
  const title = path[depth];
  // The title of a listing or a table that opens the note is not the note's.
  const isOwn = path
    .slice(0, depth)
    .every((wrapper) => !hasClass(wrapper, /code|highlight|language|listing/i));
  if (!title || !isOwn || !readShortText(title, LONGEST_TITLE)) return parts;
  return { ...parts, title, body: replaceOpening(parts.body, path.slice(0, depth + 1), '') };
}

function unwrapTable(node: HtmlNode, iconCell: HtmlElement): HtmlNode[] {
  if (node === iconCell) return [];
  if (!isElement(node) || !TABLE_PARTS.has(node.name)) return [node];
  const content = isCell(node)
    ? node.children
    : node.children.flatMap((child) => unwrapTable(child, iconCell));
  return [createElement('div', {}, content)];
}

/** AsciiDoc and DocBook set a note in a table, whose first cell has its icon or its name. */
function withoutIconTable(box: HtmlElement): HtmlElement {
  const table = findFirstContent(box);
  if (!table || !isElement(table) || table.name !== 'table') return box;
  let cell: HtmlElement | undefined = table;
  while (cell && cell.name !== 'td') cell = childElements(cell)[0];
  if (!cell) return box;
  const icon = childElements(cell)[0]?.attributes;
  const name = readShortText(cell, LONGEST_TITLE) || icon?.alt || icon?.title;
  if (!readKindName(name ?? '')) return box;
  return {
    ...box,
    children: box.children.flatMap((child) => (child === table ? unwrapTable(table, cell) : child)),
  };
}

/** A quotation that was written as an alert, for a generator that knows none. */
function readWrittenKind(quote: HtmlElement): NoteKind | undefined {
  const first = listOpening(quote).at(-1);
  return first && !isElement(first) ? readKindName(NAME_AT_START.exec(first.text)?.[1] ?? '') : undefined;
}

/** A site may call its posts notes. */
function isWholeArticle(body: HtmlElement): boolean {
  const near = childElements(body).flatMap((child) => [child, ...childElements(child)]);
  return near.some(({ name }) => PAGE_HEADINGS.has(name));
}

/** A note or a warning as `<blockquote data-note="…">`. With `data-titled`, its first child is its title. */
export function simplifyNote(box: HtmlElement): HtmlElement | undefined {
  const found = readNoteKind(box) ?? (box.name === 'blockquote' ? readWrittenKind(box) : undefined);
  if (!found) return undefined;
  const named = takeKindName({ kind: found, body: withoutIconTable(box) });
  if (isWholeArticle(named.body) || !findFirstContent(named.body)) return undefined;
  const { kind, title, body } = takeTitle(named);
  const attributes = { id: box.attributes.id, 'data-note': kind, ...(title && { 'data-titled': '' }) };
  const label = title ? [createLabel(title.children, title.attributes.id)] : [];
  return createElement('blockquote', attributes, [...label, ...body.children]);
}
