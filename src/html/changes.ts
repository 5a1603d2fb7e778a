import { scanAttributes } from './scan.ts';

/** Offsets count UTF-16 units, as `slice` does. */
export type TextRange = [start: number, end: number];

/** New text for a range of the old. */
export interface TextChange {
  start: number;
  end: number;
  text: string;
}

export function removalOf({ start, end }: Pick<TextChange, 'start' | 'end'>): TextChange {
  return { start, end, text: '' };
}

/** Of changes that start at one place, an insertion comes first, since it overlaps nothing. Then comes the longest. */
function compareChanges(a: TextChange, b: TextChange): number {
  return a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || b.end - a.end;
}

/** A text, or a range of it, with the changes that lie in it. Of two that overlap, the one around the other is made. */
export function writeChanged(
  text: string,
  changes: readonly TextChange[],
  [from, to]: TextRange = [0, text.length],
): string {
  let written = '';
  let reached = from;
  for (const change of changes.toSorted(compareChanges)) {
    if (change.start < reached || change.end > to) continue;
    written += text.slice(reached, change.start) + change.text;
    reached = change.end;
  }
  return written + text.slice(reached, to);
}

/**
 * A start tag with one attribute rewritten, and the others spelt as they were. `rewrite` is given the white space
 * before the attribute and the attribute itself, and replaces both.
 */
export function replaceAttribute(
  tag: string,
  wanted: string,
  rewrite: (space: string, written: string) => string,
): string {
  const changes: TextChange[] = [];
  scanAttributes(tag, tag.search(/[\s/>]/), {
    readAttribute(name, _value, nameStart, end) {
      if (name !== wanted) return;
      const start = tag.slice(0, nameStart).trimEnd().length;
      changes.push({ start, end, text: rewrite(tag.slice(start, nameStart), tag.slice(nameStart, end)) });
    },
  });
  return writeChanged(tag, changes);
}
