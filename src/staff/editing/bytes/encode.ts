import { TextDecoder } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { orElse } from '../../../formats/or-else.ts';
import { ASCII_SHIFT, toShiftedRun, type ShiftRun } from './shifts.ts';

const MULTI_BYTE = new Set(['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis']);

export function isMultiByte(encoding: string): boolean {
  return MULTI_BYTE.has(encoding);
}

function encode(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  return (isMultiByte(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
}

/** The encoding must hold every character of the text. */
export function encodeRun(text: string, encoding: string): ShiftRun {
  const bytes = encode(text, encoding);
  if (encoding === 'iso-2022-jp') return toShiftedRun(bytes);
  return { bytes, shiftBefore: ASCII_SHIFT, shiftAfter: ASCII_SHIFT };
}

/** Tells whether a character is read back as itself. Shift_JIS, for one, would write ¥ as a backslash. */
export function createCharacterTest(encoding: string): (character: string) => boolean {
  if (encoding.startsWith('utf-')) return () => true;
  const decoder = new TextDecoder(encoding);
  const known = new Map<string, boolean>();
  const survives = (character: string): boolean =>
    orElse(() => decoder.decode(encode(character, encoding)) === character, false);
  return (character) => {
    const isHeld = known.get(character) ?? survives(character);
    known.set(character, isHeld);
    return isHeld;
  };
}
