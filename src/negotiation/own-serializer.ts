/** Reads what an app's own serializer wrote, for the formats other than JSON. */
import { isJsonRecord, readExactJson, type JsonValue } from '../formats/exact-json.ts';
import type { ValueSchema } from '../formats/value-schema.ts';

/**
 * The part of a serializer's output that stands for the model, as `data` does in `{ data, meta }`. It is the output
 * or one of its members, whichever is most like the model. Templates and shapes are written for that.
 */
function findModel(output: JsonValue, model: unknown): JsonValue {
  const measureLikeness = (candidate: JsonValue): number => {
    if (Array.isArray(model))
      return Array.isArray(candidate) ? 1 + Number(candidate.length === model.length) : 0;
    if (!isJsonRecord(model) || !isJsonRecord(candidate)) return 0;
    return Object.keys(candidate).filter((key) => key in model).length;
  };
  const members = isJsonRecord(output) ? Object.values(output) : [];
  return members.reduce(
    (best, each) => (measureLikeness(each) > measureLikeness(best) ? each : best),
    output,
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
  const output = readExactJson(text);
  const model = findModel(output, given);
  dropUndeclared(model, schema);
  return { output, model };
}
