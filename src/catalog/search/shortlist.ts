import type { TokenQuery } from '../../store/search/engines.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { Votes } from './link-votes.ts';
import { MARKS } from './page-text.ts';
import { MOST_COUNTED, toPhrases, type Term } from './terms.ts';
import type { Weights } from './weights.ts';

const PLACES = ['title', 'keywords', 'author', 'named', 'frequent'] as const;

/** By row, points for where the database says that it has a term's words. */
export async function givePoints(
  index: SearchIndex,
  rows: Uint32Array,
  terms: Term[],
  votes: Map<number, Votes>,
  weights: Weights['shortlist'],
): Promise<Float32Array> {
  const points = new Float32Array((rows.at(-1) ?? 0) + 1);
  const give = (found: number[], amount: number): void => {
    for (const n of found) if (n < points.length) points[n] = (points[n] ?? 0) + amount;
  };
  const giveWhere = async (required: TokenQuery['required'], amount: number): Promise<void> =>
    give(await index.find({ required }, {}, MOST_COUNTED), amount);
  const isCommon = (term: Term): boolean => term.rows >= MOST_COUNTED;

  for (const term of terms.filter(({ weight }) => weight > 0)) {
    for (const place of PLACES)
      await giveWhere([toPhrases([term], MARKS[place])], weights[place] * term.weight);
  }
  if (terms.length > 1 && !terms.every(isCommon)) await giveWhere([toPhrases(terms)], weights.phrase);
  for (const [n, { total }] of votes) give([n], weights.votes * Math.min(1, total));
  return points;
}

/** The `wanted` rows with most points. Few sums of points are possible, so rows are put in groups, which is quicker than sorting them. */
export function pickBest(rows: Uint32Array, points: Float32Array, wanted: number): number[] {
  const plain: number[] = [];
  const groups = new Map([[0, plain]]);
  for (let at = 0; at < rows.length; at++) {
    const n = rows[at] ?? 0;
    const sum = points[n] ?? 0;
    const group = sum === 0 ? plain : groups.get(sum);
    if (!group) groups.set(sum, [n]);
    else if (group.length < wanted) group.push(n);
  }
  const best = [...groups].sort(([a], [b]) => b - a).flatMap(([, group]) => group);
  return best.slice(0, wanted);
}
