/**
 * The weights that rank results. A sign is a measure, from 0 to about 1, of how well a section or a page fits the
 * query, and a score is the sum of signs times their weights. Each weight has a test that fails without it, and `npm
 * run bench -- relevance` shows what a change does.
 */
export const WEIGHTS = {
  /** For a term: the signs of one section. */
  section: {
    label: 4,
    definition: 1.5,
    name: 3,
    stressed: 2.5,
    verbatim: 3.5,
    option: 12,
    words: 1.5,
    frequency: 0.5,
    phrase: 3,
    nearness: 1,
    votes: 1.5,
  },
  /** For a term: the signs of the whole page. */
  page: {
    title: 2.5,
    command: 10,
    words: 1,
    exactWords: 1,
    frequency: 3,
    phrase: 2,
    votes: 3.5,
    length: -0.5,
    links: -4,
    changeLog: -3.5,
  },
  /** For a term: what the database can tell of a page, which chooses those that are read and scored. */
  shortlist: { title: 6, keywords: 3, author: 3, named: 3, frequent: 2, phrase: 4, votes: 8 },
  /** For a question. `page`, `section` and `pairs` are BM25. */
  question: {
    page: 0.3,
    section: 0.7,
    pairs: 0.25,
    title: 0.2,
    heading: 0.4,
    words: 0.5,
    verbatim: 0.5,
    agreement: 6,
  },
};

export type Weights = typeof WEIGHTS;
export type Signs<Group extends keyof Weights> = Record<keyof Weights[Group], number>;

export function weigh<Name extends string>(
  signs: Record<Name, number>,
  weights: Record<NoInfer<Name>, number>,
): number {
  let sum = 0;
  for (const name in signs) sum += weights[name] * signs[name];
  return sum;
}
