import { pipeline, Readable } from 'node:stream';
import { crc32, createDeflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

export interface ZipEntry {
  path: string;
  content: Iterable<string> | AsyncIterable<string>;
}

const DEFLATE = 8;

/** Node's own deflate works off the event loop, and keeps its buffers, where fflate's makes new ones for each chunk. */
function deflate(content: ZipEntry['content'], file: ZipInputFile): AsyncIterable<Uint8Array<ArrayBuffer>> {
  async function* measure(): AsyncGenerator<Buffer> {
    for await (const text of content) {
      const bytes = Buffer.from(text);
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      yield bytes;
    }
  }
  // An error also ends the last stream, and so reaches its reader.
  return pipeline(Readable.from(measure(), { objectMode: false }), createDeflateRaw({ level: 3 }), () => {});
}

/** A ZIP archive that holds no more than a few chunks of one entry in memory. */
export async function* writeZip(entries: Iterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    written.push(chunk);
  });

  for (const { path, content } of entries) {
    // ZIP stores local time, so a fixed local time gives the same bytes in every zone.
    const mtime = new Date(2000, 0, 1, 12);
    const file: ZipInputFile = { filename: path, compression: DEFLATE, size: 0, crc: 0, mtime };
    zip.add(file);
    for await (const chunk of deflate(content, file)) {
      file.ondata?.(null, chunk, false);
      yield* written.splice(0);
    }
    file.ondata?.(null, new Uint8Array(), true);
  }
  zip.end();
  yield* written;
}
