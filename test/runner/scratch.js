import { chmodSync, existsSync, mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const LEAST_FREE_BYTES = 4 * 2 ** 30;

function hasRoomInMemory() {
  if (!existsSync(MEMORY)) return false;
  const { bavail, bsize } = statfsSync(MEMORY);
  return bavail * bsize >= LEAST_FREE_BYTES;
}

/** A folder for a run's throwaway files. In memory no write waits for a disk. CI keeps to the disk, as real sites do. */
export function makeScratchFolder() {
  const parent = !process.env.CI && hasRoomInMemory() ? MEMORY : tmpdir();
  const folder = mkdtempSync(join(parent, 'variorum-tests-'));
  // Under root, PostgreSQL and nginx run as other users.
  chmodSync(folder, 0o755);
  return folder;
}
