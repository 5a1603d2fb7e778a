import { matchLanguage } from '../formats/match-language.ts';
import { orElse } from '../formats/or-else.ts';

const TAG = /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i;
const FOLDER_NAME = /^[a-z]{2}(?:[_-](?:han[st]|latn|cyrl))?(?:[_-](?:[a-z]{2}|\d{3}))?$/i;
// SobekCM's own spellings.
const RESPELLED: Record<string, string> = { sp: 'es', ji: 'yi', papo: 'pap', papu: 'pap', sb: 'hsb' };
const RIGHT_TO_LEFT_SCRIPT = /^(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;
const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** `pt_br` is `pt-BR`. Undefined for anything that is no language. */
export function toLanguage(written: string | undefined): string | undefined {
  const lower = (written ?? '').trim().toLowerCase().replaceAll('_', '-');
  const tag = Object.hasOwn(RESPELLED, lower) ? RESPELLED[lower] : lower;
  if (!tag || !TAG.test(tag)) return undefined;
  return orElse(() => names.of(primaryLanguage(tag)) && Intl.getCanonicalLocales(tag)[0], undefined);
}

/** The language that a folder's name stands for, such as `fr`, `pt_BR` or `zh-hans`. */
export function readFolderLanguage(name: string): string | undefined {
  return FOLDER_NAME.test(name) ? toLanguage(name) : undefined;
}

export function primaryLanguage(tag: string): string {
  return tag.split('-', 1)[0] ?? tag;
}

export function isRightToLeft(tag: string): boolean {
  return RIGHT_TO_LEFT_SCRIPT.test(orElse(() => new Intl.Locale(tag).maximize().script, undefined) ?? '');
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
  if (items.length < 2) return items[0];
  const offered = items.flatMap((item) => item.language ?? []);
  const inLanguage = (tag: string | undefined): Item | undefined => {
    const closest = tag && (matchLanguage(tag, offered) ?? tag);
    return items.find((item) => item.language === closest);
  };
  return (
    inLanguage(wanted ?? siteLanguage) ??
    inLanguage(siteLanguage) ??
    inLanguage(undefined) ??
    inLanguage('en') ??
    items[0]
  );
}
