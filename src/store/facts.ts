import { one, type Sql } from './database/database.ts';

/** Single named values. */
export class Facts {
  readonly #sql: Sql;
  readonly #table: string;

  constructor(sql: Sql, table: 'site_facts' | 'index_facts') {
    this.#sql = sql;
    this.#table = table;
  }

  async get(name: string): Promise<string | undefined> {
    return (
      await one<{ value: string }>(this.#sql, `SELECT value FROM ${this.#table} WHERE name = ?`, [name])
    )?.value;
  }

  async set(name: string, value: string): Promise<void> {
    await this.#insert(name, value, 'UPDATE SET value = excluded.value');
  }

  async remove(name: string): Promise<void> {
    await this.#sql.run(`DELETE FROM ${this.#table} WHERE name = ?`, [name]);
  }

  /** The value that is there, or else this one. Instances that race get the same answer. */
  async ensure(name: string, value: string): Promise<string> {
    const known = await this.get(name);
    if (known !== undefined) return known;
    await this.#insert(name, value, 'NOTHING');
    return (await this.get(name)) ?? value;
  }

  #insert(name: string, value: string, onConflict: string): Promise<number> {
    const sql = `INSERT INTO ${this.#table} (name, value) VALUES (?, ?) ON CONFLICT (name) DO ${onConflict}`;
    return this.#sql.run(sql, [name, value]);
  }
}
