import { Readable } from 'node:stream';
import type { Body } from '../formats/format.ts';
import { toOwnBuffer } from './compression.ts';

const LARGEST_BUFFERED_STREAM = 1024 * 1024;

/** A short stream becomes bytes, which can have an ETag and be cached. A long one stays a stream. */
export async function settleBody(body: Body): Promise<Buffer | Readable> {
  if (!(body instanceof Readable)) return toOwnBuffer(body);
  const chunks = body[Symbol.asyncIterator]() as AsyncIterableIterator<string | Uint8Array>;
  const start: Buffer[] = [];
  for (let size = 0; size <= LARGEST_BUFFERED_STREAM; size += start.at(-1)?.length ?? 0) {
    const next = await chunks.next();
    if (next.done) return toOwnBuffer(Buffer.concat(start));
    start.push(Buffer.from(next.value));
  }
  async function* whole(): AsyncGenerator<string | Uint8Array> {
    yield* start.splice(0);
    yield* chunks;
  }
  return Readable.from(whole(), { objectMode: false }).once('close', () => body.destroy());
}
