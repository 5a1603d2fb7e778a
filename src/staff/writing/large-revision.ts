import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { StoreError } from '../../store/database/errors.ts';
import type { StoredContent } from '../../store/records/revisions.ts';
import { threadModule } from '../../threads/thread.ts';
import type { RevisionOutcome, RevisionTask } from './revision-thread.ts';

/** Below this, storing a file costs less than starting a thread for it. */
export const LARGE_REVISION: number = 2 * 1024 * 1024;

/** Stores a file as a revision without holding up requests. */
export async function storeInThread(task: RevisionTask): Promise<StoredContent> {
  const { url, execArgv } = threadModule('./revision-thread', import.meta.url);
  const [outcome] = (await once(new Worker(url, { execArgv, workerData: task }), 'message')) as [
    RevisionOutcome,
  ];
  if ('id' in outcome) return outcome;
  throw new StoreError(outcome.fault, outcome.message);
}
