import { findBestFit, findPassages, listHits, measureCoverage, type Hit, type Passage } from '../hits.ts';
import { locateMatch, type Candidate, type Scored } from '../scoring.ts';
import type { Term } from '../terms.ts';
import { weigh, type Weights } from '../weights.ts';
import { weighUses } from './bm25.ts';

export interface AskedWords {
  /** Each of its words once. */
  terms: Term[];
  /** The places in `terms` of each two words that follow one another in it. */
  pairs: [number, number][];
  /** All its tokens, stop words included, as a page's text would have them. */
  tokens: string;
}

/** In characters: the usual length of a section, and how far apart two words are still near. */
const USUAL_SECTION = 800;
const NEAR = 40;

export function listPairs(sequence: Term[], terms: Term[]): AskedWords['pairs'] {
  const places = sequence.map((term) => terms.indexOf(term)).filter((place) => place !== -1);
  const pairs = places.slice(1).map((place, at): [number, number] => [places[at] ?? 0, place]);
  return pairs.filter(([first, second]) => first !== second);
}

function measureBm25(hits: Hit[], terms: Term[], relativeLength: number): number {
  const uses = terms.map(() => 0);
  for (const { term } of hits) uses[term] = (uses[term] ?? 0) + 1;
  return terms.reduce(
    (sum, { weight }, term) => sum + weight * weighUses(uses[term] ?? 0, relativeLength),
    0,
  );
}

/** BM25 for the pairs of words, each counted where its two stand near one another in either order. */
function measurePairs(hits: Hit[], { terms, pairs }: AskedWords, relativeLength: number): number {
  const byTerm = terms.map((): Hit[] => []);
  for (const hit of hits) byTerm[hit.term]?.push(hit);
  let sum = 0;
  for (const [first, second] of pairs) {
    const others = byTerm[second] ?? [];
    let [uses, next] = [0, 0];
    for (const { start, end } of byTerm[first] ?? []) {
      while ((others[next]?.end ?? Infinity) < start - NEAR) next++;
      if ((others[next]?.start ?? Infinity) <= end + NEAR) uses++;
    }
    const weight = ((terms[first]?.weight ?? 0) + (terms[second]?.weight ?? 0)) / 2;
    sum += weight * weighUses(uses, relativeLength);
  }
  return sum;
}

/** `relativeLength` is the page's length against the usual one. */
export function scoreAnswer(
  candidate: Candidate,
  question: AskedWords,
  relativeLength: number,
  weights: Weights['question'],
): Scored {
  const { outline, tokens } = candidate;
  const { terms } = question;
  const found = findPassages(tokens, outline.length, terms);
  const inTitle = listHits(found.get(0) ?? [], 'title', 'names');
  const scoreSection = (passages: Passage[]): number => {
    const text = passages.find(({ zone }) => zone === 'text');
    const title = passages.find(({ zone }) => zone === 'title');
    const length = text ? (text.end - text.start) / USUAL_SECTION : 1;
    const hasQuestion = (passage: Passage | undefined): boolean =>
      passage !== undefined &&
      passage.hits.length >= terms.length &&
      `${tokens.slice(passage.start, passage.end)} `.includes(question.tokens);
    // The page's title says what each of its sections is about.
    const hits = [...inTitle, ...listHits(passages, 'title', 'text', 'parts')];
    const signs = {
      section: measureBm25(hits, terms, length),
      words: measureCoverage(hits, terms) ** 2,
      heading: Math.max(findBestFit(passages, 'title', terms), findBestFit(passages, 'names', terms)),
      verbatim: Number(hasQuestion(title) || hasQuestion(text)),
    };
    return weigh(signs, weights);
  };
  let best = { section: 0, score: 0 };
  for (const [section, passages] of found) {
    if (section === 0) continue;
    const score = scoreSection(passages);
    if (score > best.score || best.section === 0) best = { section, score };
  }
  const passages = [...found.values()].flat();
  const running = listHits(passages, 'title', 'text');
  const described = listHits(found.get(0) ?? [], 'stressed');
  const signs = {
    page: measureBm25([...running, ...described, ...listHits(passages, 'parts')], terms, relativeLength),
    pairs: measurePairs(running, question, relativeLength),
    title: measureCoverage([...inTitle, ...described], terms),
  };
  const asSection = best.section === 0 ? weights.section * measureBm25(inTitle, terms, 1) : best.score;
  return { score: asSection + weigh(signs, weights), ...locateMatch(found, best.section, tokens, terms) };
}
