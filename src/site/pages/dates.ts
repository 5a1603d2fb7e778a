import { findCentury, isBeforeChrist } from './centuries.ts';
import { isPlaceholderDate, type DateWriter } from './placeholders.ts';

export type DateOrder = 'dmy' | 'mdy';

/** Either ISO 8601, at the precision given, or why there is none. */
export type DateReading = { date: string; problem?: undefined } | { date: null; problem: string };

const LANGUAGES = ['en', 'fr', 'es', 'de', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl', 'ru'];
const FILLERS = new Set(['of', 'the', 'de', 'del', 'le', 'den', 'am', 'at', 'a', 'feira', 'r', 'г']);
const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)[t ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?) ?(z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?(?:(?<=[+-]\d{4}) [a-z]{3,5})?$/;
const TIME =
  /\b(?:um )?\d{1,2}:\d\d(?::\d\d)? ?(?:[ap]\.?m\.?)?(?: ?(?:utc?|gmt|[ecmp][sd]t|ces?t|z|uhr))?(?: ?[+-]\d\d:?\d\d)?/;
const ORDINAL = /(?<=\d)(?:st|nd|rd|th|er|o)\b/g;
const LONGEST_DATE = 100;
const UNREADABLE: DateReading = { date: null, problem: 'cannot be read. Write it like 2010-03-08' };

const PLACEHOLDER =
  'is what programs write for no date. Leave it out, or write the day alone, like 2010-03-08';

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const splitWords = (text: string): string[] => fold(text).match(/\p{L}+/gu) ?? [];

interface DateWords {
  months: Map<string, number>;
  weekdays: Set<string>;
}
const vocabularies = new Map<string, DateWords>();

function loadVocabulary(language: string): DateWords {
  const known = vocabularies.get(language);
  if (known) return known;
  const vocabulary: DateWords = { months: new Map([['sept', 9]]), weekdays: new Set(['tues', 'thurs']) };
  for (const width of ['long', 'short'] as const) {
    // A month's name can change when it stands beside a day.
    for (const day of [undefined, 'numeric'] as const) {
      const format = new Intl.DateTimeFormat(language, {
        weekday: width,
        month: width,
        day,
        timeZone: 'UTC',
      });
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of format.formatToParts(Date.UTC(2001, month - 1, 1))) {
          const [word = ''] = splitWords(value);
          if (type === 'month') vocabulary.months.set(word, month);
          if (type === 'weekday') vocabulary.weekdays.add(word);
        }
      }
    }
  }
  vocabularies.set(language, vocabulary);
  return vocabulary;
}

/** The month that the words name, when all of the others are a weekday in the same language. */
function monthNamed(words: string[]): number | undefined {
  for (const language of LANGUAGES) {
    const { months, weekdays } = loadVocabulary(language);
    const name = words.findLast((word) => months.has(word));
    if (name && words.every((word) => word === name || weekdays.has(word))) return months.get(name);
  }
  return undefined;
}

export function isWeekday(word: string): boolean {
  return LANGUAGES.some((language) => loadVocabulary(language).weekdays.has(fold(word)));
}

function toIso(year: string, month?: string | number, day?: string): DateReading {
  const parts = [month, day]
    .filter((part) => part !== undefined)
    .map((part) => String(part).padStart(2, '0'));
  const [inYear, inMonth] = [Number(month ?? 1), Number(day ?? 1)];
  // The calendar repeats every 400 years, and Date would take the year 23 for 1923.
  const length = new Date(Date.UTC(2000 + (Number(year) % 400), inYear, 0)).getUTCDate();
  const exists =
    inYear >= 1 &&
    inYear <= 12 &&
    inMonth >= 1 &&
    inMonth <= length &&
    parts.every((part) => part.length === 2);
  return exists ? { date: [year, ...parts].join('-') } : UNREADABLE;
}

