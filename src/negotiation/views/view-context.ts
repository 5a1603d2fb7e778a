import type { FieldWordings } from '../../formats/field-problem.ts';
import type { Format } from '../../formats/format.ts';
import { matchLanguage } from '../../formats/match-language.ts';
import { isPhrase, type Wording } from '../../formats/wording.ts';
import type { Alternate, Alternates } from '../alternates.ts';
import { writeQuery, type ActionContext, type Query } from '../context.ts';
import type { FieldErrors } from '../forms/binding.ts';
import { Form, type FormOptions } from '../forms/form.ts';
import type { OfferOptions, QueryChanges } from '../offer.ts';
import { formatDate, languageName } from './locale.ts';
import type { Messages, MessageValues } from './messages.ts';

export interface ViewParts {
  name: string;
  format: Format;
  context: ActionContext;
  options: OfferOptions;
  alternates?: Alternates | undefined;
}

/** What a template has as `view`, beside the model on `it`. Locals are added to it. */
export class ViewContext {
  readonly name: string;
  readonly extension: string;
  readonly baseUrl: string;
  readonly query: Query;
  /** Every format of this resource, with its address. */
  readonly formats: Alternate[];
  /** Every language of this resource, with its address. Empty when there is one. */
  readonly translations: { language: string; url: string }[];
  readonly #context: ActionContext;
  readonly #messages: Messages;
  readonly #locales: readonly string[];
  readonly #modelLanguages: readonly string[];
  readonly #modelLanguage: string | undefined;
  #locale: string | undefined;
  #messageLocale: string | undefined;

  constructor(parts: ViewParts, messages: Messages, locales: readonly string[]) {
    this.name = parts.name;
    this.extension = parts.format.extension;
    this.baseUrl = parts.context.baseUrl;
    this.query = parts.context.query;
    this.formats = parts.alternates?.formats ?? [];
    this.translations = (parts.alternates?.languages(this.extension) ?? []).map(({ language, url }) => ({
      language,
      url,
    }));
    this.#context = parts.context;
    this.#messages = messages;
    this.#locales = locales;
    this.#modelLanguages = parts.options.languages ?? [];
    this.#modelLanguage = parts.options.language;
  }

  /** The reader's locale. It is chosen on first use, so a view that never asks does not vary by language. */
  get locale(): string {
    return (this.#locale ??= this.#context.languages.choose([
      ...new Set([...this.#locales, ...this.#modelLanguages]),
    ]));
  }

  /** The language of the interface's words. */
  get interfaceLanguage(): string {
    return this.#messages.languageFor(this.#chooseForMessages());
  }

  /** The language of the content. */
  get language(): string {
    return this.#modelLanguage ?? this.interfaceLanguage;
  }

  /** The language that the view has used, if any. Unlike `language`, it does not make the reply vary by language. */
  get writtenLanguage(): string | undefined {
    return this.#locale === undefined ? this.#modelLanguage : this.language;
  }

  /** @example view.t('pages.count', { count: 3 }), view.t('welcome', 'Hello') */
  t(key: string, values: MessageValues | string = {}, fallback: string = key): string {
    if (typeof values === 'string') return this.t(key, {}, values);
    return this.#messages.format(this.#chooseForMessages(), key, values, fallback);
  }

  /** An error's words in the reader's language. @example view.say(problem.wording) */
  say(wording: Wording): string {
    return this.#messages.say(this.#chooseForMessages(), wording);
  }

  date(date: string | Date | null | undefined, withTime: boolean = false): string {
    return date ? formatDate(date, this.locale, withTime) : '';
  }

  number(value: number): string {
    return value.toLocaleString(this.locale);
  }

  languageName(language: string): string {
    return languageName(language);
  }

  /** Controls bound to these values. @example view.form(it.page, it.errors).text('title') */
  form(values?: unknown, errors?: FieldErrors | FieldWordings | null, options: FormOptions = {}): Form {
    return new Form(values, this.#sayErrors(errors ?? {}), options, () =>
      this.t('forms.summary', 'Please correct the following.'),
    );
  }

  /** An address under the base URL. @example view.url('pages', { keyword }) */
  url(path: string = '', query: QueryChanges = {}): string {
    return this.#context.url(path.replace(/^\/+/, '')) + writeQuery(query);
  }

  /** This request's own address, with a changed query. */
  link(changes: QueryChanges): string {
    return this.#context.link(changes);
  }

  /** The locale may be a language that only the content has. The words are then in the reader's next best. */
  #chooseForMessages(): string {
    return (this.#messageLocale ??= matchLanguage(this.locale, this.#locales)
      ? this.locale
      : this.#context.languages.choose(this.#locales));
  }

  #sayErrors(errors: FieldErrors | FieldWordings): FieldErrors {
    if (errors instanceof Map) return errors as FieldErrors;
    const sayOne = (error: unknown): unknown => (isPhrase(error) ? this.say(error) : error);
    const said = Object.entries(errors).map(([name, own]) => [name, [own].flat().map(sayOne)]);
    return Object.fromEntries(said) as FieldErrors;
  }
}
