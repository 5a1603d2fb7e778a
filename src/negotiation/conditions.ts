import type { IncomingHttpHeaders } from 'node:http';
import { Problem } from '../formats/problem.ts';

/** What a conditional request is checked against. */
export interface Validators {
  /** The ETag without its quotes, and without the suffix of an encoding. */
  tag: string;
  /** Names the resource's state in every format. */
  version: string | undefined;
  modified: string | undefined;
}

const ENCODING_SUFFIXES = /(?:-(?:gzip|br|deflate|zstd))+"/g;

/** A proxy that compresses weakens a tag or adds a suffix to it, and the client sends back what it was given. */
function namesTag(header: string, tag: string): boolean {
  const quoted = `"${tag}"`;
  return header.includes(quoted) || header === '*' || header.replace(ENCODING_SUFFIXES, '"').includes(quoted);
}

function isChanged(request: IncomingHttpHeaders, { tag, version, modified }: Validators): boolean {
  const tags = request['if-match'];
  if (tags !== undefined) {
    const namesVersion = version !== undefined && (namesTag(tags, version) || tags.includes(`"${version}.`));
    return !namesTag(tags, tag) && !namesVersion;
  }
  const since = request['if-unmodified-since'];
  return since !== undefined && modified !== undefined && Date.parse(modified) > Date.parse(since);
}

/** Whether a read is answered by 304. It throws 412 when the request insists on another state. */
export function isNotModified(request: IncomingHttpHeaders, validators: Validators): boolean {
  if (isChanged(request, validators)) {
    throw new Problem(412, 'The resource is no longer in the state that the request names.');
  }
  const tags = request['if-none-match'];
  if (tags !== undefined) return namesTag(tags, validators.tag);
  const since = request['if-modified-since'];
  const { modified } = validators;
  if (since === undefined || modified === undefined) return false;
  // Only the same time will do, since a file that is put back from a backup has an older one.
  return since === modified || Date.parse(modified) === Date.parse(since);
}
