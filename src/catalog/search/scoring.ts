import type { PageSummary } from '../../site/pages/page.ts';
import {
  countPhrases,
  findClosest,
  findHits,
  findPassages,
  measureCoverage,
  measureFit,
  type Hit,
  type Passage,
} from './hits.ts';
import type { Votes } from './link-votes.ts';
import type { OutlineEntry, Zone } from './page-text.ts';
import type { Term } from './terms.ts';
import { toTokens } from './words.ts';

export interface Candidate {
  summary: PageSummary;
  outline: OutlineEntry[];
  tokens: string;
  votes: Votes | undefined;
}

export interface Scored {
  score: number;
  /** The best section, or 0 when only the page's title or metadata match. */
  section: number;
  /** How many words of that section's text come before its best passage. */
  wordsBefore: number | undefined;
}

// A score is a weighted sum of signs: measures, from 0 to about 1, of how well a section or a page fits the query. `npm
// run bench -- relevance` shows what a change of weight does.
const SECTION_WEIGHTS = {
  label: 4,
  heading: 1,
  definition: 1.5,
  name: 3,
  stressed: 2,
  verbatim: 3.5,
  titleWords: 0.7,
  words: 1.5,
  frequency: 0.5,
  phrase: 3.5,
  nearness: 1,
  votes: 0.7,
  links: -1.5,
};
const PAGE_WEIGHTS = {
  title: 2.5,
  metadata: 4,
  fileName: 0.5,
  words: 3.5,
  exactWords: 2,
  frequency: 2.5,
  phrase: 2,
  votes: 3,
  links: -1.5,
  changeLog: -3.5,
};
/** More than a page can get by mentioning the words, however often. */
const BEST_MENTION = 16;
const CLEAR_VOTE = 0.8;
type Signs<Weights> = Record<keyof Weights, number>;

const CHANGE_LOG =
  /change.?log|release.?(?:notes?|history|log|\d)|what.?s.?new|version.history|^(?:changes|news)$|releases_/i;
