import type { Format, Resource } from './format.ts';
import { writeJson } from './json.ts';
import { byteStream, readyBatches } from './table-rows.ts';

async function* writeMembers(members: NonNullable<Resource['members']>): AsyncGenerator<string> {
  for await (const member of await members()) yield writeJson(member);
}

async function* writeLines(lines: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  for await (const batch of readyBatches(lines)) yield `${batch.join('\n')}\n`;
}

export const ndjson: Format = {
  extension: 'ndjson',
  mediaType: 'application/x-ndjson',
  aliases: ['application/ndjson', 'application/jsonl'],
  accepts: ({ members, rows }) => (members ?? rows) !== undefined,
  streams: () => true,
  render: ({ members, rows }) => byteStream(writeLines(members ? writeMembers(members) : (rows?.() ?? []))),
};
