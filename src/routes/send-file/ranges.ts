import type { Stats } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';

/** What tells one version of a file from another. */
export interface Validators {
  etag: string;
  lastModified: string;
  /** When the file was last written or moved into place, in milliseconds. No copy can set this back. */
  changedAt: number;
}

export interface ByteRange {
  start: number;
  /** Inclusive. */
  end: number;
}

const ENTITY_TAG = /(?:W\/)?"[^"]*"/g;
/** Apache puts this in the tag of what it compresses, and does not take it out of the request. */
const PROXY_SUFFIX = /-(?:gzip|br|deflate|zstd)"$/;
const ONE_RANGE = /^bytes=\s*(\d*)\s*-\s*(\d*)\s*$/i;

export function makeValidators({ size, mtimeMs, ctimeMs }: Stats): Validators {
  const now = Date.now();
  const modified = mtimeMs <= now ? mtimeMs : Math.min(ctimeMs, now);
  const parts = [size, mtimeMs * 1000, ctimeMs * 1000].map((part) => Math.trunc(part).toString(36));
  return {
    etag: `"${parts.join('-')}"`,
    lastModified: new Date(modified).toUTCString(),
    changedAt: Math.max(modified, ctimeMs),
  };
}

function readTags(header: string): string[] {
  return (header.match(ENTITY_TAG) ?? []).map((tag) => tag.replace(PROXY_SUFFIX, '"'));
}

/** A date after the file's own proves nothing by itself, since an older file may have been put back. */
function isUnchangedSince(date: number, { lastModified, changedAt }: Validators): boolean {
  return date === Date.parse(lastModified) || date >= changedAt;
}

export function failsPrecondition(headers: IncomingHttpHeaders, validators: Validators): boolean {
  const tags = headers['if-match'];
  if (tags !== undefined) return tags !== '*' && !readTags(tags).includes(validators.etag);
  const date = Date.parse(headers['if-unmodified-since'] ?? '');
  return !Number.isNaN(date) && !isUnchangedSince(date, validators);
}

export function isNotModified(headers: IncomingHttpHeaders, validators: Validators): boolean {
  const tags = headers['if-none-match'];
  if (tags === undefined) return isUnchangedSince(Date.parse(headers['if-modified-since'] ?? ''), validators);
  return tags === '*' || readTags(tags).some((tag) => tag.replace(/^W\//, '') === validators.etag);
}

/** Only an exact match will do, since the reader will join the part to what it has. */
function isSameVersion(condition: string, { etag, lastModified }: Validators): boolean {
  return condition.includes('"') ? condition === etag : Date.parse(condition) === Date.parse(lastModified);
}

/** Undefined stands for the whole file, which also answers several ranges and a header that cannot be read. */
export function chooseRange(
  headers: IncomingHttpHeaders,
  validators: Validators,
  size: number,
): ByteRange | 'unsatisfiable' | undefined {
  const [, first, last] = ONE_RANGE.exec(headers.range ?? '') ?? [];
  const condition = headers['if-range'];
  if (!first && !last) return undefined;
  if (condition !== undefined && !isSameVersion(String(condition), validators)) return undefined;
  if (!first) {
    if (Number(last) === 0) return 'unsatisfiable';
    return size === 0 ? undefined : { start: Math.max(size - Number(last), 0), end: size - 1 };
  }
  const start = Number(first);
  const end = last ? Number(last) : Infinity;
  if (end < start) return undefined;
  return start < size ? { start, end: Math.min(end, size - 1) } : 'unsatisfiable';
}
