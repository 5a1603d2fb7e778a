import { isAscii } from 'node:buffer';
import { Problem } from '../../../formats/problem.ts';
import { writeChanged, type TextChange } from '../../../html/changes.ts';
import { decode, findLegacyDeclaration, type DecodedText } from '../../../site/files/decode.ts';
import { phrase } from '../../phrase.ts';
import { ByteCursor } from './cursor.ts';
import { findChanges } from './differences.ts';
import { createCharacterTest, encodeRun } from './encode.ts';
import { withReferences } from './references.ts';
import { joinRuns } from './shifts.ts';

const BYTE_ORDER_MARK = '\uFEFF';
/** The most characters that the bytes of one unfinished character can be read as. */
const LONGEST_DAMAGE = 3;

/** A file that is all ASCII so far takes new text in the encoding that it declares. */
function decodeForWriting(bytes: Buffer): DecodedText {
  const saved = decode(bytes);
  const declared = saved.encoding === 'utf-8' && isAscii(bytes) ? findLegacyDeclaration(bytes) : undefined;
  return { ...saved, encoding: declared ?? saved.encoding };
}

function splice(
  bytes: Buffer,
  saved: DecodedText,
  changes: readonly TextChange[],
  isMarked: boolean,
): Buffer {
  const mark = encodeRun(isMarked ? BYTE_ORDER_MARK : '', saved.encoding);
  const cursor = new ByteCursor(bytes.subarray(saved.hasByteOrderMark ? mark.bytes.length : 0), saved);
  const runs = changes.flatMap(({ start, end, text }) => {
    const kept = cursor.readTo(start);
    cursor.readTo(end);
    return [kept, encodeRun(text, saved.encoding)];
  });
  return joinRuns([mark, ...runs, cursor.readRest()]);
}

/** Takes in what may be half a character before each change, which new bytes after it would complete. */
function widen(page: string, changes: readonly TextChange[]): TextChange[] {
  return changes.map(({ start, end, text }, index) => {
    const near = page.slice(Math.max(changes[index - 1]?.end ?? 0, start - LONGEST_DAMAGE), start);
    const damage = /(?:\uFFFD\d?|[\x80-\u2122])*$/.exec(near)?.[0] ?? '';
    return { start: start - damage.length, end, text: damage + text };
  });
}

/** A file's encoding is told from its bytes, so a way of writing counts only if it is read back as meant. */
function spliceDecoded(bytes: Buffer, saved: DecodedText, changes: readonly TextChange[]): Buffer {
  const isHeld = createCharacterTest(saved.encoding);
  const ways = [
    { isWritable: isHeld, isMarked: saved.hasByteOrderMark },
    saved.encoding.startsWith('utf-')
      ? { isWritable: isHeld, isMarked: true }
      : { isWritable: () => false, isMarked: false },
  ];
  for (const ranges of [changes, widen(saved.text, changes)]) {
    for (const { isWritable, isMarked } of ways) {
      const written = withReferences(saved.text, ranges, isWritable);
      const result = splice(bytes, saved, written, isMarked);
      if (decode(result).text === writeChanged(saved.text, written)) return result;
    }
  }
  throw new Problem(422, phrase('problems.page.encoding', { encoding: saved.encoding }));
}

/**
 * Replaces ranges of a page's text, and keeps every other byte. The ranges are those of `decode(bytes).text`,
 * in order and apart. A character that the file's encoding lacks is written as a reference.
 *
 * @example spliceBytes(bytes, [{ start: 7, end: 10, text: 'New' }])
 */
export function spliceBytes(bytes: Buffer, changes: readonly TextChange[]): Buffer {
  return spliceDecoded(bytes, decodeForWriting(bytes), changes);
}

function withLineEnds(page: string, { start, end, text }: TextChange, lineEnd: string): TextChange {
  const lines = text.replaceAll('\n', lineEnd);
  // Where line ends are mixed, a CR and an LF that come to meet would be read as one.
  const before = page[start - 1] === '\r' && (lines[0] ?? page[end]) === '\n' ? '\n' : '';
  const after = lines.endsWith('\r') && page[end] === '\n' ? '\n' : '';
  return { start, end, text: before + lines + after };
}

/** Gives a page new text. Whatever is the same in both keeps its bytes, and new lines end as the first does. */
export function replaceText(
  bytes: Buffer,
  text: string,
  saved: DecodedText = decodeForWriting(bytes),
): Buffer {
  const lineEnd = /\r\n?|\n/.exec(saved.text)?.[0] ?? '\n';
  const changes = findChanges(saved.text, text).map((change) => withLineEnds(saved.text, change, lineEnd));
  return spliceDecoded(bytes, saved, changes);
}
