import { Problem } from '../../formats/problem.ts';
import { putDescription } from '../../store/records/descriptions.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import type { Account } from '../accounts/accounts.ts';
import { logEvent } from '../uploads/recording.ts';
import { mayChange } from '../uploads/uploads.ts';
import type { SiteWriter } from '../writing/site-writer.ts';
import { listDifferences, type Changes } from './fields.ts';

export interface FileChanges {
  id: number;
  changes: Changes;
}

/** Throws unless the account may describe the file. */
export function requireDescribable(upload: Upload | undefined, account: Account): Upload {
  if (!upload || upload.isDeleted) throw new Problem(404, 'There is no such file.');
  if (mayChange(upload, account)) return upload;
  throw new Problem(403, 'Only its owner, an editor or an admin may describe a file.');
}

/** Saves all of the changes or none, and gives the files as they then are. */
export function describeFiles(
  { writer }: { writer: SiteWriter },
  files: readonly FileChanges[],
  account: Account,
): Promise<Upload[]> {
  return writer.commit('descriptions', account.name, async (base) => {
    const changed: Upload[] = [];
    for (const { id, changes } of files) {
      const upload = requireDescribable(await base.read((sql) => new UploadRecords(sql).find(id)), account);
      if (listDifferences(upload, changes).length > 0) changed.push({ ...upload, ...changes });
    }
    return {
      described: changed.map(({ path }) => path),
      async record(entry) {
        for (const upload of changed) {
          await putDescription(entry.sql, upload.id, upload);
          logEvent(entry, upload, { action: 'described', user: account.name });
        }
        const records = new UploadRecords(entry.sql);
        const uploads: Upload[] = [];
        for (const { id } of files) uploads.push(requireDescribable(await records.find(id), account));
        return uploads;
      },
    };
  });
}
