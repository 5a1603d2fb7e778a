import { SEPARATOR } from './title-parts.ts';

const LEAST_SHARE = 0.6;
const GENERIC_TITLE =
  /^(?:home(?: ?page)?|index|welcome|start|main(?: page)?|untitled.*|contents|overview)$/i;

/** An affix is what pages repeat at one end of their titles, such as " — Manual 3.2". */
export interface Affix {
  /** With its separator. */
  text: string;
  isSuffix: boolean;
  /** Without its separator. */
  name: string;
}

function listAffixes(title: string): Affix[] {
  return [...title.matchAll(SEPARATOR)].flatMap(({ 0: separator, index }) => {
    const before = title.slice(0, index);
    const after = title.slice(index + separator.length);
    if (!before || !after) return [];
    return [
      { text: separator + after, isSuffix: true, name: after.replace(/^\((.*)\)$/, '$1') },
      { text: before + separator, isSuffix: false, name: before },
    ];
  });
}

function hasAffix(title: string, { text, isSuffix }: Affix): boolean {
  return title.length > text.length && (isSuffix ? title.endsWith(text) : title.startsWith(text));
}

/** The affixes that most of these titles have, longest first. */
export function findSharedAffixes(written: readonly string[]): Affix[] {
  const titles = [...new Set(written)];
  const candidates = new Map(titles.flatMap(listAffixes).map((affix) => [affix.text, affix]));
  const isShared = (affix: Affix): boolean => {
    const count = titles.filter((title) => hasAffix(title, affix)).length;
    // A home page is often titled with the site's name alone.
    const others = titles.filter((title) => title !== affix.name).length;
    return count >= 2 && count >= LEAST_SHARE * others;
  };
  return [...candidates.values()].filter(isShared).sort((a, b) => b.text.length - a.text.length);
}

/** A title without the first of these suffixes that it has, and without the first such prefix. */
export function shortenTitle(title: string, affixes: readonly Affix[]): string {
  const suffix = affixes.find((affix) => affix.isSuffix && hasAffix(title, affix));
  const rest = suffix ? title.slice(0, -suffix.text.length) : title;
  const prefix = affixes.find((affix) => !affix.isSuffix && hasAffix(rest, affix));
  return rest.slice(prefix?.text.length ?? 0);
}

/** Whether a title could be that of any site's page, as "Home" could. */
export function isGenericTitle(title: string): boolean {
  return GENERIC_TITLE.test(title);
}

/** A site's name by its home page's title, unless that only says that it is the home. */
export function nameFromHomeTitle(title: string): string | undefined {
  const parts = title.split(SEPARATOR);
  const telling = [...new Set(parts)].filter((part) => !isGenericTitle(part));
  const name = telling.length === parts.length ? title : telling[0];
  return name?.replace(/^welcome to (?:the )?| home ?page$/gi, '');
}
