/** Reads what an app's own serializer wrote, for the formats other than JSON. */
import { isJsonRecord, readExactJson, type JsonValue } from '../formats/exact-json.ts';
import { orElse } from '../formats/or-else.ts';
import { NO_SCHEMA, type ValueSchema } from '../formats/value-schema.ts';
import type { Serialize } from './serializers.ts';

const DEEPEST_WRAPPER = 3;

/** How many keys two values share. For lists it is their first members', and a point each for being lists and of one length. */
function measureLikeness(candidate: unknown, model: unknown): number {
  if (Array.isArray(model) && Array.isArray(candidate))
    return 1 + Number(candidate.length === model.length) + measureLikeness(candidate[0], model[0]);
  if (!isJsonRecord(model) || !isJsonRecord(candidate)) return 0;
  return Object.keys(candidate).filter((key) => key in model).length;
}

/** A value and all that is inside its objects, each before its members. */
function listParts(value: JsonValue, depth: number): JsonValue[] {
  const members = depth > 0 && isJsonRecord(value) ? Object.values(value) : [];
  return [value, ...members.flatMap((member) => listParts(member, depth - 1))];
}

/**
 * The part of a serializer's output that stands for the model, as `data` does in `{ data, meta }`. It is the one that is
 * most like the model. Templates and shapes are written for that.
 */
function findModel(output: JsonValue, model: unknown): JsonValue {
  return listParts(output, DEEPEST_WRAPPER).reduce((best, each) =>
    measureLikeness(each, model) > measureLikeness(best, model) ? each : best,
  );
}

/** An object of which the schema names no key is left whole, since the schema is then about something else. */
function dropUndeclared(value: JsonValue, schema: ValueSchema): void {
  if (Array.isArray(value)) value.forEach((member, index) => dropUndeclared(member, schema.item(index)));
  if (!isJsonRecord(value)) return;
  const isClosed = !schema.isOpen && Object.keys(value).some((key) => schema.declares(key));
  for (const [key, member] of Object.entries(value)) {
    if (isClosed && !schema.declares(key)) delete value[key];
    else dropUndeclared(member, schema.property(key));
  }
}

/** Fastify ignores the response schema beside such a serializer. Here both filter, so that neither is undone. */
export function readOwnOutput(
  text: string,
  given: unknown,
  schema: ValueSchema,
): { output: JsonValue; model: JsonValue } {
  const output = readExactJson(String(text));
  const model = findModel(output, given);
  dropUndeclared(model, schema);
  return { output, model };
}

/** Whether a serializer puts something around a list, which it can then write only whole. */
export function wrapsLists(write: Serialize, rows: unknown[]): boolean {
  const read = orElse(() => readOwnOutput(write(rows), rows, NO_SCHEMA), undefined);
  return Array.isArray(read?.model) && read.model !== read.output;
}

/**
 * One row of a stream, or none if the serializer leaves it out. A serializer may hide a field only in lists or only in
 * records, so it is shown the row both ways, and a field that either drops is dropped.
 */
export function filterOwnRow(write: Serialize, row: unknown, listSchema: ValueSchema): JsonValue[] {
  const readAlone = (): JsonValue => readOwnOutput(write(row), row, listSchema.item(0)).model;
  const listed = orElse(() => readOwnOutput(write([row]), [row], listSchema).model, undefined);
  if (!Array.isArray(listed)) return [readAlone()];
  const [inList] = listed;
  const alone = orElse(readAlone, undefined);
  if (isJsonRecord(inList) && isJsonRecord(alone) && isJsonRecord(row))
    for (const key of Object.keys(inList)) if (key in row && !(key in alone)) delete inList[key];
  return listed;
}
