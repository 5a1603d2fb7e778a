import bidiFactory from 'bidi-js';
import type { Font } from 'fontkit';
import { LineBreaker } from 'linebreak';
import type { Fonts } from '../fonts.ts';
import type { Alignment } from '../simplify/alignment.ts';
import type { Span, Style } from '../prose/blocks.ts';
import type { Picture } from './pictures.ts';

/** What text is set with. Lengths are in points. */
export interface Setting {
  fonts: Fonts;
  pictures: Map<string, Picture>;
  size: number;
  width: number;
  /** No picture is taller. */
  height: number;
  style?: Style;
  color?: string;
  alignment?: Alignment;
}

/** A stretch of one font, style and direction, or one picture. */
export interface WordPiece {
  text: string;
  font: Font;
  size: number;
  style: Style;
  width: number;
  /** Odd where text runs from right to left. */
  level: number;
  anchors?: string[];
  picture?: { url: string; bytes: Uint8Array; height: number };
}

/** What lies between two places where a line may break. */
export interface SetWord {
  pieces: WordPiece[];
  width: number;
  /** Without the space after it. */
  visibleWidth: number;
  endsLine: boolean;
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
const POINTS_PER_PIXEL = 0.75;
const PICTURE = '\uFFFC';
const LONGEST_WORD = 200;

// The package's types describe an ES module, but it is CommonJS.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

function picturePiece({ image }: Span, setting: Setting): Pick<WordPiece, 'picture' | 'width'> | undefined {
  const picture = image && setting.pictures.get(image.url);
  if (!image || !picture) return undefined;
  const ratio = picture.width / picture.height;
  const wanted = (image.width ?? (image.height ? image.height * ratio : picture.width)) * POINTS_PER_PIXEL;
  const width = Math.min(wanted, setting.width, setting.height * ratio);
  return { width, picture: { url: image.url, bytes: picture.bytes, height: width / ratio } };
}

function shownText(span: Span, setting: Setting): string {
  if (!span.image) return span.text.replaceAll(PICTURE, '');
  return setting.pictures.has(span.image.url) ? PICTURE : span.text.replace(/^(?!\[).+/, '[$&]');
}

function textPieces(text: string, style: Style, level: number, { fonts, size: full }: Setting): WordPiece[] {
  const size = full * (style.shift ? 0.7 : 1) * (style.isCode ? 0.88 : 1);
  return fonts
    .runs(text, style)
    .map((run) => ({ ...run, size, style, level, width: fonts.width(run) * size }));
}

function toWord(pieces: WordPiece[], endsLine: boolean, fonts: Fonts): SetWord {
  const width = pieces.reduce((sum, piece) => sum + piece.width, 0);
  const last = pieces.at(-1);
  const space = last?.text.endsWith(' ') ? fonts.width({ text: ' ', font: last.font }) * last.size : 0;
  return { pieces, width, visibleWidth: width - space, endsLine };
}

/** A word that is wider than the line, as one word for each letter. */
export function spellOut({ pieces, endsLine }: SetWord, fonts: Fonts): SetWord[] {
  const letters = pieces.flatMap((piece) =>
    piece.picture
      ? [piece]
      : (piece.text.match(/.\p{M}*/gsu) ?? []).map((text, index) => ({
          ...piece,
          text,
          width: fonts.width({ text, font: piece.font }) * piece.size,
          anchors: index === 0 ? piece.anchors : undefined,
        })),
  );
  return letters.map((letter, index) => toWord([letter], endsLine && index === letters.length - 1, fonts));
}

/** Where a line may break. No word is so long that measuring it would stall the render. */
function* breaksOf(text: string): Generator<number> {
  const breaker = new LineBreaker(text);
  let last = 0;
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
    while (next.position - last > LONGEST_WORD) {
      last += LONGEST_WORD - ((text.codePointAt(last + LONGEST_WORD - 1) ?? 0) > 0xffff ? 1 : 0);
      yield last;
    }
    last = next.position;
    yield last;
  }
}

/** A paragraph's words, by the Unicode rules for line breaks and for direction. */
export function readWords(
  spans: Span[],
  setting: Setting,
): { words: Iterable<SetWord>; isRightToLeft: boolean } {
  const texts = spans.map((span) => shownText(span, setting));
  const text = texts.join('');
  const directions = RIGHT_TO_LEFT.test(text) ? bidi.getEmbeddingLevels(text) : undefined;

  function* words(): Generator<SetWord> {
    let [position, spanIndex, spanStart] = [0, 0, 0];
    for (const end of breaksOf(text)) {
      const pieces: WordPiece[] = [];
      while (position < end) {
        while (position >= spanStart + (texts[spanIndex]?.length ?? Infinity))
          spanStart += texts[spanIndex++]?.length ?? 0;
        const span = spans[spanIndex] ?? { text: '', style: {} };
        const limit = Math.min(end, spanStart + (texts[spanIndex]?.length ?? 0));
        const level = directions?.levels[position] ?? 0;
        let stop = directions ? position + 1 : limit;
        while (stop < limit && directions?.levels[stop] === level) stop++;

        const style = { ...setting.style, ...span.style };
        const picture = picturePiece(span, setting);
        const written = picture ? '' : text.slice(position, stop).replace('\n', '');
        const made = textPieces(written, style, level, setting);
        if (made[0]) Object.assign(made[0], picture, position === spanStart && { anchors: span.anchors });
        pieces.push(...made);
        position = stop;
      }
      yield toWord(pieces, text[end - 1] === '\n', setting.fonts);
    }
  }
  return { words: words(), isRightToLeft: (directions?.paragraphs[0]?.level ?? 0) % 2 === 1 };
}

/** A right-to-left piece as a font must be given it: the font reverses only such letters, and turns no bracket. */
export function mirrored(text: string): string {
  const characters = Array.from(text, (character) => bidi.getMirroredCharacter(character) ?? character);
  return (RIGHT_TO_LEFT.test(text) ? characters : characters.reverse()).join('');
}
