/** JSON whose integers keep every digit. Node 20's own parser and writer cannot, so they go by way of marked strings. */
import { randomUUID } from 'node:crypto';
import { isRecord } from './is-record.ts';

/** A `bigint` stands for an integer that a number would round. */
export type JsonValue = string | number | bigint | boolean | null | JsonValue[] | JsonRecord;
export interface JsonRecord {
  [key: string]: JsonValue;
}

// Random, so that no text of a user's can pass for a marked integer.
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');
const MAY_BE_ROUNDED = /[:,[\s]-?\d{16}|^-?\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const LONG_INTEGER = /^-?\d{16,}$/;

export function isJsonRecord(value: unknown): value is JsonRecord {
  return isRecord(value);
}

export function readExactJson(text: string): JsonValue {
  if (!MAY_BE_ROUNDED.test(text)) return JSON.parse(text) as JsonValue;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    LONG_INTEGER.test(token) && String(Number(token)) !== token ? `"${MARK}${token}"` : token,
  );
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value,
  ) as JsonValue;
}

export function writeExactJson(value: unknown): string {
  try {
    // A replacer makes it several times slower, and few values need one.
    return JSON.stringify(value) ?? 'null';
  } catch {
    const mark = (_key: string, member: unknown): unknown =>
      typeof member === 'bigint' ? MARK + member : member;
    return JSON.stringify(value, mark).replace(MARKED, '$1');
  }
}
