import { SHARE_OF_SPACE_BEFORE } from '../simplify/alignment.ts';
import type { Span } from '../prose/blocks.ts';
import { COLORS } from './colors.ts';
import { type Strip } from './strip.ts';
import { mirrored, readWords, spellOut, type WordPiece, type Setting, type SetWord } from './words.ts';

const LINE_HEIGHT = 1.42;
const BELOW_BASELINE = 0.38;
// Sums of widths differ in their last digits.
const TOLERANCE = 0.01;

function* fillLines(words: Iterable<SetWord>, { width, fonts }: Setting): Generator<SetWord[]> {
  let line: SetWord[] = [];
  let used = 0;
  for (const whole of words) {
    for (const word of whole.visibleWidth > width + TOLERANCE ? spellOut(whole, fonts) : [whole]) {
      if (line.length > 0 && used + word.visibleWidth > width + TOLERANCE) {
        yield line;
        [line, used] = [[], 0];
      }
      line.push(word);
      used += word.width;
      if (!word.endsLine) continue;
      yield line;
      [line, used] = [[], 0];
    }
  }
  if (line.length > 0) yield line;
}

/** Rule L2 of the Unicode bidirectional algorithm. */
function inVisualOrder(pieces: WordPiece[], level: number = 0): WordPiece[] {
  const groups: WordPiece[][] = [];
  for (const piece of pieces) {
    const group = groups.at(-1);
    if (group && piece.level > level && (group[0]?.level ?? 0) > level) group.push(piece);
    else groups.push([piece]);
  }
  const ordered = groups.map((group) =>
    (group[0]?.level ?? 0) > level ? inVisualOrder(group, level + 1) : group,
  );
  return (level % 2 === 1 ? ordered.reverse() : ordered).flat();
}

function looksLike(first: WordPiece, second: WordPiece): boolean {
  const [one, other] = [first.style, second.style];
  const isPlain = !first.picture && !second.picture && !second.anchors && first.level + second.level === 0;
  const isSameStyle =
    one.link === other.link &&
    one.isStruck === other.isStruck &&
    one.shift === other.shift &&
    one.isBold === other.isBold;
  return isPlain && isSameStyle && first.font === second.font && first.size === second.size;
}

/** Fewer pieces make a smaller file, and a link one area rather than one for each word. */
function joinAlike(pieces: WordPiece[]): WordPiece[] {
  const joined: WordPiece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && looksLike(last, piece)) {
      last.text += piece.text;
      last.width += piece.width;
    } else joined.push({ ...piece, text: piece.level % 2 === 1 ? mirrored(piece.text) : piece.text });
  }
  return joined;
}

function lineStrip(words: SetWord[], setting: Setting, isRightToLeft: boolean): Strip {
  const { size, color = COLORS.ink } = setting;
  const pieces = joinAlike(inVisualOrder(words.flatMap((word) => word.pieces)));
  const tallest = pieces.reduce((most, piece) => Math.max(most, piece.picture?.height ?? 0), 0);
  const height = Math.max(size * LINE_HEIGHT, tallest + size * BELOW_BASELINE);
  const last = words.at(-1);
  const hanging = last && !isRightToLeft ? last.width - last.visibleWidth : 0;
  const slack = setting.width - pieces.reduce((sum, piece) => sum + piece.width, 0) + hanging;
  return {
    height,
    draw: (canvas, left, top) => {
      let x = left + slack * SHARE_OF_SPACE_BEFORE[isRightToLeft ? 'right' : (setting.alignment ?? 'left')];
      for (const piece of pieces) {
        canvas.anchor(piece.anchors, top);
        canvas.piece(piece, x, top + height - size * BELOW_BASELINE, color);
        x += piece.width;
      }
    },
  };
}

/** A paragraph's lines. Its first and its last are never alone on a page. */
export function* setLines(spans: Span[], setting: Setting): Generator<Strip> {
  const { words, isRightToLeft } = readWords(spans, setting);
  const held: Strip[] = [];
  let count = 0;
  for (const line of fillLines(words, setting)) {
    held.push(lineStrip(line, setting, isRightToLeft));
    if (++count === 2 && held[0]) held[0].keepsWithNext = true;
    if (held.length > 2) yield* held.splice(0, 1);
  }
  if (held.length === 2 && held[0]) held[0].keepsWithNext = true;
  yield* held;
}

/** The width of the widest word, and the width that needs no wrapping. Neither passes the setting's. */
export function measureLines(spans: Span[], setting: Setting): { least: number; most: number } {
  let [least, most, used] = [0, 0, 0];
  for (const word of readWords(spans, setting).words) {
    least = Math.max(least, word.visibleWidth);
    most = Math.max(most, used + word.visibleWidth);
    used = word.endsLine ? 0 : used + word.width;
    if (most > setting.width * 3) break;
  }
  return { least: Math.min(least, setting.width), most: Math.min(most, setting.width) };
}
