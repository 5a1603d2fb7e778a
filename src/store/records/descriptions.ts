import { column, putRow, type Sql } from '../database/database.ts';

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
  await putRow(sql, 'descriptions', {
    upload,
    ...Object.fromEntries(DESCRIPTION_FIELDS.map((field) => [toColumn(field), description[field]])),
    settled_date: description.settledDate,
    search_key: toSearchKey(texts.join('\n')),
    described_at: Date.now(),
  });
}

/** The dates that have no stored meaning, but for those in ISO 8601, which need none. */
export function listUnsettledDates(sql: Sql): Promise<string[]> {
  const isUnsettled = `settled_date IS NULL AND date_text NOT LIKE '____-__-__'`;
  return column(sql, `SELECT DISTINCT date_text FROM descriptions WHERE ${isUnsettled}`);
}

export async function putSettledDate(sql: Sql, written: string, settled: string): Promise<void> {
  const update = 'UPDATE descriptions SET settled_date = ? WHERE date_text = ? AND settled_date IS NULL';
  await sql.run(update, [settled, written]);
}
