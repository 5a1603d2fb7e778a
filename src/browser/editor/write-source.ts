import { diffArrays } from 'diff';
import { applyPatches, type Patch } from './tags.ts';
import type { Token } from './tokens.ts';

/** Tokens `from` up to `to` of the page as it was read have given way to `added`. */
interface TokenChange {
  from: number;
  to: number;
  added: Token[];
}

// Past this many, comparing would hold up typing, and the stretch from the first change to the last is rewritten.
const MOST_DIFFERENCES = 3000;

function findChanges(before: Token[], after: Token[]): TokenChange[] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head]?.key === after[head]?.key) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail)?.key === after.at(-1 - tail)?.key) tail++;
  const old = before.slice(head, before.length - tail);
  const fresh = after.slice(head, after.length - tail);
  const parts = diffArrays(old, fresh, {
    comparator: (one, other) => one.key === other.key,
    maxEditLength: MOST_DIFFERENCES,
  });
  if (!parts) return [{ from: head, to: head + old.length, added: fresh }];

  const changes: TokenChange[] = [];
  let position = head;
  let open: TokenChange | undefined;
  for (const { added, removed, value } of parts) {
    if (!open && (added || removed)) {
      open = { from: position, to: position, added: [] };
      changes.push(open);
    }
    if (!added) position += value.length;
    if (!added && !removed) open = undefined;
    else if (open && added) open.added = open.added.concat(value);
    else if (open) open.to = position;
  }
  return changes;
}

function findPlace(before: Token[], { from, to }: TokenChange): number {
  const previous = before[from - 1];
  const startsBlock = previous?.kind === 'blockStart' && before[from]?.kind === 'inline';
  const next = before[from]?.spans[0];
  if (next && (to > from || startsBlock || !previous)) return next.start;
  for (let index = from - 1; index >= 0; index--) {
    const span = before[index]?.spans.at(-1);
    if (span) return span.end;
  }
  return before.find(({ spans }) => spans.length > 0)?.spans[0]?.start ?? 0;
}

/** Each new block starts a line, indented as the line that it follows. */
function writeAdded(source: string, place: number, previous: Token | undefined, added: Token[]): string {
  const line = source.slice(source.lastIndexOf('\n', place - 1) + 1, place);
  const newLine = `\n${/^[ \t]*/.exec(line)?.[0] ?? ''}`;
  // An end tag that the author left out is needed once something new follows it.
  const isLeftOpen = previous?.kind === 'blockEnd' && previous.spans.length === 0;
  let written = isLeftOpen && added[0]?.kind === 'blockStart' ? previous.text : '';
  let last = previous;
  for (const token of added) {
    const followsBlock = last !== undefined && last.kind !== 'inline';
    const isAtLineStart = written === '' && line.trim() === '';
    const needsLine =
      token.kind === 'blockStart' ? followsBlock : token.kind === 'blockEnd' && last?.kind === 'blockEnd';
    if (needsLine && !isAtLineStart) written += newLine;
    written += token.text;
    last = token;
  }
  return written;
}

/** Takes the white space between what is removed, but leaves the comments and scripts there. */
function remove(source: string, before: Token[], { from, to, added }: TokenChange): Patch[] {
  const removed = before.slice(from, to);
  const spans = removed.flatMap((token) => token.spans);
  const patches = spans.map(({ start, end }, index) => {
    const gapStart = spans[index - 1]?.end ?? start;
    const isBlank = gapStart < start && source.slice(gapStart, start).trim() === '';
    return { start: isBlank ? gapStart : start, end, text: '' };
  });
  const first = patches[0];
  const last = patches.at(-1);
  if (!first || !last || added.length > 0) return patches;
  const isSpace = (offset: number): boolean => /[ \t\n]/.test(source[offset] ?? '');
  if (removed[0]?.kind !== 'inline') while (isSpace(first.start - 1)) first.start--;
  // Two blocks have been joined.
  if (removed[0]?.kind === 'blockEnd' && removed.at(-1)?.kind === 'blockStart' && before[to]?.key !== ' ')
    while (isSpace(last.end)) last.end++;
  return patches;
}

/** Makes in the source the changes that lead from one list of tokens to the other, and touches nothing else. */
export function writeSource(source: string, before: Token[], after: Token[]): string {
  const patches = findChanges(before, after).flatMap((change) => {
    const place = findPlace(before, change);
    const text = writeAdded(source, place, before[change.from - 1], change.added);
    return [{ start: place, end: place, text }, ...remove(source, before, change)];
  });
  return applyPatches(source, patches);
}
