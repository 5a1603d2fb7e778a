/** A table for a model whose route gives none of its own: the columns come from its schema, or else from its rows. */
import { isJsonRecord, writeExactJson, type JsonRecord, type JsonValue } from './exact-json.ts';
import { parseIsoDate } from './iso-date.ts';
import type { Cell, Column, Table } from './shapes.ts';
import { NO_SCHEMA, type ValueSchema } from './value-schema.ts';

/** A column, and the keys that lead from a row to its cell. */
interface PlacedColumn extends Column {
  path: string[];
}

const ROWS_TO_SAMPLE = 100;
// An object that is a map from ids to values would otherwise give a column for each id.
const MOST_NESTED_COLUMNS = 100;
/** The first words of keys such as `totalCount` and `has_more`. */
const PAGING_WORDS = new Set(
  'total count page pages paging pagination per limit offset skip size next prev previous cursor has meta metadata links request errors success ok'.split(
    ' ',
  ),
);
const NAME_OF_ROWS = /^(?:data|items|rows|results|records|entries|hits|content|value|list)$/i;
const ID = /(?:^|_)(?:uu)?id$|I[dD]$/;
const TYPES_BY_FORMAT: Record<string, Column['type']> = { date: 'date', 'date-time': 'datetime', uri: 'url' };

function pick(value: JsonValue | undefined, key: string): JsonValue | undefined {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
  return (value as Record<string, JsonValue>)[key];
}

const isPresent = (value: JsonValue | undefined): value is NonNullable<JsonValue> =>
  value !== undefined && value !== null;

function guessType(values: JsonValue[]): Column['type'] {
  const toType = (value: JsonValue): Column['type'] => {
    if (typeof value === 'number' || typeof value === 'bigint') return 'number';
    const precision = typeof value === 'string' ? parseIsoDate(value)?.precision : undefined;
    return precision === 'day' ? 'date' : precision === 'time' ? 'datetime' : 'text';
  };
  const types = new Set(values.map(toType));
  return types.size === 1 ? [...types][0] : 'text';
}

function toColumn(path: string[], schema: ValueSchema, values: JsonValue[]): PlacedColumn {
  const title = schema.keyword('title');
  const label = (typeof title === 'string' ? [...path.slice(0, -1), title] : path).join('.') || 'value';
  if (schema.isUnknown) return { path, label, type: guessType(values) };
  const isNumber = schema.allows('number') || schema.allows('integer');
  return { path, label, type: isNumber ? 'number' : TYPES_BY_FORMAT[String(schema.keyword('format'))] };
}

function listColumns(
  path: string[],
  schema: ValueSchema,
  values: JsonValue[],
  ancestors: ValueSchema[],
): PlacedColumn[] {
  const isRow = path.length === 0;
  const keys = new Set(schema.propertyNames);
  // A row that is an array has a cell for each member. Deeper arrays are one cell.
  const hasKeys = values.every((value) => isJsonRecord(value) || (isRow && Array.isArray(value)));
  if (hasKeys) for (const value of values) for (const key of Object.keys(value as object)) keys.add(key);
  const isRepeated = ancestors.some((ancestor) => schema.repeats(ancestor));
  const isOneCell = !isRow && (keys.size === 0 || keys.size > MOST_NESTED_COLUMNS || isRepeated);
  if (!hasKeys || isOneCell) return [toColumn(path, schema, values)];
  return [...keys].flatMap((key) => {
    const inner = values.map((value) => pick(value, key)).filter(isPresent);
    return listColumns([...path, key], schema.property(key), inner, [...ancestors, schema]);
  });
}

function toCell(value: JsonValue | undefined): Cell {
  if (!isPresent(value)) return null;
  // Every format writes a bigint with all its digits. As text, CSV would guard a negative one as a formula.
  if (typeof value !== 'object') return typeof value === 'boolean' ? String(value) : (value as Cell);
  const isListOfWords = Array.isArray(value) && value.every((member) => typeof member !== 'object');
  return isListOfWords ? (value as (string | number)[]).join('; ') : writeExactJson(value);
}

function toRow(row: JsonValue, columns: PlacedColumn[]): Cell[] {
  return columns.map(({ path }) => toCell(path.reduce<JsonValue | undefined>(pick, row)));
}

