const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  day: { dateStyle: 'long' },
  time: { dateStyle: 'long', timeStyle: 'short' },
};
const MOST_FORMATTERS = 500;

// Making a formatter takes longer than rendering a page.
const formatters = new Map<string, Intl.DateTimeFormat>();

/** An ISO 8601 date in words, at its own precision. A timestamp shows its day, and its time (UTC) if asked. */
export function formatDate(date: string | Date, locale: string, withTime: boolean = false): string {
  const time = new Date(date);
  if (Number.isNaN(time.getTime())) return String(date);
  const precision = typeof date === 'string' ? { 4: 'year', 7: 'month', 10: 'day' }[date.length] : undefined;
  const style = precision ?? (withTime ? 'time' : 'day');
  const key = `${locale} ${style}`;
  const formatter =
    formatters.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone: 'UTC' });
  if (formatters.size >= MOST_FORMATTERS) formatters.clear();
  formatters.set(key, formatter);
  return formatter.format(time) + (style === 'time' ? ' UTC' : '');
}

/** A language's name for itself, as a language switch shows it. */
export function languageName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}
