import { setTimeout as sleep } from 'node:timers/promises';
import type { StoreLocation } from '../../store/database/database.ts';
import { connect } from '../../store/open.ts';
import { Revisions, type RevisionFacts, type StoredContent } from '../../store/records/revisions.ts';
import { readChunks } from './chunks.ts';

interface RevisionTask {
  location: StoreLocation;
  facts: RevisionFacts;
  place: string;
}

// A pause after each chunk lets other connections write. They try again for SQLite's lock every 5 ms.
const PAUSE_MS = 6;

async function* withPauses(place: string): AsyncGenerator<Buffer> {
  for await (const bytes of readChunks(place)) {
    yield bytes;
    await sleep(PAUSE_MS);
  }
}

export async function store({ location, facts, place }: RevisionTask): Promise<StoredContent> {
  const records = await connect(location, 'records');
  try {
    return await new Revisions(records).store(facts, withPauses(place));
  } finally {
    await records.close();
  }
}
