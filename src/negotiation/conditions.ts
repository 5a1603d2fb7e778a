/** Conditional requests (RFC 9110, section 13), for representations and for files alike. */
import type { IncomingHttpHeaders } from 'node:http';
import { Problem } from '../formats/problem.ts';

/** What a conditional request is checked against. */
export interface Validators {
  /** The ETag without its quotes, and without the suffix of an encoding. */
  tag: string;
  /** Names the resource's state in every format. Each of its ETags starts with this and a dot. */
  version?: string;
  /** The value of `Last-Modified`. */
  modified: string | undefined;
  /** When a file was put in place, in milliseconds. For one that was put back, this is after `modified`. */
  placedAt?: number;
}

const ENCODING_SUFFIXES = /(?:-(?:gzip|br|deflate|zstd))+"/g;

/** A proxy that compresses weakens a tag or adds a suffix to it, and the client sends back what it was given. */
function namesTag(header: string, tag: string): boolean {
  const quoted = `"${tag}"`;
  return header.includes(quoted) || header === '*' || header.replace(ENCODING_SUFFIXES, '"').includes(quoted);
}

function namesTime(header: string, modified: string | undefined): boolean {
  return modified !== undefined && (header === modified || Date.parse(header) === Date.parse(modified));
}

function isChanged(request: IncomingHttpHeaders, { tag, version, modified, placedAt }: Validators): boolean {
  const tags = request['if-match'];
  if (tags !== undefined) {
    const namesVersion = version !== undefined && (namesTag(tags, version) || tags.includes(`"${version}.`));
    return !namesTag(tags, tag) && !namesVersion;
  }
  const since = request['if-unmodified-since'];
  if (since === undefined || modified === undefined || namesTime(since, modified)) return false;
  return (placedAt ?? Date.parse(modified)) > Date.parse(since);
}

export function isConditional(request: IncomingHttpHeaders): boolean {
  const tags = request['if-none-match'] ?? request['if-match'];
  return (tags ?? request['if-modified-since'] ?? request['if-unmodified-since']) !== undefined;
}

/** Whether a read is answered by 304. It throws 412 when the request insists on another state. */
export function isNotModified(request: IncomingHttpHeaders, validators: Validators): boolean {
  if (isChanged(request, validators)) {
    throw new Problem(412, 'The resource is no longer in the state that the request names.');
  }
  const tags = request['if-none-match'];
  if (tags !== undefined) return namesTag(tags, validators.tag);
  const since = request['if-modified-since'];
  // A later time will not do: a file or a whole folder that is put back from a backup has an older one.
  return since !== undefined && namesTime(since, validators.modified);
}

/** Whether `If-Range` lets a part be sent. The client joins it to what it has, so a tag must be exactly ours. */
export function allowsRange(request: IncomingHttpHeaders, { tag, modified }: Validators): boolean {
  const condition = request['if-range']?.toString();
  if (condition === undefined) return true;
  return condition.includes('"') ? condition === `"${tag}"` : namesTime(condition, modified);
}

/** The versions that an `If-Match` names, whether as ETags or by themselves. */
export function readVersions(header: string): string[] {
  return header.split(',').flatMap((tag) => tag.trim().replace(/^(?:W\/)?"?([^".]*).*/s, '$1') || []);
}
