import { Problem } from '../negotiation/index.ts';
import { errorCode, SiteError } from '../site/files/site-error.ts';
import { phrase } from '../staff/phrase.ts';
import { StoreError, type StoreFault } from '../store/database/errors.ts';

type Explanation = [status: number, key: string];

const NO_ROOM: Explanation = [507, 'problems.diskFull'];
const READ_ONLY: Explanation = [503, 'problems.folderReadOnly'];
const STORE_FAULTS: Record<StoreFault, Explanation> = {
  conflict: [409, 'problems.database.conflict'],
  busy: [503, 'problems.database.busy'],
  unreachable: [503, 'problems.database.unreachable'],
  readOnly: [503, 'problems.database.readOnly'],
  damaged: [503, 'problems.database.damaged'],
  full: NO_ROOM,
};
const FILE_FAULTS: Record<string, Explanation | undefined> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EROFS: READ_ONLY,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
};

/** Says what went wrong with the database or the disk, in words that a client may see. */
export function explainError(cause: unknown): Problem | undefined {
  if (cause instanceof SiteError)
    return new Problem(500, phrase('problems.siteFile', { reason: cause.wording }), { cause });
  const known = cause instanceof StoreError ? STORE_FAULTS[cause.fault] : FILE_FAULTS[errorCode(cause) ?? ''];
  if (!known) return undefined;
  const [status, key] = known;
  return new Problem(status, phrase(key), { cause, headers: status === 503 ? { 'retry-after': '5' } : {} });
}
