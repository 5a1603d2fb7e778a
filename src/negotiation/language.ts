import Negotiator from 'negotiator';
import { matchLanguage, toTag } from '../formats/match-language.ts';
import { byHeader } from './memo.ts';
import { readKnownLanguage } from './views/locale.ts';

const TAG = /^[a-z]{2,3}(?:-[a-z0-9]{1,8})*$/;
const MOST_PREFERENCES = 20;
const MOST_MATCHERS = 1000;

const readPreferences = byHeader((header) =>
  new Negotiator({ headers: { 'accept-language': header } })
    .languages()
    .map(toTag)
    .filter((tag) => TAG.test(tag))
    .slice(0, MOST_PREFERENCES),
);

function firstMatch(preferences: readonly string[], offered: readonly string[]): string | undefined {
  for (const preference of preferences) {
    const found = matchLanguage(preference, offered);
    if (found) return found;
  }
  return undefined;
}

/** Gives a key for what an `Accept-Language` header would choose. Equal keys get the same representation. */
export type LanguageMatcher = (header: string | undefined) => string;

const matchers = new Map<string, LanguageMatcher>();

/** One request's choices of language. It remembers which were made by `Accept-Language`, for `Vary` and the cache. */
export class LanguageChoice {
  readonly #asked: string | undefined;
  readonly #header: string | undefined;
  readonly #fallback: string;
  #consulted: Map<string, readonly string[]> | undefined;

  constructor(asked: string | undefined, header: string | undefined, fallback: string) {
    this.#asked = asked;
    this.#header = header;
    this.#fallback = fallback;
  }

  /** The language that the address itself asks for, whether or not anything here is in it. */
  get chosen(): string | undefined {
    return this.#asked ? readKnownLanguage(this.#asked) : undefined;
  }

  /** The language that the address itself asks for, if it is among those offered. */
  asked(offered: readonly string[]): string | undefined {
    return this.#asked ? matchLanguage(this.#asked, offered) : undefined;
  }

  /** The address's language, then the header's, then the default, then the first offered. */
  choose(offered: readonly string[]): string {
    const settled = offered.length === 1 ? offered[0] : this.asked(offered);
    if (settled) return settled;
    if (offered.length === 0) return this.#fallback;
    this.#consulted ??= new Map();
    this.#consulted.set(offered.join(), offered);
    return (
      firstMatch(readPreferences(this.#header), offered) ??
      matchLanguage(this.#fallback, offered) ??
      offered[0] ??
      ''
    );
  }

  /** Undefined when no choice was made by `Accept-Language`. */
  matcher(): LanguageMatcher | undefined {
    if (!this.#consulted) return undefined;
    const fallback = this.#fallback;
    const lists = [...this.#consulted.values()];
    const key = [fallback, ...this.#consulted.keys()].join(' ');
    const matcher =
      matchers.get(key) ??
      byHeader((header) =>
        lists.map((list) => firstMatch([...readPreferences(header), fallback], list)).join(),
      );
    if (matchers.size >= MOST_MATCHERS) matchers.clear();
    matchers.set(key, matcher);
    return matcher;
  }
}
