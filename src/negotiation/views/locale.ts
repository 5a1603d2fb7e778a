import { LRUCache } from 'lru-cache';

const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  day: { dateStyle: 'long' },
  time: { dateStyle: 'long', timeStyle: 'short' },
};
const DAY_MS = 86_400_000;

// Making a formatter takes longer than rendering a page, and using one is slow enough to show in a list.
const formatters = new LRUCache<string, Intl.DateTimeFormat>({ max: 500 });
const dates = new LRUCache<string, string>({ max: 2000 });
const languageNames = new LRUCache<string, string>({ max: 500 });

function remembered<Value extends object | string>(
  known: LRUCache<string, Value>,
  key: string,
  make: () => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** An ISO 8601 date in words, at its own precision. A timestamp shows its day, and its time (UTC) if asked. */
export function formatDate(date: string | Date, locale: string, withTime: boolean = false): string {
  const time = new Date(date).getTime();
  if (Number.isNaN(time)) return String(date);
  const precision = typeof date === 'string' ? { 4: 'year', 7: 'month', 10: 'day' }[date.length] : undefined;
  const style = precision ?? (withTime ? 'time' : 'day');
  const key = `${locale} ${style}`;
  const formatter = remembered(
    formatters,
    key,
    () => new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone: 'UTC' }),
  );
  if (style === 'time') return `${formatter.format(time)} UTC`;
  return remembered(dates, `${key} ${Math.floor(time / DAY_MS)}`, () => formatter.format(time));
}

/** A language's name for itself, as a language switch shows it. */
export function languageName(language: string): string {
  return remembered(languageNames, language, () => {
    const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
    return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
  });
}