function readNumbers(numbers: string[], order: DateOrder | undefined): DateReading {
  const [first = '', second, third] = numbers;
  if (first.length === 8 && !second) return toIso(first.slice(0, 4), first.slice(4, 6), first.slice(6));
  if (first.length === 4) return toIso(first, second, third);
  if (second?.length === 4 && !third) return toIso(second, first);
  if (!second || third?.length !== 4) return UNREADABLE;

  const readings = { dmy: toIso(third, second, first), mdy: toIso(third, first, second) };
  if (!readings.mdy.date || readings.mdy.date === readings.dmy.date) return readings.dmy;
  if (!readings.dmy.date) return readings.mdy;
  const both = `${readings.mdy.date} or ${readings.dmy.date}`;
  return order
    ? readings[order]
    : { date: null, problem: `is ambiguous: ${both}. Write one of those, or set "dateOrder"` };
}

/**
 * Reads a date as people write it, whatever the server's time zone. It never guesses a century.
 *
 * @example readDate('8 mars 2010').date // '2010-03-08'
 */
export function readDate(written: string, order?: DateOrder): DateReading {
  if (written.length > LONGEST_DATE) return UNREADABLE;
  const [, year, month, day] = ISO_DAY.exec(written) ?? [];
  return year ? toIso(year, month, day) : readSpelling(written, order);
}

function readSpelling(written: string, order: DateOrder | undefined): DateReading {
  const text = fold(written.replace(/[年月日년월일]/g, ' ')).trim();
  const [, day, time, zone = ''] = ISO_TIME.exec(text) ?? [];
  if (day && readDate(day).date) {
    const offset = zone.replace(
      /^([+-]\d\d):?(\d\d)?$/,
      (_all, hours, minutes = '00') => `${hours}:${minutes}`,
    );
    return { date: `${day}T${time}${offset.toUpperCase()}` };
  }

  const bare = text.replace(TIME, ' ').replace(ORDINAL, '');
  const numbers: string[] = bare.match(/\d+/g) ?? [];
  const words = splitWords(bare).filter((word) => !FILLERS.has(word));
  if (numbers.length > 3 || /[?~<>]/.test(bare)) return UNREADABLE;
  // Where dates are written with dots, the day comes first.
  const isNumeric =
    words.length === 0 || (numbers.length === 3 && words.length === 1 && isWeekday(words[0] ?? ''));
  if (isNumeric) return readNumbers(numbers, order ?? (/\d\. ?\d/.test(bare) ? 'dmy' : undefined));

  const month = monthNamed(words);
  const year = numbers.find((number) => number.length === 4);
  const days = numbers.filter((number) => number !== year);
  return month && year && days.length <= 1 ? toIso(year, month, days[0]) : UNREADABLE;
}

const YEAR_OR_DECADE = /(?<!\d)(?:\d{4}|\d{3}[-ux?]|\d\d[-ux?]{2})(?!\d)/;
const ERA =
  /\b(?:century|siecle|siglo|jahrhundert|jh|secolo|seculo|eeuw|bce?|ad|ce|undated|unknown|n\. ?d|s\. ?[dfa]|sans date|sin fecha)\b/;
// Three digits are a year only beside a word that says so.
const EARLY_YEAR =
  /\b(?:circa|ca?|about|around|vers|um|hacia|a\.?d)\.? ?(\d{3})(?!\d)|(?<!\d)(\d{1,3}) ?(?:a\.?d|c\.?e)\b/;
