import type { SearchIndex } from '../../store/search/search-index.ts';
import { isUnspaced } from './words.ts';

export interface SpellingCorrection {
  token: string;
  /** About the number of slips (wrong, added, missing or swapped letters) that it assumes. */
  cost: number;
}

// People leave a letter out, or swap two, more often than they add or mistake one.
const COSTS = { missing: 0.8, swapped: 0.8, added: 1.1, wrong: 1.2 };
const SHORTEST_FOR_ONE_SLIP = 3;
const SHORTEST_FOR_TWO_SLIPS = 8;
const MOST_CORRECTIONS = 8;

/** The edit distance, by `COSTS`. It gives up once that is sure to be over `most`. */
export function measureSlips(typed: string, meant: string, most: number): number {
  let earlier: number[] = [];
  let above = Array.from({ length: meant.length + 1 }, (_, length) => length * COSTS.missing);
  for (let i = 1; i <= typed.length; i++) {
    const row = [i * COSTS.added];
    for (let j = 1; j <= meant.length; j++) {
      const isSwap = typed[i - 1] === meant[j - 2] && typed[i - 2] === meant[j - 1];
      row[j] = Math.min(
        (above[j - 1] ?? 0) + (typed[i - 1] === meant[j - 1] ? 0 : COSTS.wrong),
        (above[j] ?? 0) + COSTS.added,
        (row[j - 1] ?? 0) + COSTS.missing,
        isSwap ? (earlier[j - 2] ?? Infinity) + COSTS.swapped : Infinity,
      );
    }
    if (Math.min(...row) > most) return Infinity;
    earlier = above;
    above = row;
  }
  return above.at(-1) ?? Infinity;
}

/** The indexed words that a token may be a slip for, likeliest first. */
export async function findCorrections(
  index: SearchIndex,
  token: string,
  slips: number = token.length < SHORTEST_FOR_TWO_SLIPS ? 1 : 2,
): Promise<SpellingCorrection[]> {
  if (token.length < SHORTEST_FOR_ONE_SLIP || isUnspaced(token) || !/^[^#]*\p{L}/u.test(token)) return [];
  const most = slips * COSTS.wrong;
  const [first = '', second = '', ...rest] = token;
  const tail = rest.join('');
  const endings = [token, second + tail, first + tail, tail];
  const similar = await index.findSimilar(first, endings, token.length - slips, token.length + slips);
  return similar
    .map((word) => ({ token: word, cost: measureSlips(token, word, most) }))
    .filter(({ cost }) => cost > 0 && cost <= most)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_CORRECTIONS);
}
