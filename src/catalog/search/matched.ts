import type { PageFilter } from '../../store/pages/filter.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { Term, TermClause } from './terms.ts';

/** A query as it was searched in the end, and the rows that it found. A row may come more than once. */
export interface Matched {
  text: string;
  clauses: TermClause[];
  /** The terms of the clauses that are not excluded, in the order in which they were typed. */
  terms: Term[];
  rows: number[];
  isQuestion: boolean;
  /** Only where a row need not have every term: the rows that have each, unless there are `MOST_COUNTED`. */
  holders?: Map<Term, number[]>;
  /** No row has every word. */
  isPartial: boolean;
  /** What may have been meant, though the query found something. */
  suggested?: string;
}

export interface MatchScope {
  index: SearchIndex;
  filter: PageFilter;
  languages: string[];
  rowCount: number;
}
