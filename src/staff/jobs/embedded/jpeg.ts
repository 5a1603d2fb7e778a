import type { ByteSource } from '../byte-source.ts';

const SIGNATURE_BYTES = 2;
const MARKER = 0xff;
const START_OF_PIXELS = 0xda;
const [APP1, APP13] = [0xe1, 0xed];

/** The segments in which a JPEG keeps Exif, XMP and IPTC. libvips gives none of them if the picture is damaged. */
export async function readJpegSegments(source: ByteSource): Promise<Buffer[]> {
  const segments: Buffer[] = [];
  for (let offset = SIGNATURE_BYTES; ;) {
    const head = await source(offset, 4);
    const [first, type] = head;
    if (head.length < 4 || (first === MARKER && type === START_OF_PIXELS)) return segments;
    // Scanners leave stray bytes between segments.
    if (first !== MARKER || type === MARKER || type === 0) {
      const ahead = await source(offset + 1, 4096);
      offset += 1 + (ahead.includes(MARKER) ? ahead.indexOf(MARKER) : ahead.length);
      continue;
    }
    // A segment's length counts its own two bytes.
    const length = head.readUInt16BE(2);
    if (type === APP1 || type === APP13) segments.push(await source(offset + 4, length - 2));
    offset += 2 + length;
  }
}
