import { stat } from 'node:fs/promises';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import type { Base } from '../writing/base.ts';
import { measure } from '../writing/chunks.ts';
import type { Staged } from '../writing/staging.ts';

/** The upload that has a path now, in any letter case. */
export function findHolder(base: Base, path: string): Promise<Upload | undefined> {
  return base.read((sql) => new UploadRecords(sql).at(path));
}

/** Whether a file on the disk already has the staged bytes. */
export async function holds(file: string, { size, sha256 }: Staged): Promise<boolean> {
  return (await stat(file)).size === size && (await measure(file)).sha256 === sha256;
}
