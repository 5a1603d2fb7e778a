import { closeSync, openSync, readSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { orElse } from '../../formats/or-else.ts';
import { decodeText } from '../files/decode.ts';
import type { Refusal } from './reasons.ts';

interface Signature {
  kind: Refusal['kind'];
  content: RegExp;
  /** Only in files that are named so. */
  name?: RegExp;
}

// A bundle of certificates may come before its key.
const HEAD_LENGTH = 32 * 1024;
// These bytes cannot unpack to more than two megabytes.
const PACKED_HEAD_LENGTH = 2048;
// Enough for the longest front matter that is parsed, even in UTF-16.
const START_LENGTH = 132 * 1024;
const GZIP_MARK = 0x1f8b;
const UTF16_MARKS = [0xfffe, 0xfeff];

/** Nearly all of a site's assets. Reading each would make a large site slow for nothing. */
const MEDIA = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|tiff?|jp2|css|m?js|pdf|woff2?|ttf|mp[34]|webm)$/i;
/** Maps that are published as SQLite files. */
const SQLITE_FORMATS = /\.(?:gpkg|mbtiles)$/i;
const KEY_NAME = /\.(?:key|pem)(?:\.(?:txt|gz|\d+))?$/i;
/** A certificate, a public key, or a Keynote presentation. */
const PUBLIC_IN_KEY_FILE = /^PK|^-----BEGIN [A-Z\d ]*(?:CERTIFICATE|PUBLIC KEY|CRL)/m;
const SETTINGS_NAME = /\.(?:ini|conf|cfg|cnf|properties|ya?ml|toml|inc)$/i;

const SIGNATURES: Signature[] = [
  { kind: 'backup', content: /^\{"variorum":"backup"/ },
  // The key itself must follow, since manuals show the first line.
  {
    kind: 'secret',
    content: /-----BEGIN [A-Z\d ]*PRIVATE KEY[A-Z ]*-----(?:\s|\\n)+(?:[\w+/]{40}|[\w-]+: )/,
  },
  { kind: 'secret', content: /^(?:-----BEGIN [A-Z\d ]*PRIVATE KEY|PuTTY-User-Key-File-)/ },
  { kind: 'secret', content: /^-----BEGIN [A-Z\d ]*PRIVATE KEY/m, name: /\.(?:key|pem|crt|cer|asc)$/i },
  { kind: 'secret', content: /^[\w.@-]+:(?:\$(?:apr1|2[aby]|[156y])\$|\{SHA\})/ },
  { kind: 'database', content: /^(?:SQLite format 3\0|PGDMP|.{4}Standard (?:Jet|ACE) DB)/s },
  {
    kind: 'database',
    content: /^(?:(?:--|#|\/\*).*\s+){0,3}(?:--|#) (?:MySQL|MariaDB|phpMyAdmin|Adminer|PostgreSQL) .*dump/i,
  },
  { kind: 'source', content: /^\s*(?:<\?php\s|<%@\s*(?:page|language|control)\b|<cf(?:set|component)\b)/i },
  // Server-side includes use this extension too, for plain HTML. A directive such as <%BASEURL%> is no code.
  {
    kind: 'source',
    content: /<\?(?!xml)|<%(?!\s?(?:[\w?&]+\s?%>|include\s))|<cf[a-z]+\s|runat\s*=\s*["']?server/i,
    name: /\.inc(?:\.txt)?$/i,
  },
  // Manuals publish Perl examples too, so it takes a sign of a web server or a password.
  {
    kind: 'source',
    content: /\bCGI\b|QUERY_STRING|REQUEST_METHOD|content-type:|DBI->connect|\$\w*pass\w*\s*=\s*["']/i,
    name: /(?<!\.txt)\.pl$/i,
  },
  {
    kind: 'source',
    content: /^#!.*\n[^]*(?:\buse CGI\b|\bimport cgi\b|content-type: *text\/html(?:\\[rn]|["']))/i,
  },
  { kind: 'configuration', content: /^SECRET_KEY\s*=/m, name: /(?:settings|config)\w*\.py$/i },
  {
    kind: 'configuration',
    content: /^[ \t]*[\w.$-]*(?:password|passwd|secret)\w*[ \t]*[=:][ \t]*\S/im,
    name: SETTINGS_NAME,
  },
  {
    kind: 'configuration',
    content: /^[ \t]*(?:<VirtualHost\s|<Directory\s|(?:Server|Document)Root\s|server\s*\{)/im,
    name: /\.(?:conf|vhost)$/i,
  },
  {
    kind: 'configuration',
    content: /<(?:Server\s+port=|Context[\s>]|connectionStrings>)/,
    name: /^(?:server|context|config)\.xml$/i,
  },
  {
    kind: 'configuration',
    content: /(?:password|passwd|secret|api_?key)\w*["']?\s*(?:[=:]\s*["'][^"'\s]|>[^<\s])/i,
    name: /(?:^|[._-])(?:config\w*|settings|db|database|connection\w*)\.(?:json|xml)$/i,
  },
  {
    kind: 'secret',
    content:
      /^[ \t]*(?:(?:export|set|my|our) +)?\$?\w*(?:password|passwd|_pass|_pwd)\w* *= *["'][^"'\s$%]{4}|\bmysql(?:dump)? .*(?: -p|--password=)[^\s$%]/im,
    name: /\.(?:sh|pm|py|rb|bat|cmd|ps1)$/i,
  },
  // A crashed program's memory.
  { kind: 'secret', content: /^.ELF/s, name: /^core(?:\.\d+)?$/ },
  { kind: 'log', content: /^(?:[\da-f.:]+ \S+ \S+ \[\d\d\/\w{3}\/\d{4}:|#Software: Microsoft )/ },
];

function unpack(bytes: Buffer): Buffer {
  const options = { finishFlush: constants.Z_SYNC_FLUSH };
  const start = bytes.subarray(0, PACKED_HEAD_LENGTH);
  return orElse(() => gunzipSync(start, options).subarray(0, HEAD_LENGTH), bytes);
}

function readBytes(file: string, length: number): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

/** One character for each byte, which is enough to find ASCII in any encoding. */
function readHead(file: string): string {
  const bytes = readBytes(file, HEAD_LENGTH);
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE();
  if (UTF16_MARKS.includes(mark)) return bytes.toString('latin1', 2).replaceAll('\0', '');
  return (mark === GZIP_MARK ? unpack(bytes) : bytes).toString('latin1').replace(/^\xef\xbb\xbf/, '');
}

/** The start of the text of a page's file that has this size. */
export function readStart(file: string, size: number): string {
  return decodeText(readBytes(file, Math.min(size, START_LENGTH)));
}

export function isJudgedByContent(name: string): boolean {
  return !MEDIA.test(name) && !SQLITE_FORMATS.test(name);
}

/** What a file's first bytes show it to be, when that is something private. It throws if they cannot be read. */
export function classifyContent(file: string, name: string): Refusal['kind'] | undefined {
  const head = readHead(file);
  const found = SIGNATURES.find(
    (signature) => (signature.name?.test(name) ?? true) && signature.content.test(head),
  );
  if (found) return found.kind;
  return KEY_NAME.test(name) && !PUBLIC_IN_KEY_FILE.test(head) ? 'secret' : undefined;
}
