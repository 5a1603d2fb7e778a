import type { Format } from '../formats/format.ts';
import { writeQuery, type ActionContext } from './context.ts';
import type { Match } from './endpoint.ts';
import type { OfferOptions, QueryChanges } from './offer.ts';

export type Alternate = Required<Pick<Format, 'extension' | 'mediaType' | 'label' | 'isFeed'>> & {
  url: string;
};

type Locate = (extension: string) => string;

/** The addresses of a resource's representations. */
export class Alternates {
  readonly offered: readonly Format[];
  readonly #baseUrl: string;
  readonly #basePath: string;
  readonly #locateAsAsked: Locate;
  readonly #locate: Locate;
  readonly #languages: readonly string[];
  readonly #query: QueryChanges;
  readonly #writtenQuery: string;

  constructor(
    context: ActionContext,
    options: OfferOptions,
    formats: readonly Format[],
    { locate, endpoint }: Match,
  ) {
    this.offered = formats;
    this.#baseUrl = context.baseUrl;
    this.#basePath = context.baseUrl.slice(context.baseUrl.indexOf('/', 'https://'.length));
    this.#locateAsAsked = locate;
    this.#locate = options.locate ?? locate;
    this.#languages = options.languages && options.languages.length > 1 ? options.languages : [];
    this.#query = options.query ?? context.query;
    if (this.#query.format !== undefined && !endpoint.ownsFormatParameter)
      this.#query = { ...this.#query, format: undefined };
    if (this.#languages.length > 0) this.#query = { ...this.#query, l: options.language };
    this.#writtenQuery = writeQuery(this.#query);
  }

  get formats(): Alternate[] {
    return this.offered.map(({ extension, mediaType, label = extension.toUpperCase(), isFeed = false }) => ({
      extension,
      mediaType,
      label,
      isFeed,
      url: this.url(extension),
    }));
  }

  /** Empty when the resource has one language. */
  languages(extension: string): { language: string; url: string; path: string }[] {
    return this.#languages.map((language) => ({
      language,
      url: this.url(extension, { l: language }),
      path: this.path(extension, { l: language }),
    }));
  }

  url(extension: string, changes?: QueryChanges): string {
    return this.#baseUrl + this.#addQuery(this.#locate(extension), changes);
  }

  /** The same as `url`, without the origin. */
  path(extension: string, changes?: QueryChanges): string {
    return this.#basePath + this.#addQuery(this.#locate(extension), changes);
  }

  /** The same as `path`, but of the kind of address that the request used. */
  location(extension: string): string {
    return this.#basePath + this.#addQuery(this.#locateAsAsked(extension));
  }

  #addQuery(located: string, changes?: QueryChanges): string {
    if (!changes && !located.includes('?')) return located + this.#writtenQuery;
    const [path, ownQuery] = located.split('?');
    const own = ownQuery && Object.fromEntries(new URLSearchParams(ownQuery));
    return path + writeQuery({ ...this.#query, ...own, ...changes });
  }
}
