export type StoreFault = 'conflict' | 'busy' | 'unreachable' | 'full' | 'damaged';

/** A failure of the database that a caller can do something about. */
export class StoreError extends Error {
  readonly fault: StoreFault;

  constructor(fault: StoreFault, cause: unknown) {
    super(
      cause instanceof Error ? cause.message || String((cause as NodeJS.ErrnoException).code) : String(cause),
      { cause },
    );
    this.name = 'StoreError';
    this.fault = fault;
  }
}

const FAULTS: [StoreFault, RegExp][] = [
  ['conflict', /^(?:SQLITE_CONSTRAINT|23\d\w\w\b)/],
  ['busy', /^(?:SQLITE_(?:BUSY|LOCKED)|40001|40P01|55P03|57014|53300)/],
  ['full', /^(?:SQLITE_(?:FULL|IOERR)|53100)/],
  ['damaged', /^SQLITE_(?:CORRUPT|NOTADB)|malformed|not a database|no such table: page|vtable constructor/],
  ['unreachable', /^(?:08\w{3}|57P0\d|E(?:CONN\w+|PIPE|TIMEDOUT|NOTFOUND|NOENT|HOSTUNREACH|AI_AGAIN))\b/],
  ['unreachable', /^undefined (?:Connection terminated|timeout|Query read timeout|Client has encountered)/],
];

/** Wraps the errors of either database that have a known cause, and leaves the others. */
export function toStoreError(error: unknown): unknown {
  if (error instanceof StoreError || !(error instanceof Error)) return error;
  const description = `${(error as NodeJS.ErrnoException).code} ${error.message}`;
  const fault = FAULTS.find(([, pattern]) => pattern.test(description))?.[0];
  return fault ? new StoreError(fault, error) : error;
}

export function isFault(error: unknown, fault: StoreFault): boolean {
  return error instanceof StoreError && error.fault === fault;
}
