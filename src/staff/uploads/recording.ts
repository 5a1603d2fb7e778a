import type { EventTransaction } from '../event-log.ts';
import { addJob } from '../jobs/queue.ts';
import { jobKindFor } from '../jobs/tasks.ts';
import { nameOf } from '../../site/files/names.ts';
import { UploadRecords, type Upload, type UploadFacts } from '../../store/records/uploads.ts';

export interface Deed {
  action: 'stored' | 'deleted' | 'restored' | 'described';
  user: string;
}

/** What a file's revisions are kept under. */
export function subjectOf(upload: Upload | undefined): string {
  return `files/${upload?.id ?? ''}`;
}

export function logEvent(
  { tell }: EventTransaction,
  { id, path, target, type, size, sha256 }: Upload,
  { action, user }: Deed,
): void {
  tell('upload', { action, id, name: nameOf(path), target, type, size, sha256, user });
}

/** Records a file's new content, logs its event and queues its job. */
export async function recordContent(
  entry: EventTransaction,
  facts: UploadFacts,
  id: number | undefined,
  deed: Deed,
): Promise<Upload> {
  const upload = await new UploadRecords(entry.sql).put(facts, id);
  logEvent(entry, upload, deed);
  await addJob(entry, jobKindFor(upload.path), upload);
  return upload;
}

export async function recordDeletion(entry: EventTransaction, upload: Upload, user: string): Promise<void> {
  await new UploadRecords(entry.sql).markDeleted(upload.id);
  logEvent(entry, upload, { action: 'deleted', user });
}
