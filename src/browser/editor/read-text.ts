import { decodeHTML } from 'entities/decode';
import type { SourceSpan } from './origins.ts';

const DIRECTIVE = /<%[^<>]{0,600}?%>/g;
// Noncharacters, which no text may hold.
const MASKED = /\uFDD0_*\uFDD1/;
// A directive, a tag that the parser passed over, a character reference, or one character.
const PIECE = /\uFDD0_*\uFDD1|<\/?[a-z!][^>]*>|&#?\w+;?|[^]/gi;

/** A piece of text, or a directive, and its place in the source. */
export interface TextPiece extends SourceSpan {
  text: string;
  isDirective: boolean;
}

/** Hides directives from the parser, and keeps every offset as it was. */
export function maskDirectives(source: string): string {
  return source.replace(DIRECTIVE, (all) => `\uFDD0${'_'.repeat(all.length - 2)}\uFDD1`);
}

/** Undefined when the parser gathered the text from several places, as it does with strays in a table. */
export function readPieces(
  masked: string,
  { start, end }: SourceSpan,
  parsed: string,
): TextPiece[] | undefined {
  const pieces: TextPiece[] = [];
  for (const { 0: written, index } of masked.slice(start, end).matchAll(PIECE)) {
    if (written.length > 1 && written.startsWith('<')) continue;
    pieces.push({
      text: written.startsWith('&') ? decodeHTML(written) : written,
      isDirective: written.length > 1 && MASKED.test(written),
      start: start + index,
      end: start + index + written.length,
    });
  }
  const text = pieces.map((piece) => piece.text).join('');
  if (text === parsed) return pieces;
  // The line break after <pre> is no part of its text.
  return text === `\n${parsed}` ? pieces.slice(1) : undefined;
}

export function unmaskedText(parsed: string): string {
  return parsed.split(MASKED).join('…').trim();
}
