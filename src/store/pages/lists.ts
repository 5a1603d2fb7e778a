import { count, placeholders, type Sql } from '../database/database.ts';
import { allOf, type Condition } from '../database/conditions.ts';
import { toConditions, type PageFilter } from './filter.ts';

export const SORTS = ['date', 'title', 'modified'] as const;
export type Sort = (typeof SORTS)[number];

/** The last item of a page of a list. What is added meanwhile moves nothing that comes after it. */
export type Position = [key: string, id: string];

export interface ListRequest {
  filter: PageFilter;
  sort: Sort;
  after?: Position;
  limit: number;
  /** How many pages fit the filter, which decides how they are best found. */
  total: number;
}

export interface Slice<Summary> {
  items: Summary[];
  next: Position | undefined;
}

interface Row {
  id: string;
  key: string;
  summary: string;
}

const ORDERS = {
  date: { column: 'date_key', direction: 'DESC', beyond: '<' },
  title: { column: 'title_key', direction: 'ASC', beyond: '>' },
  modified: { column: 'modified', direction: 'DESC', beyond: '<' },
};
const MOST_TO_SORT = 2000;

function listed(filter: PageFilter, isNarrow: boolean): Condition[] {
  const onePerPage = filter.language === undefined ? [{ sql: 'p.is_primary = 1', values: [] }] : [];
  return [...onePerPage, ...toConditions(filter, isNarrow)];
}

/** Lists from the index. `Summary` is whatever the indexer stored. */
export class PageLists<Summary> {
  readonly #sql: Sql;

  constructor(index: Sql) {
    this.#sql = index;
  }

  count(filter: PageFilter): Promise<number> {
    const { sql, values } = allOf(listed(filter, true));
    return count(this.#sql, `pages p WHERE ${sql}`, values);
  }

  async list({ filter, sort, after, limit, total }: ListRequest): Promise<Slice<Summary>> {
    const { column, direction, beyond } = ORDERS[sort];
    const select = (range: Condition[], most: number): Promise<Row[]> => {
      const { sql, values } = allOf([...listed(filter, total <= MOST_TO_SORT), ...range]);
      return this.#sql.all(
        `SELECT p.id, p.${column} AS key, (SELECT summary FROM page_summaries s WHERE s.n = p.n) AS summary
         FROM (SELECT n, id, ${column} FROM pages p WHERE ${sql} ORDER BY ${column} ${direction}, id LIMIT ?) p
         ORDER BY p.${column} ${direction}, p.id`,
        [...values, most],
      );
    };
    // Two seeks, because one condition would walk through every page that shares the key.
    const rows = after
      ? await select([{ sql: `p.${column} = ? AND p.id > ?`, values: after }], limit + 1)
      : [];
    const range = after ? [{ sql: `p.${column} ${beyond} ?`, values: [after[0]] }] : [];
    if (rows.length <= limit) rows.push(...(await select(range, limit + 1 - rows.length)));

    const last = rows.length > limit ? rows[limit - 1] : undefined;
    return {
      items: rows.slice(0, limit).map((row) => JSON.parse(row.summary) as Summary),
      next: last && [last.key, last.id],
    };
  }

  /** The pages' variants in a language, or without one the variants that lists show. */
  async summaries(ids: readonly string[], language?: string): Promise<Summary[]> {
    if (ids.length === 0) return [];
    const rows = await this.#sql.all<Row>(
      `SELECT s.summary FROM pages p JOIN page_summaries s ON s.n = p.n
       WHERE p.id IN (${placeholders(ids)}) AND ${language ? 'p.language' : 'p.is_primary'} = ?`,
      [...ids, language ?? 1],
    );
    return rows.map((row) => JSON.parse(row.summary) as Summary);
  }

  /** In the order given, less any that have gone. */
  async byRows(numbers: readonly number[]): Promise<Summary[]> {
    if (numbers.length === 0) return [];
    const sql = `SELECT n, summary FROM page_summaries WHERE n IN (${placeholders(numbers)})`;
    const rows = new Map(
      (await this.#sql.all<Row & { n: number }>(sql, numbers)).map((row) => [row.n, row.summary]),
    );
    return numbers.flatMap((n) => (rows.has(n) ? [JSON.parse(rows.get(n) ?? '') as Summary] : []));
  }

  async languages(): Promise<string[]> {
    const sql = `SELECT DISTINCT value FROM page_facets WHERE name = 'language' ORDER BY value`;
    return (await this.#sql.all<{ value: string }>(sql)).map((row) => row.value);
  }

  countIndexable(): Promise<number> {
    return count(this.#sql, 'pages WHERE is_primary = 1 AND is_noindex = 0');
  }

  /** For robots, by id. */
  indexable(
    after: string,
    skip: number,
    limit: number,
  ): Promise<{ id: string; url: string; modified: string }[]> {
    return this.#sql.all(
      'SELECT id, url, modified FROM pages WHERE id > ? AND is_primary = 1 AND is_noindex = 0 ORDER BY id LIMIT ? OFFSET ?',
      [after, limit, skip],
    );
  }

  /** By date, or else by when the file changed. A page dated by its year alone is counted under that year. */
  countByMonth(): Promise<{ month: string; pages: number }[]> {
    return this.#sql.all(
      `SELECT SUBSTR(COALESCE(date, modified), 1, 7) AS month, COUNT(*) AS pages
       FROM pages WHERE is_primary = 1 GROUP BY 1 ORDER BY 1`,
    );
  }
}
