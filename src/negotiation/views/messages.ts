import { isPhrase, type Wording } from '../../formats/wording.ts';
import { fallbacksOf } from '../../formats/match-language.ts';
import { readViewFile, type ViewFiles } from './view-files.ts';

/** Text with `{name}` gaps, or one such text for each plural category of `{count}`. */
type Message = string | Partial<Record<Intl.LDMLPluralRule, string>>;
export type MessageValues = Record<string, string | number | null | undefined>;

const BUNDLE = /^messages\/(?:.+\/)?([a-z]{2,3}(?:[_-][A-Z]{2})?)\.json$/;

/** The interface's words: `messages/fr.json`, and any `messages/<topic>/fr.json`, of every views folder. */
export class Messages {
  readonly #bundles = new Map<string, Map<string, Message>>();
  readonly #lastResorts: string[];
  #latest: { locale: string; languages: string[] } | undefined;

  constructor(files: ViewFiles, defaultLanguage: string, warn: (message: string) => void) {
    this.#lastResorts = [...fallbacksOf(defaultLanguage), 'en'];
    for (const { name, path } of files.everyFile()) {
      const language = BUNDLE.exec(name)?.[1]?.replace('_', '-');
      if (!language) continue;
      try {
        const entries = Object.entries(JSON.parse(readViewFile(path)) as Record<string, Message>);
        this.#bundles.set(language, new Map([...(this.#bundles.get(language) ?? []), ...entries]));
      } catch (error) {
        warn(`${path} is left out: ${(error as Error).message}`);
      }
    }
  }

  languages(): string[] {
    return [...this.#bundles.keys()];
  }

  /** The language of the messages that a locale gets. It is another one when the locale has none of its own. */
  languageFor(locale: string): string {
    return this.#listLanguages(locale)[0] ?? locale;
  }

  format(locale: string, key: string, values: MessageValues, fallback: string): string {
    for (const language of this.#listLanguages(locale)) {
      const message = this.#bundles.get(language)?.get(key);
      if (message === undefined) continue;
      if (typeof message === 'string') return fill(message, values, locale);
      const category = new Intl.PluralRules(language).select(Number(values.count));
      return fill(message[category] ?? message.other ?? fallback, values, locale);
    }
    return fill(fallback, values, locale);
  }

  say(locale: string, wording: Wording): string {
    if (Array.isArray(wording)) return wording.map((part) => this.say(locale, part)).join(' ');
    if (!isPhrase(wording)) return wording;
    const values = Object.entries(wording.values).map(([name, value]) => [
      name,
      isPhrase(value) ? this.say(locale, value) : value,
    ]);
    return (
      this.format(locale, wording.key, Object.fromEntries(values) as MessageValues, '') || wording.detail
    );
  }

  /** The languages with messages for a locale, best first. The list is kept, as a page asks for dozens of messages. */
  #listLanguages(locale: string): string[] {
    if (this.#latest?.locale === locale) return this.#latest.languages;
    const languages = [...fallbacksOf(locale), ...this.#lastResorts].filter((one) => this.#bundles.has(one));
    this.#latest = { locale, languages };
    return languages;
  }
}

function fill(text: string, values: MessageValues, locale: string): string {
  if (!text.includes('{')) return text;
  return text.replace(/\{(\w+)\}/g, (_gap, name: string) => {
    const value = values[name];
    return typeof value === 'number' ? value.toLocaleString(locale) : (value ?? '');
  });
}
