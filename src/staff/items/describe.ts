import { Problem } from '../../formats/problem.ts';
import type { Site } from '../../site/site.ts';
import { putDescription } from '../../store/records/descriptions.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import type { Account } from '../accounts/accounts.ts';
import { keepFields, toDescriptionSubject } from '../field-revisions.ts';
import { mergeFields, StaleFields, type FieldBasis, type Staleness } from '../field-versions.ts';
import { phrase } from '../phrase.ts';
import { logEvent } from '../uploads/recording.ts';
import { mayChange } from '../uploads/uploads.ts';
import type { Base } from '../writing/base.ts';
import type { SiteWriter } from '../writing/site-writer.ts';
import { pickChanges, toSettled, withChanges, type DescriptionChanges } from './fields.ts';

export interface FileChanges {
  id: number;
  changes: DescriptionChanges;
  basis: FieldBasis;
  /** What the names of its fields start with, in a request about many files. */
  prefix?: string;
}

/** Throws unless the account may describe the file. */
export function requireDescribable(upload: Upload | undefined, account: Account): Upload {
  if (!upload || upload.isDeleted) throw new Problem(404, phrase('problems.description.noFile'));
  if (mayChange(upload, account)) return upload;
  throw new Problem(403, phrase('problems.description.notTheirs'));
}

/** Leaves out the state of the thumbnail, so that one that is made meanwhile does not restart the change. */
function findWithoutThumbnail(base: Base, id: number): Promise<Upload | undefined> {
  return base.read(async (sql): Promise<Upload | undefined> => {
    const upload = await new UploadRecords(sql).find(id);
    return upload && { ...upload, isReadable: null };
  });
}

/** Saves all of the changes or none, keeps what they replace, and gives the files as they then are. */
export function describeFiles(
  { site, writer }: { site: Site; writer: SiteWriter },
  files: readonly FileChanges[],
  account: Account,
): Promise<Upload[]> {
  return writer.commit('descriptions', account.name, async (base) => {
    const changed: { before: Upload; after: Upload }[] = [];
    const stale = new Map<string, Staleness>();
    for (const { id, changes, basis, prefix = '' } of files) {
      const before = requireDescribable(await findWithoutThumbnail(base, id), account);
      const merged = mergeFields(toSettled(before), toSettled(withChanges(site, before, changes)), basis);
      if (!Array.isArray(merged)) stale.set(prefix, merged);
      else if (merged.length > 0)
        changed.push({ before, after: withChanges(site, before, pickChanges(changes, merged)) });
    }
    if (stale.size > 0) throw new StaleFields(stale);
    return {
      described: changed.map(({ after }) => after.path),
      async record(entry) {
        for (const { before, after } of changed) {
          await keepFields(entry.sql, toDescriptionSubject(before.id), toSettled(before), account.name);
          await putDescription(entry.sql, after.id, after);
          logEvent(entry, after, { action: 'described', user: account.name });
        }
        const records = new UploadRecords(entry.sql);
        const uploads: Upload[] = [];
        for (const { id } of files) uploads.push(requireDescribable(await records.find(id), account));
        return uploads;
      },
    };
  });
}
