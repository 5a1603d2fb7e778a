// The two ways to another language: the chooser sets the reader's own, and a page's versions change only its text.
import { matchLanguage } from '../../formats/match-language.ts';
import { writeQuery } from '../../negotiation/context.ts';
import type { Query } from '../../negotiation/index.ts';
import { primaryLanguage } from '../../site/language-tags.ts';
import { addToQuery, withoutLanguage } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import type { PageModel } from '../pages/schemas.ts';
import { findOwnLanguage, languagesOf, type Reader } from '../reader.ts';

export interface LanguageLink {
  language: string;
  url: string;
}

/** The screen that a menu is on. */
interface MenuPlace {
  /** Its address, without the query. */
  url: string;
  query: Query;
  page: PageModel | undefined;
}

/** The languages of the interface. Each leads to the same screen, or to the page's translation if it has one. */
export function listChoices(
  site: Site,
  reader: Reader,
  { url, query, page }: MenuPlace,
): (LanguageLink & { isCurrent: boolean })[] {
  const own = site.options.language;
  // A site in `en-GB` is not offered in `en` too.
  const offered = (reader.locales ?? []).filter((one) => one === own || one !== primaryLanguage(own));
  const current = languagesOf(site, reader).choose(offered);
  return offered.map((language) => {
    const closest = matchLanguage(language, page?.languages ?? []);
    const translation = page?.translations.find((other) => other.language === closest);
    const address = translation
      ? translation.url + writeQuery({ n: query.n, l: language })
      : url + writeQuery({ ...query, l: language, variant: undefined });
    return { language, url: address, isCurrent: language === current };
  });
}

/**
 * A page's variants and translations. For a reader who has shown no preference, following one is a choice of language.
 * `variants` have the addresses that `hreflang` links give, which choose it too.
 */
export function listVersions(
  site: Site,
  reader: Reader,
  variants: LanguageLink[],
  page: PageModel | undefined,
): LanguageLink[] {
  const own = variants.length > 0 || !page ? variants : [{ language: page.language, url: page.url }];
  const versions = [...own, ...(page?.translations ?? [])];
  if (versions.length < 2) return [];
  const readers = findOwnLanguage(site, reader);
  const locate = (version: LanguageLink): string => {
    const { language, url } = version;
    if (!readers) return addToQuery(url, { l: language });
    return addToQuery(withoutLanguage(url), { variant: variants.includes(version) ? language : undefined });
  };
  const placeOf = ({ language }: LanguageLink): number => page?.languages.indexOf(language) ?? 0;
  return versions
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((version) => ({ language: version.language, url: locate(version) }));
}
