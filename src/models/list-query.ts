import Type, { type Static, type TInteger } from 'typebox';
import { ORDERS, SORTS, type PageFilter, type Position } from '../catalog/catalog.ts';
import { parseIsoDate } from '../formats/iso-date.ts';
import { orElse } from '../formats/or-else.ts';
import { Problem, type Query, type QueryChanges } from '../negotiation/index.ts';
import { joinNames } from '../site/files/names.ts';
import { ifReadable } from '../site/files/site-error.ts';
import { toPageId } from '../site/pages/page-id.ts';
import type { Site } from '../site/site.ts';
import { inputOf, toWholeNumber, withDefault, withRules } from './inputs.ts';
import { COUNT, described, TEXT } from './schemas.ts';

export const DEFAULT_LIMIT = 50;
export const LARGEST_LIMIT = 1000;
export const FILTER_NAMES = [
  'aggregation',
  'folder',
  'author',
  'keyword',
  'language',
  'since',
  'until',
] as const;

/** No id and no path starts with a slash. */
const NO_FOLDER = { idPrefix: '/', path: '/' };

export const FROM_ONE = Type.Integer({ minimum: 1 });
export const OFFSET = withDefault(COUNT, 0);
/** Asking for too many is no mistake. It gives the most that there can be. */
export function limitOf(most: number): TInteger {
  return withRules(Type.Integer({ minimum: 1, maximum: most }), {
    convert(given) {
      const limit = toWholeNumber(given);
      return typeof limit === 'number' ? Math.min(limit, most) : limit;
    },
  });
}

export const OPTIONAL_LIMIT = limitOf(LARGEST_LIMIT);
export const LIMIT = withDefault(OPTIONAL_LIMIT, DEFAULT_LIMIT);
export const AFTER = described(TEXT, 'From the "next" address');

export const FILTER_QUERY = inputOf({
  aggregation: described(TEXT, 'An aggregation’s code'),
  folder: described(TEXT, 'A path, such as docs/v2'),
  author: described(TEXT, 'A whole name, in any letter case'),
  keyword: described(TEXT, 'A whole keyword, in any letter case'),
  language: described(TEXT, 'A language tag'),
  since: described(TEXT, 'The earliest date, such as 2010 or 2010-03-08'),
  until: described(TEXT, 'The latest date'),
});
export const LIST_QUERY = inputOf({
  ...FILTER_QUERY.properties,
  limit: LIMIT,
  sort: withDefault(Type.Enum(SORTS), 'date'),
  order: described(Type.Enum(ORDERS), 'By default titles rise, and times fall'),
  fields: described(
    TEXT,
    'Names with commas between them. Items then have only these, and may have main and markdown',
  ),
  after: AFTER,
});
/** For records that are listed from the highest id down. */
export const NUMBERED_QUERY = inputOf({
  limit: LIMIT,
  before: described(FROM_ONE, 'From the "next" address'),
});

export type ListQuery = Static<typeof LIST_QUERY>;
type NumberedQuery = Static<typeof NUMBERED_QUERY>;

/** Which part of a list is wanted. */
export interface Paging<Values> {
  query: Values;
  /** The list's absolute address, with the query as it was written. Links to its other parts are made from it. */
  address: string;
}

/** `until=2010` takes in the whole of that year. */
export function readBound(name: 'since' | 'until', given: string | undefined): string | undefined {
  // An unescaped + in a time zone arrives as a space.
  const written = given?.trim().replace(/ (?=\d\d:\d\d$)/, '+');
  if (!written) return undefined;
  const date = parseIsoDate(written);
  if (!date)
    throw new Problem(
      400,
      `"${name}" must be a date like 2010, 2010-03 or 2010-03-08, or a time like 2010-03-08T09:30:00Z.`,
    );
  const bound = new Date(date.start);
  if (name === 'until' && date.precision !== 'time') {
    if (date.precision !== 'day')
      bound.setUTCMonth(date.precision === 'year' ? 12 : bound.getUTCMonth() + 1, 0);
    bound.setUTCHours(23, 59, 59, 999);
  }
  return bound.toISOString();
}

