import type { PageSummary } from '../../site/pages/page.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { Votes } from './link-votes.ts';
import type { Matched } from './matched.ts';
import type { MeasureTable } from './measures.ts';
import { measureAgreement } from './questions/agreement.ts';
import { listPairs, scoreAnswer } from './questions/scoring.ts';
import { estimateScores, type QuestionPages } from './questions/shortlist.ts';
import { scorePage, type Candidate, type Scored } from './scoring.ts';
import type { OutlineEntry } from './section-links.ts';
import { givePoints } from './shortlist.ts';
import type { Weights } from './weights.ts';
import { countTokens, toTokens } from './words.ts';

export type ScoredPage = Scored & Candidate;

/** How the pages that matched are put in order: one way for a term, and another for a question. */
export interface Ranker {
  /** By row, points for what the database can tell. Only the rows with the most are then read and scored. */
  estimate: () => Promise<Float32Array>;
  score: (candidate: Candidate) => Scored;
  /** Corrects the scores of those rows, now that all of them are known. */
  compare?: (pages: ScoredPage[]) => void;
}

export interface RankerParts {
  index: SearchIndex;
  matched: Matched;
  /** One row for each page. */
  rows: Uint32Array;
  votes: Map<number, Votes>;
  measures: MeasureTable;
  weights: Weights;
}

function rankQuestion({ index, matched, weights }: RankerParts, pages: QuestionPages): Ranker {
  const { terms, clauses, text } = matched;
  const sequence = clauses.flatMap((clause) => (clause.isExcluded ? [] : clause.terms));
  const question = { terms, pairs: listPairs(sequence, terms), tokens: ` ${toTokens(text).join(' ')} ` };
  const { usualWords } = pages;
  return {
    estimate: () => estimateScores(index, pages, weights.question),
    score: (candidate) =>
      scoreAnswer(candidate, question, pages.measures.countWords(candidate.n) / usualWords, weights.question),
    compare(scored) {
      const best = scored.toSorted((a, b) => b.score - a.score || a.n - b.n);
      const agreement = measureAgreement(
        best.map(({ n, score, passage }) => ({
          score,
          passage,
          share: countTokens(passage) / pages.measures.countWords(n),
        })),
      );
      for (const [place, page] of best.entries())
        page.score += weights.question.agreement * (agreement[place] ?? 0);
    },
  };
}

export function chooseRanker(parts: RankerParts): Ranker {
  const { index, matched, rows, votes, measures, weights } = parts;
  const pages = matched.holders && {
    rows,
    holders: matched.holders,
    measures,
    usualWords: measures.findUsualWords(rows),
  };
  if (pages && matched.isQuestion) return rankQuestion(parts, pages);
  return {
    estimate: () =>
      pages
        ? estimateScores(index, pages, weights.question)
        : givePoints(index, rows, matched.terms, votes, weights.shortlist),
    score: (candidate) => scorePage({ ...candidate, votes: votes.get(candidate.n) }, matched, weights),
  };
}

export async function readAndScore(
  index: SearchIndex,
  ranker: Ranker,
  rows: number[],
): Promise<ScoredPage[]> {
  return (await index.read(rows, ['summary', 'outline', 'tokens'])).map(({ n, tokens, ...stored }) => {
    const summary = JSON.parse(stored.summary) as PageSummary;
    const outline = JSON.parse(stored.outline) as OutlineEntry[];
    const candidate = { n, summary, outline, tokens };
    return { ...candidate, ...ranker.score(candidate) };
  });
}
