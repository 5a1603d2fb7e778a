import { one, type Sql } from '../database/database.ts';
import { allOf } from '../database/conditions.ts';
import { conditionsOf, type PageFilter } from '../pages/filter.ts';
import type { FacetValues, IndexedSummary } from '../pages/writer.ts';
import { engineOf } from './engines.ts';
import { parseQuery, type Clause } from './query.ts';
import { makeSnippet, type Snippet } from './snippet.ts';
import { toKey } from './words.ts';

export interface SearchRequest {
  text: string;
  filter: PageFilter;
  /** The variant to show, where several of a page's languages match. In lower case. */
  language: string;
  offset: number;
  limit: number;
}

export type FacetName = 'aggregation' | 'author' | 'keyword' | 'language' | 'year';
export type Facets = Record<FacetName, { value: string; count: number }[]>;

export interface SearchResult<Summary> {
  total: number;
  items: ({ summary: Summary } & Snippet)[];
  facets: Facets;
}

type Hit = [n: number, score: number, facets: FacetValues];

const MOST_FACET_VALUES = 20;
const TITLE_SCORE = 1e18;

async function findHits(sql: Sql, { text, filter }: SearchRequest, clauses: Clause[]): Promise<Hit[]> {
  const engine = engineOf(sql);
  const where = allOf(conditionsOf(filter, false));
  const select = (score: string): string =>
    `SELECT string_agg('[' || p.n || ',' || ${score} || ',' || p.facets || ']', ',') AS hits`;
  // One string, since a row costs more to hand over than to find.
  const read = async (query: string, value: string): Promise<Hit[]> =>
    JSON.parse(
      `[${(await one<{ hits: string | null }>(sql, query, [value, ...where.values]))?.hits ?? ''}]`,
    ) as Hit[];

  // A title finds its page even when it reads as operators, like "rm -rf".
  const titled = await read(
    `${select(`'${TITLE_SCORE}'`)} FROM pages p WHERE p.title_key = ? AND ${where.sql}`,
    toKey(text),
  );
  if (clauses.every((clause) => clause.isExcluded)) return titled;
  const matched = await read(
    `WITH hits AS MATERIALIZED (${engine.hits}) ${select('CAST(hits.score * 1e12 AS BIGINT)')}
     FROM hits CROSS JOIN pages p WHERE p.n = hits.n AND ${where.sql}`,
    engine.toQuery(clauses),
  );
  const known = new Set(titled.map(([n]) => n));
  return [...titled, ...matched.filter(([n]) => !known.has(n))];
}

/** One hit a page, best first. */
function rank(hits: Hit[], language: string): Hit[] {
  const best = new Map<string, Hit>();
  const isPreferred = (hit: Hit): boolean => hit[1] === TITLE_SCORE || hit[2][1].toLowerCase() === language;
  for (const hit of hits) {
    const rival = best.get(hit[2][0]);
    const wins = !rival || (isPreferred(hit) === isPreferred(rival) ? hit[1] > rival[1] : isPreferred(hit));
    if (wins) best.set(hit[2][0], hit);
  }
  return [...best.values()].sort((a, b) => b[1] - a[1] || (a[2][0] < b[2][0] ? -1 : 1));
}

class Tally {
  readonly #counts = new Map<string, number>();

  add(value: string | null): void {
    if (value) this.#counts.set(value, (this.#counts.get(value) ?? 0) + 1);
  }

  /** Spellings that a filter takes as one are counted as one. */
  top(): Facets[FacetName] {
    const byCount = (a: [string, number], b: [string, number]): number =>
      b[1] - a[1] || (a[0] < b[0] ? -1 : 1);
    const merged = new Map<string, [string, number]>();
    for (const [value, count] of [...this.#counts].sort(byCount).slice(0, MOST_FACET_VALUES * 10)) {
      const [spelling, earlier] = merged.get(toKey(value)) ?? [value, 0];
      merged.set(toKey(value), [spelling, earlier + count]);
    }
    return [...merged.values()]
      .sort(byCount)
      .slice(0, MOST_FACET_VALUES)
      .map(([value, count]) => ({ value, count }));
  }
}

function countFacets(hits: Hit[], pages: Hit[]): Facets {
  const [aggregation, author, keyword, language, year] = [
    new Tally(),
    new Tally(),
    new Tally(),
    new Tally(),
    new Tally(),
  ];
  for (const [, , values] of hits) language.add(values[1]);
  for (const [, , values] of pages) {
    aggregation.add(values[2]);
    year.add(values[3]);
    for (const name of values[4]) author.add(name);
    for (const name of values[5]) keyword.add(name);
  }
  return {
    aggregation: aggregation.top(),
    author: author.top(),
    keyword: keyword.top(),
    language: language.top(),
    year: year.top(),
  };
}

export async function search<Summary extends IndexedSummary>(
  sql: Sql,
  request: SearchRequest,
): Promise<SearchResult<Summary>> {
  const clauses = parseQuery(request.text);
  const hits = await findHits(sql, request, clauses);
  const pages = rank(hits, request.language);
  const shown = pages.slice(request.offset, request.offset + request.limit).map(([n]) => n);

  const items: SearchResult<Summary>['items'] = [];
  for (const n of shown) {
    const query = 'SELECT summary, text FROM page_summaries s JOIN page_texts t ON t.n = s.n WHERE s.n = ?';
    const row = await one<{ summary: string; text: string }>(sql, query, [n]);
    const summary = row && (JSON.parse(row.summary) as Summary);
    if (summary) items.push({ summary, ...makeSnippet(row.text, summary.description, clauses) });
  }
  return { total: pages.length, items, facets: countFacets(hits, pages) };
}

/** The row of every result, best first, for an export. */
export async function searchAll(sql: Sql, request: SearchRequest): Promise<number[]> {
  return rank(await findHits(sql, request, parseQuery(request.text)), request.language).map(([n]) => n);
}
