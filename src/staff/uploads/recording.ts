import { createHash } from 'node:crypto';
import type { Entry } from '../event-log.ts';
import { addJob } from '../jobs/queue.ts';
import { jobKindFor } from '../jobs/tasks.ts';
import { nameOf } from '../../site/files/names.ts';
import { UploadRecords, type Upload, type UploadFacts } from '../../store/records/uploads.ts';
import { readChunks } from '../writing/chunks.ts';
import type { SiteWriter } from '../writing/site-writer.ts';

interface Deed {
  action: 'stored' | 'deleted' | 'restored' | 'described';
  /** Null when it is no longer known who did it. */
  user: string | null;
}

/** What a file's revisions are kept under. */
export function subjectOf(upload: Upload | undefined): string {
  return `files/${upload?.id ?? ''}`;
}

export async function measure(file: string): Promise<{ size: number; sha256: string }> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const bytes of readChunks(file)) {
    hash.update(bytes);
    size += bytes.length;
  }
  return { size, sha256: hash.digest('hex') };
}

export function logEvent(
  { tell }: Entry,
  { id, path, target, type, size, sha256 }: Upload,
  { action, user }: Deed,
): void {
  tell('upload', { action, id, name: nameOf(path), target, type, size, sha256, user });
}

/** All that follows from a file's having new content: its record, its event and its job. */
export async function recordContent(
  entry: Entry,
  facts: UploadFacts,
  id: number | undefined,
  deed: Deed,
): Promise<Upload> {
  const upload = await new UploadRecords(entry.sql).put(facts, id);
  logEvent(entry, upload, deed);
  await addJob(entry, jobKindFor(upload.path), upload);
  return upload;
}

export async function recordDeletion(entry: Entry, upload: Upload, user: string | null): Promise<void> {
  await new UploadRecords(entry.sql).markDeleted(upload.id);
  logEvent(entry, upload, { action: 'deleted', user });
}

/** A kill between the rename and the commit leaves a record that tells of the old file. Returns the paths looked at. */
export async function mendRecords(records: UploadRecords, writer: SiteWriter): Promise<string[]> {
  const suspects = await records.interrupted();
  for (const { id, path } of suspects) {
    await writer.change(path, '', async (current) => {
      const found = current === undefined ? undefined : await measure(current);
      const record = async (entry: Entry): Promise<void> => {
        const upload = await new UploadRecords(entry.sql).at(path);
        if (upload?.id !== id || upload.sha256 === found?.sha256) return;
        if (found) await recordContent(entry, { ...upload, ...found }, id, { action: 'stored', user: null });
        else await recordDeletion(entry, upload, null);
      };
      return { content: 'unchanged', subject: '', record };
    });
  }
  return suspects.map(({ path }) => path);
}
