import { inflateSync } from 'node:zlib';
import { orElse } from '../../../formats/or-else.ts';
import type { ByteSource } from '../byte-source.ts';

/** A keyword and its text. The `eXIf` chunk is given under its own name. */
export type PngNote = [keyword: string, content: Buffer];

const SIGNATURE_BYTES = 8;
const HEAD_BYTES = 8;
const CHECKSUM_BYTES = 4;
const NOTE_TYPES = ['tEXt', 'zTXt', 'iTXt', 'eXIf'];
const LARGEST_NOTE = 16 * 1024 * 1024;

const unpack = (bytes: Buffer): Buffer => inflateSync(bytes, { maxOutputLength: LARGEST_NOTE });
const afterZero = (bytes: Buffer): Buffer => bytes.subarray(bytes.indexOf(0) + 1);

function readNote(type: string, data: Buffer): PngNote {
  if (type === 'eXIf') return [type, data];
  const keyword = data.toString('latin1', 0, data.indexOf(0));
  const rest = afterZero(data);
  if (type === 'tEXt') return [keyword, rest];
  if (type === 'zTXt') return [keyword, unpack(rest.subarray(1))];
  // Two bytes on its compression, a language and a translated keyword come before an international text.
  const text = afterZero(afterZero(rest.subarray(2)));
  return [keyword, rest[0] === 1 ? unpack(text) : text];
}

/** libvips stops at the pixels, and many programs write their notes after those. */
export async function readPngNotes(source: ByteSource): Promise<PngNote[]> {
  const notes: PngNote[] = [];
  for (let offset = SIGNATURE_BYTES; ;) {
    const head = await source(offset, HEAD_BYTES);
    const type = head.toString('latin1', 4);
    if (!/^[a-z]{4}$/i.test(type) || type === 'IEND') return notes;
    const length = head.readUInt32BE(0);
    if (NOTE_TYPES.includes(type) && length <= LARGEST_NOTE) {
      const data = await source(offset + HEAD_BYTES, length);
      // A note that cannot be unpacked is no reason to lose the others.
      const note = orElse(() => readNote(type, data), undefined);
      if (note) notes.push(note);
    }
    offset += HEAD_BYTES + length + CHECKSUM_BYTES;
  }
}

/** ImageMagick and GIMP write a block as a text: its name, its length, and its bytes in hexadecimal. */
export function readRawProfile(text: Buffer): Buffer {
  const [, , ...lines] = text.toString('latin1').trim().split(/\s+/);
  return Buffer.from(lines.join(''), 'hex');
}
