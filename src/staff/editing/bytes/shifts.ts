/**
 * Whole characters, as bytes. In ISO-2022-JP their meaning depends on the last escape sequence, or shift,
 * so a run names the one that it needs and the one that it leaves. Other encodings never leave `ASCII_SHIFT`.
 */
export interface ShiftRun {
  bytes: Uint8Array;
  shiftBefore: string;
  shiftAfter: string;
}

export const ASCII_SHIFT = '\x1b(B';
export const SHIFT_BYTES = 3;
export const ESCAPE = 0x1b;
const TWO_BYTE_SHIFTS = ['\x1b$@', '\x1b$B'];
const ROMAN_SHIFT = '\x1b(J';
/** The Roman set is ASCII but for the backslash and the tilde. */
const NOT_ROMAN = Buffer.from('\\~\x1b');
const SHIFTS = [ASCII_SHIFT, ROMAN_SHIFT, '\x1b(I', ...TWO_BYTE_SHIFTS];

export function readShift(bytes: Uint8Array, offset: number): string | undefined {
  if (bytes[offset] !== ESCAPE) return undefined;
  const sequence = String.fromCharCode(...bytes.subarray(offset, offset + SHIFT_BYTES));
  return SHIFTS.includes(sequence) ? sequence : undefined;
}

export function isTwoByteShift(shift: string): boolean {
  return TWO_BYTE_SHIFTS.includes(shift);
}

/** An encoder ends by shifting to ASCII. That is left to `joinRuns`, since two shifts in a row are an error. */
export function toShiftedRun(bytes: Uint8Array): ShiftRun {
  const content = readShift(bytes, bytes.length - SHIFT_BYTES) ? bytes.subarray(0, -SHIFT_BYTES) : bytes;
  const shiftAfter = readShift(content, content.lastIndexOf(ESCAPE)) ?? ASCII_SHIFT;
  return { bytes: content, shiftBefore: ASCII_SHIFT, shiftAfter };
}

export function joinRuns(runs: readonly ShiftRun[]): Buffer {
  const pieces: Uint8Array[] = [];
  let shift = ASCII_SHIFT;
  for (const [index, { bytes, shiftBefore, shiftAfter }] of runs.entries()) {
    const isLast = index === runs.length - 1;
    const staysRoman =
      shift === ROMAN_SHIFT && shiftBefore === ASCII_SHIFT && !NOT_ROMAN.some((byte) => bytes.includes(byte));
    if (!isLast && (bytes.length === 0 || staysRoman)) {
      pieces.push(bytes);
      continue;
    }
    if (shift !== shiftBefore && !readShift(bytes, 0)) pieces.push(Buffer.from(shiftBefore));
    pieces.push(bytes);
    shift = shiftAfter;
  }
  return Buffer.concat(pieces);
}
