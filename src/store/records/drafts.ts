import { placeholders, Queries } from '../database/database.ts';

/** What is known of a version of a page that is not published yet. */
export interface DraftFacts {
  /** The file that it will become, relative to the site's folder. */
  file: string;
  page: string;
  language: string;
  aggregation: string | null;
  title: string | null;
  accountName: string;
  publishAt: number | null;
  /** The time zone of its writer, for the date that a post gets when it is published. */
  timeZone: string | null;
  /** The published page has been changed in a part that the draft changes too. */
  hasConflict: boolean;
  /** Why it could not be published at its time. */
  error: string | null;
  changedAt: number;
}

export interface Draft extends DraftFacts {
  /** The whole file. */
  text: string;
  /** The published file whose changes it has last taken up. Null for a new page. */
  baseText: string | null;
}

const FACT_COLUMNS = {
  file: 'file',
  page: 'page',
  language: 'language',
  aggregation: 'aggregation',
  title: 'title',
  accountName: 'account_name',
  publishAt: 'publish_at',
  timeZone: 'time_zone',
  hasConflict: 'has_conflict',
  error: 'error',
  changedAt: 'changed_at',
} satisfies Record<keyof DraftFacts, string>;
const COLUMNS = { ...FACT_COLUMNS, text: 'text', baseText: 'base_text' };

export class DraftRecords extends Queries {
  async at(file: string): Promise<Draft | undefined> {
    const [draft] = await this.#select<Draft>(COLUMNS, 'WHERE file = ?', [file]);
    return draft;
  }

  /** One for each language. */
  ofPage(id: string): Promise<DraftFacts[]> {
    return this.#select(FACT_COLUMNS, 'WHERE page = ? ORDER BY file', [id]);
  }

  /** Newest first. */
  list(): Promise<DraftFacts[]> {
    return this.#select(FACT_COLUMNS, 'ORDER BY changed_at DESC', []);
  }

  due(now: number): Promise<DraftFacts[]> {
    return this.#select(FACT_COLUMNS, 'WHERE publish_at <= ? ORDER BY publish_at', [now]);
  }

  async put(draft: Draft): Promise<void> {
    const row = { ...draft, hasConflict: Number(draft.hasConflict) };
    const values = Object.keys(COLUMNS).map((name) => row[name as keyof Draft]);
    await this.remove(draft.file);
    await this.sql.run(
      `INSERT INTO drafts (${Object.values(COLUMNS).join(', ')}) VALUES (${placeholders(values)})`,
      values,
    );
  }

  /** Takes a draft off the schedule and records why, unless it has been saved again since. */
  async unschedule({ file, changedAt }: DraftFacts, error: string): Promise<void> {
    const sql = 'UPDATE drafts SET publish_at = NULL, error = ? WHERE file = ? AND changed_at = ?';
    await this.sql.run(sql, [error, file, changedAt]);
  }

  async remove(file: string): Promise<void> {
    await this.sql.run('DELETE FROM drafts WHERE file = ?', [file]);
  }

  async #select<Row extends DraftFacts>(
    columns: Record<string, string>,
    rest: string,
    values: (string | number)[],
  ): Promise<Row[]> {
    const names = Object.entries(columns).map(([name, column]) => `${column} AS "${name}"`);
    const rows = await this.sql.all<Row>(`SELECT ${names.join(', ')} FROM drafts ${rest}`, values);
    return rows.map((row) => ({ ...row, hasConflict: Boolean(row.hasConflict) }));
  }
}
