import { Problem } from '../negotiation/index.ts';
import { errorCode, SiteError } from '../site/files/site-error.ts';
import { StoreError, type StoreFault } from '../store/database/errors.ts';

const NO_ROOM: [number, string] = [507, 'The server’s disk is full. Nothing was changed.'];
const READ_ONLY: [number, string] = [503, 'The server may not write to its folder. Nothing was changed.'];
const STORE_FAULTS: Record<StoreFault, [status: number, detail: string]> = {
  conflict: [409, 'This conflicts with what is already stored.'],
  busy: [503, 'The database is busy. Try again in a moment.'],
  unreachable: [503, 'The database cannot be reached. Try again in a moment.'],
  readOnly: [503, 'The database takes no changes just now. Nothing was changed.'],
  damaged: [503, 'The database is damaged. The server’s log says more.'],
  full: NO_ROOM,
};
const FILE_FAULTS: Record<string, [number, string] | undefined> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EROFS: READ_ONLY,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
};

/** Says what went wrong with the database or the disk, in words that a client may see. */
export function explainError(cause: unknown): Problem | undefined {
  if (cause instanceof SiteError) return new Problem(500, cause.message, { cause });
  const known = cause instanceof StoreError ? STORE_FAULTS[cause.fault] : FILE_FAULTS[errorCode(cause) ?? ''];
  if (!known) return undefined;
  const [status, detail] = known;
  return new Problem(status, detail, { cause, headers: status === 503 ? { 'retry-after': '5' } : {} });
}
