import { namesIn, type HtmlElement } from './tree.ts';

/** A start tag ends the nearest open element in `ends`, unless one in `limits` is nearer. */
interface Rule {
  ends: ReadonlySet<string>;
  limits: ReadonlySet<string> | 'any';
}

const CELLS = 'td th caption';
const SECTIONS = 'tbody thead tfoot';
const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const SCOPES = `table ${CELLS} applet marquee object template foreignobject`;
const CONTAINERS =
  'article aside blockquote center details dialog dir dl fieldset figcaption figure footer form header hgroup ' +
  `li dd dt listing main menu nav ol pre search section summary ul xmp ${HEADINGS}`;
const BLOCKS = `${CONTAINERS} address div p`;

const TABLE = namesIn('table template');
const SCOPE = namesIn(SCOPES);
const LIST_SCOPE = namesIn(`${SCOPES} ol ul`);
const BUTTON_SCOPE = namesIn(`${SCOPES} button`);
const ITEM_SCOPE = namesIn(`${SCOPES} ${CONTAINERS} button select`);
const TABLE_PARTS = namesIn(`table tr colgroup ${CELLS} ${SECTIONS}`);
const HEADING = namesIn(HEADINGS);

/** An inline element's end tag does not end these. */
export const BLOCK_ELEMENTS: ReadonlySet<string> = namesIn(`${BLOCKS} table tr ${CELLS} ${SECTIONS}`);

const RULES = new Map<string, Rule[]>();

function addRule(starts: string, ends: string, limits: Rule['limits']): void {
  for (const name of namesIn(starts)) {
    RULES.set(name, [...(RULES.get(name) ?? []), { ends: namesIn(ends), limits }]);
  }
}

addRule('li', 'li', ITEM_SCOPE);
addRule('dd dt', 'dd dt', ITEM_SCOPE);
addRule(`${BLOCKS} hr table`, 'p', BUTTON_SCOPE);
addRule(HEADINGS, HEADINGS, 'any');
addRule(`tr colgroup ${CELLS} ${SECTIONS}`, `${CELLS} colgroup`, TABLE);
addRule(`tr ${SECTIONS}`, 'tr', TABLE);
addRule(SECTIONS, SECTIONS, TABLE);
addRule('option optgroup', 'option', 'any');
addRule('optgroup', 'optgroup', 'any');
addRule('input select textarea', 'select', SCOPE);
addRule('rb rt rp rtc', 'rb rt rp', 'any');
addRule('a', 'a', BLOCK_ELEMENTS);
addRule('nobr', 'nobr', BLOCK_ELEMENTS);
addRule('button', 'button', SCOPE);

function findOpen(current: HtmlElement, { ends, limits }: Rule): HtmlElement | undefined {
  for (let open: HtmlElement | undefined = current; open; open = open.parent) {
    if (ends.has(open.name)) return open;
    if (limits === 'any' || limits.has(open.name)) break;
  }
  return undefined;
}

/** The outermost open element that a start tag ends, as the HTML standard has it. */
export function findEndedByStart(current: HtmlElement, name: string): HtmlElement | undefined {
  const rules = RULES.get(name);
  if (!rules) return undefined;
  let ended: HtmlElement | undefined;
  for (const rule of rules) ended = findOpen(ended?.parent ?? current, rule) ?? ended;
  return ended;
}

function findLimits(name: string): ReadonlySet<string> {
  if (TABLE_PARTS.has(name) || name === 'template') return TABLE;
  if (name === 'li') return LIST_SCOPE;
  return name === 'p' ? BUTTON_SCOPE : SCOPE;
}

/** The open element that an end tag belongs to. A stray one does not reach out of a table's cell. */
export function findEndedByEnd(current: HtmlElement, name: string): HtmlElement | undefined {
  if (current.name === name) return current;
  const ends = HEADING.has(name) ? HEADING : new Set([name]);
  return findOpen(current, { ends, limits: findLimits(name) });
}
