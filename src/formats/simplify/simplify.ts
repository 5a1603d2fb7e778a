import { classPattern, hasClass } from '../../html/classes.ts';
import { childElements, createElement, type HtmlElement } from '../../html/tree.ts';
import { isCopyButton } from './code-furniture.ts';
import { simplifyCode } from './code.ts';
import { readShortText, type Replacements } from './elements.ts';
import { readIconLabel } from './icons.ts';
import { simplifyMath } from './math.ts';
import { linkToEmbedded, repeatsPicture, simplifyImage } from './media.ts';
import { simplifyNote } from './notes.ts';
import { isEditMark, isPermalink } from './permalinks.ts';
import { applyReplacement } from './replacements.ts';
import { hasOwnLine, startsAfterGap } from './spacing.ts';
import { readTextEffect } from './text-effects.ts';
import { isUnseen } from './unseen.ts';

const CELL_GRID = classPattern('(two|three|four)-column-summary');
const COLUMN_COUNTS = ['two', 'three', 'four'];
const TABLE_HEADER = classPattern('table-header');
const TABLE_ROLES = new Map([
  ['table', 'table'],
  ['grid', 'table'],
  ['row', 'tr'],
  ['cell', 'td'],
  ['gridcell', 'td'],
  ['columnheader', 'th'],
  ['rowheader', 'th'],
]);

const isCloseButton = (button: HtmlElement): boolean => /^[×✕✖]$/.test(readShortText(button, 1) ?? '');

function simplifyIcon(element: HtmlElement): HtmlElement | undefined {
  const label = readIconLabel(element);
  return label === undefined ? undefined : createElement('span', {}, [` ${label} `]);
}

function withSpaces(element: HtmlElement): HtmlElement {
  const isLine = hasOwnLine(element);
  if (!isLine && !startsAfterGap(element)) return element;
  const content = isLine ? [' ', ...element.children, ' '] : [' ', ...element.children];
  return createElement(element.name, element.attributes, content);
}

function simplifyTablePart({ attributes, children }: HtmlElement): HtmlElement | undefined {
  const name = TABLE_ROLES.get(attributes.role ?? '');
  return name ? createElement(name, attributes, children) : undefined;
}

function simplifySpan(span: HtmlElement): HtmlElement {
  const effect = readTextEffect(span);
  if (effect) return { ...span, name: effect };
  return simplifyTablePart(span) ?? simplifyIcon(span) ?? withSpaces(span);
}

/** A `<meter>` or a `<progress>` with no text of its own is given its value as a percentage. */
function simplifyGauge(gauge: HtmlElement): HtmlElement {
  const { value, min = '0', max = '1' } = gauge.attributes;
  const share = (Number(value) - Number(min)) / (Number(max) - Number(min));
  if (!Number.isFinite(share) || readShortText(gauge, 0) !== '') return gauge;
  return createElement('span', {}, [` ${Math.round(100 * share)}% `]);
}

/** Javadoc's tables are a flat run of cells, which its style sheet deals into columns. */
function dealIntoRows(grid: HtmlElement): HtmlElement {
  const columns = COLUMN_COUNTS.findIndex((word) => grid.attributes.class?.includes(`${word}-column`)) + 2;
  const cells = childElements(grid).map((cell) =>
    createElement(hasClass(cell, TABLE_HEADER) ? 'th' : 'td', {}, cell.children),
  );
  const rows = Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) =>
    createElement('tr', {}, cells.slice(row * columns, (row + 1) * columns)),
  );
  return createElement('table', {}, rows);
}

function simplifyDivision(element: HtmlElement): HtmlElement {
  const { attributes, children } = element;
  const part = simplifyTablePart(element);
  if (part) return part;
  if (attributes.role === 'heading') {
    const level = /^[1-6]$/.exec(attributes['aria-level'] ?? '')?.[0] ?? 2;
    return createElement(`h${level}`, attributes, children);
  }
  if (hasClass(element, CELL_GRID)) return dealIntoRows(element);
  return simplifyCode(element) ?? simplifyNote(element) ?? simplifyIcon(element) ?? element;
}

/**
 * The element as plain HTML that means the same with no script or style sheet, or nothing if it is not for
 * reading. What it holds is left to later calls, but a `<pre>` or a `<math>` that comes back is finished.
 */
export function simplify(source: HtmlElement, replacements: Replacements): HtmlElement | undefined {
  const element = applyReplacement(source, replacements);
  if (!element) return undefined;
  const { name, attributes, children } = element;
  if (isUnseen(element)) return name === 'script' ? simplifyMath(element) : undefined;
  switch (name) {
    case 'a':
      // Other links may still lead to the mark.
      return isPermalink(element)
        ? createElement('span', { id: attributes.id ?? attributes.name ?? '' })
        : withSpaces(element);
    case 'b':
    case 'small':
    case 'strong':
      return simplifyMath(element) ?? withSpaces(element);
    case 'meter':
    case 'progress':
      return simplifyGauge(element);
    case 'svg':
      return simplifyIcon(element);
    case 'i':
      return simplifyIcon(element) ?? element;
    case 'span':
      return isEditMark(element) ? undefined : (simplifyMath(element) ?? simplifySpan(element));
    case 'aside':
    case 'blockquote':
    case 'details':
    case 'dl':
    case 'p':
    case 'section':
      return simplifyMath(element) ?? simplifyNote(element) ?? element;
    case 'img':
      return simplifyImage(element);
    case 'noscript':
      return repeatsPicture(element) ? undefined : element;
    case 'iframe':
    case 'frame':
    case 'embed':
    case 'object':
    case 'video':
    case 'audio':
      return linkToEmbedded(element);
    case 'pre':
    case 'listing':
    case 'xmp':
    case 'table':
      return simplifyCode(element) ?? element;
    case 'button':
      return isCopyButton(element) || isCloseButton(element)
        ? undefined
        : createElement('span', {}, [' ', ...children, ' ']);
    case 'input':
      if (attributes.type !== 'checkbox' || attributes.disabled === undefined) return undefined;
      return createElement('span', {}, [attributes.checked === undefined ? '☐ ' : '☑ ']);
    case 'div':
      return simplifyMath(element) ?? simplifyDivision(element);
    default:
      return simplifyMath(element) ?? element;
  }
}
