import { hash } from 'node:crypto';
import type { Run } from './runs.ts';
import { findSharedAffixes, type Affix } from './titles.ts';

/** What is kept of a page for comparing it with its neighbours. */
export interface Sample {
  title: string | undefined;
  description: string | undefined;
  isFrameset: boolean;
  runs: { key: number; isSentence: boolean }[];
}

/** What the pages of a folder have in common, and so what is likely to be their chrome. */
export interface Shared {
  /** The keys of the runs that recur before the pages' own writing, and of those that recur after it. */
  before: ReadonlySet<number>;
  after: ReadonlySet<number>;
  /** The keys among those that nearly every page has. */
  constant: ReadonlySet<number>;
  /** What their titles repeat at either end. */
  affixes: readonly Affix[];
  /** The titles and descriptions that many pages have, and so are the site's. */
  stockTexts: readonly string[];
  hasFrames: boolean;
  /** Differs when any of the above does. */
  digest: string;
}

export type OwnTest = (runs: readonly Run[]) => boolean;

export const NOTHING_SHARED: Shared = {
  before: new Set(),
  after: new Set(),
  constant: new Set(),
  affixes: [],
  stockTexts: [],
  hasFrames: false,
  digest: '',
};

// From this many samples on, two may share a line by chance, so three must.
const MANY_SAMPLES = 5;
const NEARLY_ALL = 0.8;
const LEAST_PAGES_OF_STOCK_TEXT = 3;
// Unrelated pages may all say "Home" or "Contact". It takes this many constant runs to show one design.
const LEAST_RUNS_OF_A_DESIGN = 3;

function countPages<Key>(pages: Iterable<Key>[]): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const keys of pages) for (const key of new Set(keys)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/**
 * The keys that recur at the edges of pages, that is, before their first own sentence or after their last. A label
 * such as "Parameters" recurs too, but between those sentences.
 */
function findEdgeKeys(samples: Sample[]): Record<'before' | 'after' | 'constant', number[]> {
  const least = samples.length >= MANY_SAMPLES ? 3 : 2;
  const anywhere = countPages(samples.map(({ runs }) => runs.map((run) => run.key)));
  // A post's sentences recur on the few pages that list it, where those of a footer are on most pages.
  const leastForSentence = Math.min(Math.max(samples.length / 2, 3), samples.length);
  const isOwn = (run: Sample['runs'][number]): boolean =>
    (anywhere.get(run.key) ?? 0) < (run.isSentence ? leastForSentence : least);
  const edges = samples.map(({ runs }) => {
    const keys = runs.map((run) => run.key);
    const sentences = runs.filter((run) => run.isSentence && isOwn(run));
    const own = sentences.length > 0 ? sentences : runs.filter(isOwn);
    // A page with no sentence may have words of its own in its chrome too, so only the middle one is taken for
    // content.
    const core = sentences.length > 0 ? own : own.slice(own.length >> 1, (own.length >> 1) + 1);
    const [first] = core;
    const last = core.at(-1);
    if (!first || !last) return { before: [], after: [] };
    return { before: keys.slice(0, runs.indexOf(first)), after: keys.slice(runs.indexOf(last) + 1) };
  });
  const atEdges = countPages(edges.map(({ before, after }) => [...before, ...after]));
  const findRecurring = (pages: number[][]): number[] =>
    [...countPages(pages)]
      .filter(([key, count]) => count >= least && 2 * (atEdges.get(key) ?? 0) >= (anywhere.get(key) ?? 0))
      .map(([key]) => key);
  const before = findRecurring(edges.map((edge) => edge.before));
  const after = findRecurring(edges.map((edge) => edge.after));
  const isConstant = (key: number): boolean => (anywhere.get(key) ?? 0) >= NEARLY_ALL * samples.length;
  return { before, after, constant: [...new Set([...before, ...after])].filter(isConstant) };
}

function findStockTexts(samples: Sample[]): string[] {
  const counts = countPages(samples.map(({ title, description }) => [title, description]));
  const least = Math.max(samples.length / 2, LEAST_PAGES_OF_STOCK_TEXT);
  return [...counts].flatMap(([text, count]) => (text !== undefined && count >= least ? [text] : []));
}

/** What these pages share, added to what the folders above them do. */
export function findShared(samples: Sample[], above: Shared): Shared {
  // Two copies of one page share everything, so they count once.
  const distinct = new Map(samples.map((sample) => [sample.runs.map((run) => run.key).join(), sample]));
  const edges = findEdgeKeys([...distinct.values()]);
  const listNew = (kind: keyof typeof edges): number[] =>
    edges[kind].filter((key) => !above[kind].has(key)).sort((a, b) => a - b);
  const [before, after, constant] = [listNew('before'), listNew('after'), listNew('constant')];
  const affixes = findSharedAffixes(samples.flatMap((sample) => sample.title ?? []));
  const newAffixes = affixes.filter(({ text }) => !above.affixes.some((known) => known.text === text));
  const hasFrames = above.hasFrames || samples.some((sample) => sample.isFrameset);
  const stockTexts = findStockTexts([...distinct.values()]).filter(
    (text) => !above.stockTexts.includes(text),
  );
  const additions = [before, after, constant, newAffixes, stockTexts];
  if (additions.every((added) => added.length === 0) && hasFrames === above.hasFrames) return above;
  return {
    before: new Set([...above.before, ...before]),
    after: new Set([...above.after, ...after]),
    constant: new Set([...above.constant, ...constant]),
    affixes: [...above.affixes, ...newAffixes],
    stockTexts: [...above.stockTexts, ...stockTexts],
    hasFrames,
    digest: hash('sha1', JSON.stringify([above.digest, additions, hasFrames])).slice(0, 12),
  };
}

/**
 * A test of whether runs are a page's own: its neighbours have one design, and most of these words are not part of it.
 */
export function isOwnAmong({ before, after, constant }: Shared): OwnTest {
  const weigh = ({ key, words }: Run): number => (before.has(key) || after.has(key) ? -words : words);
  return (runs) =>
    constant.size >= LEAST_RUNS_OF_A_DESIGN && runs.reduce((sum, run) => sum + weigh(run), 0) > 0;
}
