import { stat } from 'node:fs/promises';
import { Problem } from '../../formats/problem.ts';
import { nameOf } from '../../site/files/names.ts';
import { toLinkKey } from '../../site/pages/link-keys.ts';
import type { Site } from '../../site/site.ts';
import { recordFileMove } from '../../store/records/moves.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';
import { measure } from '../writing/chunks.ts';
import type { SiteChange, FileChange } from '../writing/site-writer.ts';
import type { Staged } from '../writing/staging.ts';
import { recordContent, subjectOf, type Deed } from './recording.ts';
import { matchNaming, nameTaken, type Target } from './targets.ts';

/** New content for an upload that keeps its number: a replacement, or one of its revisions. */
export interface Renewal {
  id: number;
  /** Where the content is to go, which need not be where the upload is now. */
  path: string;
  staged: Staged;
  /** Undefined when the upload's target is no longer in the settings. */
  target: Target | undefined;
  deed: Deed;
  /** The hash of the content that the sender meant to replace. */
  basis?: string;
}

/** The upload that has a path now, in any letter case. */
export function findHolder(base: Base, path: string): Promise<Upload | undefined> {
  return base.read((sql) => new UploadRecords(sql).at(path));
}

/** Whether a file on the disk already has the staged bytes. */
export async function holds(file: string, { size, sha256 }: Staged): Promise<boolean> {
  return (await stat(file)).size === size && (await measure(file)).sha256 === sha256;
}

export async function planRenewal(base: Base, site: Site, renewal: Renewal): Promise<SiteChange<Upload>> {
  const { id, staged, target, deed } = renewal;
  const upload = await base.read((sql) => new UploadRecords(sql).find(id));
  if (!upload || (upload.isDeleted && deed.action !== 'restored'))
    throw new Problem(404, phrase('problems.upload.deleted'));

  const holder = await findHolder(base, renewal.path);
  const path = holder?.path ?? renewal.path;
  const current = await base.findFile(path);
  if ((current ?? holder) && holder?.id !== id) throw nameTaken(nameOf(path));
  const isSame = current !== undefined && upload.sha256 === staged.sha256 && (await holds(current, staged));
  if (isSame) return { record: async () => upload };
  if (renewal.basis && renewal.basis !== upload.sha256)
    throw new Problem(409, phrase('problems.upload.replacedMeanwhile', { name: nameOf(upload.path) }));

  const subject = subjectOf(upload);
  const isRenamed = path !== upload.path;
  const files: FileChange[] = [{ path, content: staged, subject }];
  // The path of a deleted upload may be another file's by now.
  if (isRenamed && !upload.isDeleted)
    files.push({ path: upload.path, content: 'deleted', subject, reason: 'replaced' });
  const type = isRenamed && target ? matchNaming(nameOf(path), target) : upload.type;
  const facts = { ...upload, path, type, size: staged.size, sha256: staged.sha256 };
  const address = site.addresses.ofAsset(upload.path);
  return {
    files,
    async record(entry) {
      if (isRenamed) await recordFileMove(entry.sql, { address, linkKey: toLinkKey(address) }, id);
      return recordContent(entry, facts, id, deed);
    },
  };
}
