import { diffArrays } from 'diff';
import type { TextChange } from '../../../html/changes.ts';
import { withUnixLines } from '../../../html/space.ts';

const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
// A mark stays with its letter, since Big5 has single codes for such pairs.
const WORDS = /\w+|\r\n?|\n|[^]\p{M}*/gu;
// Comparing takes the square of the number of differences. Past these, a range is replaced whole.
const MOST_DIFFERENCES = 2000;
const LONGEST_COMPARISON_MS = 2000;

function compare(
  before: string[],
  after: string[],
  offset: number,
  deadline: number,
): TextChange[] | undefined {
  const timeout = deadline - Date.now();
  if (timeout <= 0) return undefined;
  const parts = diffArrays(before.map(withUnixLines), after, { maxEditLength: MOST_DIFFERENCES, timeout });
  if (!parts) return undefined;
  const changes: TextChange[] = [];
  let index = 0;
  let start = offset;
  for (const { added, removed, count, value } of parts) {
    const passed = added ? [] : before.slice(index, index + count);
    const end = passed.reduce((sum, piece) => sum + piece.length, start);
    if (added || removed) {
      const previous = changes.at(-1)?.end === start ? changes.pop() : undefined;
      const text = (previous?.text ?? '') + (added ? value.join('') : '');
      changes.push({ start: previous?.start ?? start, end, text });
    }
    index += passed.length;
    start = end;
  }
  return changes;
}

/** After a search and replace, very many lines differ, but each is still in its place. */
function pairLines(before: string[], after: string[]): TextChange[] {
  const changes: TextChange[] = [];
  let start = 0;
  for (const [index, line] of before.entries()) {
    const text = after[index] ?? '';
    if (withUnixLines(line) !== text) changes.push({ start, end: start + line.length, text });
    start += line.length;
  }
  return changes;
}

/** Leaves out the words that a change starts and ends with in both texts. */
function trim(before: string[], after: string[], { start, end }: TextChange): TextChange {
  const most = Math.min(before.length, after.length);
  const isSame = (index: number): boolean => withUnixLines(before.at(index) ?? '') === after.at(index);
  let head = 0;
  while (head < most && isSame(head)) head++;
  let tail = 0;
  while (head + tail < most && isSame(-1 - tail)) tail++;
  return {
    start: start + before.slice(0, head).join('').length,
    end: end - before.slice(before.length - tail).join('').length,
    text: after.slice(head, after.length - tail).join(''),
  };
}

/** The ranges of `before` that differ in `after`, in order. Kinds of line end are no difference. */
export function findChanges(before: string, after: string): TextChange[] {
  const deadline = Date.now() + LONGEST_COMPARISON_MS;
  const text = withUnixLines(after);
  const oldLines = before.match(LINES) ?? [];
  const newLines = text.match(LINES) ?? [];
  const whole = [{ start: 0, end: before.length, text }];
  const lines =
    compare(oldLines, newLines, 0, deadline) ??
    (oldLines.length === newLines.length ? pairLines(oldLines, newLines) : whole);
  return lines.flatMap((change) => {
    const oldWords = before.slice(change.start, change.end).match(WORDS) ?? [];
    const newWords = change.text.match(WORDS) ?? [];
    return compare(oldWords, newWords, change.start, deadline) ?? trim(oldWords, newWords, change);
  });
}
