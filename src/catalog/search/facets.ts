import { count, one, type Sql } from '../database/database.ts';
import type { FacetValues } from '../pages/writer.ts';
import { toKey } from './words.ts';

const FACET_NAMES = ['aggregation', 'author', 'keyword', 'language', 'year'] as const;
type FacetName = (typeof FACET_NAMES)[number];
export type Facets = Record<FacetName, { value: string; count: number }[]>;

/** One language of a page, as numbers that stand for its page and its facets' values. */
export interface FacetRow {
  n: number;
  page: number;
  language: number;
  values: number[];
}

const ROWS_AT_ONCE = 2000;
const MOST_VALUES = 20;

/**
 * What a search counts, held in memory, since reading it for every match took longer than the search.
 * A row of the index never changes and its number is never used again, so only new rows are ever read.
 */
export class FacetTable {
  readonly #rows = new Map<number, FacetRow>();
  readonly #pages = new Map<string, number>();
  #values: { name: FacetName; value: string }[] = [];
  readonly #numbers = new Map<string, number>();
  #last = 0;

  get pageCount(): number {
    return this.#pages.size;
  }

  row(n: number): FacetRow | undefined {
    return this.#rows.get(n);
  }

  /** Spellings that a filter takes as one have one number. */
  numberOf(name: FacetName, value: string): number {
    const key = `${name} ${toKey(value)}`;
    const number = this.#numbers.get(key) ?? this.#values.push({ name, value }) - 1;
    this.#numbers.set(key, number);
    return number;
  }

  async catchUp(sql: Sql): Promise<void> {
    let rows = await this.#readNext(sql);
    // Most of what is held has since been replaced.
    if (rows.length > 0 && this.#rows.size > ROWS_AT_ONCE + 2 * (await count(sql, 'pages'))) {
      for (const table of [this.#rows, this.#pages, this.#numbers]) table.clear();
      this.#values = [];
      this.#last = 0;
      rows = await this.#readNext(sql);
    }
    for (; rows.length > 0; rows = await this.#readNext(sql))
      for (const [n, values] of rows) this.#add(n, values);
  }

  /** Languages are counted over all that matched, and the rest over one row for each page. */
  count(matched: FacetRow[], shown: FacetRow[]): Facets {
    const counts = new Uint32Array(this.#values.length);
    for (const { language } of matched) counts[language] = (counts[language] ?? 0) + 1;
    for (const { values } of shown) for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
    const facets: Facets = { aggregation: [], author: [], keyword: [], language: [], year: [] };
    this.#values.forEach(({ name, value }, number) => {
      if (counts[number]) facets[name].push({ value, count: counts[number] });
    });
    for (const name of FACET_NAMES) {
      facets[name] = facets[name]
        .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
        .slice(0, MOST_VALUES);
    }
    return facets;
  }

  async #readNext(sql: Sql): Promise<[n: number, values: FacetValues][]> {
    const found = await one<{ list: string | null }>(
      sql,
      `SELECT string_agg('[' || n || ',' || facets || ']', ',') AS list
       FROM (SELECT n, facets FROM pages WHERE n > ? ORDER BY n LIMIT ${ROWS_AT_ONCE}) next`,
      [this.#last],
    );
    return JSON.parse(`[${found?.list ?? ''}]`) as [number, FacetValues][];
  }

  #add(n: number, [id, language, aggregation, year, authors, keywords]: FacetValues): void {
    const page = this.#pages.get(id) ?? this.#pages.size;
    const values = new Set([
      ...(aggregation ? [this.numberOf('aggregation', aggregation)] : []),
      ...(year ? [this.numberOf('year', year)] : []),
      ...authors.map((author) => this.numberOf('author', author)),
      ...keywords.map((keyword) => this.numberOf('keyword', keyword)),
    ]);
    this.#pages.set(id, page);
    this.#rows.set(n, { n, page, language: this.numberOf('language', language), values: [...values] });
    this.#last = Math.max(this.#last, n);
  }
}
