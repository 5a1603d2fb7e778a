// BM25, with the constants that its authors recommend.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;

/** What so many uses of a word are worth: 1 for one use in a text of the usual length, and never more than 2.2. */
export function weighUses(uses: number, relativeLength: number): number {
  const half = SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * relativeLength);
  return (uses * (SATURATION + 1)) / (uses + half);
}
