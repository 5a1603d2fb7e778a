import type { Stats } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { allowsRange, isNotModified, type Validators } from '../negotiation/conditions.ts';
import { Problem } from '../negotiation/index.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { isMissing } from '../site/files/site-error.ts';
import {
  chooseCompressed,
  isCompressible,
  type CompressedFile,
  type CompressedFinder,
} from './send-file/compression.ts';
import { findContentType, type OpenFile } from './send-file/content-type.ts';
import { chooseRange } from './send-file/ranges.ts';

export interface FileSending {
  headers?: Record<string, string>;
  findCompressed?: CompressedFinder;
}

type FileBody = Buffer | Readable | undefined;

const GZIP_SIGNATURE = 0x1f8b;

/** A copy can set a file's `mtime` to any time, but never its `ctime`. */
function makeValidators({ size, mtimeMs, ctimeMs }: Stats): Validators {
  const now = Date.now();
  const modified = mtimeMs <= now ? mtimeMs : Math.min(ctimeMs, now);
  const parts = [size, mtimeMs * 1000, ctimeMs * 1000].map((part) => Math.trunc(part).toString(36));
  return {
    tag: parts.join('-'),
    modified: new Date(modified).toUTCString(),
    placedAt: Math.max(modified, ctimeMs),
  };
}

/** An `.svgz` is an SVG in gzip, and browsers show it only when they are told so. */
async function isZippedSvg({ path, handle }: OpenFile): Promise<boolean> {
  if (!/\.svgz$/i.test(path)) return false;
  const { buffer } = await handle.read(Buffer.alloc(2), { position: 0 });
  return buffer.readUInt16BE() === GZIP_SIGNATURE;
}

function preparePlain(
  request: FastifyRequest,
  reply: FastifyReply,
  file: OpenFile,
  validators: Validators,
): FileBody {
  const { size } = file.stats;
  const range = allowsRange(request.headers, validators)
    ? chooseRange(request.headers.range, size)
    : undefined;
  if (range === 'unsatisfiable') {
    throw new Problem(416, 'The file does not have this range.', {
      headers: { 'content-range': `bytes */${size}` },
    });
  }
  const { start, end } = range ?? { start: 0, end: size - 1 };
  reply.code(200).header('content-length', end - start + 1);
  if (range) reply.code(206).header('content-range', `bytes ${start}-${end}/${size}`);
  return request.method === 'HEAD' || size === 0 ? undefined : file.handle.createReadStream({ start, end });
}

async function prepareCompressed(
  request: FastifyRequest,
  reply: FastifyReply,
  file: CompressedFile,
): Promise<FileBody> {
  const { body, size } = await file.read();
  reply.code(200).header('content-encoding', file.encoding);
  if (size !== undefined) reply.header('content-length', size);
  if (request.method !== 'HEAD') return body;
  if (body instanceof Readable) body.destroy();
  return undefined;
}

/** Sets the status and the headers, and returns the body if there is one. `handles` gains any that it opens. */
async function prepare(
  request: FastifyRequest,
  reply: FastifyReply,
  file: OpenFile,
  { findCompressed, handles }: Pick<FileSending, 'findCompressed'> & { handles: FileHandle[] },
): Promise<FileBody> {
  if (!file.stats.isFile()) throw new Problem(404, NOTHING_HERE);
  const { headers } = request;
  const validators = makeValidators(file.stats);
  const isUnchanged = isNotModified(headers, validators);
  const isZipped = await isZippedSvg(file);
  const type = isZipped ? 'image/svg+xml' : await findContentType(file, request.server.settings.site.root);
  const mayCompress = !isZipped && isCompressible(type);
  // A range counts the bytes of the file as it is.
  const compressed =
    mayCompress && headers.range === undefined
      ? await chooseCompressed(file, headers['accept-encoding'], findCompressed)
      : undefined;
  if (compressed?.handle) handles.push(compressed.handle);
  let body: FileBody;
  if (isUnchanged) reply.code(304);
  else {
    body = compressed
      ? await prepareCompressed(request, reply, compressed)
      : preparePlain(request, reply, file, validators);
    reply.headers({ 'content-type': type, ...(isZipped && { 'content-encoding': 'gzip' }) });
  }
  reply.headers({
    etag: `"${validators.tag}${compressed ? `-${compressed.encoding}` : ''}"`,
    'last-modified': validators.modified,
    'accept-ranges': 'bytes',
    ...(mayCompress && { vary: 'Accept-Encoding' }),
  });
  return body;
}

/**
 * Sends a file with ranges and conditional requests, and compressed if it is text. The caller has settled that it may
 * be sent. It is opened once, so the headers and the bytes are of one version even while the file is replaced.
 */
export async function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  path: string,
  { headers, findCompressed }: FileSending = {},
): Promise<FastifyReply> {
  const handle = await open(path).catch((error: unknown) => {
    throw isMissing(error) ? new Problem(404, NOTHING_HERE) : error;
  });
  const handles = [handle];
  const close = (): Promise<unknown> => Promise.allSettled(handles.map((one) => one.close()));
  let body: FileBody;
  try {
    body = await prepare(
      request,
      reply,
      { path, handle, stats: await handle.stat() },
      { findCompressed, handles },
    );
  } finally {
    if (body instanceof Readable) body.once('close', () => void close());
    else await close();
  }
  const { publicHeaders } = request.server.negotiation;
  reply.headers({ ...publicHeaders, 'x-content-type-options': 'nosniff', ...headers });
  // Without a stream, Fastify would answer HEAD with a length of nothing.
  return reply.send(reply.statusCode === 304 ? undefined : (body ?? Readable.from([])));
}
