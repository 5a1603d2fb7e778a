import { readText, type HtmlElement } from '../../../html/tree.ts';
import { isWeekday, readDate, toStartTime } from '../dates.ts';

/** A date as it was written, and the text on each side of it. */
export interface DateInText {
  before: string;
  date: string;
  after: string;
}

const DAY = String.raw`\d\d?(?:st|nd|rd|th|er|\.)?`;
const MONTH = String.raw`\p{L}{3,12}\.?`;
const SPELLINGS = [
  String.raw`\d{4} ?[-/.年년] ?\d\d? ?[-/.月월] ?\d\d?[日일]?(?:T[\d:.]+(?:Z|[+-][\d:]+)?)?`,
  String.raw`\d\d?[-/.] ?\d\d?[-/.] ?\d{4}`,
  String.raw`${DAY}[ -](?:de |of )?${MONTH},?[ -](?:de )?\d{4}`,
  String.raw`${MONTH} ${DAY},? \d{4}`,
];
const WRITTEN_DATE = new RegExp(String.raw`(?<![\p{sc=Latin}\d./-])(?:${SPELLINGS.join('|')})(?!\d)`, 'iu');
const LONGEST_TEXT = 200;
// Two time zones may be on different days.
const TWO_DAYS = 2 * 24 * 60 * 60 * 1000;

/** Finds the first thing in a short text that is shaped like a day's date. A weekday before it belongs to neither side. */
export function splitAtDate(text: string): DateInText | undefined {
  const match = text.length <= LONGEST_TEXT && /\d{4}/.test(text) ? WRITTEN_DATE.exec(text) : null;
  if (!match) return undefined;
  const before = text
    .slice(0, match.index)
    .replace(/[\s,(—–-]+$/, '')
    .replace(/,? ?(\p{L}+)\.?$/u, (all, word: string) => (isWeekday(word) ? '' : all));
  const after = text.slice(match.index + match[0].length).replace(/^[\s,.)]+/, '');
  return { before, date: match[0], after };
}

/** Whether an element shows one day and has another as its `datetime`. Either may be the one that was corrected. */
export function givesTwoDays(element: HtmlElement): boolean {
  const { datetime } = element.attributes;
  if (!datetime) return false;
  const shown = splitAtDate(readText(element).trim())?.date ?? '';
  const [marked, seen] = [datetime.trim(), shown].map((text) => readDate(text).date);
  if (!marked || !seen) return false;
  return Math.abs(toStartTime(marked).getTime() - toStartTime(seen).getTime()) >= TWO_DAYS;
}

/** Whether a line gives a span of days, such as "5 June – 30 September 2019". */
export function holdsRange(line: string): boolean {
  const parts = line.split(/ (?:[-–—]|to) /);
  return parts.some((part, index) => {
    if (splitAtDate(part)?.before !== '') return false;
    const start = parts[index - 1] ?? '';
    const dayAndMonth = /(?:\d\d?\S{0,2} \p{L}+|\p{L}+ \d\d?)$/u.exec(start)?.[0];
    return splitAtDate(start)?.after === '' || (!!dayAndMonth && !!readDate(`${dayAndMonth} 2000`).date);
  });
}
