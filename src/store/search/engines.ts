import type { Sql, SqlValue } from '../database/database.ts';
import type { Clause, SearchField } from './query.ts';
import { toTerms } from './words.ts';

export type Searchable = Record<SearchField | 'description' | 'body', string>;

/** What differs between the two databases' full-text search. Terms hold only letters and digits. */
export interface Engine {
  columns: string;
  toValues: (page: Searchable) => SqlValue[];
  /** Selects `n`, for the one value that `toQuery` gives. */
  matches: string;
  /** The same, with a `score`, higher being better. */
  scores: string;
  toQuery: (clauses: Clause[]) => string;
  /** Narrows it to the pages that have the words outside their body, where an index can tell. */
  toProminentQuery?: (clauses: Clause[]) => string;
}

/** A prefix is also tried as a whole word, since `library*` must find the stem `librari`. */
function eitherEnding(
  { terms, prefix }: Clause,
  write: (terms: string[], isPrefix: boolean) => string,
): string[] {
  return [write(terms, false), ...(prefix ? [write([...terms.slice(0, -1), prefix], true)] : [])];
}

function toMatch(clauses: Clause[], isProminent: boolean): string {
  const write = (clause: Clause): string => {
    const phrases = eitherEnding(clause, (terms, isPrefix) => `"${terms.join(' ')}"${isPrefix ? '*' : ''}`);
    return `(${clause.field ? `${clause.field} : ` : ''}(${phrases.join(' OR ')}))`;
  };
  const wanted = `(${clauses
    .filter((clause) => !clause.isExcluded)
    .map(write)
    .join(' AND ')})`;
  // The words are asked for twice, so that those in the body still count in the score.
  const required = isProminent ? `((- body : ${wanted}) AND ${wanted})` : wanted;
  return [required, ...clauses.filter((clause) => clause.isExcluded).map(write)].join(' NOT ');
}

const sqlite: Engine = {
  columns: 'title, author, keywords, description, body',
  toValues: ({ title, author, keywords, description, body }) =>
    [title, author, keywords, description, body].map((text) => toTerms(text).join(' ')),
  matches: 'SELECT rowid AS n FROM page_words WHERE page_words MATCH ?',
  // BM25 levels off, so in one sum a few mentions would count as much as the title.
  scores: `SELECT rowid AS n, -4 * bm25(page_words, 60, 1.5, 1, 0.5, 0) - bm25(page_words, 0, 0, 0, 0, 1) AS score
           FROM page_words WHERE page_words MATCH ?`,
  toQuery: (clauses) => toMatch(clauses, false),
  toProminentQuery: (clauses) => toMatch(clauses, true),
};

const WEIGHTS = { title: 'A', keywords: 'B', author: 'C', description: 'D', body: 'D' };
// PostgreSQL's own bounds on a tsvector.
const LAST_POSITION = 16_383;
const MOST_POSITIONS = 255;
const MOST_VECTOR_BYTES = 900_000;

function toVector(page: Searchable): string {
  const positions = new Map<string, string[]>();
  let [position, bytes] = [0, 0];
  for (const [field, weight] of Object.entries(WEIGHTS)) {
    for (const term of toTerms(page[field as keyof Searchable])) {
      const known = positions.get(term);
      if (!known) bytes += Buffer.byteLength(term) + 12;
      const place = `${Math.min(++position, LAST_POSITION)}${weight}`;
      if (!known && bytes < MOST_VECTOR_BYTES) positions.set(term, [place]);
      else if (known && known.length < MOST_POSITIONS && position < LAST_POSITION) known.push(place);
    }
    // No phrase runs from one field into the next.
    position++;
  }
  return [...positions].map(([term, places]) => `'${term}':${places.join()}`).join(' ');
}

const postgres: Engine = {
  columns: 'words',
  toValues: (page) => [toVector(page)],
  matches: 'SELECT rowid AS n FROM page_words WHERE words @@ CAST(? AS tsquery)',
  scores: `SELECT rowid AS n, ts_rank('{0.02, 0.3, 0.4, 1}', words, query) AS score
         FROM page_words, CAST(? AS tsquery) AS query WHERE words @@ query`,
  toQuery(clauses) {
    const write = (clause: Clause): string => {
      const weight = clause.field ? WEIGHTS[clause.field] : '';
      const phrases = eitherEnding(clause, (terms, isPrefix) => {
        const flags = (index: number): string => (isPrefix && index === terms.length - 1 ? '*' : '') + weight;
        return terms.map((term, index) => `'${term}'${flags(index) && `:${flags(index)}`}`).join(' <-> ');
      });
      return `${clause.isExcluded ? '!' : ''}(${phrases.join(' | ')})`;
    };
    return clauses.map(write).join(' & ');
  },
};

export function chooseEngine(sql: Sql): Engine {
  return sql.dialect === 'sqlite' ? sqlite : postgres;
}
