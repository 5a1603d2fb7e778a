import { setTimeout as sleep } from 'node:timers/promises';
import type { Catalog } from '../../catalog/catalog.ts';

// Clients give up on a call after a minute, and some after half of one.
const PATIENCE_MS = 20_000;
const PAUSE_MS = 50;

/** Waits a while for the first scan. If the index still lacks something, it gives the words that say so. */
export async function awaitIndex({ indexSync }: Catalog, signal: AbortSignal): Promise<string | undefined> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!indexSync.isReady && indexSync.trouble === undefined && Date.now() < deadline)
    await sleep(PAUSE_MS, undefined, { signal });
  const advice = 'Ask again in a moment. `read` does not need the index.';
  if (!indexSync.isReady) {
    const progress = indexSync.scanned ? ` (${indexSync.scanned} pages so far)` : '';
    return `The site is still being indexed${progress}, so this answer is incomplete. ${advice}`;
  }
  if (indexSync.lacksPages)
    return `The site’s files are being replaced or cannot be reached, so this answer may be incomplete. ${advice}`;
  return indexSync.trouble === undefined
    ? undefined
    : 'The index is not being kept up, so this may be out of date.';
}
