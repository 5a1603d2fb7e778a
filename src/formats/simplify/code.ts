import { isElement, namesIn, readText, type HtmlElement, type HtmlNode } from '../html/tree.ts';
import { findLanguage } from './code-language.ts';
import {
  BLOCKS,
  childElements,
  classPattern,
  createElement,
  findInside,
  hasClass,
  isUnread,
} from './elements.ts';

const PREFORMATTED = namesIn('pre listing xmp');
const LINE = classPattern('line code-line token-line ec-line cm-line');
const GUTTER = /line-?(?:no|num)|gutter|ln-numbers|blob-num|(?:^|\s)(?:lnt?|gl)(?:\s|$)/i;
// Tooltips, copy buttons and labels, which a highlighter's style sheet or script keeps out of the code.
const FURNITURE = classPattern('ttc copybtn copy-button toolbar line-numbers-rows');
const FRAGMENT = classPattern('fragment');
const SIGNATURE_TABLE = classPattern('memname');
const NUMBERS = /^[\s\d.:]*$/;

function isGutter(element: HtmlElement): boolean {
  const isMarked = hasClass(element, GUTTER) || /user-select\s*:\s*none/.test(element.attributes.style ?? '');
  // The same classes are put on a whole listing, to ask for numbers.
  return isMarked && element.name !== 'code' && NUMBERS.test(readText(element));
}

/** Gathers code whose lines end in line feeds, in `<br>`, with their elements, or in more than one way. */
class Listing {
  text = '';
  #endsLine = true;
  #owesBreak = false;
  #followsNumber = false;

  read(node: HtmlNode): void {
    if (!isElement(node)) return this.#add(node.text);
    if (isUnread(node)) return;
    if (node.name === 'button' || hasClass(node, FURNITURE)) return;
    if (node.name === 'br') this.#add('\n');
    else if (isGutter(node)) this.#followsNumber = true;
    else if (node.name !== 'td' && (BLOCKS.has(node.name) || hasClass(node, LINE))) this.#readLine(node);
    else for (const child of node.children) this.read(child);
  }

  #readLine(line: HtmlElement): void {
    if (this.#owesBreak || !this.#endsLine) this.#add('\n');
    const start = this.text.length;
    const isStructure = line.name === 'table' || line.name === 'tr';
    for (const child of isStructure ? childElements(line) : line.children) this.read(child);
    this.#owesBreak ||= this.text.length === start || !this.#endsLine;
  }

  #add(source: string): void {
    // Doxygen parts the number from the line with a no-break space.
    const text = this.#followsNumber ? source.replace(/^\u00A0/, '') : source;
    this.#followsNumber = false;
    if (text === '') return;
    if (this.#owesBreak && !text.startsWith('\n')) this.text += '\n';
    this.#owesBreak = false;
    this.#endsLine = text.endsWith('\n');
    this.text += text;
  }
}

function toListing(source: HtmlElement, text: string, language?: string): HtmlElement {
  const code = text
    .replaceAll('\u00A0', ' ')
    .replace(/[^\P{Cc}\t\n]|\u200B/gu, '')
    .replace(/^ $/gm, '')
    .replace(/^\n+/, '')
    .trimEnd();
  const attributes: HtmlElement['attributes'] = language ? { class: `language-${language}` } : {};
  const { id } = source.attributes;
  return createElement('pre', id ? { id } : {}, [createElement('code', attributes, [code])]);
}

function readListing(source: HtmlElement, parts: HtmlNode[]): HtmlElement {
  const listing = new Listing();
  for (const part of parts) listing.read(part);
  return toListing(source, listing.text, findLanguage(source));
}

function listRows(table: HtmlElement): HtmlElement[] {
  return childElements(table).flatMap((child) => (child.name === 'tbody' ? childElements(child) : child));
}

const isPreformatted = (element: HtmlElement): boolean => PREFORMATTED.has(element.name);

/** The cell beside a row's line numbers. */
function findCodeCell(row: HtmlElement): HtmlElement | undefined {
  const [numbers, code, ...others] = childElements(row);
  if (!numbers || !code || others.length > 0) return undefined;
  const holdsCode = /code|line/i.test(code.attributes.class ?? '') || findInside(code, isPreformatted);
  if (!holdsCode) return undefined;
  const isColumnOfNumbers =
    findInside(numbers, isPreformatted) && /^\s*\d+\n[\s\d]*$/.test(readText(numbers));
  return isGutter(numbers) || findInside(numbers, isGutter) || isColumnOfNumbers ? code : undefined;
}

function readTable(table: HtmlElement): HtmlElement | undefined {
  const rows = listRows(table);
  if (hasClass(table, SIGNATURE_TABLE)) {
    const lines = rows.map((row) => readText(row).replace(/\s+/g, ' ').trim());
    return toListing(table, lines.join('\n    ').replace(/\s+\)/g, ')').replace(/\( /g, '('));
  }
  const lines: HtmlElement[] = [];
  for (const row of rows) {
    const cell = findCodeCell(row);
    if (!cell) return undefined;
    const isWrapper = findInside(cell, (element) => BLOCKS.has(element.name));
    lines.push(createElement('div', {}, isWrapper ? childElements(cell) : cell.children));
  }
  return lines.length > 0 ? readListing(table, lines) : undefined;
}

/** A block of code, however a highlighter wrote it, as `<pre><code class="language-…">` with only its text. */
export function simplifyCode(element: HtmlElement): HtmlElement | undefined {
  if (isPreformatted(element)) return readListing(element, element.children);
  if (element.name === 'table') return readTable(element);
  const isFragment =
    hasClass(element, FRAGMENT) && childElements(element).some((child) => hasClass(child, LINE));
  return isFragment ? readListing(element, childElements(element)) : undefined;
}
