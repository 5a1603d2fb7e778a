import { decodeText } from '../../../site/files/decode.ts';
import type { EmbeddedTags } from './tags.ts';

const NAMES: Record<number, string | undefined> = {
  5: 'ObjectName',
  25: 'Keywords',
  55: 'DateCreated',
  80: 'Byline',
  105: 'Headline',
  116: 'CopyrightNotice',
  120: 'Caption',
};
const MARKER = 0x1c;
const DESCRIPTIVE_RECORD = 2;
const HEAD_BYTES = 5;
const LONG_VALUE = 0x8000;
const PHOTOSHOP_RESOURCE = Buffer.from('8BIM\x04\x04', 'latin1');

/** Most files keep IPTC among Photoshop's resources, after a name of even length and a size. */
function unwrap(block: Buffer): Buffer {
  if (block[0] === MARKER) return block;
  const found = block.indexOf(PHOTOSHOP_RESOURCE);
  if (found === -1) return Buffer.alloc(0);
  const nameStart = found + PHOTOSHOP_RESOURCE.length;
  const nameBytes = 2 * Math.ceil((1 + (block[nameStart] ?? 0)) / 2);
  return block.subarray(nameStart + nameBytes + 4);
}

/** The encoding is told from the bytes, since programs write UTF-8 without saying so. */
export function readIptc(block: Buffer): EmbeddedTags {
  const tags: EmbeddedTags = [];
  let rest = unwrap(block);
  while (rest.length >= HEAD_BYTES && rest[0] === MARKER) {
    const stated = rest.readUInt16BE(3);
    // A long value's length follows the head, which then says how many bytes that length takes.
    const start = HEAD_BYTES + Math.max(0, stated - LONG_VALUE);
    const digits = rest.subarray(HEAD_BYTES, start);
    const length = stated < LONG_VALUE ? stated : digits.reduce((sum, byte) => sum * 256 + byte, 0);
    const name = rest[1] === DESCRIPTIVE_RECORD ? NAMES[rest.readUInt8(2)] : undefined;
    if (name) tags.push([name, decodeText(rest.subarray(start, start + length))]);
    rest = rest.subarray(start + length);
  }
  return tags;
}
