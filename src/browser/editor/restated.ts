// An element can say its text again for programs: `<time datetime="2010-03-08">8 March 2010</time>`.
import { readDate } from '../../site/pages/dates.ts';

export interface Restatement {
  attribute: string;
  value: string;
  /** The element's text, when it was read. */
  text: string;
}

const ISO_DATE = /^\d{4}(?:$|-\d\d)/;

const readText = ({ textContent }: Element): string => textContent.replace(/[\s\u200B]+/g, ' ').trim();
const listNumbers = (text: string): string => text.match(/\d+/g)?.join() ?? '';

export function findRestatement(
  element: Element,
  name: string,
  readValue: (attribute: string) => string,
): Restatement | undefined {
  const isDatedAbbreviation = name === 'abbr' && ISO_DATE.test(readValue('title'));
  const own = name === 'time' ? ['datetime'] : isDatedAbbreviation ? ['title'] : [];
  const attribute = [...own, 'content'].find(readValue);
  return attribute ? { attribute, value: readValue(attribute), text: readText(element) } : undefined;
}

/** The value that goes with the element's text as it is now. Null if it cannot be told, and the text must do. */
export function restate(element: Element, { value, text: oldText }: Restatement): string | null {
  const text = readText(element);
  if (text === oldText) return value;
  const { date } = readDate(text);
  if (!date || !ISO_DATE.test(value)) return null;
  // A mended spelling leaves the time of day as good as it was.
  return value.startsWith(date) && listNumbers(text) === listNumbers(oldText) ? value : date;
}
