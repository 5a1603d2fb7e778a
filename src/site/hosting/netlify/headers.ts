// Netlify's `_headers`: a path, and under it a line for each header. Cloudflare adds `! Name`, which takes one away.
import {
  matchUnderBase,
  type RuleExample,
  type RulePlace,
  type RuleSubject,
  type UnfollowedRule,
} from '../rule.ts';
import { readLines, readNetlifyPath, toOwnPath, type NetlifyPath } from './paths.ts';

/** By their names in lower case. Null takes a header away. */
export type RuledHeaders = Map<string, string | null>;

interface HeaderBlock {
  place: RulePlace;
  path: NetlifyPath;
  headers: [name: string, value: string | null][];
}

export interface HeadersFile {
  blocks: HeaderBlock[];
  /** The paths that needed a password. */
  closed: NetlifyPath[];
  unfollowed: UnfollowedRule[];
}

const HEADER = /^(?:!\s*([\w-]+)|([\w-]+)\s*:\s*([\t\x20-\x7e\xa0-\xff]*))$/;
/** These say what the bytes are and how they travel, or would give every reader one cookie. */
const SERVERS_OWN = new Set(
  `accept-ranges age allow connection content-encoding content-length content-location content-range date etag
   keep-alive last-modified location memento-datetime retry-after set-cookie trailer transfer-encoding upgrade
   www-authenticate`.split(/\s+/),
);

function findFault(name: string, value: string | null): UnfollowedRule['fault'] | undefined {
  if (name === 'basic-auth') return 'password';
  if (name === 'x-content-type-options') return value?.toLowerCase() === 'nosniff' ? undefined : 'header';
  const isNeeded = value === null && ['vary', 'content-type', 'cache-control'].includes(name);
  return isNeeded || SERVERS_OWN.has(name) ? 'header' : undefined;
}

export function readHeadersFile(text: string, file: string, baseUrl: string | undefined): HeadersFile {
  const read: HeadersFile = { blocks: [], closed: [], unfollowed: [] };
  /** Null under a path of another host. */
  let block: HeaderBlock | null | undefined;
  for (const [line, written] of readLines(text)) {
    if (/^(?:\/|\*|https?:\/\/)/i.test(written)) {
      const path = toOwnPath(written.replace(/\s+#.*/, ''), baseUrl);
      block =
        path === undefined ? null : { place: { file, line }, path: readNetlifyPath(path, true), headers: [] };
      if (block) read.blocks.push(block);
      else read.unfollowed.push({ file, line, fault: 'host' });
      continue;
    }
    const [, removed, given, value = null] = HEADER.exec(written) ?? [];
    const name = removed ?? given;
    // A password in another script is no valid header, and still closes the path.
    const key = /^basic-auth\s*:/i.test(written) ? 'basic-auth' : name?.toLowerCase();
    const fault = key === undefined || block === undefined ? 'malformed' : findFault(key, value);
    if (fault) read.unfollowed.push({ file, line, fault, name });
    if (block && fault === 'password') read.closed.push(block.path);
    if (block && key && !fault) block.headers.push([key, value]);
  }
  return read;
}

/** Values under one path are joined. So are those under several, except where a header can have only one. */
export function matchHeaders({ blocks }: HeadersFile, subjects: RuleSubject[], found: RuledHeaders): void {
  for (const { path, headers } of blocks) {
    if (!subjects.some((subject) => matchUnderBase(subject, path.match))) continue;
    const seen = new Set<string>();
    for (const [name, value] of headers) {
      const earlier = found.get(name);
      const isJoined = earlier && value && (seen.has(name) || /^(?:link|vary|x-robots-tag)$/.test(name));
      found.set(name, isJoined ? `${earlier}, ${value}` : value);
      seen.add(name);
    }
  }
}

export function listHeaderExamples({ blocks }: HeadersFile): RuleExample[] {
  return blocks.map(({ place, path }) => ({ place, address: path.example }));
}
