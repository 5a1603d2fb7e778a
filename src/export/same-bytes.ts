import { closeSync, openSync, readSync, statSync } from 'node:fs';

const CHUNK_LENGTH = 256 * 1024;

/** Compares two files of any size. Their times say nothing, since a checkout or a build renews them. */
export function haveSameBytes(one: string, other: string): boolean {
  const { size } = statSync(one);
  if (size !== statSync(other).size) return false;
  const length = Math.min(size, CHUNK_LENGTH);
  const [first, second] = [Buffer.allocUnsafe(length), Buffer.allocUnsafe(length)];
  const descriptors: number[] = [];
  const readNext = (place: number, buffer: Buffer): Buffer =>
    buffer.subarray(0, readSync(descriptors[place] as number, buffer));
  try {
    for (const path of [one, other]) descriptors.push(openSync(path, 'r'));
    for (let offset = 0; offset < size; offset += length) {
      if (!readNext(0, first).equals(readNext(1, second))) return false;
    }
    return true;
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}
