import { isAscii, isUtf8 } from 'node:buffer';
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { withUnixLines } from '../../html/space.ts';
import { guessFileEncoding } from './guess-encoding.ts';

export interface DecodedText {
  text: string;
  /** A WHATWG encoding name, such as `utf-8` or `windows-1252`. */
  encoding: string;
  hasByteOrderMark: boolean;
}

/** It captures what leads up to an encoding's name, and the name. No parser can look for it, since bytes are not yet text. */
export const ENCODING_DECLARATION: RegExp =
  /(<(?:meta\s[^<>]{0,500}?charset|\?xml\s[^<>]{0,100}?encoding)\s*=\s*["']?\s*)([\w:.-]+)/i;
const COMMENT = /<!--.*?(?:-->|$)/gs;
// Browsers stop at 1,024 bytes, but hand-written heads put long scripts first.
const DECLARATION_RANGE = 64 * 1024;
const SEQUENCES_OR_STRAY =
  /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,1000}|[\x80-\xff]/g;
const ESCAPE = 0x1b;

/** Markup is mostly ASCII, so UTF-16 shows as a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 200);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < sample.length / 6) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The encoding that markup names for itself, unless that is Unicode or unknown. */
export function findLegacyDeclaration(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, DECLARATION_RANGE).replace(COMMENT, '');
  const label = ENCODING_DECLARATION.exec(start)?.[2];
  const encoding = normalizeEncoding(label ?? '');
  if (!encoding || encoding === 'replacement' || encoding.startsWith('utf-')) return undefined;
  // As the HTML standard says.
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding;
}

/** One damaged character does not make a UTF-8 file a legacy one. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const wide = bytes.toString('utf8', 0, DECLARATION_RANGE).replace(/\p{ASCII}+/gu, '');
  return wide.replaceAll('\uFFFD', '').length * 2 > wide.length;
}

function detectEncoding(bytes: Buffer): string {
  const utf16 = unmarkedUtf16(bytes);
  if (utf16) return utf16;
  // Editors save as UTF-8 and leave the old declaration, and legacy text is next to never valid UTF-8.
  const isIso2022 = bytes.includes(ESCAPE) && isAscii(bytes);
  if (isUtf8(bytes) && !isIso2022) return 'utf-8';
  return (
    findLegacyDeclaration(bytes) ?? (isIso2022 || isMostlyUtf8(bytes) ? 'utf-8' : guessFileEncoding(bytes))
  );
}

function readLegacy(bytes: Uint8Array, encoding: string): string {
  // Node's own decoder differs from a browser's for Korean, Chinese and several single-byte encodings.
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

/** A byte that is not UTF-8 was most likely pasted in from windows-1252. */
function readUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const upperHalf = readLegacy(
    Uint8Array.from({ length: 128 }, (_, index) => 128 + index),
    'windows-1252',
  );
  return bytes
    .toString('latin1')
    .replace(SEQUENCES_OR_STRAY, (found) =>
      found.length > 1
        ? Buffer.from(found, 'latin1').toString()
        : upperHalf.charAt(found.charCodeAt(0) - 128),
    );
}

/** Reads HTML, XML or JSON as it was saved. Line ends are kept. */
export function decode(bytes: Buffer): DecodedText {
  const marked = getBOMEncoding(bytes);
  const encoding = marked ?? detectEncoding(bytes);
  const content = marked ? bytes.subarray(marked === 'utf-8' ? 3 : 2) : bytes;
  const text = encoding === 'utf-8' ? readUtf8(content) : readLegacy(content, encoding);
  return { text, encoding, hasByteOrderMark: marked !== null };
}

/** The same text, whatever the encoding and the line ends. */
export function decodeText(bytes: Buffer): string {
  return withUnixLines(decode(bytes).text);
}
