const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Thai}`;
// Scripts written without spaces are indexed by the character, and their words are found as phrases.
const WORD = new RegExp(
  String.raw`(?=[\p{L}\p{N}])[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{N}]\p{M}*)+`,
  'gu',
);
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_ASCII = /[\u0080-\uffff]+/g;
const BEYOND_ASCII_LETTER = /(?!\p{ASCII})[\p{L}\p{N}\p{M}]/u;
// Only European accents and optional vowel points: the marks of other scripts make other letters.
const ACCENTS = /\u00ad|[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]/g;
const RESPELLED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ς: 'σ',
};
const RESPELLABLE = new RegExp(`[${Object.keys(RESPELLED).join('')}]`, 'g');
const LONGEST_WORD = 100;

const IRREGULAR_PLURALS = new Map(
  `children:child women:woman men:man people:person feet:foot teeth:tooth mice:mouse geese:goose
   indices:index appendices:appendix codices:codex matrices:matrix theses:thesis analyses:analysis crises:crisis
   criteria:criterion curricula:curriculum shelves:shelf leaves:leaf wives:wife knives:knife wolves:wolf halves:half`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

/** Without letter case or accents. */
export function fold(text: string): string {
  return text.toLowerCase().replace(BEYOND_ASCII, (run) =>
    run
      .normalize('NFKD')
      .toLowerCase()
      .replace(ACCENTS, '')
      .replace(RESPELLABLE, (letter) => RESPELLED[letter] ?? letter)
      .normalize('NFC'),
  );
}

/** What a name or a title is compared and sorted by. */
export function toKey(text: string): string {
  return fold(text.slice(0, 300))
    .replace(/\s+/g, ' ')
    .replace(/^[\s"'“‘«¿¡]+|\s+$/g, '');
}

function withoutS(word: string): string {
  return word.length > 3 && word.endsWith('s') && !word.endsWith('ss') ? word.slice(0, -1) : word;
}

/**
 * One form for an English singular and its plural, which need not be a word: `library` and `libraries`
 * are both `librari`. A full stemmer would also join `university` with `universe`.
 */
export function stem(written: string): string {
  const last = written.at(-1);
  if (written.length > LONGEST_WORD) return written.slice(0, LONGEST_WORD).toWellFormed();
  const singular = IRREGULAR_PLURALS.get(written);
  if (!singular && last !== 's' && last !== 'e' && last !== 'y') return written;
  const word = withoutS(singular ?? written);
  if (word.length > 3 && /(?:[sxzoi]|[cs]h)e$/.test(word)) return withoutS(word.slice(0, -1));
  return word.length > 2 && word.endsWith('y') ? `${word.slice(0, -1)}i` : word;
}

/** Folded, but not stemmed. */
export function splitWords(text: string): string[] {
  const folded = fold(text);
  return folded.match(BEYOND_ASCII_LETTER.test(folded) ? WORD : ASCII_WORD) ?? [];
}

export function toTerms(text: string): string[] {
  return splitWords(text).map(stem);
}

/** The words of a text as it was written, with their places. */
export function locateWords(text: string): { word: string; start: number; end: number }[] {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
    word: fold(word),
    start: index,
    end: index + word.length,
  }));
}
