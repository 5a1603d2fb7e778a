import type { Format } from './format.ts';
import { byteStream, isStreamedList, readyBatches } from './table-rows.ts';

/** JSON that also takes the values `JSON.stringify` throws on or empties. */
export function writeJson(model: unknown, indent?: number): string {
  const replace = (_key: string, value: unknown): unknown => {
    if (typeof value === 'bigint') return value.toString();
    if (value instanceof Map) return Object.fromEntries(value) as unknown;
    return value instanceof Set ? [...value] : value;
  };
  return JSON.stringify(model, replace, indent) ?? 'null';
}

async function* writeList(rows: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  let before = '[';
  for await (const batch of readyBatches(rows)) {
    yield before + batch.join(',');
    before = ',';
  }
  yield before === '[' ? '[]' : ']';
}

export const json: Format = {
  extension: 'json',
  mediaType: 'application/json',
  aliases: ['text/json'],
  accepts: () => true,
  streams: () => true,
  render: (resource) =>
    isStreamedList(resource) ? byteStream(writeList(resource.rows())) : `${writeJson(resource.model, 2)}\n`,
};
