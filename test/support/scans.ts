import { readFileSync } from 'node:fs';

/** A small picture that was made with ImageMagick and ExifTool. */
export function readScan(name: string): Buffer {
  return readFileSync(new URL(`scans/${name}`, import.meta.url));
}

export const TIFF = {
  newSubfileType: 254,
  subfileType: 255,
  photometric: 262,
  orientation: 274,
  xResolution: 282,
  yResolution: 283,
  extraSamples: 338,
};

/** An image of one colour. A tag's value is whole numbers, or bytes. */
export interface PlainImage {
  pixel: number[];
  size?: [width: number, height: number];
  bits?: 8 | 16;
  isTiled?: boolean;
  tags?: Record<number, number[] | Buffer>;
}

const TYPES = { byte: 1, short: 3, long: 4 };
const LONG_TAGS = [TIFF.newSubfileType, 273, 279, 324, 325];
const TILE_SIDE = 512;

function encode(tag: number, value: number[] | Buffer): { type: number; bytes: Buffer } {
  if (Buffer.isBuffer(value)) return { type: TYPES.byte, bytes: value };
  if (LONG_TAGS.includes(tag))
    return { type: TYPES.long, bytes: Buffer.from(Uint32Array.from(value).buffer) };
  return { type: TYPES.short, bytes: Buffer.from(Uint16Array.from(value).buffer) };
}

/** Its pixels, then the values that are too long for the directory, then the directory. */
function writeImage(image: PlainImage, start: number): { bytes: Buffer; directory: number } {
  const { pixel, size: [width, height] = [400, 200], bits = 8, isTiled } = image;
  const sample = Buffer.from((bits === 8 ? Uint8Array : Uint16Array).from(pixel).buffer);
  const pixels = Buffer.alloc((isTiled ? TILE_SIDE ** 2 : width * height) * sample.length, sample);
  const layout = isTiled
    ? { 322: [TILE_SIDE], 323: [TILE_SIDE], 324: [start], 325: [pixels.length] }
    : { 273: [start], 278: [height], 279: [pixels.length] };
  const tags = Object.entries<number[] | Buffer>({
    256: [width],
    257: [height],
    258: pixel.map(() => bits),
    [TIFF.photometric]: [pixel.length > 2 ? 2 : 1],
    277: [pixel.length],
    ...layout,
    ...image.tags,
  });
  const table = Buffer.alloc(2 + 12 * tags.length + 4);
  let body = pixels;
  let offset = table.writeUInt16LE(tags.length);
  for (const [tag, value] of tags) {
    const { type, bytes } = encode(Number(tag), value);
    table.writeUInt16LE(Number(tag), offset);
    table.writeUInt16LE(type, offset + 2);
    table.writeUInt32LE(value.length, offset + 4);
    if (bytes.length <= 4) bytes.copy(table, offset + 8);
    else table.writeUInt32LE(start + body.length, offset + 8);
    body = Buffer.concat([body, bytes]);
    offset += 12;
  }
  return { bytes: Buffer.concat([body, table]), directory: start + body.length };
}

export function tiffOf(...images: PlainImage[]): Buffer {
  let file = Buffer.from('II*\0\0\0\0\0', 'latin1');
  for (const image of images) {
    const { bytes, directory } = writeImage(image, file.length);
    // The header, like each directory, ends with the place of the next directory.
    file.writeUInt32LE(directory, file.length - 4);
    file = Buffer.concat([file, bytes]);
  }
  return file;
}
