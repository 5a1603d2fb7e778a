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

const toColumn = (field: DescriptionField): string => (field === 'date' ? 'date_text' : field);
const COLUMNS = [...DESCRIPTION_FIELDS.map(toColumn), 'search_key', 'described_at'];

/** For a query that joins `descriptions AS d`. */
export const SELECT_DESCRIPTION: string = DESCRIPTION_FIELDS.map(
  (field) => `d.${toColumn(field)} AS "${field}"`,
).join(', ');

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

export async function putDescription(sql: Sql, upload: number, description: Description): Promise<void> {
  const texts = DESCRIPTION_FIELDS.map((field) => description[field]);
  const values = [upload, ...texts, toSearchKey(texts.join('\n')), Date.now()];
  await sql.run(
    `INSERT INTO descriptions (upload, ${COLUMNS.join(', ')}) VALUES (${placeholders(values)})
     ON CONFLICT (upload) DO UPDATE SET ${COLUMNS.map((name) => `${name} = excluded.${name}`).join(', ')}`,
    values,
  );
}
