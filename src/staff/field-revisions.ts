import { json } from 'node:stream/consumers';
import type { Sql } from '../store/database/database.ts';
import { Revisions } from '../store/records/revisions.ts';
import type { FieldValues } from './field-versions.ts';

export const SETTINGS_SUBJECT = 'settings';

/** What a file's earlier descriptions are kept under. Its earlier contents have a subject of their own. */
export function toDescriptionSubject(upload: number): string {
  return `descriptions/${upload}`;
}

/** Keeps the values that the account is about to replace. */
export async function keepFields(
  sql: Sql,
  subject: string,
  values: FieldValues,
  accountName: string,
): Promise<void> {
  const content = Buffer.from(JSON.stringify(values, (_name, value: unknown) => value ?? null));
  await new Revisions(sql).keep({ subject, path: `${subject}.json`, reason: 'replaced', accountName }, [
    content,
  ]);
}

export async function readKeptFields(revisions: Revisions, id: number): Promise<FieldValues> {
  return (await json(revisions.content(id))) as FieldValues;
}
