import type { FastifyReply } from 'fastify';
import { Problem } from '../formats/problem.ts';
import type { Exchange } from './exchange.ts';
import { NO_OPTIONS, Offer } from './offer.ts';
import type { Presenter } from './presenter.ts';
import { NOTHING_HERE } from './problems.ts';
import { mayBeRows } from './row-source.ts';

/** Fastify sends text, bytes and streams as they are, and hands only other values to `preSerialization`. */
function isSerializable(model: unknown): boolean {
  if (typeof model !== 'object' || model === null) return false;
  return !(model instanceof Error || ArrayBuffer.isView(model) || 'pipe' in model || 'getReader' in model);
}

/** A stream to which the handler has given a type other than JSON is its own business. */
export function isUnsentRows(value: unknown, reply: FastifyReply): boolean {
  if (!mayBeRows(value, reply)) return false;
  const type = reply.getHeader('content-type');
  return type === undefined || /^application\/json\s*(?:;|$)/i.test(String(type));
}

/** What Fastify is to send for what a handler has returned. */
export function toPayload(result: unknown, exchange: Exchange, presenter: Presenter): unknown {
  const { reply, isRead } = exchange;
  if (exchange.isAnswered || reply.sent) return reply;
  const isOffer = result instanceof Offer;
  if (isOffer) reply.removeHeader('content-type');
  const model = isOffer ? result.model : result;
  // Rows pass by `preSerialization` hooks, as any stream does. They are presented even to nobody, which closes them.
  if (isUnsentRows(model, reply)) {
    exchange.isAnswered = true;
    return presenter.present(exchange, model, isOffer ? result.options : NO_OPTIONS);
  }
  // The result of a write goes through the hooks even if its client has left, so that an app can keep it.
  // So does a stream, which Fastify then closes.
  if (isRead && reply.raw.destroyed && (isOffer || isSerializable(result))) return reply;
  if (isOffer) {
    exchange.options = result.options;
    return isSerializable(model) ? model : result;
  }
  if ((result !== undefined && result !== null) || presenter.leavesToFastify(exchange, result)) return result;
  if (reply.statusCode === 200) {
    if (isRead) throw new Problem(404, NOTHING_HERE);
    reply.code(204);
  }
  return reply.headers({ ...exchange.policy, ...reply.getHeaders() }).send();
}
