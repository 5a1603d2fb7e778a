// An input is a query or a body. Its TypeBox schema gives it a type, checks it, and describes it in openapi.yaml.
import Type, { type Static, type TProperties, type TSchema, type TUnsafe } from 'typebox';
import { Check } from 'typebox/schema';
import { FieldProblem, type FieldWordings } from '../formats/field-problem.ts';
import { isRecord } from '../formats/is-record.ts';
import { Problem } from '../formats/problem.ts';
import type { Wording } from '../formats/wording.ts';
import { COUNT } from './schemas.ts';

export type Fields = Record<string, unknown>;

/** What a field's schema may add to JSON Schema. They are functions, so openapi.yaml does not show them. */
interface FieldRules {
  /** Turns what was sent into the value to check, where `convertByType` will not do. */
  convert?: (given: unknown) => unknown;
  /** The words for a wrong value, which then gives 422 under `fields`. Without this, it gives 400. */
  explain?: (name: string) => Wording;
}

interface FieldSchema extends FieldRules {
  type?: string | string[];
  enum?: unknown[];
  minimum?: number;
  default?: unknown;
}

export type InputSchema = TSchema & { properties: TProperties; required: string[] };

type NamesWithDefault<Schemas> = {
  [Name in keyof Schemas]: Schemas[Name] extends { default: unknown } ? Name : never;
}[keyof Schemas];

type InputValues<Schemas extends TProperties, Always extends keyof Schemas> = {
  [Name in keyof Schemas]?: Static<Schemas[Name]>;
} & { [Name in Always]: Static<Schemas[Name]> };

/** One that is no number is not refused. It names no record, and so gives 404 or changes nothing. */
export const RECORD_ID = withRules(COUNT, {
  convert(given) {
    if (typeof given !== 'string' && typeof given !== 'number') return given ?? undefined;
    return given === '' ? undefined : toId(String(given));
  },
});

/** A record's number, or 0, which no record has. */
export function toId(written: string | undefined): number {
  return /^[1-9]\d{0,14}$/.test(written ?? '') ? Number(written) : 0;
}

/** Fields that the schema does not name are passed on, so that a model can be sent back whole. */
export function inputOf<Schemas extends TProperties, Needed extends keyof Schemas & string = never>(
  properties: Schemas,
  required: Needed[] = [],
): TUnsafe<InputValues<Schemas, Needed | NamesWithDefault<Schemas>>> & InputSchema & { properties: Schemas } {
  return { ...Type.Unsafe<never>({ type: 'object' }), properties, required };
}

export function withRules<Schema extends TSchema>(schema: Schema, rules: FieldRules): Schema {
  return { ...schema, ...rules };
}

/** A field whose wrong values mean the same as none. */
export function lenient<Schema extends TSchema>(schema: Schema): Schema {
  return withRules(schema, { convert: (given) => (Check(schema, given) ? given : undefined) });
}

export function withDefault<Schema extends TSchema>(
  schema: Schema,
  value: Static<Schema>,
): Schema & { default: unknown } {
  return { ...schema, default: value };
}

export function toWholeNumber(given: unknown): unknown {
  const written = typeof given === 'string' ? given.trim() : given;
  if (written === '' || written === null) return undefined;
  return typeof written === 'string' && /^\d{1,15}$/.test(written) ? Number(written) : written;
}

/** A query or a form has only text, and sends its empty fields too. Undefined means that the field is absent. */
function convertByType(schema: FieldSchema, given: unknown): unknown {
  if (schema.type === 'boolean') return given === true || given === 'true';
  if (schema.type === 'integer') return toWholeNumber(given);
  if (schema.type === 'string') return typeof given === 'number' ? String(given) : (given ?? '');
  if (schema.enum && typeof given === 'string') return given.trim().toLowerCase() || undefined;
  return schema.enum ? given || undefined : given;
}

function describeExpected({ type, enum: values, minimum }: FieldSchema): string {
  if (values) return `one of ${values.join(', ')}`;
  if (type === 'integer') return `a whole number from ${minimum} up`;
  if (type === 'object') return 'an object';
  return type === 'array' ? 'a list' : 'one piece of text';
}

/** Gives the values with their types, or throws a `Problem` that names the fields that are wrong. */
export function readInput<Schema extends InputSchema>(input: Schema, given: unknown): Static<Schema> {
  if (!isRecord(given)) throw new Problem(400, 'The body must be a form or a JSON object.');
  const values = { ...given };
  const errors: FieldWordings = {};
  for (const [name, schema] of Object.entries<FieldSchema>(input.properties)) {
    const isRequired = input.required.includes(name);
    // A missing text counts as an empty one, which whoever uses it refuses in better words.
    const sent = isRequired ? (given[name] ?? '') : given[name];
    const convert = schema.convert ?? ((value: unknown) => convertByType(schema, value));
    const converted = sent === undefined ? undefined : convert(sent);
    const value = converted === undefined ? schema.default : converted;
    if (value === undefined && !isRequired) delete values[name];
    else if (Check(schema as TSchema, value)) values[name] = value;
    else if (schema.explain) errors[name] = schema.explain(name);
    else throw new Problem(400, `"${name}" must be ${describeExpected(schema)}.`);
  }
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return values as Static<Schema>;
}
