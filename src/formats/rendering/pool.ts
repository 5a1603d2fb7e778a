import { availableParallelism } from 'node:os';
import { ThreadPool, type RunJob } from '../../threads/pool.ts';
import { threadModule } from '../../threads/thread.ts';
import { Problem } from '../problem.ts';
import type * as jobs from './jobs.ts';

export type RunRenderJob = RunJob<typeof jobs>;

function unavailable(detail: string, seconds: number): Problem {
  return new Problem(503, detail, { headers: { 'retry-after': String(seconds) } });
}

export const renderPool: ThreadPool<typeof jobs> = new ThreadPool({
  module: threadModule('./jobs', import.meta.url),
  // At least two, so that one long render does not hold up all the others.
  threads: Math.min(Math.max(availableParallelism() - 1, 2), 4),
  waiting: 32,
  seconds: 60,
  idleSeconds: 60,
  // A render never pauses for the disk, as indexing does.
  priority: 'lower',
  heap: { maxOldGenerationSizeMb: 1536 },
  whenFull: () => unavailable('Too many documents are being made just now.', 5),
  whenLate: () => unavailable('This representation took too long to make.', 60),
});