/** Undefined for the top of the site. The folder is found in any letter case, and need not exist any longer. */
export function toFolderFilter(site: Site, written: readonly string[]): PageFilter['folder'] {
  if (written.length === 0) return undefined;
  const { webcontent } = site.options;
  const found = ifReadable(() => site.folder.findFolder(written, webcontent));
  const home = written.length === 1 ? site.aggregations.find(written[0] ?? '')?.code : undefined;
  const path = found ?? joinNames(webcontent, home ?? written.join('/'));
  return {
    idPrefix: `${toPageId(site.addresses.underWebcontent(path).split('/'))}_`,
    path,
    home: home && toPageId([home]),
  };
}

/** What both filters let through. Where both name an aggregation, the first counts. */
export function narrowFilter(fixed: PageFilter, given: PageFilter): PageFilter {
  const [outer, inner] = [fixed.folder, given.folder];
  let folder = outer ?? inner;
  if (outer && inner && !outer.idPrefix.startsWith(inner.idPrefix))
    folder = inner.idPrefix.startsWith(outer.idPrefix) ? inner : NO_FOLDER;
  return { ...given, ...fixed, folder };
}

/** Leaves out the pages that have no date. */
export function onlyDated(filter: PageFilter): PageFilter {
  return { ...filter, since: filter.since ?? '0000' };
}

/** A form sends its empty fields too, and they filter nothing. */
export function toFilter(site: Site, query: Static<typeof FILTER_QUERY>): PageFilter {
  const text = (written: string | undefined): string | undefined => written?.trim() || undefined;
  return {
    aggregation: text(query.aggregation),
    folder: toFolderFilter(
      site,
      query.folder
        ?.trim()
        .split(/[/\\]/)
        .filter((name) => name && name !== '.') ?? [],
    ),
    author: text(query.author),
    keyword: text(query.keyword),
    language: text(query.language)?.replace('_', '-'),
    since: readBound('since', query.since),
    until: readBound('until', query.until),
  };
}

export function writeCursor(position: readonly (string | number)[]): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

/** The values that `writeCursor` was given, or undefined for any other text. */
export function parseCursor(cursor: string): unknown[] | undefined {
  const values = orElse((): unknown => JSON.parse(Buffer.from(cursor, 'base64url').toString()), undefined);
  return Array.isArray(values) ? values : undefined;
}

export function readPosition(after: string | undefined): Position | undefined {
  if (!after) return undefined;
  const [key, id] = parseCursor(after) ?? [];
  if (typeof key === 'string' && typeof id === 'string') return [key, id];
  throw new Problem(400, '"after" must come from the "next" address of a list.');
}

function splitAddress(address: string): [path: string, query: URLSearchParams] {
  const [path = '', query] = address.split('?');
  return [path, new URLSearchParams(query)];
}

/** Those of these parameters that an address has, so that stray ones are not passed on. */
export function pickQuery(address: string, names: readonly string[]): Query {
  const [, query] = splitAddress(address);
  const present = names.filter((name) => query.get(name));
  return Object.fromEntries(present.map((name) => [name, query.get(name) ?? '']));
}

/** The address of another part of a list, such as its `next`. */
export function linkPage(address: string, changes: QueryChanges | undefined): string | null {
  if (!changes) return null;
  const [path, query] = splitAddress(address);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) query.delete(name);
    else query.set(name, value);
  }
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}

/** One part of a list of records, from the highest id down. */
export async function listNumbered<Row extends { id: number }>(
  { query: { limit, before }, address }: Paging<NumberedQuery>,
  list: (range: NumberedQuery) => Promise<Row[]>,
): Promise<{ rows: Row[]; next: string | null; nextPage: QueryChanges | undefined }> {
  const found = await list({ limit: limit + 1, before });
  const nextPage = found.length > limit ? { before: String(found[limit - 1]?.id) } : undefined;
  return { rows: found.slice(0, limit), next: linkPage(address, nextPage), nextPage };
}
