import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../site/files/site-error.ts';

/** On Windows a file cannot be replaced while a reader, an indexer or a virus scanner has it open. */
const IN_USE = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : ['EBUSY'];
// Short, since the database's write lock is held meanwhile.
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 800];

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
