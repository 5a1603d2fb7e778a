import { format, getFormatDateInfo, getFormatFromId, isValidFormat, tokenize } from 'numfmt';
import { readDate } from '../../../site/pages/dates.ts';
import type { SheetCell } from './grid.ts';

/** How a workbook shows the cells of one style. */
export interface NumberFormat {
  /** Such as `0.00` or `mmm-yy`. */
  pattern: string;
  /** Whether a number stands for a day of the calendar. */
  isCalendar: boolean;
  /** A pattern for ISO 8601 with the parts that `pattern` shows. There is none unless it shows the year. */
  isoPattern?: string;
  /** Whether it puts words of its own beside a year or a month, as `"c. "yyyy` and `yyyy"s"` do. */
  isWorded: boolean;
}

export const GENERAL: NumberFormat = { pattern: 'General', isCalendar: false, isWorded: false };

const SIGNIFICANT_DIGITS = 15;
const DAYS_FROM_1900_TO_1904 = 1462;

/** The short date differs from one computer to the next, so it is shown in the one way that all can read. */
export function findBuiltInPattern(id: number): string {
  return getFormatFromId(id).replace('m/d/yyyy', 'yyyy-mm-dd');
}

function toIsoPattern(pattern: string): string | undefined {
  const { year, month, day, hours, seconds } = getFormatDateInfo(pattern);
  if (!year) return undefined;
  if (!month) return 'yyyy';
  if (!day) return 'yyyy-mm';
  if (!hours) return 'yyyy-mm-dd';
  return seconds ? 'yyyy-mm-dd"T"hh:mm:ss' : 'yyyy-mm-dd"T"hh:mm';
}

export function readNumberFormat(pattern: string): NumberFormat {
  if (/^(?:general|@|)$/i.test(pattern) || !isValidFormat(pattern)) return GENERAL;
  const tokens = tokenize(pattern);
  const { year, month, day } = getFormatDateInfo(pattern);
  const isDuration = tokens.some(({ type }) => type === 'DURATION');
  const literals = tokens.filter(({ type }) => type === 'STRING' || type === 'ESCAPED');
  return {
    pattern,
    isCalendar: !isDuration && (year || day || (month && !/[hs]/i.test(pattern))),
    isoPattern: toIsoPattern(pattern),
    isWorded: !day && literals.some(({ value }) => /[\p{L}?~]/u.test(value)),
  };
}

function showDate(serial: number, { pattern, isoPattern, isWorded }: NumberFormat): SheetCell {
  const text = format(pattern, serial);
  if (!isoPattern) return { text };
  const isApproximate = isWorded && /\d{4}/.test(text) && readDate(text).date === null;
  // A day with no time is at midnight, which nobody meant to record.
  return isApproximate ? { text } : { text, date: format(isoPattern, serial).replace(/T00:00(?::00)?$/, '') };
}

/** `countsFrom1904` is how workbooks from older Macs number their days. */
export function showNumber(
  value: number,
  style: NumberFormat,
  { countsFrom1904 }: { countsFrom1904: boolean },
): SheetCell {
  // Excel shortens a long number to fit its column, which would ruin an ISBN.
  if (style === GENERAL) return { text: String(Number(value.toPrecision(SIGNIFICANT_DIGITS))) };
  if (!style.isCalendar) return { text: format(style.pattern, value) };
  if (countsFrom1904) return showDate(value + DAYS_FROM_1900_TO_1904, style);
  // A formula that copies an empty cell gives day 0, which is no day.
  return value === 0 ? { text: '' } : showDate(value, style);
}

export function showText(text: string, style: NumberFormat): SheetCell {
  return { text: style === GENERAL || text === '' ? text : format(style.pattern, text) };
}
