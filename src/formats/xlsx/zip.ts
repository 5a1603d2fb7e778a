import { Zip, ZipDeflate } from 'fflate';

export interface ZipEntry {
  path: string;
  content: Iterable<string> | AsyncIterable<string>;
}

/** A ZIP archive that holds no more than one chunk of one entry in memory. */
export async function* writeZip(entries: Iterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    written.push(chunk);
  });

  for (const { path, content } of entries) {
    const file = new ZipDeflate(path, { level: 3 });
    // ZIP stores local time, so a fixed local time gives the same bytes in every zone.
    file.mtime = new Date(2000, 0, 1, 12);
    zip.add(file);
    for await (const text of content) {
      file.push(Buffer.from(text));
      yield* written.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* written;
}
