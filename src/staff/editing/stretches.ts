import { diffArrays } from 'diff';

/** Two texts, and the one that both were made from. Where that is not known, every difference is a conflict. */
export interface Sides<Text = string> {
  mine: Text;
  base: Text | undefined;
  theirs: Text;
}

/** Text that is agreed on, or else its sides. */
export type Stretch = string | Sides;

// Two people's words within one paragraph are never mixed: the result might be what neither meant.
// It splits single lines, which may start within a tag or a comment, so the scanner could not do better.
const BLOCK_TAG =
  /(\n|<\/?(?:p|div|li|[duo]l|d[dt]|h[1-6]|t[dhr]|table|pre|blockquote|figure|section)\b[^>]*>)/i;
const SPLITTERS = [
  (text: string) => text.split(/(?<=\n)/),
  (text: string) => text.split(BLOCK_TAG).filter(Boolean),
];
/** The time grows with the square of this. A text that differs by more counts as written anew. */
const MOST_CHANGED_PIECES = 1500;

export function mapSides<From, To>({ mine, base, theirs }: Sides<From>, read: (side: From) => To): Sides<To> {
  return { mine: read(mine), base: base === undefined ? undefined : read(base), theirs: read(theirs) };
}

/** Undefined when both have made changes, and not the same ones. */
export function findAgreed({ mine, base, theirs }: Sides): string | undefined {
  if (theirs === base || theirs === mine) return mine;
  return mine === base ? theirs : undefined;
}

/** For each piece of `before` that `after` has kept, its place there. */
function findKept(before: string[], after: string[]): Map<number, number> {
  const kept = new Map<number, number>();
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MOST_CHANGED_PIECES }) ??
    []) {
    for (let step = 0; !added && !removed && step < count; step++) kept.set(from + step, to + step);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return kept;
}

/** Cuts at the pieces that both have kept. node-diff3 does the same, but takes seconds on a page with many like lines. */
function compare({ mine, base, theirs }: Sides<string[]>): Stretch[] {
  const common = base ?? theirs;
  const inMine = findKept(common, mine).set(common.length, mine.length);
  const inTheirs = findKept(common, theirs).set(common.length, theirs.length);
  const stretches: Stretch[] = [];
  let start = { mine: 0, base: 0, theirs: 0 };
  for (const [place, myPlace] of inMine) {
    const theirPlace = inTheirs.get(place);
    if (theirPlace === undefined) continue;
    const between = {
      mine: mine.slice(start.mine, myPlace).join(''),
      base: base?.slice(start.base, place).join(''),
      theirs: theirs.slice(start.theirs, theirPlace).join(''),
    };
    stretches.push(findAgreed(between) ?? between, common[place] ?? '');
    start = { mine: myPlace + 1, base: place + 1, theirs: theirPlace + 1 };
  }
  return stretches.filter((stretch) => stretch !== '');
}

/** Compares lines, and then the blocks within the lines that conflict. */
export function findStretches(stretch: Stretch, level: number = 0): Stretch[] {
  const split = SPLITTERS[level];
  if (typeof stretch === 'string' || !split) return [stretch];
  return compare(mapSides(stretch, split)).flatMap((inner) => findStretches(inner, level + 1));
}
