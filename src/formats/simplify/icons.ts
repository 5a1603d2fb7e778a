import {
  findInside,
  isCell,
  isElement,
  isHeading,
  listAncestors,
  namesIn,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';
import { readShortText } from './elements.ts';

const ICONS = namesIn('svg i span div');
const ITEMS = namesIn('li dd');
const ORNAMENT = /\b(?:arrow|chevron|caret|icon|logo|menu)\b/i;
const LONGEST_NEIGHBOUR = 80;
const MOST_WRAPPERS = 4;

function readName({ name, attributes, children }: HtmlElement): string | undefined {
  const title =
    name === 'svg' ? children.find((child) => isElement(child) && child.name === 'title') : undefined;
  return attributes['aria-label'] ?? (title && readText(title));
}

function hasContent(icon: HtmlElement): boolean {
  if (icon.name === 'svg') return false;
  return readShortText(icon, 0) !== '' || findInside(icon, ({ name }) => name === 'img') !== undefined;
}

const isSilent = ({ attributes }: HtmlElement): boolean => attributes['aria-hidden'] === 'true';

/**
 * The words that a drawing or a glyph stands for, if it has none of its own. In a cell or a list it is a value, such
 * as "Included". Elsewhere it counts only if it calls itself a picture.
 */
export function readIconLabel(icon: HtmlElement): string | undefined {
  if (!ICONS.has(icon.name)) return undefined;
  const name = readName(icon);
  const label = (name ?? icon.attributes.title)?.trim();
  if (!label || hasContent(icon)) return undefined;
  const around = listAncestors(icon, MOST_WRAPPERS);
  const isOrnament = isSilent(icon) || around.some(isSilent);
  // A cell that has nothing else can only mean what its icon does. A `title` is shown, even if it is not spoken.
  const cell = around.find((above) => isCell(above) || above.attributes.role === 'cell');
  if (cell && readShortText(cell, 0) === '' && (!isOrnament || name === undefined)) return label;
  if (isOrnament) return undefined;
  const isInControl = around.some(
    (above) => above.name === 'a' || above.name === 'button' || isHeading(above),
  );
  if (name === undefined || isInControl || ORNAMENT.test(label)) return undefined;
  const beside = icon.parent && readShortText(icon.parent, LONGEST_NEIGHBOUR);
  if (beside?.toLowerCase().includes(label.toLowerCase())) return undefined;
  const isValue = cell !== undefined || around.some((above) => ITEMS.has(above.name));
  return isValue || icon.attributes.role === 'img' ? label : undefined;
}