// Databases write zeros for a month or a day that is not known.
const UNKNOWN_DAY = /^\d{4}-(?:00|0\d|1[0-2])-00$/;
// A cataloguer follows a year of another calendar with ours: "5684 [1923]".
const CORRECTED_YEAR = /^\d{4} \[(?:i\. ?e\.,? )?(\d{4})/;
const YEAR_RANGE = /^\D*\d{4} ?[-–—/] ?\d{4}\D*$|^\D*(?<start>\d{4})[-–—/](?<end>\d\d)\D*$/;

/** Whether a text that is no date tells of a time all the same, unlike a slip such as "31 February 2010". */
function isApproximate(written: string): boolean {
  const text = fold(written);
  if (ERA.test(text) || EARLY_YEAR.test(text) || isBeforeChrist(text)) return true;
  if (findCentury(text) !== undefined || UNKNOWN_DAY.test(text)) return true;
  if (!YEAR_OR_DECADE.test(text)) return false;
  const range = YEAR_RANGE.exec(text);
  if (range) return !range.groups?.end || range.groups.end > (range.groups.start ?? '').slice(2);
  const bare = text.replace(TIME, ' ').replace(ORDINAL, '');
  const words = splitWords(bare).filter((word) => !FILLERS.has(word));
  const numbers = bare.match(/\d+/g) ?? [];
  const hasDoubt = /[?~<>–—]|\d{3}-(?!\d)|--/.test(bare);
  if (hasDoubt || numbers.filter((number) => number.length === 4).length > 1) return true;
  if (words.length === 0 || /\dt\d/.test(text)) return false;
  return monthNamed(words) === undefined || numbers.length > 2;
}

/** Why a date should be written again. One such as "circa 1923" or "1914-1918" is fine, and is kept as text. */
export function findSpellingProblem(written: string, order?: DateOrder): string | undefined {
  const { problem } = readDate(written, order);
  return problem && written.length <= LONGEST_DATE && isApproximate(written) ? undefined : problem;
}

/** A page's date must also be no placeholder, since that would not be read back. */
export function findDateProblem(written: string, order?: DateOrder): string | undefined {
  const isPlaceholder = isPlaceholderDate(written, readDate(written, order).date, 'person');
  return isPlaceholder ? PLACEHOLDER : findSpellingProblem(written, order);
}

/** A date in ISO 8601 if it is exact, and as it was written. */
export interface DateFields {
  date: string | null;
  dateText: string | null;
}

export const NO_DATE: DateFields = { date: null, dateText: null };

/** Staff type an item's date, so it is kept whatever it says. `settledDate` is what it meant when they did. */
export function readItemDate(
  { date: written, settledDate }: { date: string | null; settledDate: string | null },
  order: DateOrder | undefined,
): DateFields {
  return written ? { date: settledDate ?? readDate(written, order).date, dateText: written } : NO_DATE;
}

/** A placeholder, such as the year 1, gives neither field. */
export function readDateFields(
  written: string | null,
  order: DateOrder | undefined,
  writer: DateWriter = 'person',
): DateFields {
  if (!written) return NO_DATE;
  const { date } = readDate(written, order);
  return isPlaceholderDate(written, date, writer) ? NO_DATE : { date, dateText: written };
}

// Feeds and filters have no way to write an earlier year.
const EARLIEST_YEAR = '0001';

function findFirstYear(written: string): string | null {
  const text = fold(written);
  if (text.length > LONGEST_DATE || !isApproximate(written)) return null;
  if (isBeforeChrist(text)) return EARLIEST_YEAR;
  const early = EARLY_YEAR.exec(text);
  const century = findCentury(text);
  const year =
    CORRECTED_YEAR.exec(text)?.[1] ??
    early?.[1] ??
    early?.[2] ??
    YEAR_OR_DECADE.exec(text)?.[0].replace(/\D/g, '0') ??
    (century && `${century - 1}00`);
  if (!year) return null;
  return Number(year) === 0 ? EARLIEST_YEAR : year.padStart(4, '0');
}

/**
 * The date by which a page or an item is sorted and filtered. For an approximate date it is the first year.
 *
 * @example findSortDate({ date: null, dateText: '1914-1918' }) // '1914'
 */
export function findSortDate({ date, dateText }: DateFields): string | null {
  return date ?? (dateText ? findFirstYear(dateText) : null);
}

/** The instant at which an ISO 8601 date begins. One with no zone is read as UTC. */
export function toStartTime(date: string): Date {
  return new Date(/T[\d:.]+$/.test(date) ? `${date}Z` : date);
}
