import { createRequire } from 'node:module';
import { fold } from '../../store/pages/keys.ts';

type Stemmer = (word: string) => string;

const readPairs = (pairs: string): Map<string, string> =>
  new Map(pairs.split(/\s+/).map((pair) => pair.split(':') as [string, string]));

const LANGUAGE_NAMES = readPairs(
  `ar:arabic bg:bulgarian da:danish de:german el:greek en:english es:spanish fi:finnish fr:french ga:irish
   hi:indian hu:hungarian hy:armenian id:indonesian it:italian lt:lithuanian nb:norwegian ne:nepali nl:dutch
   nn:norwegian no:norwegian pt:portuguese ro:romanian ru:russian sr:serbian sv:swedish ta:tamil tr:turkish
   uk:ukrainian`,
);
/** A page may not say its language, or may quote another. A word in one of these scripts is stemmed all the same. */
const SCRIPTS: [letter: RegExp, languages: string[]][] = [
  [/\p{sc=Devanagari}/u, ['hi', 'ne']],
  [/\p{sc=Tamil}/u, ['ta']],
  [/\p{sc=Greek}/u, ['el']],
  [/\p{sc=Armenian}/u, ['hy']],
  [/\p{sc=Arabic}/u, ['ar']],
  [/\p{sc=Cyrillic}/u, ['ru', 'uk', 'bg', 'sr']],
];
const IRREGULAR_PLURALS = readPairs(
  `children:child women:woman men:man people:person feet:foot teeth:tooth mice:mouse geese:goose
   indices:index appendices:appendix codices:codex matrices:matrix theses:thesis analyses:analysis crises:crisis
   criteria:criterion curricula:curriculum shelves:shelf leaves:leaf wives:wife knives:knife wolves:wolf halves:half`,
);

const require = createRequire(import.meta.url);
const stemmers = new Map<string, Stemmer | undefined>();

/** What the packages of stemmers and of stop words call a language, if they have it. */
export const nameLanguage = (tag: string): string | undefined => LANGUAGE_NAMES.get(tag.replace(/-.*/, ''));

function findStemmer(language: string): Stemmer | undefined {
  if (!stemmers.has(language)) {
    const name = nameLanguage(language);
    const loaded = name ? (require(`@orama/stemmers/${name}`) as { stemmer: Stemmer }) : undefined;
    stemmers.set(language, loaded?.stemmer);
  }
  return stemmers.get(language);
}

function findLanguage(word: string, pageLanguage: string): string {
  const languages = /\P{ASCII}/u.test(word) ? SCRIPTS.find(([letter]) => letter.test(word))?.[1] : undefined;
  return languages?.find((tag) => pageLanguage.startsWith(tag)) ?? languages?.[0] ?? pageLanguage;
}

function withoutS(word: string): string {
  return word.length > 3 && word.endsWith('s') && !word.endsWith('ss') ? word.slice(0, -1) : word;
}

/** One form for an English singular and its plural, which need not be a word: `library` gives `librari`. */
export function withoutNumber(written: string): string {
  const word = withoutS(IRREGULAR_PLURALS.get(written) ?? written);
  if (word.length > 3 && /(?:[sxzoi]|[cs]h)e$/.test(word)) return withoutS(word.slice(0, -1));
  return word.length > 2 && word.endsWith('y') ? `${word.slice(0, -1)}i` : word;
}

/** What a word has in common with its other forms. A stemmer needs the accents that it was written with. */
export function findStems(written: string, language: string): string[] {
  const lower = written.toLowerCase().replace(/\p{Cf}/gu, '');
  // The vowel signs of Indian scripts are marks, not letters.
  const stemmer = /[^\p{L}\p{M}]/u.test(lower) ? undefined : findStemmer(findLanguage(lower, language));
  return [...new Set([withoutNumber(fold(lower)), fold(stemmer?.(lower) || lower)])];
}
