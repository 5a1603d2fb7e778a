import { setImmediate } from 'node:timers/promises';
import type { SiteFolder } from '../files/folder.ts';
import type { FolderEntry, Omission } from '../files/listing.ts';
import { nameOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';

const LONGEST_TURN_MS = 5;

/** Every entry that is met, so that a caller can pause. A withheld folder comes once, without what it holds. */
function* walk(folder: SiteFolder, path: string): Generator<FolderEntry | Omission> {
  const whole = folder.rule.judgeWhole(path);
  if (whole) {
    yield { name: nameOf(path), path: path || '.', isFolder: true, refusal: whole };
    return;
  }
  try {
    for (const entry of folder.inspect(path)) {
      if ('refusal' in entry) yield entry;
      else if (entry.isFolder) yield* walk(folder, entry.path);
      else yield withContentJudged(folder, entry);
    }
  } catch (error) {
    // A folder that cannot be read is reported with the pages.
    if (!(error instanceof SiteError)) throw error;
  }
}

function withContentJudged(folder: SiteFolder, entry: FolderEntry): FolderEntry | Omission {
  const refusal = folder.rule.judgeContent(entry.path);
  return refusal ? { ...entry, refusal } : entry;
}

/** Nobody expects dot files and the like to be published. */
function isWorthTelling(entry: FolderEntry | Omission): entry is Omission {
  return 'refusal' in entry && entry.refusal.kind !== 'never';
}

/** The files, folders and symbolic links that are left out of the site. */
export function* findOmissions(folder: SiteFolder): Generator<Omission> {
  for (const entry of walk(folder, '')) if (isWorthTelling(entry)) yield entry;
}

/** The same, in short turns between which requests are answered. It rejects when the signal is aborted. */
export async function findOmissionsGradually(folder: SiteFolder, signal: AbortSignal): Promise<Omission[]> {
  const omissions: Omission[] = [];
  let turnStarted = performance.now();
  for (const entry of walk(folder, '')) {
    if (isWorthTelling(entry)) omissions.push(entry);
    if (performance.now() - turnStarted < LONGEST_TURN_MS) continue;
    await setImmediate(undefined, { signal });
    turnStarted = performance.now();
  }
  return omissions;
}
