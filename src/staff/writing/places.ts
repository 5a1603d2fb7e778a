import type { Stats } from 'node:fs';
import { lstat, mkdir, open, stat } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../formats/problem.ts';
import type { SiteFolder } from '../../site/files/folder.ts';
import { joinNames, parentOf } from '../../site/files/names.ts';
import { errorCode, isMissing } from '../../site/files/site-error.ts';
import { phrase } from '../phrase.ts';

/** On Windows a file cannot be replaced while a reader, an indexer or a virus scanner has it open. */
const IN_USE = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : ['EBUSY'];
// Short, since the database's write lock is held meanwhile.
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 800];

/** A path under `from`, in the letter case of the folders that are already there. */
export function spellFolder(folder: SiteFolder, from: string, segments: readonly string[]): string {
  return segments.reduce((above, name) => folder.findFolder([name], above) ?? joinNames(above, name), from);
}

export function folderAway(): Problem {
  return new Problem(503, phrase('problems.folderAway'), { headers: { 'retry-after': '30' } });
}

/** Where on the disk a site path is, or would be. It throws unless that place is published. */
export async function findPlace(folder: SiteFolder, path: string): Promise<string> {
  const refuse = (): Problem => new Problem(403, phrase('problems.place.unpublished', { path }));
  if (!folder.isPublished(path)) throw refuse();
  let existing = path;
  while (!(await lstat(join(folder.root, existing)).catch(() => undefined))) {
    if (existing === '') throw folderAway();
    existing = parentOf(existing);
  }
  let real: string;
  try {
    real = folder.realPath(existing);
  } catch (error) {
    throw isMissing(error) || errorCode(error) === 'ELOOP' ? refuse() : error;
  }
  const isFolder = folder.stat(existing)?.isDirectory();
  if (existing !== path && !isFolder)
    throw new Problem(409, phrase('problems.place.isFile', { path: existing }));
  const place = join(real, relative(join(folder.root, existing), join(folder.root, path)));
  // By way of a link, what is yet to be made could still be the data folder.
  if (!folder.isPublished(relative(folder.realPath(''), place).replaceAll('\\', '/'))) throw refuse();
  return place;
}

export function statIfThere(place: string): Promise<Stats | undefined> {
  return stat(place).catch((error: unknown) => (isMissing(error) ? undefined : Promise.reject(error)));
}

/** A new or removed name is on the disk only once its folder is. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(path, 'r');
  try {
    await handle.sync();
  } catch (error) {
    // Some network drives cannot do it.
    if (!['EINVAL', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  } finally {
    await handle.close();
  }
}

export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
}

/** Tries a rename or a removal again for about two seconds, while its file is in use. */
export async function retryWhileInUse(change: () => Promise<void>): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await change();
    } catch (error) {
      if (!IN_USE.includes(errorCode(error) ?? '')) throw error;
    }
    await sleep(pause);
  }
  return change();
}
