import { TextDecoder } from '@exodus/bytes/encoding.js';
import type { DecodedText } from '../../../site/files/decode.ts';
import { isMultiByte } from './encode.ts';
import { ASCII_SHIFT, ESCAPE, isTwoByteShift, readShift, SHIFT_BYTES, type ShiftRun } from './shifts.ts';

const FIRST_NON_ASCII = 0x80;
const LONGEST_CHARACTER = 4;
const LOOK_AHEAD = 12;

/** Walks a file's bytes and its decoded text in step. The bytes have no byte order mark. */
export class ByteCursor {
  readonly #bytes: Buffer;
  readonly #text: string;
  readonly #encoding: string;
  readonly #decoder: InstanceType<typeof TextDecoder>;
  readonly #decoded = new Map<string, string>();
  #byteOffset = 0;
  #textOffset = 0;
  #shift = ASCII_SHIFT;

  constructor(bytes: Buffer, { text, encoding }: DecodedText) {
    this.#bytes = bytes;
    this.#text = text;
    this.#encoding = encoding;
    this.#decoder = new TextDecoder(encoding);
  }

  /** The bytes from here up to an offset in the text. */
  readTo(offset: number): ShiftRun {
    const start = this.#byteOffset;
    const shiftBefore = this.#shift;
    while (this.#textOffset < offset) this.#step(offset - this.#textOffset);
    return { bytes: this.#bytes.subarray(start, this.#byteOffset), shiftBefore, shiftAfter: this.#shift };
  }

  readRest(): ShiftRun {
    const bytes = this.#bytes.subarray(this.#byteOffset);
    return { bytes, shiftBefore: this.#shift, shiftAfter: this.#shift };
  }

  #step(wanted: number): void {
    const encoding = this.#encoding;
    if (encoding.startsWith('utf-16')) this.#advance(wanted * 2, wanted);
    else if (encoding !== 'utf-8' && !isMultiByte(encoding)) this.#advance(wanted, wanted);
    else if (encoding === 'iso-2022-jp') this.#stepShifted();
    else if ((this.#bytes[this.#byteOffset] ?? 0) < FIRST_NON_ASCII) this.#advance(1, 1);
    else if (encoding === 'utf-8') this.#stepUtf8();
    else this.#stepMultiByte();
  }

  #advance(bytes: number, units: number): void {
    this.#byteOffset += bytes;
    this.#textOffset += units;
  }

  /** A stray byte is read as one character. */
  #stepUtf8(): void {
    const character = String.fromCodePoint(this.#text.codePointAt(this.#textOffset) ?? 0);
    const length = Buffer.byteLength(character);
    const isWhole = this.#bytes.toString('utf8', this.#byteOffset, this.#byteOffset + length) === character;
    this.#advance(isWhole ? length : 1, character.length);
  }

  #stepMultiByte(): void {
    for (let length = 1; length <= LONGEST_CHARACTER; length++) {
      const piece = this.#decode(0, length);
      if (!this.#text.startsWith(piece, this.#textOffset)) continue;
      // Half a character is an error too. An error ends where a cut does not change what follows.
      const isWhole =
        piece !== '\uFFFD' || piece + this.#decode(length, LOOK_AHEAD) === this.#decode(0, LOOK_AHEAD);
      if (isWhole) return this.#advance(length, piece.length);
    }
    this.#advance(1, 1);
  }

  /** A shift belongs to the character after it. One that another follows is read as an error. */
  #stepShifted(): void {
    const shift = readShift(this.#bytes, this.#byteOffset);
    if (shift) {
      this.#shift = shift;
      this.#advance(SHIFT_BYTES, 0);
      if (readShift(this.#bytes, this.#byteOffset)) return this.#advance(0, 1);
    }
    const first = this.#bytes[this.#byteOffset] ?? 0;
    const isLead = isTwoByteShift(this.#shift) && first >= 0x21 && first <= 0x7e;
    this.#advance(isLead && this.#bytes[this.#byteOffset + 1] !== ESCAPE ? 2 : 1, 1);
  }

  #decode(from: number, to: number): string {
    const bytes = this.#bytes.subarray(this.#byteOffset + from, this.#byteOffset + to);
    if (bytes.length > 2) return this.#decoder.decode(bytes);
    const key = bytes.toString('latin1');
    const text = this.#decoded.get(key) ?? this.#decoder.decode(bytes);
    this.#decoded.set(key, text);
    return text;
  }
}
