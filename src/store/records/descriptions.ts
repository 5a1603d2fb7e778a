import { placeholders, type Sql } from '../database/database.ts';

export const DESCRIPTION_FIELDS = [
  'title',
  'author',
  'date',
  'description',
  'keywords',
  'rights',
  'alt',
  'aggregation',
] as const;
export type DescriptionField = (typeof DESCRIPTION_FIELDS)[number];

/** What staff say of a file. The date is as it was written, and the keywords are one to a line. */
export type Description = Record<DescriptionField, string | null>;

export interface StoredDescription extends Description {
  /** For a date such as `4/8/1923`, what it meant when it was saved, in ISO 8601. */
  settledDate: string | null;
}

const toColumn = (field: DescriptionField): string => (field === 'date' ? 'date_text' : field);
const COLUMNS = [...DESCRIPTION_FIELDS.map(toColumn), 'settled_date', 'search_key', 'described_at'];

/** For a query that joins `descriptions AS d`. */
export const SELECT_DESCRIPTION: string = [
  ...DESCRIPTION_FIELDS.map((field) => `d.${toColumn(field)} AS "${field}"`),
  'd.settled_date AS "settledDate"',
].join(', ');

/** Without letter case or accents, which the two databases do not compare alike. */
export function toSearchKey(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

export function listKeywords({ keywords }: Pick<Description, 'keywords'>): string[] {
  return keywords?.split('\n') ?? [];
}

export async function putDescription(
  sql: Sql,
  upload: number,
  description: StoredDescription,
): Promise<void> {
  const texts = DESCRIPTION_FIELDS.map((field) => description[field]);
  const values = [upload, ...texts, description.settledDate, toSearchKey(texts.join('\n')), Date.now()];
  await sql.run(
    `INSERT INTO descriptions (upload, ${COLUMNS.join(', ')}) VALUES (${placeholders(values)})
     ON CONFLICT (upload) DO UPDATE SET ${COLUMNS.map((name) => `${name} = excluded.${name}`).join(', ')}`,
    values,
  );
}

/** The dates that have no stored meaning, but for those in ISO 8601, which need none. */
export async function listUnsettledDates(sql: Sql): Promise<string[]> {
  const rows = await sql.all<{ date_text: string }>(
    `SELECT DISTINCT date_text FROM descriptions WHERE settled_date IS NULL AND date_text NOT LIKE '____-__-__'`,
  );
  return rows.map((row) => row.date_text);
}

export async function putSettledDate(sql: Sql, written: string, settled: string): Promise<void> {
  const update = 'UPDATE descriptions SET settled_date = ? WHERE date_text = ? AND settled_date IS NULL';
  await sql.run(update, [settled, written]);
}
