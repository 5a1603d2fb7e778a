import { SORTS, type PageFilter, type Position, type Sort } from '../catalog/catalog.ts';
import { parseIsoDate } from '../formats/iso-date.ts';
import { Problem, type Query } from '../negotiation/index.ts';

const DEFAULT_LIMIT = 50;
export const LARGEST_LIMIT: number = 1000;
export const FILTER_NAMES = ['aggregation', 'author', 'keyword', 'language', 'since', 'until'] as const;

export function readWholeNumber(query: Query, name: string, least: number): number | undefined {
  const written = query[name]?.trim();
  if (!written) return undefined;
  if (/^\d{1,15}$/.test(written) && Number(written) >= least) return Number(written);
  throw new Problem(400, `"${name}" must be a whole number from ${least} up.`);
}

export function readLimit(query: Query): number {
  return Math.min(readWholeNumber(query, 'limit', 1) ?? DEFAULT_LIMIT, LARGEST_LIMIT);
}

export function readSort(query: Query): Sort {
  const sort = SORTS.find((candidate) => candidate === (query.sort?.toLowerCase() || 'date'));
  if (sort) return sort;
  throw new Problem(400, `"sort" must be one of ${SORTS.join(', ')}.`);
}

/** `until=2010` takes in the whole of that year. */
function readBound(query: Query, name: 'since' | 'until'): string | undefined {
  // An unescaped + in a time zone arrives as a space.
  const written = query[name]?.trim().replace(/ (?=\d\d:\d\d$)/, '+');
  if (!written) return undefined;
  const date = parseIsoDate(written);
  if (!date) throw new Problem(400, `"${name}" must be a date like 2010, 2010-03 or 2010-03-08.`);
  const bound = new Date(date.start);
  if (name === 'until' && date.precision !== 'time') {
    if (date.precision !== 'day')
      bound.setUTCMonth(date.precision === 'year' ? 12 : bound.getUTCMonth() + 1, 0);
    bound.setUTCHours(23, 59, 59, 999);
  }
  return bound.toISOString();
}

/** A form sends its empty fields too, and they filter nothing. */
export function readFilter(query: Query): PageFilter {
  const text = (name: string): string | undefined => query[name]?.trim() || undefined;
  return {
    aggregation: text('aggregation'),
    author: text('author'),
    keyword: text('keyword'),
    language: text('language')?.replace('_', '-'),
    since: readBound(query, 'since'),
    until: readBound(query, 'until'),
  };
}

export function writeCursor(position: readonly (string | number)[]): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

/** The values that `writeCursor` was given, or undefined for any other text. */
export function parseCursor(cursor: string): unknown[] | undefined {
  try {
    const values: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(values) ? values : undefined;
  } catch {
    return undefined;
  }
}

export function readPosition(query: Query): Position | undefined {
  if (!query.after) return undefined;
  const [key, id] = parseCursor(query.after) ?? [];
  if (typeof key === 'string' && typeof id === 'string') return [key, id];
  throw new Problem(400, '"after" must come from the "next" address of a list.');
}

/** The parameters that are present, so that stray ones are not passed on. */
export function pickQuery(query: Query, names: readonly string[]): Query {
  return Object.fromEntries(names.flatMap((name) => (query[name] ? [[name, query[name]]] : [])));
}
