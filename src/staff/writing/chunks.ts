import { createReadStream } from 'node:fs';
import { CHUNK_BYTES } from '../../store/records/revisions.ts';

/** The file is opened only when the first chunk is asked for. */
export async function* readChunks(file: string): AsyncGenerator<Buffer> {
  yield* createReadStream(file, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>;
}
