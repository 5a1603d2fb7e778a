import { locateCompounds } from './hyphens.ts';
import { splitWords } from './words.ts';

export type SearchField = 'title' | 'author' | 'keywords';

/** A word or a phrase that a page must have, or must not. */
export interface Clause {
  /** As it was typed, with its signs. */
  written: string;
  words: string[];
  /** `cooperative` for `co-operative`. */
  joined: string | undefined;
  /** A `*` follows the last. */
  isPrefix: boolean;
  field: SearchField | undefined;
  isExcluded: boolean;
  /** Typed with no operator, so it may be found in another form, corrected, or done without. */
  isPlain: boolean;
}

const FIELDS: Record<string, SearchField> = {
  title: 'title',
  author: 'author',
  keyword: 'keywords',
  keywords: 'keywords',
};
const CLAUSE = /(-?)(?:(title|author|keywords?):\s*)?(?:["“”„«]([^"“”»]*)["“”»]?(\*?)|([^\s"“”„«]+))/gi;
const MOST_WORDS = 64;

function findJoined(text: string, words: string[]): string | undefined {
  const [compound] = locateCompounds(text);
  return compound?.joined === words.join('').toLowerCase() ? compound.joined : undefined;
}

/** Any text is a query: what is not an operator is words, and what is neither is dropped. */
export function parseQuery(text: string): Clause[] {
  return [...text.matchAll(CLAUSE)].flatMap(([written, minus, name = '', phrase, star, bare = '']) => {
    const words = splitWords(phrase ?? bare).slice(0, MOST_WORDS);
    if (words.length === 0) return [];
    const isPrefix = Boolean(star) || bare.endsWith('*');
    const field = FIELDS[name.toLowerCase()];
    // Two hyphens start a command's option.
    const isExcluded = minus === '-' && !bare.startsWith('-');
    const isPlain = !isPrefix && !field && !isExcluded && !phrase;
    const joined = isPrefix ? undefined : findJoined(phrase ?? bare, words);
    return { written, words, joined, isPrefix, field, isExcluded, isPlain };
  });
}