function isAboutPaging(key: string): boolean {
  return PAGING_WORDS.has(/[A-Za-z][a-z]*/.exec(key)?.[0].toLowerCase() ?? '');
}

/** Whether an object is only a page of its list under `listKey`. In doubt it is a record, which loses nothing. */
function isPageOf(model: JsonRecord, listKey: string, title: string): boolean {
  const others = Object.keys(model).filter((key) => key !== listKey);
  if (others.every(isAboutPaging)) return true;
  const hasId = others.some((key) => ID.test(key) && !isAboutPaging(key));
  return !hasId && (listKey === title || NAME_OF_ROWS.test(listKey));
}

function findRows(
  model: JsonValue,
  schema: ValueSchema,
  title: string,
): { rows: JsonValue[]; rowSchema: ValueSchema } {
  if (Array.isArray(model)) return { rows: model, rowSchema: schema.item(0) };
  const record = isJsonRecord(model) ? model : {};
  const lists = Object.entries(record).flatMap(([key, rows]) => {
    const rowSchema = schema.property(key).item(0);
    const holdsObjects =
      Array.isArray(rows) && rows.every(isJsonRecord) && (rowSchema.isUnknown || rowSchema.allows('object'));
    return holdsObjects && isPageOf(record, key, title) ? [{ rows, rowSchema }] : [];
  });
  return lists.find(({ rows }) => rows.length > 0) ?? lists[0] ?? { rows: [model], rowSchema: schema };
}

export function deriveTable(title: string, model: JsonValue, schema: ValueSchema = NO_SCHEMA): Table {
  const { rows, rowSchema } = findRows(model, schema, title);
  const columns = listColumns([], rowSchema, rows.filter(isPresent), []);
  return { title, columns, sections: [{ rows: rows.map((row) => toRow(row, columns)) }] };
}

/** Whether the schema names every key that a row can have once it is filtered. */
function namesAllKeys(schema: ValueSchema, ancestors: ValueSchema[] = []): boolean {
  if (schema.isUnknown || schema.isOpen) return false;
  if (ancestors.some((ancestor) => schema.repeats(ancestor))) return true;
  const names = schema.propertyNames;
  if (names.length === 0) return ancestors.length > 0;
  return names.every((name) => namesAllKeys(schema.property(name), [...ancestors, schema]));
}

/** The place of a value that no column shows, as when a key first comes after the rows that gave the columns. */
function findLostKey(row: JsonValue, path: string, shown: ReadonlySet<string>): string | undefined {
  if (shown.has(path) || !isPresent(row)) return undefined;
  if (typeof row !== 'object') return path || 'value';
  for (const [key, value] of Object.entries<JsonValue>(row as JsonRecord)) {
    const lost = findLostKey(value, path ? `${path}.${key}` : key, shown);
    if (lost) return lost;
  }
  return undefined;
}

/** The same for rows that are read once. `warn` is told of the first value that has no column. */
export async function deriveStreamedTable(
  title: string,
  source: AsyncIterable<JsonValue>,
  rowSchema: ValueSchema,
  warn: (message: string) => void,
): Promise<Table> {
  const iterator = source[Symbol.asyncIterator]();
  const isDescribed = namesAllKeys(rowSchema);
  const first: JsonValue[] = [];
  while (!isDescribed && first.length < ROWS_TO_SAMPLE) {
    const next = await iterator.next();
    if (next.done) break;
    first.push(next.value);
  }
  const columns = listColumns([], rowSchema, first.filter(isPresent), []);
  const shown = new Set(columns.map(({ path }) => path.join('.')));

  async function* readRows(): AsyncGenerator<Cell[]> {
    for (const row of first.splice(0)) yield toRow(row, columns);
    let lost: string | undefined;
    for await (const row of { [Symbol.asyncIterator]: () => iterator }) {
      if (!isDescribed && !lost) {
        lost = findLostKey(row, '', shown);
        if (lost)
          warn(
            `The table "${title}" has no column for "${lost}", which its first rows lack. Give the route a response schema.`,
          );
      }
      yield toRow(row, columns);
    }
  }
  return { title, columns, sections: [{ rows: readRows() }] };
}
