import type { Stats } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { orElse } from '../../formats/or-else.ts';
import { compress, listEncodings, toOwnBuffer, type Compression } from '../../negotiation/compression.ts';
import { toStamp } from '../../site/files/folder.ts';
import type { OpenFile } from './content-type.ts';

/** A file in an encoding. Nothing is read or compressed until `read` is called. */
export interface CompressedFile {
  encoding: Compression;
  /** That of a copy beside the file. The caller closes it, unless a stream has. */
  handle?: FileHandle;
  read: () => Promise<{ body: Buffer | Readable; size: number | undefined }>;
}

/** The place of a `.br` or `.gz` beside a file. */
export type CompressedFinder = (encoding: Compression) => string | undefined;

const COMPRESSIBLE = [
  /^text\//,
  /[/+](?:xml|json|javascript|yaml|toml)\b/,
  /^application\/(?:wasm|x-tex|x-subrip|postscript|rtf|vnd\.ms-fontobject)/,
  /^font\/[to]tf/,
  /^image\/(?:bmp|x-icon|vnd\.microsoft\.icon)/,
];
const SMALLEST = 256;
/** A larger file is compressed as it is sent. */
const LARGEST_KEPT = 8 * 1024 * 1024;
/** A larger one is sent as it is, so that its download shows progress and can be resumed. */
const LARGEST = 64 * 1024 * 1024;

const kept = new LRUCache<string, Buffer>({
  maxSize: 32 * 1024 * 1024,
  sizeCalculation: (bytes, key) => bytes.length + key.length,
});
const underway = new Map<string, Promise<Buffer>>();

export function isCompressible(type: string): boolean {
  return COMPRESSIBLE.some((pattern) => pattern.test(type));
}

/** Some compressors copy the original's time without its fraction of a second. */
function isUpToDate(copy: Stats, original: Stats): boolean {
  return copy.mtimeMs >= (copy.mtimeMs % 1000 === 0 ? original.mtimeMs - 1000 : original.mtimeMs - 1);
}

async function openCopy(
  path: string | undefined,
  { stats: original }: OpenFile,
): Promise<OpenFile | undefined> {
  const handle = path === undefined ? undefined : await open(path).catch(() => undefined);
  if (!handle || path === undefined) return undefined;
  const stats = await handle.stat().catch(() => undefined);
  if (stats?.isFile() && stats.size > 0 && isUpToDate(stats, original)) return { path, handle, stats };
  await handle.close();
  return undefined;
}

async function compressOnce({ path, handle, stats }: OpenFile, encoding: Compression): Promise<Buffer> {
  const key = `${encoding} ${toStamp(stats)} ${path}`;
  const known = kept.get(key) ?? underway.get(key);
  if (known) return known;
  const work = handle.readFile().then(async (bytes) => toOwnBuffer(await compress(bytes, encoding)));
  underway.set(key, work);
  const bytes = await work.finally(() => underway.delete(key));
  kept.set(key, bytes);
  return bytes;
}

function streamGzip(handle: FileHandle): Readable {
  return pipeline(handle.createReadStream({ start: 0 }), createGzip(), () => undefined);
}

/** The best encoding that the client takes. */
export async function chooseCompressed(
  file: OpenFile,
  header: string | undefined,
  find: CompressedFinder | undefined,
): Promise<CompressedFile | undefined> {
  const encodings = listEncodings(header);
  for (const encoding of encodings) {
    const copy = await openCopy(
      orElse(() => find?.(encoding), undefined),
      file,
    );
    if (!copy) continue;
    const { handle, stats } = copy;
    const read: CompressedFile['read'] = async () => ({ body: handle.createReadStream(), size: stats.size });
    return { encoding, read, handle };
  }
  const { size } = file.stats;
  const encoding = size > LARGEST_KEPT ? encodings.find((one) => one === 'gzip') : encodings[0];
  if (!encoding || size < SMALLEST || size > LARGEST) return undefined;
  async function read(): ReturnType<CompressedFile['read']> {
    if (size > LARGEST_KEPT) return { body: streamGzip(file.handle), size: undefined };
    const body = await compressOnce(file, encoding as Compression);
    return { body, size: body.length };
  }
  return { encoding, read };
}