const VERSION = /^(?:\p{L}+ ){1,3}v?\d+\.\d+|^v?\d+\.\d+\S* \(?\d{4}/u;
// In characters: what BM25 takes for the usual length of a section and of a page.
const USUAL_SECTION = 1500;
const USUAL_PAGE = 15_000;

const levelOff = (count: number, half: number): number => count / (count + half);
function weigh<Weights extends Record<string, number>>(signs: Signs<Weights>, weights: Weights): number {
  let sum = 0;
  for (const name in weights) sum += (weights[name] ?? 0) * signs[name];
  return sum;
}

const listHits = (passages: Passage[], ...zones: Zone[]): Hit[] =>
  passages.flatMap(({ zone, hits }) => (zones.includes(zone) ? hits : []));

function measureFrequency(hits: Hit[], terms: Term[], relativeLength: number, half: number): number {
  const counts = terms.map(() => 0);
  for (const { term, isExact } of hits) counts[term] = (counts[term] ?? 0) + (isExact ? 1 : 0.5);
  const scaled = half * (0.4 + 0.6 * relativeLength);
  return terms.reduce((sum, { weight }, term) => sum + weight * levelOff(counts[term] ?? 0, scaled), 0);
}

function findBestFit(passages: Passage[], zone: Zone, terms: Term[]): number {
  let best = 0;
  for (const each of passages) if (each.zone === zone) best = Math.max(best, measureFit(each, terms));
  return best;
}

/** A change log mentions everything once, and explains nothing. */
function isChangeLog({ summary, outline }: Candidate): boolean {
  if (CHANGE_LOG.test(summary.shortTitle) || CHANGE_LOG.test(summary.id)) return true;
  const headings = outline.filter(([title, , isDefinition]) => title && !isDefinition);
  const versions = headings.filter(([title]) => VERSION.test(title ?? ''));
  return versions.length >= 3 && versions.length > headings.length / 3;
}

/** The title has the query letter for letter, as a name of its own: `range(stop)`, but not `Ranges` or `x_range`. */
function hasVerbatim(title: string, query: string): boolean {
  const at = title.indexOf(query);
  return at !== -1 && !/[\w-]/.test((title[at - 1] ?? '') + (title[at + query.length] ?? ''));
}

function readSectionSigns(
  passages: Passage[],
  [title, anchor, isDefinition, linkPercent]: OutlineEntry,
  { votes }: Candidate,
  terms: Term[],
  query: string,
): Signs<typeof SECTION_WEIGHTS> {
  const text = passages.find(({ zone }) => zone === 'text');
  const all = passages.flatMap(({ hits }) => hits);
  const running = listHits(passages, 'title', 'text', 'parts');
  const fit = findBestFit(passages, 'title', terms);
  const name = findBestFit(passages, 'names', terms);
  const phrases = passages.reduce((sum, { hits }) => sum + countPhrases(hits, terms.length), 0);
  return {
    label: Math.max(fit, name),
    heading: isDefinition ? 0 : fit,
    definition: isDefinition ? fit : 0,
    name,
    titleWords: measureCoverage(listHits(passages, 'title'), terms) ** 2,
    stressed: findBestFit(passages, 'stressed', terms),
    verbatim: Number(hasVerbatim(title ?? '', query)),
    words: measureCoverage(all, terms) ** 2,
    frequency: measureFrequency(running, terms, text ? (text.end - text.start) / USUAL_SECTION : 0, 2),
    phrase: levelOff(phrases, 1),
    nearness: findClosest(running, terms).nearness,
    votes: levelOff((anchor && votes?.byAnchor.get(anchor)) || 0, 1),
    links: linkPercent / 100,
  };
}

function readPageSigns(
  found: Map<number, Passage[]>,
  candidate: Candidate,
  terms: Term[],
): Signs<typeof PAGE_WEIGHTS> {
  const { summary, outline, tokens, votes } = candidate;
  const head = found.get(0) ?? [];
  const all = [...found.values()].flat();
  const hits = all.flatMap((passage) => passage.hits);
  const exact = hits.filter(({ isExact }) => isExact);
  const running = listHits(all, 'title', 'text', 'parts');
  const file = ` ${toTokens(summary.id.replace(/^.*(?<!~)[_/]/, '')).join(' ')}`;
  const linkPercents = [...found.keys()].filter(Boolean).map((section) => outline[section]?.[3] ?? 0);
  return {
    title: Math.max(findBestFit(head, 'title', terms), findBestFit(head, 'names', terms)),
    metadata: Math.max(
      findBestFit(head, 'stressed', terms),
      0.3 * measureCoverage(listHits(head, 'text'), terms),
    ),
    fileName: measureFit({ start: 0, end: file.length, hits: findHits(file, terms) }, terms),
    words: measureCoverage(hits, terms),
    exactWords: measureCoverage(exact, terms),
    frequency: measureFrequency(running, terms, tokens.length / USUAL_PAGE, 5),
    phrase: levelOff(countPhrases(listHits(all, 'text'), terms.length), 3),
    votes: levelOff(votes?.total ?? 0, 2),
    links: linkPercents.length > 0 ? Math.min(...linkPercents) / 100 : 0,
    changeLog: Number(isChangeLog(candidate)),
  };
}

/** A page is as good as its best section, and what the page as a whole and the links to it say. */
export function scorePage(candidate: Candidate, terms: Term[], query: string): Scored {
  const { outline, tokens } = candidate;
  const found = findPassages(tokens, outline.length, terms);
  let best = { section: 0, score: 0 };
  for (const [section, passages] of found) {
    const entry = outline[section];
    if (section === 0 || !entry) continue;
    const score = weigh(readSectionSigns(passages, entry, candidate, terms, query), SECTION_WEIGHTS);
    if (score > best.score || best.section === 0) best = { section, score };
  }
  const text = best.section === 0 ? undefined : found.get(best.section)?.find(({ zone }) => zone === 'text');
  const before = text && tokens.slice(text.start, findClosest(text.hits, terms).start);
  const signs = readPageSigns(found, candidate, terms);
  const asHeading = signs.title * (SECTION_WEIGHTS.label + SECTION_WEIGHTS.heading + SECTION_WEIGHTS.words);
  const score = Math.max(best.score, asHeading) + weigh(signs, PAGE_WEIGHTS);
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
  return {
    score: Math.max(score, least),
    section: best.section,
    wordsBefore: before === undefined ? undefined : before.split(' ').length - 1,
  };
}
