import { open } from 'node:fs/promises';

/** Reads a part of a file or of a buffer. It gives fewer bytes where the source ends early. */
export type ByteSource = (offset: number, length: number) => Promise<Buffer>;

export function bufferSource(bytes: Buffer): ByteSource {
  return async (offset, length) => bytes.subarray(offset, offset + length);
}

/** A scan can be larger than the memory, so only the parts that `work` asks for are read. */
export async function withFileSource<Result>(
  path: string,
  work: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    return await work(async (offset, length) => {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
      if (buffer.length > 0) await handle.read(buffer, 0, buffer.length, offset);
      return buffer;
    });
  } finally {
    await handle.close();
  }
}
