import { within } from '../database/conditions.ts';
import { one, type Sql } from '../database/database.ts';

export interface FileText {
  /** Relative to the site's folder. */
  path: string;
  /** The address of the file's own resource, such as `files/12`. */
  route: string;
  /** Differs when the text does. */
  version: string;
}

/** The text found in uploaded files. The indexer makes it searchable for as long as the file exists. */
export class FileTexts {
  readonly #sql: Sql;

  constructor(records: Sql) {
    this.#sql = records;
  }

  async put({ path, route, version }: FileText, text: string): Promise<void> {
    await this.#sql.run(
      `INSERT INTO file_texts (path, route, version, text) VALUES (?, ?, ?, ?)
       ON CONFLICT (path) DO UPDATE SET route = excluded.route, version = excluded.version, text = excluded.text`,
      [path, route, version, text],
    );
  }

  async remove(path: string): Promise<void> {
    await this.#sql.run('DELETE FROM file_texts WHERE path = ?', [path]);
  }

  /** The file at a path, or those under it. */
  within(path: string): Promise<FileText[]> {
    const { sql, values } = within('path', path);
    return this.#sql.all(`SELECT path, route, version FROM file_texts WHERE ${sql}`, values);
  }

  async text(path: string): Promise<string> {
    return (
      (await one<{ text: string }>(this.#sql, 'SELECT text FROM file_texts WHERE path = ?', [path]))?.text ??
      ''
    );
  }
}
