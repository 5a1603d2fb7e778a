import { Problem, type ActionContext } from '../negotiation/index.ts';

export type Fields = Record<string, unknown>;

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A form's fields, or a JSON object's. No body is an empty one. */
export function readBodyFields({ body }: ActionContext): Fields {
  if (body === undefined || isRecord(body)) return body ?? {};
  throw new Problem(400, 'The body must be a form or a JSON object.');
}

/** Undefined for a field that is absent or empty. */
export function textOf(fields: Fields, name: string): string | undefined {
  const value = fields[name] ?? '';
  if (typeof value === 'string' || typeof value === 'number') return String(value) || undefined;
  throw new Problem(400, `"${name}" must be one piece of text.`);
}

/** A record's number, or 0, which no record has. */
export function toId(written: string | undefined): number {
  return /^[1-9]\d{0,14}$/.test(written ?? '') ? Number(written) : 0;
}
