import { fold } from '../../store/pages/keys.ts';

const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Thai}`;
// The signs in C++ and C# are part of the name.
const SIGNS = String.raw`(?:(?:\+\+|(?<=(?<![A-Za-z\d])[A-Za-z])#)(?![A-Za-z+#]))?`;
// Scripts written without spaces are indexed by the character, and their words are found as phrases.
const WORD = new RegExp(
  String.raw`(?=[\p{L}\p{N}])[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{N}][\p{M}\u00ad\u200d]*)+${SIGNS}`,
  'gu',
);
const ASCII_WORD = new RegExp(String.raw`[A-Za-z\d]+${SIGNS}`, 'g');
// Quotes, dashes and the like are common in English, and are no reason for the slower pattern.
export const BEYOND_ASCII = /[\u00aa-\u1fff\u2070-\uffff]/;
const UNSPACED_LETTER = new RegExp(`[${UNSPACED}]`, 'u');
const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+/gu;
const HAS_PARTS = /[\p{L}\p{N}]\p{Lu}\p{Ll}|\p{Ll}\p{Lu}|\p{L}\p{L}(?:\p{N}{1,3}$|\+\+)/u;
const LONGEST_WORD = 100;

export const isUnspaced = (word: string): boolean => UNSPACED_LETTER.test(word);

/** A text's words, as they were written. */
export function splitWords(text: string): string[] {
  return (BEYOND_ASCII.test(text) ? text.normalize('NFKC').match(WORD) : text.match(ASCII_WORD)) ?? [];
}

/** A word as the index holds it: without letter case or accents. */
export function toToken(written: string): string {
  const token = fold(written.slice(0, LONGEST_WORD).toWellFormed());
  return token.replace(/[^\p{L}\p{N}\p{M}+#]/gu, '') || '0';
}

export function toTokens(text: string): string[] {
  return splitWords(text).map(toToken);
}

/** How many tokens there are in a text that has a space before each. */
export function countTokens(tokens: string): number {
  let count = 0;
  for (let at = 0; at < tokens.length; at++) if (tokens.charCodeAt(at) === 0x20) count++;
  return count;
}

/** The words in a name such as `getShelfMark` or `utf8`. An ordinary word has none. */
export function splitParts(written: string): string[] {
  return written.length <= LONGEST_WORD && HAS_PARTS.test(written) ? (written.match(PART) ?? []) : [];
}

/** The words of a text, each with its `index`. */
export function locateWords(text: string): Iterable<RegExpExecArray> {
  return text.matchAll(BEYOND_ASCII.test(text) ? WORD : ASCII_WORD);
}
