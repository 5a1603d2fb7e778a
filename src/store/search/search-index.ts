import { allOf, notAmong, type Condition } from '../database/conditions.ts';
import { column, count, one, placeholders, type Sql, type SqlValue } from '../database/database.ts';
import { toConditions, type PageFilter } from '../pages/filter.ts';
import { toKey } from '../pages/keys.ts';
import type { FacetValues, PageText } from '../pages/writer.ts';
import { chooseEngine, type TokenQuery } from './engines.ts';

type StoredParts = PageText & { summary: string };

const FACET_ROWS_AT_ONCE = 2000;
const AFTER_EVERY_LETTER = '\u{10FFFF}';

/** What a search asks of the index. A page in one language is a row, and is known by the row's number. */
export class SearchIndex {
  readonly #sql: Sql;
  readonly #withdrawn: readonly number[];

  /** It finds and counts none of the `withdrawn` rows. */
  constructor(index: Sql, withdrawn: readonly number[]) {
    this.#sql = index;
    this.#withdrawn = withdrawn;
  }

  /** In the order in which they were indexed. */
  find(match: TokenQuery, filter: PageFilter = {}, limit?: number): Promise<number[]> {
    const matches = this.#where(chooseEngine(this.#sql).toCondition(match), 'rowid');
    const ending = limit === undefined ? '' : `ORDER BY rowid LIMIT ${limit}`;
    return this.#listRows('rowid AS n FROM page_words', matches, filter, ending);
  }

  /** It stops counting at `limit`. */
  count(match: TokenQuery, limit: number): Promise<number> {
    const { sql, values } = this.#where(chooseEngine(this.#sql).toCondition(match), 'rowid');
    return count(this.#sql, `(SELECT 1 FROM page_words WHERE ${sql} LIMIT ${limit}) found`, values);
  }

  /** Every row that passes a filter, or undefined if it has no conditions. */
  async findAllowed(filter: PageFilter): Promise<number[] | undefined> {
    const conditions = toConditions(filter, { isNarrow: true });
    if (conditions.length === 0) return undefined;
    return this.#listRows('n FROM pages p', allOf(conditions), {});
  }

  findTitled(title: string, filter: PageFilter): Promise<number[]> {
    const isTitled = this.#where({ sql: 'title_key = ?', values: [toKey(title)] });
    return this.#listRows('n FROM pages', isTitled, filter);
  }

  findByTitleStart(start: string, limit: number): Promise<number[]> {
    const range = [toKey(start), toKey(start) + AFTER_EVERY_LETTER];
    const starts = this.#where({ sql: 'title_key >= ? AND title_key < ?', values: range });
    return this.#listRows('n FROM pages', starts, {}, `ORDER BY title_key, id LIMIT ${limit}`);
  }

  /** The rows that links with this key lead to. */
  findLinked(key: string, filter: PageFilter): Promise<number[]> {
    const isLinked = this.#where({ sql: `name = 'link' AND value = ?`, values: [toKey(key)] });
    return this.#listRows('n FROM page_facets', isLinked, filter);
  }

  /** Rows that have gone are left out. */
  async read<Part extends keyof StoredParts>(
    rows: readonly number[],
    parts: Part[],
  ): Promise<({ n: number } & Pick<StoredParts, Part>)[]> {
    if (rows.length === 0) return [];
    const summaries = parts.some((part) => part === 'summary') ? 'JOIN page_summaries s ON s.n = t.n' : '';
    return this.#sql.all(
      `SELECT t.n, ${parts.join()} FROM page_texts t ${summaries} WHERE t.n IN (${placeholders(rows)}) ORDER BY t.n`,
      rows,
    );
  }

  /** The words that have one of these stems or are one themselves. Their pages may since have gone. */
  findForms(stems: string[]): Promise<string[]> {
    const list = placeholders(stems);
    const sql = `SELECT word FROM vocabulary WHERE stem IN (${list})
                 UNION SELECT word FROM vocabulary WHERE word IN (${list}) ORDER BY word`;
    return column(this.#sql, sql, [...stems, ...stems]);
  }

  findStems(word: string): Promise<string[]> {
    return column(this.#sql, 'SELECT stem FROM vocabulary WHERE word = ?', [word]);
  }

  /** The words within these lengths that start with `start`, or have `rest` after their first letter. */
  async findSimilar(start: string, rests: string[], shortest: number, longest: number): Promise<string[]> {
    const list = await this.#join(
      `WITH RECURSIVE initials (letter) AS (
         SELECT SUBSTR(MIN(word), 1, 1) FROM vocabulary
         UNION ALL SELECT (SELECT SUBSTR(MIN(word), 1, 1) FROM vocabulary WHERE word > letter || ?)
         FROM initials WHERE letter < ?
       )
       SELECT string_agg(word, ' ') AS list FROM (
         SELECT word FROM vocabulary WHERE word >= ? AND word < ? AND LENGTH(word) BETWEEN ? AND ?
         UNION SELECT word FROM initials JOIN vocabulary ON word IN (${rests.map(() => 'letter || ?').join()})
       ) near`,
      // The scripts from Thai on have thousands of letters, or no spaces, and are not corrected.
      [AFTER_EVERY_LETTER, '\u0e00', start, start + AFTER_EVERY_LETTER, shortest, longest, ...rests],
    );
    return list ? list.split(' ').sort() : [];
  }

  countRows(): Promise<number> {
    return count(this.#sql, 'pages');
  }

  /** The next rows after this one, or none at the end. */
  async readFacets(after: number): Promise<[n: number, values: FacetValues][]> {
    const list = await this.#join(
      `SELECT string_agg('[' || n || ',' || facets || ']', ',') AS list
       FROM (SELECT n, facets FROM pages WHERE n > ? ORDER BY n LIMIT ${FACET_ROWS_AT_ONCE}) next`,
      [after],
    );
    return JSON.parse(`[${list}]`) as [number, FacetValues][];
  }

  /** The paths of the files that are no pages, by row, from after one row up to another. */
  async readFilePaths(after: number, last: number): Promise<Map<number, string>> {
    const rows = await this.#sql.all<{ n: number; file: string }>(
      `SELECT n, file FROM pages WHERE n > ? AND n <= ? AND id LIKE '%/%'`,
      [after, last],
    );
    return new Map(rows.map(({ n, file }) => [n, file]));
  }

  #where(condition: Condition, rowColumn: string = 'n'): Condition {
    return allOf([condition, ...notAmong(this.#sql, rowColumn, this.#withdrawn)]);
  }

  async #listRows(source: string, where: Condition, filter: PageFilter, ending = ''): Promise<number[]> {
    const found = `SELECT ${source} WHERE ${where.sql} ${ending}`;
    const conditions = toConditions(filter, { isNarrow: false });
    const { sql, values } = allOf(conditions);
    // SQLite is quicker at turning the numbers into text itself.
    const list = this.#sql.dialect === 'sqlite' ? 'group_concat(n)' : `string_agg('' || n, ',')`;
    const query =
      conditions.length === 0
        ? `SELECT ${list} AS list FROM (${found}) found`
        : `WITH found AS MATERIALIZED (${found}) SELECT ${list} AS list FROM found
           WHERE EXISTS (SELECT 1 FROM pages p WHERE p.n = found.n AND ${sql})`;
    return JSON.parse(`[${await this.#join(query, [...where.values, ...values])}]`) as number[];
  }

  /** Runs a query that joins its values into one string, `list`. Handing over a row costs more than finding it. */
  async #join(query: string, values: SqlValue[]): Promise<string> {
    return (await one<{ list: string | null }>(this.#sql, query, values))?.list ?? '';
  }
}
