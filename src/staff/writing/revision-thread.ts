import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { StoreLocation } from '../../store/database/database.ts';
import { StoreError, type StoreFault } from '../../store/database/errors.ts';
import { connect } from '../../store/open.ts';
import { Revisions, type RevisionFacts, type StoredContent } from '../../store/records/revisions.ts';
import { readChunks } from './chunks.ts';

export interface RevisionTask {
  location: StoreLocation;
  facts: RevisionFacts;
  place: string;
}

export type RevisionOutcome = StoredContent | { fault: StoreFault; message: string };

// SQLite has one writer, and the others look for their turn a little more often than this.
const PAUSE_MS = 6;

async function* withPauses(place: string): AsyncGenerator<Buffer> {
  for await (const bytes of readChunks(place)) {
    yield bytes;
    await sleep(PAUSE_MS);
  }
}

// It keeps its priority, since requests may be waiting for the lock that it holds.
async function store({ location, facts, place }: RevisionTask): Promise<RevisionOutcome> {
  const records = await connect(location, 'records');
  try {
    return await new Revisions(records).store(facts, withPauses(place));
  } catch (error) {
    // An error loses its class on the way out of a thread.
    if (error instanceof StoreError) return { fault: error.fault, message: error.message };
    throw error;
  } finally {
    await records.close();
  }
}

parentPort?.postMessage(await store(workerData as RevisionTask));
