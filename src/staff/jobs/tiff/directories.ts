import type { ByteSource } from '../byte-source.ts';

/** The tags of one image in a TIFF, or of one part of an Exif block, which is laid out as a TIFF is. */
export interface Directory {
  has: (tag: number) => boolean;
  /** A value as it is stored, since the encoding of text is the caller's to find out. */
  bytes: (tag: number) => Promise<Buffer | undefined>;
  /** The first number of a value. */
  number: (tag: number) => Promise<number | undefined>;
  /** The directory that a tag points to. */
  follow: (tag: number) => Promise<Directory | undefined>;
  /** Where the next image's directory is, or 0. */
  next: number;
}

interface TiffLayout {
  source: ByteSource;
  isLittleEndian: boolean;
  /** The bytes of an offset: 4, or 8 in a BigTIFF. */
  offsetSize: number;
}

/** The bytes of one value, by the number of its type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const FRACTION = 5;
const SIGNATURE = /^(?:49492[ab]00|4d4d002[ab])/;
const BIG_TIFF = 43;
const MOST_TAGS = 4096;
const MOST_DIRECTORIES = 10_000;
const LARGEST_VALUE = 16 * 1024 * 1024;

export function startsAsTiff(bytes: Buffer): boolean {
  return SIGNATURE.test(bytes.toString('hex', 0, 4));
}

function toNumber({ isLittleEndian }: Pick<TiffLayout, 'isLittleEndian'>, bytes: Buffer): number {
  const digits: Uint8Array = isLittleEndian ? bytes.toReversed() : bytes;
  return digits.reduce((sum, byte) => sum * 256 + byte, 0);
}

/** An entry is a tag, a type, a count, and then the value itself if it fits, or else its offset. */
async function readValue(layout: TiffLayout, entry: Buffer): Promise<Buffer | undefined> {
  const type = toNumber(layout, entry.subarray(2, 4));
  const count = toNumber(layout, entry.subarray(4, -layout.offsetSize));
  const length = count * (TYPE_SIZES[type] ?? 0);
  const field = entry.subarray(-layout.offsetSize);
  if (length === 0 || length > LARGEST_VALUE) return undefined;
  return length <= field.length ? field.subarray(0, length) : layout.source(toNumber(layout, field), length);
}

async function readNumber(layout: TiffLayout, entry: Buffer): Promise<number | undefined> {
  const type = toNumber(layout, entry.subarray(2, 4));
  const value = await readValue(layout, entry);
  if (!value) return undefined;
  if (type !== FRACTION) return toNumber(layout, value.subarray(0, TYPE_SIZES[type]));
  return toNumber(layout, value.subarray(0, 4)) / toNumber(layout, value.subarray(4, 8));
}

async function readDirectory(layout: TiffLayout, offset: number): Promise<Directory | undefined> {
  const { source, offsetSize } = layout;
  const countSize = offsetSize === 8 ? 8 : 2;
  const entrySize = 4 + 2 * offsetSize;
  const count = offset === 0 ? 0 : toNumber(layout, await source(offset, countSize));
  if (count === 0 || count > MOST_TAGS) return undefined;
  const tableSize = count * entrySize;
  const table = await source(offset + countSize, tableSize + offsetSize);
  if (table.length < tableSize) return undefined;

  const entries = new Map<number, Buffer>();
  for (let start = 0; start < tableSize; start += entrySize) {
    const entry = table.subarray(start, start + entrySize);
    entries.set(toNumber(layout, entry.subarray(0, 2)), entry);
  }
  const number: Directory['number'] = async (tag) => {
    const entry = entries.get(tag);
    return entry && readNumber(layout, entry);
  };
  const bytes: Directory['bytes'] = async (tag) => {
    const entry = entries.get(tag);
    return entry && readValue(layout, entry);
  };
  return {
    has: (tag) => entries.has(tag),
    bytes,
    number,
    follow: async (tag) => readDirectory(layout, (await number(tag)) ?? 0),
    next: toNumber(layout, table.subarray(tableSize)),
  };
}

/**
 * The directory of each image, as far as they are whole. There is none in what is not a TIFF.
 *
 * libvips does not give these tags, and the Exif libraries read neither further pages nor BigTIFF.
 */
export async function* readDirectories(source: ByteSource): AsyncGenerator<Directory, undefined> {
  const header = await source(0, 16);
  if (!startsAsTiff(header)) return;
  const isLittleEndian = header.toString('latin1', 0, 2) === 'II';
  const offsetSize = toNumber({ isLittleEndian }, header.subarray(2, 4)) === BIG_TIFF ? 8 : 4;
  const layout: TiffLayout = { source, isLittleEndian, offsetSize };
  const seen = new Set<number>();
  let offset = toNumber(layout, header.subarray(offsetSize, 2 * offsetSize));
  while (!seen.has(offset) && seen.size < MOST_DIRECTORIES) {
    seen.add(offset);
    const directory = await readDirectory(layout, offset);
    if (!directory) return;
    yield directory;
    offset = directory.next;
  }
}
