// The signs for a query that is a command with its options, such as `git commit -m`.
import { findBestFit, hasVerbatim, levelOff, listHits, type Passage } from './hits.ts';
import { isOptionToken } from './hyphens.ts';
import type { Term } from './terms.ts';

const OTHER_CASE = 0.7;

/** Whether a section's title has the options of the query, and in their letter case, as `-m <msg>` has `-m`. */
export function measureOptions(passages: Passage[], title: string, terms: Term[], query: string): number {
  const options = terms.filter(({ token }) => isOptionToken(token));
  const named = listHits(passages, 'names').map(({ term }) => terms[term]);
  if (options.length === 0 || !options.some((option) => named.includes(option))) return 0;
  // `python -m pip` is no more about `-m` than about pip.
  const isHere = (term: Term): boolean =>
    passages.some(({ hits }) => hits.some((hit) => terms[hit.term] === term));
  if (!terms.slice(terms.indexOf(options.at(-1) as Term) + 1).every(isHere)) return 0;
  return query.split(' ').some((word) => word.startsWith('-') && hasVerbatim(title, word)) ? 1 : OTHER_CASE;
}

/** For `git commit -m`, how well the page's title names `git commit`, or else how often its text has the whole command. */
export function measureCommand(tokens: string, head: Passage[], terms: Term[]): number {
  const words = terms.filter(({ token }) => !isOptionToken(token));
  if (words.length === terms.length || words.length === 0) return 0;
  const evenly = terms.map((term) => ({ ...term, weight: words.includes(term) ? 1 / words.length : 0 }));
  const command = terms.map(({ token }) => ` ${token.replace('#', '')}`).join('');
  const uses = tokens.split(command).filter((rest, place) => place > 0 && /^\s/.test(rest)).length;
  return findBestFit(head, 'title', evenly) + levelOff(uses, 2) / 2;
}
