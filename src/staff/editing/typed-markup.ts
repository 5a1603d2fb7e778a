import { replaceAttribute, writeChanged } from '../../html/changes.ts';
import { parseHtml } from '../../html/parse.ts';
import { readLine } from '../../html/space.ts';
import { findElements, hasStartTag, type HtmlElement } from '../../html/tree.ts';
import { writeAttribute } from '../../html/write.ts';
import { readDate } from '../../site/pages/dates.ts';
import { mask } from '../../site/pages/directives.ts';
import { completeAddress } from '../../site/typed-address.ts';

/** A new value for one of an element's attributes. Null takes the attribute out. */
type AttributeCorrection = [attribute: string, value: string | null];

const ISO_DATE = /^\d{4}(?:$|-\d\d)/;

const listNumbers = (text: string): string => text.match(/\d+/g)?.join() ?? '';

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
