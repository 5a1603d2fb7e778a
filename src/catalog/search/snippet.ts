import type { Clause } from './query.ts';
import { fold, locateWords, stem } from './words.ts';

/** Plain text. A view marks the ranges, so a page's own text never becomes markup. */
export interface Snippet {
  snippet: string;
  highlights: { start: number; end: number }[];
}

const LENGTH = 220;
const LEAD = 60;
const MOST_CANDIDATES = 12;

function findMatches(text: string, clauses: Clause[]): Snippet['highlights'] {
  const words = locateWords(text);
  const terms = words.map(({ word }) => stem(word));
  return words.flatMap(({ start }, at) =>
    clauses.flatMap((clause) => {
      const last = at + clause.terms.length - 1;
      const fits = (term: string, index: number): boolean =>
        terms[at + index] === term ||
        (at + index === last &&
          clause.prefix !== undefined &&
          words[last]?.word.startsWith(clause.prefix) === true);
      return clause.terms.every(fits) ? { start, end: words[last]?.end ?? start } : [];
    }),
  );
}

/** Cut at spaces, where there are any. */
function excerpt(text: string, around: number): string {
  const from = Math.max(0, around - LEAD);
  const space = text.slice(from, around).indexOf(' ');
  const start = from === 0 ? 0 : from + space + 1;
  const whole = text.slice(start, start + LENGTH);
  const isCut = start + LENGTH < text.length;
  const end = isCut && whole.lastIndexOf(' ') > LENGTH / 2 ? whole.lastIndexOf(' ') : LENGTH;
  return `${start > 0 ? '… ' : ''}${whole.slice(0, end)}${isCut ? ' …' : ''}`.replace(/\p{Cs}/gu, '');
}

/** Where the words may be. Splitting every result's whole text into words would take longer than the search. */
function* candidates(text: string, clauses: Clause[]): Generator<number> {
  const folded = text
    .replace(/[\u00c0-\u052f\u1e00-\u1fff]/g, (letter) => fold(letter)[0] ?? letter)
    .toLowerCase();
  for (const { terms } of clauses) {
    const starts = terms.slice(0, 4).map((term) => (term.length > 3 ? term.slice(0, -1) : term));
    const pattern = new RegExp(
      `(?<![a-z0-9])${starts.join('[^ ]{0,3}? ?')}|(?![a-z0-9])${starts.join('')}`,
      'g',
    );
    for (let tries = 0; tries < MOST_CANDIDATES && pattern.test(folded); tries++) yield pattern.lastIndex - 1;
  }
}

/** The first passage that has a wanted word, else the start of `fallback` or of the text. */
export function makeSnippet(text: string, fallback: string | null, query: Clause[]): Snippet {
  const clauses = query.filter((clause) => !clause.isExcluded);
  const marked = (snippet: string): Snippet => {
    const highlights: Snippet['highlights'] = [];
    for (const { start, end } of findMatches(snippet, clauses)) {
      const previous = highlights.at(-1);
      if (previous && start <= previous.end) previous.end = Math.max(previous.end, end);
      else highlights.push({ start, end });
    }
    return { snippet, highlights };
  };
  for (const place of candidates(text, clauses)) {
    const found = marked(excerpt(text, place));
    if (found.highlights.length > 0) return found;
  }
  return marked(excerpt(fallback || text, 0));
}
