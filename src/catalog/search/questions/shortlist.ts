import type { SearchIndex } from '../../../store/search/search-index.ts';
import type { MeasureTable } from '../measures.ts';
import { countAsFrequent, MARKS } from '../page-text.ts';
import { MOST_COUNTED, toPhrases, type Term } from '../terms.ts';
import type { Weights } from '../weights.ts';
import { weighUses } from './bm25.ts';

/** The pages that a question matched, and what the index knows of them. */
export interface QuestionPages {
  rows: Uint32Array;
  /** The rows that have each term. */
  holders: Map<Term, number[]>;
  measures: MeasureTable;
  /** The mean length of the pages. */
  usualWords: number;
}

/** Close scores are made equal, since few different ones are quicker to order. */
const STEPS = 2000;

/** The database only says whether a word is frequent on a page, so its uses are guessed from the page's length. */
const guessUses = (words: number, isFrequent: boolean): number =>
  isFrequent ? 1.5 * countAsFrequent(words) : 1 + words / 1500;

/** By row, an estimate of its BM25, for which no page is read. */
export async function estimateScores(
  index: SearchIndex,
  pages: QuestionPages,
  weights: Weights['question'],
): Promise<Float32Array> {
  const { rows, holders, measures, usualWords } = pages;
  const scores = new Float32Array((rows.at(-1) ?? 0) + 1);
  const findMarked = (term: Term, mark: string): Promise<number[]> =>
    index.find({ required: [toPhrases([term], mark)] }, {}, MOST_COUNTED);
  const hasRare = [...holders.keys()].some((term) => term.rows > 0 && term.rows < MOST_COUNTED);
  for (const [term, found] of holders) {
    if (term.rows === 0 || (term.rows === MOST_COUNTED && hasRare)) continue;
    const give = (n: number, amount: number): void => {
      if (n < scores.length) scores[n] = (scores[n] ?? 0) + term.weight * amount;
    };
    const weighRow = (n: number, isFrequent: boolean): number =>
      weighUses(guessUses(measures.countWords(n), isFrequent), measures.countWords(n) / usualWords);
    for (const n of found) give(n, weighRow(n, false));
    for (const n of await findMarked(term, MARKS.frequent)) give(n, weighRow(n, true) - weighRow(n, false));
    for (const n of await findMarked(term, MARKS.title)) give(n, weights.title);
  }
  for (let n = 0; n < scores.length; n++) scores[n] = Math.round((scores[n] ?? 0) * STEPS);
  return scores;
}
