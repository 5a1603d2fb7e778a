import { Element, Text, type ChildNode } from 'domhandler';
import { findOne, textContent } from 'domutils';
import { findLanguage } from './code-language.ts';
import { BLOCKS, childElements, classPattern, createElement, hasClass, isUnread, names } from './elements.ts';

const PREFORMATTED = names('pre listing xmp');
const LINE = classPattern('line code-line token-line ec-line cm-line');
const GUTTER = /line-?(?:no|num)|gutter|ln-numbers|blob-num|(?:^|\s)(?:lnt?|gl)(?:\s|$)/i;
// Tooltips, copy buttons and labels, which a highlighter's style sheet or script keeps out of the code.
const FURNITURE = classPattern('ttc copybtn copy-button toolbar line-numbers-rows');
const FRAGMENT = classPattern('fragment');
const SIGNATURE_TABLE = classPattern('memname');
const NUMBERS = /^[\s\d.:]*$/;

function isGutter(element: Element): boolean {
  const isMarked = hasClass(element, GUTTER) || /user-select\s*:\s*none/.test(element.attribs.style ?? '');
  // The same classes are put on a whole listing, to ask for numbers.
  return isMarked && element.name !== 'code' && NUMBERS.test(textContent(element));
}

/** Gathers code whose lines end in line feeds, in `<br>`, with their elements, or in more than one way. */
class Listing {
  text = '';
  #endsLine = true;
  #owesBreak = false;
  #followsNumber = false;

  read(node: ChildNode): void {
    if (node instanceof Text) return this.#add(node.data);
    if (!(node instanceof Element) || isUnread(node)) return;
    if (node.name === 'button' || hasClass(node, FURNITURE)) return;
    if (node.name === 'br') this.#add('\n');
    else if (isGutter(node)) this.#followsNumber = true;
    else if (node.name !== 'td' && (BLOCKS.has(node.name) || hasClass(node, LINE))) this.#readLine(node);
    else for (const child of node.children) this.read(child);
  }

  #readLine(line: Element): void {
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

function toListing(source: Element, text: string, language?: string): Element {
  const code = text
    .replaceAll('\u00A0', ' ')
    .replace(/[^\P{Cc}\t\n]|\u200B/gu, '')
    .replace(/^ $/gm, '')
    .replace(/^\n+/, '')
    .trimEnd();
  const attributes: Record<string, string> = language ? { class: `language-${language}` } : {};
  const { id } = source.attribs;
  return createElement('pre', id ? { id } : {}, [createElement('code', attributes, [code])]);
}

function readListing(source: Element, parts: ChildNode[]): Element {
  const listing = new Listing();
  for (const part of parts) listing.read(part);
  return toListing(source, listing.text, findLanguage(source));
}

function listRows(table: Element): Element[] {
  return childElements(table).flatMap((child) => (child.name === 'tbody' ? childElements(child) : child));
}

const isPreformatted = (element: Element): boolean => PREFORMATTED.has(element.name);

/** The cell beside a row's line numbers. */
function findCodeCell(row: Element): Element | undefined {
  const [numbers, code, ...others] = childElements(row);
  if (!numbers || !code || others.length > 0) return undefined;
  const holdsCode = /code|line/i.test(code.attribs.class ?? '') || findOne(isPreformatted, code.children);
  if (!holdsCode) return undefined;
  const isColumnOfNumbers =
    findOne(isPreformatted, numbers.children) && /^\s*\d+\n[\s\d]*$/.test(textContent(numbers));
  return isGutter(numbers) || findOne(isGutter, numbers.children) || isColumnOfNumbers ? code : undefined;
}

function readTable(table: Element): Element | undefined {
  const rows = listRows(table);
  if (hasClass(table, SIGNATURE_TABLE)) {
    const lines = rows.map((row) => textContent(row).replace(/\s+/g, ' ').trim());
    return toListing(table, lines.join('\n    ').replace(/\s+\)/g, ')').replace(/\( /g, '('));
  }
  const lines: Element[] = [];
  for (const row of rows) {
    const cell = findCodeCell(row);
    if (!cell) return undefined;
    const isWrapper = findOne((element) => BLOCKS.has(element.name), cell.children);
    lines.push(createElement('div', {}, isWrapper ? childElements(cell) : cell.children));
  }
  return lines.length > 0 ? readListing(table, lines) : undefined;
}

/** A block of code, however a highlighter wrote it, as `<pre><code class="language-…">` with only its text. */
export function simplifyCode(element: Element): Element | undefined {
  if (isPreformatted(element)) return readListing(element, element.children);
  if (element.name === 'table') return readTable(element);
  const isFragment =
    hasClass(element, FRAGMENT) && childElements(element).some((child) => hasClass(child, LINE));
  return isFragment ? readListing(element, childElements(element)) : undefined;
}
