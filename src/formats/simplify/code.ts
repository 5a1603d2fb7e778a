import { classPattern, hasClass } from '../../html/classes.ts';
import { readLine } from '../../html/space.ts';
import {
  childElements,
  createElement,
  findInside,
  isElement,
  namesIn,
  readText,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { isFurnitureInCode, isGutter, isNumberApart } from './code-furniture.ts';
import { findLanguage } from './code-language.ts';
import { readChangeSign, writeDiff, type ChangeSign, type CodeChange } from './diff.ts';
import { BLOCKS } from './elements.ts';
import { createLabel } from './labels.ts';
import { SHIFT_SIGNS } from './text-effects.ts';
import { isUnseen } from './unseen.ts';

const PREFORMATTED = namesIn('pre listing xmp');
const LINE = classPattern('line code-line token-line ec-line cm-line');
// In a diff, Prism calls what follows the sign a "line".
const TOKEN = classPattern('token');
// A word that has a tooltip may be a <div>, which a style sheet keeps in its line.
const HAS_TOOLTIP = classPattern('twoslash-hover v-popper');
// Twoslash prints what TypeScript says between the lines of the code.
const COMPILER_MESSAGE = classPattern('twoslash-(?:error|tag)-line');
const FRAGMENT = classPattern('fragment');
const SIGNATURE_TABLE = classPattern('memname');
const MERMAID = classPattern('mermaid');

function isLine(element: HtmlElement): boolean {
  if (BLOCKS.has(element.name)) return element.name !== 'td' && !hasClass(element, HAS_TOOLTIP);
  return hasClass(element, LINE) && !hasClass(element, TOKEN);
}

/** Gathers code whose lines end in line feeds, in `<br>`, with their elements, or in more than one way. */
class CodeListing {
  text = '';
  readonly changes: CodeChange[] = [];
  #sign: ChangeSign | undefined;
  #endsLine = true;
  #owesBreak = false;
  #followsNumber = false;

  read(node: HtmlNode): void {
    if (!isElement(node)) return this.#add(node.text);
    if (isUnseen(node) || isFurnitureInCode(node)) return;
    const outer = this.#sign;
    this.#sign ??= readChangeSign(node);
    if (node.name === 'br') this.#add('\n');
    else if (isGutter(node) || (this.#startsLine() && isNumberApart(node))) this.#followsNumber = true;
    else if (isLine(node)) this.#readLine(node);
    else this.#readInline(node);
    this.#sign = outer;
  }

  #startsLine(): boolean {
    return (this.#endsLine || this.#owesBreak) && !this.#followsNumber;
  }

  #readInline({ name, children }: HtmlElement): void {
    const isShifted = name === 'sup' || name === 'sub';
    if (isShifted && /\d/.test(this.text.at(-1) ?? '')) this.#add(SHIFT_SIGNS[name]);
    for (const child of children) this.read(child);
  }

  #readLine(line: HtmlElement): void {
    if (this.#owesBreak || !this.#endsLine) this.#add('\n');
    const start = this.text.length;
    if (hasClass(line, COMPILER_MESSAGE)) this.#add('// ');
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
    if (this.#sign) this.#markChange(this.#sign, text.length);
    this.text += text;
  }

  #markChange(sign: ChangeSign, length: number): void {
    const start = this.text.length;
    const last = this.changes.at(-1);
    if (last?.sign === sign && last.end === start) last.end += length;
    else this.changes.push({ sign, start, end: start + length });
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
  const listing = new CodeListing();
  for (const part of parts) listing.read(part);
  const { text, changes } = listing;
  const language = findLanguage(source);
  if (changes.length === 0) return toListing(source, text, language);
  return toListing(source, writeDiff(text, changes, language), 'diff');
}

/** A diagram's labels may have `<br>` in them, and the page's own indentation is no part of it. */
function readDiagram(source: HtmlElement): HtmlElement | undefined {
  if (findInside(source, ({ name }) => name !== 'br' && name !== 'code')) return undefined;
  const parts = source.children.map((node) =>
    isElement(node) && node.name === 'br' ? '<br>' : readText(node),
  );
  const text = parts.join('').replace(/^\s*\n/, '');
  const margin = /^[ \t]*/.exec(text)?.[0] ?? '';
  const lines = text.split('\n').map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
  return toListing(source, lines.join('\n'), 'mermaid');
}

function listRows(table: HtmlElement): HtmlElement[] {
  return childElements(table).flatMap((child) =>
    child.name === 'tbody' || child.name === 'thead' ? childElements(child) : child,
  );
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

/** A caption, or the only cell of a row. */
function findFileName(first: HtmlElement): HtmlElement | undefined {
  if (first.name === 'caption') return first;
  const [cell, another] = childElements(first);
  return cell && !another && !findInside(cell, isPreformatted) ? cell : undefined;
}

function readTable(table: HtmlElement): HtmlElement | undefined {
  const rows = listRows(table);
  if (hasClass(table, SIGNATURE_TABLE)) {
    const lines = rows.map(readLine);
    return toListing(table, lines.join('\n    ').replace(/\s+\)/g, ')').replace(/\( /g, '('));
  }
  const name = rows[0] && findFileName(rows[0]);
  const lines: HtmlElement[] = [];
  for (const row of name ? rows.slice(1) : rows) {
    const cell = findCodeCell(row);
    if (!cell) return undefined;
    const isWrapper = findInside(cell, (element) => BLOCKS.has(element.name));
    const marks = { class: `${row.attributes.class ?? ''} ${cell.attributes.class ?? ''}` };
    lines.push(createElement('div', marks, isWrapper ? childElements(cell) : cell.children));
  }
  if (lines.length === 0) return undefined;
  const listing = readListing(table, lines);
  return name ? createElement('div', {}, [createLabel(name.children), listing]) : listing;
}

/** A block of code, however a highlighter wrote it, as `<pre><code class="language-…">` with only its text. */
export function simplifyCode(element: HtmlElement): HtmlElement | undefined {
  const diagram = hasClass(element, MERMAID) ? readDiagram(element) : undefined;
  if (diagram) return diagram;
  if (isPreformatted(element)) return readListing(element, element.children);
  if (element.name === 'table') return readTable(element);
  const isFragment =
    hasClass(element, FRAGMENT) && childElements(element).some((child) => hasClass(child, LINE));
  return isFragment ? readListing(element, childElements(element)) : undefined;
}
