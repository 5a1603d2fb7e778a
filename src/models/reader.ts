import { matchLanguage } from '../formats/match-language.ts';
import { LanguageChoice } from '../negotiation/language.ts';
import type { PageSummary } from '../site/pages/page.ts';
import type { Visit } from '../site/rendering/visit.ts';
import type { Site } from '../site/site.ts';

/** Whom a model is made for. Only the base URL is needed. */
export interface Reader {
  /** Ends in a slash. */
  baseUrl: string;
  /** A language tag, or all that a request says of languages. By default, the site's language. */
  language?: string | LanguageChoice;
  /** The language of the one page that they ask for, where it is not to be their own. */
  variant?: string;
  /** The code of the skin that they ask for. */
  skin?: string;
  /** The languages that the views have words for. By default, the site's. */
  locales?: readonly string[];
  /** The path that they ask for, from the base URL, where relative links start from. By default, the page's own. */
  path?: string;
  /** Is told why a page could not be read, in words for the log. */
  warn?: (message: string) => void;
}

export function languagesOf(site: Site, { language }: Reader): LanguageChoice {
  if (language instanceof LanguageChoice) return language;
  return new LanguageChoice(language, undefined, site.options.language);
}

/** Which of a page's own languages the reader gets. */
export function chooseVariant(site: Site, reader: Reader, languages: readonly string[]): string {
  const asked = reader.variant && matchLanguage(reader.variant, languages);
  return asked || languagesOf(site, reader).choose(languages);
}

/**
 * The language that a reader has chosen, or that their browser asks for instead of the site's. Opening a page in
 * another language does not change it. Undefined for a reader who has shown no preference.
 */
export function findOwnLanguage(site: Site, reader: Reader): string | undefined {
  const languages = languagesOf(site, reader);
  const language = languages.chosen ?? languages.choose(reader.locales ?? []);
  return languages.chosen || !matchLanguage(language, [site.options.language]) ? language : undefined;
}

function listSkinLanguages(skin: Visit['skin']): string[] {
  return [...skin.headers, ...skin.footers, ...skin.banners].flatMap((file) => file.language ?? []);
}

/** The language of the skin's header and footer. */
export function chooseFrameLanguage(site: Site, reader: Reader, { skin }: Visit): string {
  const { locales = [site.options.language] } = reader;
  const offered = new Set([...locales, ...listSkinLanguages(skin)]);
  return languagesOf(site, reader).choose([...offered]);
}

/** The skin for a page, or for a view that has none. Links carry on the reader's choices, if those exist. */
export function visitOf(site: Site, reader: Reader, page?: PageSummary): Visit {
  const { skins, aggregations } = site;
  const allowed = page?.aggregation ? aggregations.find(page.aggregation)?.skins : undefined;
  const usual = { own: page?.webskin, allowed };
  const skin = skins.choose({ ...usual, asked: reader.skin });
  const n = reader.skin && skin !== skins.choose(usual) ? skin.code : undefined;
  if (!reader.language) return { baseUrl: reader.baseUrl, skin, options: { n } };
  const offered = [...(page?.languages ?? []), ...(reader.locales ?? []), ...listSkinLanguages(skin)];
  return { baseUrl: reader.baseUrl, skin, options: { n, l: languagesOf(site, reader).asked(offered) } };
}

/** Chooses this language among a page's, or else its first. */
export function preferLanguage(wanted: string): (languages: string[]) => string {
  return (languages) => (languages.includes(wanted) ? wanted : (languages[0] ?? ''));
}
