import { LRUCache } from 'lru-cache';
import { toTag } from '../../formats/match-language.ts';
import { orElse } from '../../formats/or-else.ts';

const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  day: { dateStyle: 'long' },
  time: { dateStyle: 'long', timeStyle: 'short' },
};
const DAY_MS = 86_400_000;

// Making a formatter takes longer than rendering a page, and using one is slow enough to show in a list.
const formatters = new LRUCache<string, Intl.DateTimeFormat>({
  max: 500,
  memoMethod(key) {
    const [locale, style = ''] = key.split(' ');
    return new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone: 'UTC' });
  },
});
const dates = new LRUCache<string, string, () => string>({
  max: 2000,
  memoMethod: (_key, _stale, { context: format }) => format(),
});
const languageNames = new LRUCache<string, string>({
  max: 500,
  memoMethod(language) {
    const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
    return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
  },
});

/** An ISO 8601 date in words, at its own precision. A timestamp shows its day, and its time (UTC) if asked. */
export function formatDate(date: string | Date, locale: string, withTime: boolean = false): string {
  const time = new Date(date).getTime();
  if (Number.isNaN(time)) return String(date);
  const precision = typeof date === 'string' ? { 4: 'year', 7: 'month', 10: 'day' }[date.length] : undefined;
  const style = precision ?? (withTime ? 'time' : 'day');
  const key = `${locale} ${style}`;
  const format = (): string => formatters.memo(key).format(time);
  if (style === 'time') return `${format()} UTC`;
  return dates.memo(`${key} ${Math.floor(time / DAY_MS)}`, { context: format });
}

let namesInEnglish: Intl.DisplayNames | undefined;

/** A tag as it is usually written, such as `pt-BR`. Undefined if it names no language. */
export function readKnownLanguage(written: string): string | undefined {
  const names = (namesInEnglish ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));
  const tag = orElse(() => new Intl.Locale(toTag(written)), undefined);
  const isKnown = tag && orElse(() => names.of(tag.language), undefined);
  return isKnown ? [tag.language, tag.script, tag.region].filter(Boolean).join('-') : undefined;
}

/** A language's name for itself, as a language switch shows it. */
export function languageName(language: string): string {
  return languageNames.memo(language);
}
