// The right pages for a question tend to share words that the question lacks. So a page gains by being like the best.

/** Words that start with the same letters are taken for one word, which works in any language. */
const LETTERS = 6;
const LEADERS = 10;
/** Being more alike than this earns nothing more, or pages made from one template would lift one another. */
const MOST_LIKENESS = 0.2;

export interface ComparedPage {
  score: number;
  /** The tokens around its best match, and how much of the page they are. */
  passage: string;
  share: number;
}

type WordWeights = Map<string, number>;

/** A word weighs more where it is repeated, and less the more of these passages have it. */
function weighWords(passages: string[]): WordWeights[] {
  const holders = new Map<string, number>();
  const counted = passages.map((passage) => {
    const counts: WordWeights = new Map();
    for (const token of passage.split(' ').slice(1)) {
      const word = token.slice(0, LETTERS);
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    for (const word of counts.keys()) holders.set(word, (holders.get(word) ?? 0) + 1);
    return counts;
  });
  for (const words of counted) {
    let squares = 0;
    for (const [word, count] of words) {
      const weight = (1 + Math.log(count)) * Math.log(1 + passages.length / (holders.get(word) ?? 1));
      words.set(word, weight);
      squares += weight ** 2;
    }
    for (const [word, weight] of words) words.set(word, weight / Math.sqrt(squares));
  }
  return counted;
}

function measureLikeness(one: WordWeights, other: WordWeights): number {
  let cosine = 0;
  for (const [word, weight] of one) cosine += weight * (other.get(word) ?? 0);
  return Math.min(MOST_LIKENESS, cosine);
}

/** For each page, the mean score of the best other pages, each times its likeness. `pages` come best first. */
export function measureAgreement(pages: ComparedPage[]): number[] {
  // Many short records may answer a question together. In a manual one section does, and its likes only distract.
  const trust =
    pages.slice(0, LEADERS).reduce((sum, { share }) => sum + Math.min(1, share), 0) /
    Math.min(LEADERS, pages.length);
  const weighed = weighWords(pages.map(({ passage }) => passage));
  const leaders = weighed.slice(0, LEADERS);
  return weighed.map((words, place) => {
    const gains = leaders.map((leader, rank) =>
      rank === place ? 0 : Math.max(0, pages[rank]?.score ?? 0) * measureLikeness(words, leader),
    );
    return (trust * gains.reduce((sum, gain) => sum + gain, 0)) / (place < LEADERS ? LEADERS - 1 : LEADERS);
  });
}
