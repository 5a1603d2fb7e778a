import { orElse } from '../formats/or-else.ts';

const TAG = /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i;
// SobekCM's own spellings.
const RESPELLED: Record<string, string> = { sp: 'es', ji: 'yi', papo: 'pap', papu: 'pap', sb: 'hsb' };
const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** `pt_br` is `pt-BR`. Undefined for anything that is no language. */
export function toLanguage(written: string | undefined): string | undefined {
  const lower = (written ?? '').trim().toLowerCase().replaceAll('_', '-');
  const tag = Object.hasOwn(RESPELLED, lower) ? RESPELLED[lower] : lower;
  if (!tag || !TAG.test(tag)) return undefined;
  return orElse(() => names.of(primaryLanguage(tag)) && Intl.getCanonicalLocales(tag)[0], undefined);
}

export function primaryLanguage(tag: string): string {
  return tag.split('-', 1)[0] ?? tag;
}

/** Something that comes in a language, or in none in particular. */
export interface Localised {
  language: string | undefined;
}

/** The reader's language, then the site's, then the item with none, then English, then the first. */
export function pickLocalised<Item extends Localised>(
  items: readonly Item[],
  wanted: string | undefined,
  siteLanguage: string,
): Item | undefined {
  const inLanguage = (tag: string | undefined): Item | undefined =>
    items.find((item) => item.language === tag) ??
    items.find((item) => tag && item.language && primaryLanguage(item.language) === primaryLanguage(tag));
  return (
    inLanguage(wanted ?? siteLanguage) ??
    inLanguage(siteLanguage) ??
    inLanguage(undefined) ??
    inLanguage('en') ??
    items[0]
  );
}
