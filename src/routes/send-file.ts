import type { Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { allowsRange, isNotModified, type Validators } from '../negotiation/conditions.ts';
import { Problem } from '../negotiation/index.ts';
import { isMissing } from '../site/files/site-error.ts';
import { findContentType, type OpenFile } from './send-file/content-type.ts';
import { chooseRange } from './send-file/ranges.ts';

const NOT_FOUND = 'There is nothing at this address.';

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

/** Sets the status and the headers, and returns the body if there is one. */
async function prepare(
  request: FastifyRequest,
  reply: FastifyReply,
  file: OpenFile,
): Promise<Readable | undefined> {
  const { size } = file.stats;
  if (!file.stats.isFile()) throw new Problem(404, NOT_FOUND);
  const validators = makeValidators(file.stats);
  const version = {
    etag: `"${validators.tag}"`,
    'last-modified': validators.modified,
    'accept-ranges': 'bytes',
  };
  if (isNotModified(request.headers, validators)) {
    reply.code(304).headers(version);
    return undefined;
  }
  const range = allowsRange(request.headers, validators)
    ? chooseRange(request.headers.range, size)
    : undefined;
  if (range === 'unsatisfiable') {
    throw new Problem(416, 'The file does not have this range.', {
      headers: { 'content-range': `bytes */${size}` },
    });
  }
  const { start, end } = range ?? { start: 0, end: size - 1 };
  const type = await findContentType(file, request.server.settings.site.root);
  reply.code(200).headers({ ...version, 'content-type': type, 'content-length': end - start + 1 });
  if (range) reply.code(206).header('content-range', `bytes ${start}-${end}/${size}`);
  return request.method === 'HEAD' || size === 0 ? undefined : file.handle.createReadStream({ start, end });
}

/**
 * Sends a file as it is, with ranges and conditional requests. The caller has settled that it may be sent.
 * It is opened once, so the headers and the bytes are of one version even while the file is replaced.
 */
export async function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  path: string,
  headers: Record<string, string> = {},
): Promise<FastifyReply> {
  const handle = await open(path).catch((error: unknown) => {
    throw isMissing(error) ? new Problem(404, NOT_FOUND) : error;
  });
  let body: Readable | undefined;
  try {
    body = await prepare(request, reply, { path, handle, stats: await handle.stat() });
  } finally {
    // A stream closes the file itself.
    if (!body) await handle.close();
  }
  const { publicHeaders } = request.server.negotiation;
  reply.headers({ ...publicHeaders, 'x-content-type-options': 'nosniff', ...headers });
  // Without a stream, Fastify would answer HEAD with a length of nothing.
  return reply.send(reply.statusCode === 304 ? undefined : (body ?? Readable.from([])));
}
