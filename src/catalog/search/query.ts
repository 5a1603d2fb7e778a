import { stem, splitWords } from './words.ts';

export type SearchField = 'title' | 'author' | 'keywords';

/** A word or a phrase that a page must have, or must not. */
export interface Clause {
  /** Stemmed. */
  terms: string[];
  /** The last word as it was typed, when a `*` follows it. */
  prefix: string | undefined;
  field: SearchField | undefined;
  isExcluded: boolean;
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
  const clauses = [...text.matchAll(CLAUSE)].flatMap(([, minus, field = '', phrase, star, bare = '']) => {
    const words = splitWords(phrase ?? bare).slice(0, MOST_WORDS);
    if (words.length === 0) return [];
    return {
      terms: words.map(stem),
      prefix: star || bare.endsWith('*') ? words.at(-1)?.slice(0, 100).toWellFormed() : undefined,
      field: FIELDS[field.toLowerCase()],
      // Two hyphens start a command's option.
      isExcluded: minus === '-' && !bare.startsWith('-'),
    };
  });
  return clauses.slice(0, MOST_CLAUSES);
}
