import { StoreError } from '../../store/database/errors.ts';
import { ThreadPool } from '../../threads/pool.ts';
import { threadModule } from '../../threads/thread.ts';
import type * as jobs from './revision-thread.ts';

/** Below this, storing a file costs less than starting a thread for it. */
export const LARGE_REVISION: number = 2 * 1024 * 1024;

/** Stores large files as revisions. It has no lower priority, since requests may be waiting for the lock it holds. */
export const revisionPool: ThreadPool<typeof jobs> = new ThreadPool({
  module: threadModule('./revision-thread', import.meta.url),
  threads: 4,
  waiting: 1000,
  idleSeconds: 0,
  mustFinish: true,
  whenFull: () => new StoreError('busy', 'Too many large files are waiting to be stored.'),
});
