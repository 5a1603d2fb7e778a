import { one, placeholders, type Sql } from '../database/database.ts';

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
  /** Why it could not be published at its time. */
  error: string | null;
  changedAt: number;
}

export interface Draft extends DraftFacts {
  /** The whole file. */
  text: string;
  /** What it was before the last save, so that a save that crossed that one can be merged. */
  earlierText: string | null;
  /** The published file that it started from. Null for a new page. */
  baseText: string | null;
}

const FACTS = `file, page, language, aggregation, title, account_name AS "accountName", publish_at AS "publishAt", error,
  changed_at AS "changedAt"`;
const SELECT = `SELECT ${FACTS}, text, earlier_text AS "earlierText", base_text AS "baseText" FROM drafts`;

export class DraftRecords {
  readonly #sql: Sql;

  constructor(records: Sql) {
    this.#sql = records;
  }

  at(file: string): Promise<Draft | undefined> {
    return one(this.#sql, `${SELECT} WHERE file = ?`, [file]);
  }

  /** One for each language. */
  ofPage(id: string): Promise<Draft[]> {
    return this.#sql.all(`${SELECT} WHERE page = ? ORDER BY file`, [id]);
  }

  /** Newest first. */
  list(): Promise<DraftFacts[]> {
    return this.#sql.all(`SELECT ${FACTS} FROM drafts ORDER BY changed_at DESC`);
  }

  due(now: number): Promise<DraftFacts[]> {
    return this.#sql.all(`SELECT ${FACTS} FROM drafts WHERE publish_at <= ? ORDER BY publish_at`, [now]);
  }

  async put(draft: Omit<Draft, 'error' | 'changedAt'>): Promise<void> {
    const { file, page, language, aggregation, title, text, earlierText, baseText, accountName, publishAt } =
      draft;
    const values = [
      file,
      page,
      language,
      aggregation,
      title,
      text,
      earlierText,
      baseText,
      accountName,
      publishAt,
    ];
    await this.remove(file);
    await this.#sql.run(
      `INSERT INTO drafts (file, page, language, aggregation, title, text, earlier_text, base_text, account_name,
         publish_at, changed_at) VALUES (${placeholders(values)}, ?)`,
      [...values, Date.now()],
    );
  }

  /** It stays as a draft, unless it has been saved again since. */
  async unschedule({ file, changedAt }: DraftFacts, error: string): Promise<void> {
    const sql = 'UPDATE drafts SET publish_at = NULL, error = ? WHERE file = ? AND changed_at = ?';
    await this.#sql.run(sql, [error, file, changedAt]);
  }

  async remove(file: string): Promise<void> {
    await this.#sql.run('DELETE FROM drafts WHERE file = ?', [file]);
  }
}
