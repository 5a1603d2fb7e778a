import { column, count, placeholders, type Sql } from '../database/database.ts';
import { allOf, notAmong, type Condition } from '../database/conditions.ts';
import { toConditions, type PageFilter } from './filter.ts';

export const SORTS = ['date', 'title', 'modified'] as const;
export type Sort = (typeof SORTS)[number];
export const ORDERS = ['asc', 'desc'] as const;
export type Order = (typeof ORDERS)[number];

/** The sort key and id of the item at which a page of a list ended. Unlike an offset, it holds as items are added. */
export type Position = [key: string, id: string];

export interface ListRequest {
  filter: PageFilter;
  sort: Sort;
  /** By default, titles rise and times fall. */
  order?: Order;
  after?: Position;
  limit: number;
  /** How many pages fit the filter, which decides how they are best found. */
  total: number;
}

export interface Slice<Summary> {
  items: Summary[];
  /** One for each item. */
  positions: Position[];
  next: Position | undefined;
}

/** Rows that are out of date, by their numbers. */
export interface HiddenRows {
  /** These are in no list. */
  withdrawn: number[];
  /** These are in no list for robots. */
  noindex: number[];
}

interface ListRow {
  id: string;
  key: string;
  summary: string;
}

const SORT_KEYS: Record<Sort, { key: string; usual: Order }> = {
  date: { key: 'date_key', usual: 'desc' },
  title: { key: 'title_key', usual: 'asc' },
  modified: { key: 'modified', usual: 'desc' },
};
const BEYOND = { asc: '>', desc: '<' };
const MOST_TO_SORT = 2000;

export const usualOrderOf = (sort: Sort): Order => SORT_KEYS[sort].usual;

const PRIMARY: Condition = { sql: 'p.is_primary = 1', values: [] };

/** Lists from the index. `Summary` is whatever the indexer stored. */
export class PageLists<Summary> {
  readonly #sql: Sql;
  readonly #hidden: HiddenRows;

  constructor(index: Sql, hidden: HiddenRows) {
    this.#sql = index;
    this.#hidden = hidden;
  }

  count(filter: PageFilter): Promise<number> {
    const { sql, values } = this.#where(this.#listed(filter, { isNarrow: true }));
    return count(this.#sql, `pages p WHERE ${sql}`, values);
  }

  async list({ filter, sort, order, after, limit, total }: ListRequest): Promise<Slice<Summary>> {
    const { key, usual } = SORT_KEYS[sort];
    const direction = order ?? usual;
    // The other order is the exact reverse of the usual one, so that both can use the same index.
    const idDirection = direction === usual ? 'asc' : 'desc';
    const isNarrow = total <= MOST_TO_SORT;
    const select = (range: Condition[], most: number): Promise<ListRow[]> => {
      const { sql, values } = this.#where([...this.#listed(filter, { isNarrow }), ...range]);
      return this.#sql.all(
        `SELECT p.id, p.${key} AS key, (SELECT summary FROM page_summaries s WHERE s.n = p.n) AS summary
         FROM (SELECT n, id, ${key} FROM pages p WHERE ${sql}
               ORDER BY ${key} ${direction}, id ${idDirection} LIMIT ?) p
         ORDER BY p.${key} ${direction}, p.id ${idDirection}`,
        [...values, most],
      );
    };
    // Two seeks, because one condition would walk through every page that shares the key.
    const tied = `p.${key} = ? AND p.id ${BEYOND[idDirection]} ?`;
    const rows = after ? await select([{ sql: tied, values: after }], limit + 1) : [];
    const range = after ? [{ sql: `p.${key} ${BEYOND[direction]} ?`, values: [after[0]] }] : [];
    if (rows.length <= limit) rows.push(...(await select(range, limit + 1 - rows.length)));

    const shown = rows.slice(0, limit);
    const positions = shown.map((row): Position => [row.key, row.id]);
    return {
      items: shown.map((row) => JSON.parse(row.summary) as Summary),
      positions,
      next: rows.length > limit ? positions.at(-1) : undefined,
    };
  }

  /** The pages' variants in a language, or without one the variants that lists show. */
  async summaries(ids: readonly string[], language?: string): Promise<Summary[]> {
    if (ids.length === 0) return [];
    const { sql, values } = this.#where([
      { sql: `p.id IN (${placeholders(ids)})`, values: [...ids] },
      language ? { sql: 'p.language = ?', values: [language] } : PRIMARY,
    ]);
    const rows = await this.#sql.all<ListRow>(
      `SELECT s.summary FROM pages p JOIN page_summaries s ON s.n = p.n WHERE ${sql}`,
      values,
    );
    return rows.map((row) => JSON.parse(row.summary) as Summary);
  }

  /** In the order given, less any that have gone. */
  async byRows(numbers: readonly number[]): Promise<Summary[]> {
    if (numbers.length === 0) return [];
    const { sql, values } = this.#where([{ sql: `p.n IN (${placeholders(numbers)})`, values: [...numbers] }]);
    const found = await this.#sql.all<ListRow & { n: number }>(
      `SELECT n, summary FROM page_summaries p WHERE ${sql}`,
      values,
    );
    const rows = new Map(found.map((row) => [row.n, row.summary]));
    return numbers.flatMap((n) => rows.get(n) ?? []).map((summary) => JSON.parse(summary) as Summary);
  }

  languages(): Promise<string[]> {
    const { sql, values } = this.#where([{ sql: `name = 'language'`, values: [] }]);
    return column(this.#sql, `SELECT DISTINCT value FROM page_facets p WHERE ${sql} ORDER BY value`, values);
  }

  /** For robots, by id. */
  indexable(
    after: string,
    skip: number,
    limit: number,
  ): Promise<{ id: string; url: string; modified: string }[]> {
    const later = { sql: 'id > ?', values: [after] };
    const { sql, values } = this.#where([later, ...this.#listed({ isForRobots: true }, { isNarrow: true })]);
    const select = `SELECT id, url, modified FROM pages p WHERE ${sql} ORDER BY id LIMIT ? OFFSET ?`;
    return this.#sql.all(select, [...values, limit, skip]);
  }

  /** By date, or else by when the file changed. A page dated by its year alone is counted under that year. */
  countByMonth(): Promise<{ month: string; pages: number }[]> {
    const { sql, values } = this.#where([PRIMARY]);
    return this.#sql.all(
      `SELECT SUBSTR(COALESCE(date, modified), 1, 7) AS month, COUNT(*) AS pages
       FROM pages p WHERE ${sql} GROUP BY 1 ORDER BY 1`,
      values,
    );
  }

  #listed(filter: PageFilter, breadth: { isNarrow: boolean }): Condition[] {
    const onePerPage = filter.language === undefined ? [PRIMARY] : [];
    const noindex = notAmong(this.#sql, 'p.n', filter.isForRobots ? this.#hidden.noindex : []);
    return [...onePerPage, ...toConditions(filter, breadth), ...noindex];
  }

  /** Every query's conditions go through here, with its table as `p`. */
  #where(conditions: Condition[]): Condition {
    return allOf([...conditions, ...notAmong(this.#sql, 'p.n', this.#hidden.withdrawn)]);
  }
}
