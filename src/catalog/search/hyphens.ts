// What hyphens, and the signs that are used like them, mean for a search.
import { BEYOND_ASCII } from './words.ts';

/** Words that are also written as one: `co-operative`, `U.S.A.` and `978 0 306 40615 7`. */
export interface Compound {
  /** In lower case, without the signs between its words. */
  joined: string;
  start: number;
  end: number;
}

const HYPHEN = String.raw`[-\u2010\u2011]`;
const createPattern = (letters: string, flags: string): RegExp => {
  const [letter, character] = [`[${letters}]`, String.raw`[${letters}\d]`];
  const kinds = [
    `${character}+(?:${HYPHEN}${character}+)+`,
    String.raw`${letter}(?:\.${letter}(?!${character}))+`,
    String.raw`\d{1,3}(?:,\d{3}(?!\d))+`,
    String.raw`\d+(?:[ \u00a0\u2013](?:\d+|[Xx])(?!${character}|${HYPHEN}))+`,
  ];
  return new RegExp(`(?<!${character})(?:${kinds.join('|')})`, flags);
};
const COMPOUND = createPattern(String.raw`\p{L}\p{M}`, 'gu');
const ASCII_COMPOUND = createPattern('A-Za-z', 'g');
/** Most titles and names have none of these, and testing for them is quicker than the patterns are. */
const MAY_BE_JOINED = /[-\u2010\u2011\u2212]|\.\S|\d[ ,\u00a0\u2013][\dXx]/;
const LONGEST_COMPOUND = 40;
/** Fewer digits are a range, a score or a version, and more are a row of a table. */
const WHOLE_NUMBER = /^\d{6,15}[\dx]$/;
const OPTION = /[-\u2010\u2011\u2212](?<![^\s[(|,/"'`‘“].)([A-Za-z\d]{1,40})/g;

export function locateCompounds(text: string): Compound[] {
  const compounds: Compound[] = [];
  for (const { 0: written, index } of text.matchAll(BEYOND_ASCII.test(text) ? COMPOUND : ASCII_COMPOUND)) {
    const joined = written.replace(/[-\u2010-\u2013.,\s]/g, '').toLowerCase();
    const isSeveralNumbers = /^\d+x?$/.test(joined) && !written.includes(',') && !WHOLE_NUMBER.test(joined);
    if (joined.length > LONGEST_COMPOUND || isSeveralNumbers) continue;
    compounds.push({ joined, start: index, end: index + written.length });
  }
  return compounds;
}

/** A command's option, such as the `-b` of `checkout -b`, has a token of its own, with which no word starts. */
export const toOptionToken = (name: string): string => `#${name.toLowerCase()}`;
export const isOptionToken = (token: string): boolean => token.startsWith('#');

/** A text's compounds and options, each as the one word that stands for it. */
export function locateJoined(text: string): Compound[] {
  if (!MAY_BE_JOINED.test(text)) return [];
  const options = Array.from(text.matchAll(OPTION), ({ 0: written, 1: name = '', index }) => ({
    joined: toOptionToken(name),
    start: index,
    end: index + written.length,
  }));
  return [...locateCompounds(text), ...options];
}
