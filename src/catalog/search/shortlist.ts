import type { TokenQuery } from '../../store/search/engines.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { Votes } from './link-votes.ts';
import type { Matched } from './matching.ts';
import { MARKS } from './page-text.ts';
import { MOST_COUNTED, toPhrases, type Term } from './terms.ts';

const POINTS = { title: 6, keywords: 3, author: 3, named: 3, frequent: 2 };
const POINTS_FOR = { phrase: 4, exactForm: 1, word: 12, vote: 8, wholeTitle: 1000 };

/**
 * Orders rows roughly, by where the database says that they have the words. Only the first are then read and
 * scored. It gives `wanted` rows, if there are so many.
 */
export async function orderRoughly(
  index: SearchIndex,
  rows: Uint32Array,
  { terms, isPartial }: Matched,
  favoured: { titled: Set<number>; votes: Map<number, Votes> },
  wanted: number,
): Promise<number[]> {
  const points = new Float32Array((rows.at(-1) ?? 0) + 1);
  const give = (found: number[], amount: number): void => {
    for (const n of found) if (n < points.length) points[n] = (points[n] ?? 0) + amount;
  };
  const giveWhere = async (required: TokenQuery['required'], amount: number): Promise<void> =>
    give(await index.find({ required }, {}, MOST_COUNTED), amount);
  const isCommon = (term: Term): boolean => term.rows >= MOST_COUNTED;

  for (const term of terms.filter(({ weight }) => weight > 0)) {
    for (const [name, amount] of Object.entries(POINTS))
      await giveWhere([toPhrases([term], MARKS[name as keyof typeof POINTS])], amount * term.weight);
    if (isCommon(term)) continue;
    if (isPartial) await giveWhere([toPhrases([term])], POINTS_FOR.word * term.weight);
    if (term.forms.length > 1)
      await giveWhere([[{ tokens: [term.token] }]], POINTS_FOR.exactForm * term.weight);
  }
  if (terms.length > 1 && !terms.every(isCommon)) await giveWhere([toPhrases(terms)], POINTS_FOR.phrase);
  for (const [n, { total }] of favoured.votes) give([n], POINTS_FOR.vote * Math.min(1, total));
  give([...favoured.titled], POINTS_FOR.wholeTitle);

  return pickBest(rows, points, wanted);
}

/** Few sums of points are possible, so rows are put in groups, which is quicker than sorting them. */
function pickBest(rows: Uint32Array, points: Float32Array, wanted: number): number[] {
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
