import { basename, dirname } from 'node:path';
import send from '@fastify/send';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../negotiation/index.ts';

/** Sends a file as it is, with ranges and conditional requests. The caller has settled that it may be sent. */
export async function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  path: string,
  headers: Record<string, string> = {},
): Promise<FastifyReply> {
  const options = { root: dirname(path), index: false, cacheControl: false, dotfiles: 'allow' } as const;
  const result = await send(request.raw, `/${encodeURIComponent(basename(path))}`, options);
  const { statusCode } = result;
  if (statusCode === 416) {
    const range = { 'content-range': String(result.headers['Content-Range']) };
    throw new Problem(416, 'The file does not have this range.', { headers: range });
  }
  if (statusCode === 412) throw new Problem(412, 'The file has changed.');
  if (result.type === 'error' && statusCode >= 500) throw result.metadata.error;
  if (result.type !== 'file') throw new Problem(404, 'There is nothing at this address.');
  const { publicHeaders } = request.server.negotiation;
  reply
    .code(statusCode)
    .headers({ ...result.headers, ...publicHeaders, 'x-content-type-options': 'nosniff', ...headers });
  return reply.send(statusCode === 304 ? undefined : result.stream);
}
