import { Problem } from '../../formats/problem.ts';
import { ThreadPool } from '../../threads/pool.ts';
import { threadModule } from '../../threads/thread.ts';
import type * as jobs from './job-thread.ts';
import { JOBS_AT_ONCE } from './queue.ts';

/** The threads for pictures, spreadsheets and checks of the site. */
export type JobThreads = ThreadPool<typeof jobs>;

export function createJobThreads(): JobThreads {
  return new ThreadPool({
    module: threadModule('./job-thread', import.meta.url),
    threads: JOBS_AT_ONCE,
    waiting: 1000,
    // There is no time limit for all: a picture's is kept by sharp, and a check's by the job queue.
    idleSeconds: 10,
    priority: 'low',
    heap: { maxOldGenerationSizeMb: 1024 },
    whenFull: () =>
      new Problem(503, 'Too many files are being read just now.', { headers: { 'retry-after': '5' } }),
  });
}
