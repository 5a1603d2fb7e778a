import { opendir } from 'node:fs/promises';
import { join } from 'node:path';
import type { SiteFolder } from './folder.ts';
import { joinNames } from './names.ts';
import { isMissing } from './site-error.ts';

/** Whether a folder is missing or shows no sign of a site, as a mount point does. It asks the disk, not a listing. */
export async function isEmptyFolder(folder: SiteFolder, path: string): Promise<boolean> {
  try {
    for await (const { name } of await opendir(join(folder.root, path))) {
      if (folder.isSignOfSite(joinNames(path, name))) return false;
    }
    return true;
  } catch (error) {
    if (isMissing(error)) return true;
    throw error;
  }
}
