import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from '../../store/database/database.ts';
import { Facts } from '../../store/facts.ts';
import { isPicture, isTiff, UploadRecords, type Upload } from '../../store/records/uploads.ts';
import type { EventLog } from '../event-log.ts';
import { PICTURE_EDITION } from '../items/pictures.ts';
import { addJob } from './queue.ts';

const EDITION_FACT = 'picture_edition';
const LONGEST_WAIT_MS = 4000;
const POLL_MS = 25;

/** Queues, once, the thumbnails that an earlier version of Variorum may have drawn wrongly or not at all. */
export async function renewThumbnails(records: Sql, eventLog: EventLog): Promise<void> {
  if ((await new Facts(records, 'site_facts').get(EDITION_FACT)) === PICTURE_EDITION) return;
  await eventLog.commit(async (entry) => {
    for await (const upload of new UploadRecords(entry.sql).each({ kind: 'image' })) {
      const isSuspect = isTiff(upload.path) || !upload.isReadable;
      if (isPicture(upload.path) && isSuspect) await addJob(entry, 'thumbnail', upload);
    }
    await new Facts(entry.sql, 'site_facts').set(EDITION_FACT, PICTURE_EDITION);
  });
}

async function awaitThumbnail(records: UploadRecords, upload: Upload, deadline: number): Promise<Upload> {
  let latest = upload;
  while (isPicture(latest.path) && latest.isReadable === null && Date.now() < deadline) {
    await sleep(POLL_MS);
    // The file is stored, so a database that has gone away since must not make the reply a failure.
    const found = await records.find(upload.id).catch(() => undefined);
    if (found?.sha256 !== upload.sha256 || found.isDeleted) break;
    latest = found;
  }
  return latest;
}

/** Gives the uploads' thumbnails a moment to be tried, so that the reply can tell of a picture that cannot be read. */
export async function awaitThumbnails(records: UploadRecords, uploads: Upload[]): Promise<Upload[]> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  const tried: Upload[] = [];
  for (const upload of uploads) tried.push(await awaitThumbnail(records, upload, deadline));
  return tried;
}
