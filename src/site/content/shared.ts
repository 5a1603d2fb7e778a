import { hash } from 'node:crypto';
import { isSentence, type Run } from './runs.ts';
import { findSharedAffixes, type Affix } from './titles.ts';

/** What is kept of a page for comparing it with its neighbours. */
export interface Sample {
  title: string | undefined;
  isFrameset: boolean;
  runs: { key: number; isSentence: boolean }[];
}

/** What the pages of a folder have in common, which is the evidence of their chrome. */
export interface Shared {
  /** The keys of the runs that recur before the pages' own writing, and of those that recur after it. */
  before: ReadonlySet<number>;
  after: ReadonlySet<number>;
  affixes: readonly Affix[];
  hasFrames: boolean;
  /** Differs when any of the above does. */
  digest: string;
}

export const NOTHING_SHARED: Shared = {
  before: new Set(),
  after: new Set(),
  affixes: [],
  hasFrames: false,
  digest: '',
};

// Among many pages, two may share a line by chance.
const MANY_SAMPLES = 5;

export function toSampleRuns(runs: readonly Run[]): Sample['runs'] {
  return runs.map((run) => ({ key: run.key, isSentence: isSentence(run) }));
}

function countPages(pages: Iterable<number>[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const keys of pages) for (const key of new Set(keys)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** A label such as "Parameters" recurs too, but between a page's own sentences. */
function findEdgeKeys(samples: Sample[]): Record<'before' | 'after', number[]> {
  const least = samples.length >= MANY_SAMPLES ? 3 : 2;
  const anywhere = countPages(samples.map(({ runs }) => runs.map((run) => run.key)));
  const isOwn = (run: Sample['runs'][number]): boolean => (anywhere.get(run.key) ?? 0) < least;
  const edges = samples.map(({ runs }) => {
    const keys = runs.map((run) => run.key);
    const sentences = runs.filter((run) => run.isSentence && isOwn(run));
    const own = sentences.length > 0 ? sentences : runs.filter(isOwn);
    // On a page of labels and links, its own ones lie in the chrome too, so only their middle is trusted.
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
  return {
    before: findRecurring(edges.map(({ before }) => before)),
    after: findRecurring(edges.map(({ after }) => after)),
  };
}

/** What these pages share, added to what the folders above them do. */
export function findShared(samples: Sample[], above: Shared): Shared {
  // A copy of a page is no evidence.
  const distinct = new Map(samples.map((sample) => [sample.runs.map((run) => run.key).join(), sample]));
  const edges = findEdgeKeys([...distinct.values()]);
  const before = edges.before.filter((key) => !above.before.has(key)).sort((a, b) => a - b);
  const after = edges.after.filter((key) => !above.after.has(key)).sort((a, b) => a - b);
  const affixes = findSharedAffixes(samples.flatMap((sample) => sample.title ?? []));
  const newAffixes = affixes.filter(({ text }) => !above.affixes.some((known) => known.text === text));
  const hasFrames = above.hasFrames || samples.some((sample) => sample.isFrameset);
  if (before.length + after.length + newAffixes.length === 0 && hasFrames === above.hasFrames) return above;
  return {
    before: new Set([...above.before, ...before]),
    after: new Set([...above.after, ...after]),
    affixes: [...above.affixes, ...newAffixes],
    hasFrames,
    digest: hash('sha1', JSON.stringify([above.digest, before, after, newAffixes, hasFrames])).slice(0, 12),
  };
}
