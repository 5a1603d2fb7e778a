import { orElse } from './or-else.ts';

export function toTag(text: string): string {
  return text.trim().toLowerCase().replaceAll('_', '-');
}

/** `de-AT` gives `de-AT`, then `de`. */
export function fallbacksOf(tag: string): string[] {
  const parts = tag.split('-');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
}

/** The script that a tag names or implies: `zh-HK` is written in `Hant`. */
function findScript(tag: string): string | undefined {
  return orElse(() => new Intl.Locale(tag).maximize().script, undefined);
}

/** The same language, and first of all in the same script, since a reader of one may not read the other. */
export function matchLanguage(wanted: string, offered: readonly string[]): string | undefined {
  if (wanted === offered[0]) return wanted;
  const fallbacks = fallbacksOf(toTag(wanted));
  const related = offered.filter((language) => toTag(language).split('-', 1)[0] === fallbacks.at(-1));
  if (related.length < 2) return related[0];
  const readable = related.filter((language) => findScript(toTag(language)) === findScript(toTag(wanted)));
  const candidates = readable.length > 0 ? readable : related;
  const region = /-(?:[a-z]{2}|\d{3})$/.exec(toTag(wanted))?.[0];
  const find = (fits: (tag: string) => boolean): string | undefined =>
    candidates.find((language) => fits(toTag(language)));
  const closest = fallbacks.map((fallback) => find((tag) => tag === fallback));
  // `zh-TW` and `zh-Hant-TW` are one language, and closer than `zh` is to either.
  const inRegion = region && find((tag) => tag.endsWith(region));
  return closest[0] ?? inRegion ?? closest.find(Boolean) ?? candidates[0];
}
