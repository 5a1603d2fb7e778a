import { createRequire } from 'node:module';
import { fold } from '../../store/pages/keys.ts';

type Stemmer = (word: string) => string;

const readPairs = (pairs: string): Map<string, string> =>
  new Map(pairs.split(/\s+/).map((pair) => pair.split(':') as [string, string]));

const STEMMER_NAMES = readPairs(
  `ar:arabic bg:bulgarian da:danish de:german el:greek en:english es:spanish fi:finnish fr:french ga:irish
   hi:indian hu:hungarian hy:armenian id:indonesian it:italian lt:lithuanian nb:norwegian ne:nepali nl:dutch
   nn:norwegian no:norwegian pt:portuguese ro:romanian ru:russian sr:serbian sv:swedish ta:tamil tr:turkish
   uk:ukrainian`,
);
const IRREGULAR_PLURALS = readPairs(
  `children:child women:woman men:man people:person feet:foot teeth:tooth mice:mouse geese:goose
   indices:index appendices:appendix codices:codex matrices:matrix theses:thesis analyses:analysis crises:crisis
   criteria:criterion curricula:curriculum shelves:shelf leaves:leaf wives:wife knives:knife wolves:wolf halves:half`,
);

const require = createRequire(import.meta.url);
const stemmers = new Map<string, Stemmer | undefined>();

function findStemmer(language: string): Stemmer | undefined {
  if (!stemmers.has(language)) {
    const name = STEMMER_NAMES.get(language.replace(/-.*/, ''));
    const loaded = name ? (require(`@orama/stemmers/${name}`) as { stemmer: Stemmer }) : undefined;
    stemmers.set(language, loaded?.stemmer);
  }
  return stemmers.get(language);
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
  const lower = written.toLowerCase();
  const stemmer = /\P{L}/u.test(lower) ? undefined : findStemmer(language);
  return [...new Set([withoutNumber(fold(lower)), fold(stemmer?.(lower) || lower)])];
}
