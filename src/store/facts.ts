import { column, putRow, type Sql } from './database/database.ts';

/** A table of single values by name, such as the site's id or the time of the index's last change. */
export class Facts {
  readonly #sql: Sql;
  readonly #table: string;

  constructor(sql: Sql, table: 'site_facts' | 'index_facts') {
    this.#sql = sql;
    this.#table = table;
  }

  async get(name: string): Promise<string | undefined> {
    const [value] = await column(this.#sql, `SELECT value FROM ${this.#table} WHERE name = ?`, [name]);
    return value;
  }

  set(name: string, value: string): Promise<void> {
    return putRow(this.#sql, this.#table, { name, value });
  }

  async remove(name: string): Promise<void> {
    await this.#sql.run(`DELETE FROM ${this.#table} WHERE name = ?`, [name]);
  }

  /** The value that is there, or else this one. Instances that race get the same answer. */
  async ensure(name: string, value: string): Promise<string> {
    const known = await this.get(name);
    if (known !== undefined) return known;
    const insert = `INSERT INTO ${this.#table} (name, value) VALUES (?, ?) ON CONFLICT (name) DO NOTHING`;
    await this.#sql.run(insert, [name, value]);
    return (await this.get(name)) ?? value;
  }
}
