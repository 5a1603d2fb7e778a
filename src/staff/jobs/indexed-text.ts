import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { IndexSync } from '../../catalog/index-sync.ts';
import { FileSources } from '../../store/pages/file-sources.ts';
import type { Upload, UploadRecords } from '../../store/records/uploads.ts';

const POLL_MS = 200;

/** The indexer reads an upload as it does any document, perhaps on another instance. This throws if it could not. */
export async function waitForText(
  indexSync: IndexSync,
  uploads: UploadRecords,
  { path, sha256, place }: Upload & { place: string },
  signal: AbortSignal,
): Promise<void> {
  await indexSync.changed([path]);
  // A file that is replaced meanwhile gets a job of its own, and one that is removed by hand will never be read.
  while (existsSync(place) && (await uploads.at(path))?.sha256 === sha256) {
    const source = await new FileSources(indexSync.index).at(path);
    if (source?.stamp.includes(sha256)) {
      if (source.problem) throw new Error(source.problem);
      return;
    }
    await sleep(POLL_MS, undefined, { signal });
  }
}
