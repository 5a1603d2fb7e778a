// The right pages for a question tend to share words that the question lacks. So a page gains by being like the best.

export interface ScoredPassage {
  score: number;
  /** The tokens around its best match, and how much of the page they are. */
  passage: string;
  share: number;
}

/** A passage's words, by their numbers, each with its weight. The squares of the weights add up to 1. */
interface WeighedWords {
  words: number[];
  weights: number[];
}

/** Words that start with the same letters are taken for one word, which works in any language. */
const LETTERS = 6;
const LEADERS = 10;
/** Being more alike than this earns nothing more, or pages made from one template would lift one another. */
const MOST_LIKENESS = 0.2;

/** A word weighs more where it is repeated, and less the more of these passages have it. */
function weighWords(passages: string[]): { weighed: WeighedWords[]; wordCount: number } {
  const numbers = new Map<string, number>();
  const holders: number[] = [];
  const counted = passages.map((passage) => {
    const counts = new Map<number, number>();
    for (const token of passage.split(' ').slice(1)) {
      const start = token.slice(0, LETTERS);
      let word = numbers.get(start);
      if (word === undefined) numbers.set(start, (word = numbers.size));
      const count = counts.get(word) ?? 0;
      if (count === 0) holders[word] = (holders[word] ?? 0) + 1;
      counts.set(word, count + 1);
    }
    return counts;
  });
  const rarities = holders.map((count) => Math.log(1 + passages.length / count));
  const weighed = counted.map((counts) => {
    const words = [...counts.keys()];
    const weights = words.map((word) => (1 + Math.log(counts.get(word) ?? 1)) * (rarities[word] ?? 0));
    const length = Math.sqrt(weights.reduce((sum, weight) => sum + weight ** 2, 0));
    return { words, weights: weights.map((weight) => weight / length) };
  });
  return { weighed, wordCount: numbers.size };
}

/** For each page, the mean score of the best other pages, each times its likeness. `pages` come best first. */
export function measureAgreement(pages: ScoredPassage[]): number[] {
  const { weighed, wordCount } = weighWords(pages.map(({ passage }) => passage));
  const leaders = pages.slice(0, LEADERS);
  const sums = pages.map(() => 0);
  for (const [rank, { score }] of leaders.entries()) {
    const leader = new Float32Array(wordCount);
    weighed[rank]?.words.forEach((word, at) => (leader[word] = weighed[rank]?.weights[at] ?? 0));
    for (const [place, { words, weights }] of weighed.entries()) {
      if (place === rank) continue;
      let likeness = 0;
      for (let at = 0; at < words.length; at++)
        likeness += (weights[at] ?? 0) * (leader[words[at] ?? 0] ?? 0);
      sums[place] = (sums[place] ?? 0) + score * Math.min(MOST_LIKENESS, likeness);
    }
  }
  // Many short records may answer a question together. In a manual one section does, and its likes only distract.
  const trust = leaders.reduce((sum, { share }) => sum + Math.min(1, share), 0) / leaders.length;
  return sums.map((sum, place) => (trust * sum) / (place < LEADERS ? LEADERS - 1 : LEADERS));
}
