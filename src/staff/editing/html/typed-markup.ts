import { replaceAttribute, writeChanged } from '../../../html/changes.ts';
import { parseHtml } from '../../../html/parse.ts';
import { readLine } from '../../../html/space.ts';
import { findElements, hasStartTag, type HtmlElement } from '../../../html/tree.ts';
import { writeAttribute } from '../../../html/write.ts';
import { readDate } from '../../../site/pages/dates.ts';
import { mask } from '../../../site/pages/directives.ts';
import { completeAddress } from '../../../site/typed-address.ts';

/** A new value for one of an element's attributes. Null takes the attribute out. */
type AttributeCorrection = [attribute: string, value: string | null];

const ISO_DATE = /^\d{4}(?:$|-\d\d)/;

const listNumbers = (text: string): string => text.match(/\d+/g)?.join() ?? '';

// These only guess whether the typist meant HTML. A parser would take "<name>" in plain text for a tag.
const BLOCK =
  /<\/?(?:p|div|h[1-6]|[duo]l|li|table|pre|blockquote|section|article|figure|script|style|form|center)\b|<!--/i;
const TAG = /<\/?(?:a|b|i|u|em|strong|code|span|font|img|br|hr|su[bp]|small|abbr|cite|q)(?:\s[^<>]*)?\/?>/i;
const DIRECTIVE_ALONE = /^<%[^<>]*%>$/;

/** Text that was typed with no paragraphs of its own gets one for each stretch between blank lines. */
export function withParagraphs(typed: string): string {
  if (BLOCK.test(typed) || typed.trim() === '') return typed;
  const text = TAG.test(typed) ? typed : typed.replace(/&(?!#?\w+;)/g, '&amp;').replace(/<(?!%)/g, '&lt;');
  const paragraphs = text.trim().split(/\s*\n[ \t]*\n\s*/);
  const write = (lines: string): string =>
    DIRECTIVE_ALONE.test(lines) ? lines : `<p>${lines.replaceAll('\n', '<br>\n')}</p>`;
  return `\n${paragraphs.map(write).join('\n')}\n`;
}

/** An element can say its text again for programs: `<time datetime="2010-03-08">8 March 2010</time>`. */
function findRestatingAttribute({ name, attributes }: HtmlElement): string | undefined {
  if (name === 'time' && attributes.datetime) return 'datetime';
  if (name === 'abbr' && ISO_DATE.test(attributes.title ?? '')) return 'title';
  return name !== 'meta' && attributes.content ? 'content' : undefined;
}

function restate(element: HtmlElement, earlier: HtmlElement[]): AttributeCorrection | undefined {
  const attribute = findRestatingAttribute(element) ?? '';
  const value = element.attributes[attribute];
  const text = readLine(element);
  const oldTexts = earlier.filter((old) => old.attributes[attribute] === value).map(readLine);
  if (value === undefined || oldTexts[0] === undefined || oldTexts.includes(text)) return undefined;
  const { date } = readDate(text);
  if (!date || !ISO_DATE.test(value)) return [attribute, null];
  // A mended spelling leaves the time of day as good as it was.
  return value.startsWith(date) && listNumbers(text) === listNumbers(oldTexts[0])
    ? undefined
    : [attribute, date];
}

function completeLink(
  { attributes: { href = '' } }: HtmlElement,
  earlier: HtmlElement[],
): AttributeCorrection | undefined {
  const completed = completeAddress(href);
  if (completed === href.trim() || earlier.some((old) => old.attributes.href === href)) return undefined;
  return ['href', completed];
}

function correctTag(tag: string, [attribute, value]: AttributeCorrection): string {
  return replaceAttribute(tag, attribute, () =>
    value === null ? '' : ` ${writeAttribute(attribute, value)}`,
  );
}

/**
 * Adds what a typist tends to leave out: the scheme of a new link, and a new `datetime` for a date that was changed.
 */
export function completeTyped(before: string, after: string): string {
  const isOfInterest = (element: HtmlElement): boolean =>
    element.name === 'a' || findRestatingAttribute(element) !== undefined;
  const [earlier = [], elements = []] = [before, after].map((html) =>
    findElements(parseHtml(mask(html)), isOfInterest),
  );
  // The parser repeats a misnested link, and its copies have no tag of their own.
  const changes = elements.filter(hasStartTag).flatMap((element) => {
    const { name, start, contentStart: end } = element;
    const tag = after.slice(start, end);
    const correction = name === 'a' ? completeLink(element, earlier) : restate(element, earlier);
    return correction && !tag.includes('<%') ? { start, end, text: correctTag(tag, correction) } : [];
  });
  return writeChanged(after, changes);
}
