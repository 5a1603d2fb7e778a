import { keepAcrossThreads } from '../../threads/errors.ts';

export type StoreFault = 'conflict' | 'busy' | 'unreachable' | 'readOnly' | 'full' | 'damaged';

/** A failure of the database that a caller can do something about. */
export class StoreError extends Error {
  readonly fault: StoreFault;

  constructor(fault: StoreFault, cause: unknown) {
    const message = cause instanceof Error ? cause.message || (cause as NodeJS.ErrnoException).code : cause;
    super(String(message), { cause });
    this.name = 'StoreError';
    this.fault = fault;
  }
}

keepAcrossThreads('StoreError', StoreError);

// PostgreSQL's errors are known by their codes. The SQLite driver gives many of its own only a message.
const FAULTS: [StoreFault, RegExp][] = [
  ['conflict', /^(?:SQLITE_CONSTRAINT|23\d\w\w\b)/],
  ['busy', /^(?:\w*SQLITE_\w+ .*(?:is locked|locking protocol)|40001|40P01|55P03|57014|53300)/],
  ['readOnly', /^(?:\w*SQLITE_\w+ .*readonly database|25006)/],
  ['full', /^(?:\w*SQLITE_\w+ .*(?:disk is full|disk I\/O error)|53100)/],
  [
    'damaged',
    /^\w*SQLITE_\w+ .*(?:corrupt|file format)|malformed|not a database|no such table: page|vtable constructor/,
  ],
  ['unreachable', /^(?:08\w{3}|57P0\d|E(?:CONN\w+|PIPE|TIMEDOUT|NOTFOUND|NOENT|HOSTUNREACH|AI_AGAIN))\b/],
  ['unreachable', /^undefined (?:Connection terminated|timeout|Query read timeout|Client has encountered)/],
];

/** Wraps the errors of either database that have a known cause, and leaves the others. */
export function toStoreError(error: unknown): unknown {
  if (error instanceof StoreError || !(error instanceof Error)) return error;
  const { code, sqliteCodeName } = error as { code?: string; sqliteCodeName?: string };
  const description = `${sqliteCodeName ?? code} ${error.message}`;
  const fault = FAULTS.find(([, pattern]) => pattern.test(description))?.[0];
  return fault ? new StoreError(fault, error) : error;
}

export function isFault(error: unknown, fault: StoreFault): boolean {
  return error instanceof StoreError && error.fault === fault;
}
