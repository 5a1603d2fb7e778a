import { hash } from 'node:crypto';
import { isSentence, type Run } from './runs.ts';
import { findSharedAffixes, type Affix } from './titles.ts';

/** What is kept of a page for comparing it with its neighbours. */
export interface Sample {
  title: string | undefined;
  isFrameset: boolean;
  runs: { key: string; isSentence: boolean }[];
}

/** What the pages of a folder have in common, which is the evidence of their chrome. */
export interface Shared {
  /** The runs that recur before or after the pages' own writing. */
  keys: ReadonlySet<string>;
  affixes: readonly Affix[];
  hasFrames: boolean;
  /** Differs when any of the above does. */
  digest: string;
}

export const NOTHING_SHARED: Shared = { keys: new Set(), affixes: [], hasFrames: false, digest: '' };

// Among many pages, two may share a line by chance.
const MANY_SAMPLES = 5;

export function toSampleRuns(runs: readonly Run[]): Sample['runs'] {
  return runs.map((run) => ({ key: run.key, isSentence: isSentence(run) }));
}

function countPages(pages: Iterable<string>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const keys of pages) for (const key of new Set(keys)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** A label such as "Parameters" recurs too, but between a page's own sentences. */
function findEdgeKeys(samples: Sample[]): string[] {
  const least = samples.length >= MANY_SAMPLES ? 3 : 2;
  const anywhere = countPages(samples.map(({ runs }) => runs.map((run) => run.key)));
  const isOwnSentence = (run: Sample['runs'][number]): boolean =>
    run.isSentence && (anywhere.get(run.key) ?? 0) < least;
  const edges = samples.map(({ runs }) => {
    const first = runs.findIndex(isOwnSentence);
    const last = runs.findLastIndex(isOwnSentence);
    return runs.filter((_run, index) => index < first || index > last).map((run) => run.key);
  });
  const isAtEdges = ([key, count]: [string, number]): boolean =>
    count >= least && 2 * count >= (anywhere.get(key) ?? 0);
  return [...countPages(edges)].filter(isAtEdges).map(([key]) => key);
}

/** What these pages share, added to what the folders above them do. */
export function findShared(samples: Sample[], above: Shared): Shared {
  // A copy of a page is no evidence.
  const distinct = new Map(samples.map((sample) => [sample.runs.map((run) => run.key).join(), sample]));
  const keys = findEdgeKeys([...distinct.values()]).filter((key) => !above.keys.has(key));
  const affixes = findSharedAffixes(samples.flatMap((sample) => sample.title ?? []));
  const newAffixes = affixes.filter(({ text }) => !above.affixes.some((known) => known.text === text));
  const hasFrames = above.hasFrames || samples.some((sample) => sample.isFrameset);
  if (keys.length + newAffixes.length === 0 && hasFrames === above.hasFrames) return above;
  return {
    keys: new Set([...above.keys, ...keys]),
    affixes: [...above.affixes, ...newAffixes],
    hasFrames,
    digest: hash('sha1', JSON.stringify([above.digest, keys.sort(), newAffixes, hasFrames])).slice(0, 12),
  };
}
