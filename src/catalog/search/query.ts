import { splitWords } from './words.ts';

export type SearchField = 'title' | 'author' | 'keywords';

/** A word or a phrase that a page must have, or must not. */
export interface Clause {
  /** As they were typed. */
  words: string[];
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
const MOST_CLAUSES = 32;
const MOST_WORDS = 64;

/** Any text is a query: what is not an operator is words, and what is neither is dropped. */
export function parseQuery(text: string): Clause[] {
  const clauses = [...text.matchAll(CLAUSE)].flatMap(([, minus, name = '', phrase, star, bare = '']) => {
    const words = splitWords(phrase ?? bare).slice(0, MOST_WORDS);
    if (words.length === 0) return [];
    const isPrefix = Boolean(star) || bare.endsWith('*');
    const field = FIELDS[name.toLowerCase()];
    // Two hyphens start a command's option.
    const isExcluded = minus === '-' && !bare.startsWith('-');
    return { words, isPrefix, field, isExcluded, isPlain: !isPrefix && !field && !isExcluded && !phrase };
  });
  return clauses.slice(0, MOST_CLAUSES);
}
