import type { PageSummary } from '../../site/pages/page.ts';
import { isChangeLog } from './change-logs.ts';
import { measureCommand, measureOptions } from './command-signs.ts';
import {
  countPhrases,
  findBestFit,
  findClosest,
  findPassages,
  hasVerbatim,
  levelOff,
  listHits,
  measureCoverage,
  type Hit,
  type Passage,
} from './hits.ts';
import type { Votes } from './link-votes.ts';
import type { Zone } from './page-text.ts';
import type { OutlineEntry } from './section-links.ts';
import type { Term } from './terms.ts';
import { weigh, type Signs, type Weights } from './weights.ts';
import { countTokens } from './words.ts';

export interface Candidate {
  n: number;
  summary: PageSummary;
  outline: OutlineEntry[];
  tokens: string;
  votes?: Votes;
}

export interface Scored {
  score: number;
  /** The best section, or 0 when only the page's title or metadata match. */
  section: number;
  /** How many words of that section's text come before its best passage. */
  wordsBefore: number | undefined;
  /** The tokens around that passage. */
  passage: string;
  /** The section's title or one of its names has a word of the query. */
  isNamed: boolean;
}

/** More than a page can get by mentioning the words, however often. */
const BEST_MENTION = 16.5;
const CLEAR_VOTE = 0.8;

// In characters: what BM25 takes for the usual length of a section and of a page.
const USUAL_SECTION = 1500;
const USUAL_PAGE = 15_000;
/** A page this long is a whole manual in one, and the page of the chapter is a better result. */
const LONG_PAGE = 200_000;
const PASSAGE_LENGTH = 2000;

function measureFrequency(hits: Hit[], terms: Term[], relativeLength: number, half: number): number {
  const counts = terms.map(() => 0);
  for (const { term, isExact } of hits) counts[term] = (counts[term] ?? 0) + (isExact ? 1 : 0.5);
  const scaled = half * (0.4 + 0.6 * relativeLength);
  return terms.reduce((sum, { weight }, term) => sum + weight * levelOff(counts[term] ?? 0, scaled), 0);
}

function readSectionSigns(
  passages: Passage[],
  [title, anchor, isDefinition]: OutlineEntry,
  { votes }: Candidate,
  terms: Term[],
  query: string,
): Signs<'section'> {
  const text = passages.find(({ zone }) => zone === 'text');
  const all = passages.flatMap(({ hits }) => hits);
  const running = listHits(passages, 'title', 'text', 'parts');
  const fit = findBestFit(passages, 'title', terms);
  const name = findBestFit(passages, 'names', terms);
  const phrases = passages.reduce((sum, { hits }) => sum + countPhrases(hits, terms.length), 0);
  return {
    label: Math.max(fit, name),
    definition: isDefinition ? fit : 0,
    name,
    stressed: findBestFit(passages, 'stressed', terms),
    verbatim: Number(hasVerbatim(title ?? '', query)),
    option: measureOptions(passages, title ?? '', terms, query),
    words: measureCoverage(all, terms) ** 2,
    frequency: measureFrequency(running, terms, text ? (text.end - text.start) / USUAL_SECTION : 0, 2),
    phrase: levelOff(phrases, 1),
    nearness: findClosest(running, terms).nearness,
    votes: levelOff((anchor && votes?.byAnchor.get(anchor)) || 0, 1),
  };
}

function readPageSigns(found: Map<number, Passage[]>, candidate: Candidate, terms: Term[]): Signs<'page'> {
  const { outline, tokens, votes } = candidate;
  const head = found.get(0) ?? [];
  const all = [...found.values()].flat();
  const hits = all.flatMap((passage) => passage.hits);
  const exact = hits.filter(({ isExact }) => isExact);
  const running = listHits(all, 'title', 'text', 'parts');
  const linkPercents = [...found.keys()].filter(Boolean).map((section) => outline[section]?.[3] ?? 0);
  return {
    title: Math.max(findBestFit(head, 'title', terms), findBestFit(head, 'names', terms)),
    command: measureCommand(tokens, head, terms),
    length: levelOff(tokens.length, LONG_PAGE),
    words: measureCoverage(hits, terms),
    exactWords: measureCoverage(exact, terms),
    frequency: measureFrequency(running, terms, tokens.length / USUAL_PAGE, 5),
    phrase: levelOff(countPhrases(listHits(all, 'text'), terms.length), 3),
    votes: levelOff(votes?.total ?? 0, 2),
    links: linkPercents.length > 0 ? Math.min(...linkPercents) / 100 : 0,
    changeLog: Number(isChangeLog(candidate)),
  };
}

/** Where in this section the query is met best. */
export function locateMatch(
  found: Map<number, Passage[]>,
  section: number,
  tokens: string,
  terms: Term[],
): Omit<Scored, 'score'> {
  const passages = section === 0 ? [] : (found.get(section) ?? []);
  const text = passages.find(({ zone }) => zone === 'text');
  const isNamed = passages.some(({ zone }) => zone === 'title' || zone === 'names');
  if (!text) return { section, wordsBefore: undefined, passage: '', isNamed };
  const { start } = findClosest(text.hits, terms);
  const from = Math.max(text.start, Math.min(start - PASSAGE_LENGTH / 2, text.end - PASSAGE_LENGTH));
  const passage = tokens.slice(from, Math.min(text.end, from + PASSAGE_LENGTH));
  return { section, wordsBefore: countTokens(tokens.slice(text.start, start)), passage, isNamed };
}

/** A page is as good as its best section, and what the page as a whole and the links to it say. */
export function scorePage(
  candidate: Candidate,
  { terms, text: query }: { terms: Term[]; text: string },
  weights: Weights,
): Scored {
  const { outline, tokens } = candidate;
  const found = findPassages(tokens, outline.length, terms);
  let best = { section: 0, score: 0 };
  for (const [section, passages] of found) {
    const entry = outline[section];
    if (section === 0 || !entry) continue;
    const score = weigh(readSectionSigns(passages, entry, candidate, terms, query), weights.section);
    if (score > best.score || best.section === 0) best = { section, score };
  }
  const signs = readPageSigns(found, candidate, terms);
  const score = best.score + weigh(signs, weights.page);
  const head = found.get(0) ?? [];
  const hasEveryWord = (...zones: Zone[]): boolean =>
    new Set(listHits(head, ...zones).map(({ term }) => term)).size === terms.length;
  const isInTitle = hasEveryWord('title', 'names');
  const isAbout = isInTitle || hasEveryWord('title', 'names', 'stressed');
  const isCalledSo = (candidate.votes?.total ?? 0) >= CLEAR_VOTE;
  // A page that has the words in its title, keywords or author comes before one that only mentions them.
  // So does one that a link calls by just these words.
  const standing = Number(isAbout) + Number(isInTitle) + signs.title;
  const least = isAbout || isCalledSo ? BEST_MENTION + standing + score / 20 : -Infinity;
  return { score: Math.max(score, least), ...locateMatch(found, best.section, tokens, terms) };
}
