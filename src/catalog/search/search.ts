import { allOf } from '../database/conditions.ts';
import { one, type Sql } from '../database/database.ts';
import { toConditions, type PageFilter } from '../pages/filter.ts';
import type { IndexedSummary } from '../pages/writer.ts';
import { chooseEngine } from './engines.ts';
import { FacetTable, type FacetRow, type Facets } from './facets.ts';
import { parseQuery, type Clause } from './query.ts';
import { makeSnippet, type Snippet } from './snippet.ts';
import { toKey } from './words.ts';

export interface SearchRequest {
  text: string;
  filter: PageFilter;
  /** The variant to show, where several of a page's languages match. */
  language: string;
  offset: number;
  limit: number;
}

export interface SearchResult<Summary> {
  total: number;
  items: ({ summary: Summary } & Snippet)[];
  facets: Facets;
}

interface Ranking {
  matched: FacetRow[];
  /** One row for each page. */
  pages: FacetRow[];
  /** The first of those, best first. */
  best: FacetRow[];
}

// An engine's score is under 1e15, so a page that has the words in its head comes before all that do not.
const PROMINENT = 1e15;
const TITLED = 4e15;
const SCORE = `n || ',' || CAST(score * 1e11 AS BIGINT)`;

/** Searches one index, one request at a time. */
export class Search {
  readonly #sql: Sql;
  readonly #table = new FacetTable();

  constructor(index: Sql) {
    this.#sql = index;
  }

  async page<Summary extends IndexedSummary>(request: SearchRequest): Promise<SearchResult<Summary>> {
    const clauses = parseQuery(request.text);
    const { matched, pages, best } = await this.#rank(request, clauses, request.offset + request.limit);
    const items: SearchResult<Summary>['items'] = [];
    for (const { n } of best.slice(request.offset)) {
      const query = 'SELECT summary, text FROM page_summaries s JOIN page_texts t ON t.n = s.n WHERE s.n = ?';
      const row = await one<{ summary: string; text: string }>(this.#sql, query, [n]);
      const summary = row && (JSON.parse(row.summary) as Summary);
      if (summary) items.push({ summary, ...makeSnippet(row.text, summary.description, clauses) });
    }
    return { total: pages.length, items, facets: this.#table.count(matched, pages) };
  }

  /** The row of every result, best first, for an export. */
  async all(request: SearchRequest): Promise<number[]> {
    return (await this.#rank(request, parseQuery(request.text), Infinity)).best.map(({ n }) => n);
  }

  /** As one string, since a row costs more to hand over than to find. */
  async #numbers(columns: string, found: string, value: string, filter: PageFilter): Promise<number[]> {
    const conditions = toConditions(filter, false);
    const { sql, values } = allOf(conditions);
    const where =
      conditions.length > 0 ? `WHERE EXISTS (SELECT 1 FROM pages p WHERE p.n = found.n AND ${sql})` : '';
    const query = `WITH found AS MATERIALIZED (${found}) SELECT string_agg('' || ${columns}, ',') AS list FROM found ${where}`;
    const row = await one<{ list: string | null }>(this.#sql, query, [value, ...values]);
    return JSON.parse(`[${row?.list ?? ''}]`) as number[];
  }

  async #rank(
    { text, filter, language }: SearchRequest,
    clauses: Clause[],
    wanted: number,
  ): Promise<Ranking> {
    const engine = chooseEngine(this.#sql);
    // A title finds its page even when it reads as operators, like "rm -rf".
    const titled = await this.#numbers('n', 'SELECT n FROM pages WHERE title_key = ?', toKey(text), filter);
    const query = clauses.some((clause) => !clause.isExcluded) ? engine.toQuery(clauses) : undefined;
    const numbers = query ? await this.#numbers('n', engine.matches, query, filter) : [];
    await this.#table.catchUp(this.#sql);
    const found = titled.length > 0 ? [...new Set([...numbers, ...titled])] : numbers;
    const matched = found.map((n) => this.#table.row(n)).filter((row) => row !== undefined);

    const scores = new Map(titled.map((n) => [n, TITLED]));
    const score = async (scored: string | undefined, bonus: number): Promise<FacetRow[]> => {
      const pairs =
        scored && numbers.length > 0 ? await this.#numbers(SCORE, engine.scores, scored, filter) : [];
      for (let at = 0; at < pairs.length; at += 2) {
        const n = pairs[at] ?? 0;
        if (!scores.has(n)) scores.set(n, bonus + (pairs[at + 1] ?? 0));
      }
      return this.#onePerPage(matched, scores, language);
    };
    // Scoring is the slow part, and for a common word the prominent pages alone fill what is asked for.
    let pages = await score(query && engine.toProminentQuery?.(clauses), PROMINENT);
    let best = pages.filter(({ n }) => scores.has(n));
    if (best.length < Math.min(wanted, pages.length)) best = [...(pages = await score(query, 0))];
    best.sort((a, b) => (scores.get(b.n) ?? 0) - (scores.get(a.n) ?? 0) || a.n - b.n);
    return { matched, pages, best: best.slice(0, wanted) };
  }

  /** The variant with the very title, then the one in the reader's language, then the best. */
  #onePerPage(rows: FacetRow[], scores: Map<number, number>, language: string): FacetRow[] {
    const preferred = this.#table.numberOf('language', language);
    const merit = (row: FacetRow): number =>
      (scores.get(row.n) ?? 0) + (row.language === preferred ? 2 * PROMINENT : 0);
    const places = new Int32Array(this.#table.pageCount).fill(-1);
    const chosen: FacetRow[] = [];
    for (const row of rows) {
      const place = places[row.page] ?? -1;
      const rival = place === -1 ? undefined : chosen[place];
      if (!rival) places[row.page] = chosen.push(row) - 1;
      else if (merit(row) > merit(rival)) chosen[place] = row;
    }
    return chosen;
  }
}
