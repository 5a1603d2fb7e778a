import { readText, type HtmlElement } from '../html/tree.ts';
import { simplifyCode } from './code.ts';
import {
  childElements,
  classPattern,
  createElement,
  findInside,
  hasClass,
  HEADINGS,
  isUnread,
  listAncestors,
} from './elements.ts';
import { simplifyMath } from './math.ts';
import { linkToEmbedded, repeatsPicture, simplifyImage } from './media.ts';

const PERMALINK =
  /headerlink|header-?anchor|heading-?(?:anchor|link)|permalink|hash-link|anchorjs|copiable|^anchor$/i;
const MARK = /^\u200B?(?:[¶§#◆∞⚓🔗]\uFE0F?|permalink|link)?$/iu;
const COPY_BUTTON = /copy|clipboard/i;
const CELL_GRID = classPattern('(two|three|four)-column-summary');
const COLUMN_COUNTS = ['two', 'three', 'four'];
const TABLE_HEADER = classPattern('table-header');
const TABLE_ROLES = new Map([
  ['table', 'table'],
  ['row', 'tr'],
  ['cell', 'td'],
  ['columnheader', 'th'],
  ['rowheader', 'th'],
]);

/** Whether a link is only a mark beside a heading or a term, which leads to that. */
export function isPermalink(link: HtmlElement): boolean {
  if (!link.attributes.href?.includes('#')) return false;
  const text = readText(link).trim();
  if (!MARK.test(text)) return false;
  if (text === '¶' || hasClass(link, PERMALINK)) return true;
  const isSign = !/[a-z]/i.test(text) && !findInside(link, ({ name }) => name === 'img');
  return isSign && listAncestors(link, 2).some(({ name }) => HEADINGS.has(name) || name === 'dt');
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
  const name = TABLE_ROLES.get(attributes.role ?? '');
  if (name) return createElement(name, attributes, children);
  if (attributes.role === 'heading')
    return createElement(
      `h${/^[1-6]$/.exec(attributes['aria-level'] ?? '')?.[0] ?? 2}`,
      attributes,
      children,
    );
  return hasClass(element, CELL_GRID) ? dealIntoRows(element) : (simplifyCode(element) ?? element);
}

/**
 * The element as plain HTML that means the same with no script or style sheet, or nothing if it is not for
 * reading. What it holds is left to later calls, but a `<pre>` or a `<math>` that comes back is finished.
 */
export function simplify(element: HtmlElement): HtmlElement | undefined {
  const { name, attributes, children } = element;
  if (isUnread(element)) return name === 'script' ? simplifyMath(element) : undefined;
  switch (name) {
    case 'a':
      // Other links may still lead to the mark.
      return isPermalink(element)
        ? createElement('span', { id: attributes.id ?? attributes.name ?? '' })
        : element;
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
      return hasClass(element, COPY_BUTTON) ? undefined : createElement('span', {}, [' ', ...children, ' ']);
    case 'input':
      if (attributes.type !== 'checkbox' || attributes.disabled === undefined) return undefined;
      return createElement('span', {}, [attributes.checked === undefined ? '☐ ' : '☑ ']);
    case 'div':
      return simplifyMath(element) ?? simplifyDivision(element);
    default:
      return simplifyMath(element) ?? element;
  }
}
