import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { findDocumentKind } from '../../catalog/documents/kinds.ts';
import type { IndexSync } from '../../catalog/index-sync.ts';
import { Moves } from '../../catalog/moves.ts';
import type { Site } from '../../site/site.ts';
import type { Database } from '../../store/database/database.ts';
import { FileSources } from '../../store/pages/file-sources.ts';
import type { JobKind } from '../../store/records/jobs.ts';
import { isPicture, UploadRecords, type Upload } from '../../store/records/uploads.ts';
import { keepCheck } from './checks.ts';
import type { JobTask } from './queue.ts';
import type { JobThreads } from './threads.ts';

export interface TaskParts {
  site: Site;
  indexSync: IndexSync;
  records: Database;
  threads: JobThreads;
}

const MINUTE = 60;
const POLL_MS = 200;

/** The job that a file calls for. */
export function jobKindFor(path: string): JobKind {
  if (isPicture(path)) return 'thumbnail';
  const kind = findDocumentKind(path);
  return kind && kind !== 'unread' ? 'text' : 'index';
}

/** Stops waiting for work that cannot itself be stopped. */
async function until(signal: AbortSignal, work: Promise<unknown>): Promise<void> {
  await Promise.race([work, once(signal, 'abort')]);
  signal.throwIfAborted();
}

/** What each kind of job does. */
export function defineTasks({ site, indexSync, records, threads }: TaskParts): Record<JobKind, JobTask> {
  const uploads = new UploadRecords(records);

  function forUpload(
    seconds: number,
    work?: (upload: Upload, path: string, signal: AbortSignal) => Promise<void>,
  ): JobTask {
    const run: JobTask['run'] = async (job, signal) => {
      const upload = await uploads.find(job.upload ?? 0);
      if (!upload || upload.isDeleted) return;
      if (!site.folder.stat(upload.path)) throw new Error('The file is no longer in the site’s folder.');
      const path = site.folder.realPath(upload.path);
      try {
        await work?.(upload, path, signal);
      } catch (cause) {
        // Uploaders see the message, and libraries put the file's full path in it.
        const reason = (cause as Error).message.replaceAll(path, upload.path);
        throw new Error(`The file cannot be processed: ${reason}`, { cause });
      } finally {
        // Lists show what the work has recorded, even if that is only that the file cannot be read.
        await indexSync.changed([upload.path]);
      }
    };
    return { seconds, run };
  }

  async function drawThumbnail(upload: Upload, path: string, signal: AbortSignal): Promise<void> {
    const bytes = await threads.run('thumbnail', path).catch(async (error: Error) => {
      // A picture that is only slow may still get a preview, which is given more time.
      const wasStopped = signal.aborted || /^timeout/im.test(error.message);
      if (!wasStopped) await uploads.markUnreadable(upload);
      throw error;
    });
    await uploads.putThumbnail(upload, bytes);
  }

  /** The indexer reads an upload as it does any document, perhaps on another instance. This throws if it could not. */
  async function waitForText({ path, sha256 }: Upload, place: string, signal: AbortSignal): Promise<void> {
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

  return {
    thumbnail: forUpload(MINUTE, drawThumbnail),
    text: forUpload(5 * MINUTE, waitForText),
    index: forUpload(MINUTE),
    reindex: { seconds: 60 * MINUTE, run: (_job, signal) => until(signal, indexSync.reindex()) },
    check: {
      seconds: 30 * MINUTE,
      async run(_job, signal) {
        const started = new Date().toISOString();
        const moves = new Moves(records);
        await moves.reload();
        const input = { options: site.options, oldAddresses: moves.oldAddresses };
        const report = await threads.run('check', input, { signal });
        await keepCheck(records, { ...report, started, finished: new Date().toISOString() });
      },
    },
  };
}
