import type { Catalog } from '../../catalog/catalog.ts';
import { Problem } from '../../formats/problem.ts';
import { parentOf } from '../../site/files/names.ts';
import { lockUntilCommit } from '../../store/database/locks.ts';
import { putDescription } from '../../store/records/descriptions.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import type { Account } from '../accounts/accounts.ts';
import type { EventLog } from '../event-log.ts';
import { logEvent } from '../uploads/recording.ts';
import { mayChange } from '../uploads/uploads.ts';
import { listDifferences, type Changes } from './fields.ts';

export interface FileChanges {
  id: number;
  changes: Changes;
}

/** Beyond this, the index is told of folders and not of each file. */
const MOST_PATHS = 20;

/** Throws unless the account may describe the file. */
export function requireDescribable(upload: Upload | undefined, account: Account): Upload {
  if (!upload || upload.isDeleted) throw new Problem(404, 'There is no such file.');
  if (mayChange(upload, account)) return upload;
  throw new Problem(403, 'Only its owner, an editor or an admin may describe a file.');
}

/** Saves all of the changes or none, and gives the files as they then are. */
export async function describeFiles(
  { eventLog, catalog }: { eventLog: EventLog; catalog: Catalog },
  files: readonly FileChanges[],
  account: Account,
): Promise<Upload[]> {
  const paths: string[] = [];
  const described = await eventLog.commit(async (entry) => {
    await lockUntilCommit(entry.sql, 'descriptions');
    const records = new UploadRecords(entry.sql);
    const uploads: Upload[] = [];
    for (const { id, changes } of files) {
      const upload = requireDescribable(await records.find(id), account);
      const isChanged = listDifferences(upload, changes).length > 0;
      if (isChanged) {
        await putDescription(entry.sql, id, { ...upload, ...changes });
        logEvent(entry, upload, { action: 'described', user: account.name });
        paths.push(upload.path);
      }
      uploads.push((await records.find(id)) ?? upload);
    }
    return uploads;
  });
  if (paths.length > MOST_PATHS) await catalog.indexSync.changed([...new Set(paths.map(parentOf))]);
  else if (paths.length > 0) await catalog.indexSync.changed(paths);
  return described;
}
