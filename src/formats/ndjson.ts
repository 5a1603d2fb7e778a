import { setImmediate } from 'node:timers/promises';
import type { Format } from './format.ts';
import { writeJson } from './json.ts';
import type { ListMembers } from './shapes.ts';
import { byteStream, readyBatches } from './table-rows.ts';

const CHUNK_LENGTH = 64 * 1024;

/** A member may be a whole page, so these are gathered by their size and not by their number. */
async function* writeMembers(members: ListMembers): AsyncGenerator<string> {
  let chunk = '';
  for await (const member of members) {
    chunk += `${writeJson(member)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
    // Awaiting members that are already there never gives other requests a turn.
    await setImmediate();
  }
  if (chunk) yield chunk;
}

async function* writeRows(lines: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  for await (const batch of readyBatches(lines)) yield `${batch.join('\n')}\n`;
}

export const ndjson: Format = {
  extension: 'ndjson',
  mediaType: 'application/x-ndjson',
  aliases: ['application/ndjson', 'application/jsonl'],
  accepts: ({ members, rows }) => (members ?? rows) !== undefined,
  streams: () => true,
  render: async ({ members, rows }) =>
    byteStream(members ? writeMembers(await members()) : writeRows(rows?.() ?? [])),
};
