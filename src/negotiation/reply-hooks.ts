/** The hooks that a negotiated route gets after its own. */
import type { FastifyReply, onSendHookHandler, preSerializationHookHandler, RouteOptions } from 'fastify';
import { Problem } from '../formats/problem.ts';
import type { Policy } from './dispatcher.ts';
import { EXCHANGE } from './exchange.ts';
import { NO_OPTIONS, Offer } from './offer.ts';
import { isUnsentRows } from './payload.ts';
import type { Presenter } from './presenter.ts';
import type { Payload } from './representation.ts';

type ErrorHandler = NonNullable<RouteOptions['errorHandler']>;

interface ErrorRouting {
  isOrdinary: boolean;
  /** Whether the client is one that `preserveJson` leaves to Fastify. */
  keepsJson: (reply: FastifyReply) => boolean;
  fail: (error: unknown, reply: FastifyReply) => Promise<FastifyReply>;
}

/** What Fastify gives an object that is sent with no type of its own. */
const DEFAULT_TYPE = 'application/json; charset=utf-8';

/** Makes Fastify take this as the serialized form of the payload that is being sent. */
function useBody(reply: FastifyReply, body: Payload): void {
  if (body === undefined) reply.removeHeader('content-type');
  reply.serializer(() => {
    // An error may yet be sent instead.
    reply.serializer(null as never);
    return body as string;
  });
}

/** The last step before serialization, so it works alike for a returned model and for `reply.send(model)`. */
export function presentModels(presenter: Presenter): preSerializationHookHandler {
  return (request, reply, payload, done) => {
    const exchange = request[EXCHANGE];
    // What a hook or an error handler sends is left alone, since such code expects its reply to go out at once.
    if (!exchange || exchange.isAnswered || reply.getHeader('content-type') !== DEFAULT_TYPE) {
      return done(null, payload);
    }
    exchange.isAnswered = true;
    const isOffer = payload instanceof Offer;
    if (!isOffer && presenter.leavesToFastify(exchange, payload)) return done(null, payload);
    const body = isOffer
      ? presenter.present(exchange, payload.model, payload.options)
      : presenter.present(exchange, payload, exchange.options ?? NO_OPTIONS);
    const proceed = (ready: Payload): void => {
      useBody(reply, ready);
      done(null, payload);
    };
    if (body instanceof Promise) body.then(proceed, done);
    else proceed(body);
  };
}

/** One hook does all that comes last, since each hook slows a cached reply by some per cent. */
export function finishReplies(presenter: Presenter, beforeSend: Policy['beforeSend']): onSendHookHandler {
  const finish: onSendHookHandler = function (request, reply, payload, done) {
    const exchange = request[EXCHANGE];
    const wasAnswered = exchange?.isAnswered;
    if (exchange) exchange.isAnswered = true;
    // This is the first hook to see a stream that the handler gave to `reply.send`.
    if (exchange && !wasAnswered && isUnsentRows(payload, reply)) {
      const presented = Promise.resolve(presenter.present(exchange, payload, NO_OPTIONS));
      presented.then((body) => finish.call(this, request, reply, body ?? null, done)).catch(done);
      return;
    }
    exchange?.onSent?.();
    beforeSend?.(request, reply);
    done(null, payload);
  };
  return finish;
}

/** An error goes to the route's own handler first. Then an ordinary route gives all but a `Problem` to the app's. */
export function handleErrors(own: ErrorHandler | undefined, routing: ErrorRouting): ErrorHandler {
  return async (error, request, reply) => {
    const exchange = request[EXCHANGE];
    if (exchange) exchange.isAnswered = true;
    let unhandled: unknown = error;
    try {
      if (own) return await (own.call(request.server, error, request, reply) ?? reply);
    } catch (thrown) {
      unhandled = thrown;
    }
    const appHasHandler = request.server.errorHandler.name !== 'defaultErrorHandler';
    const isForApp = routing.isOrdinary && appHasHandler && !(unhandled instanceof Problem);
    if (routing.keepsJson(reply) || isForApp) throw unhandled;
    return routing.fail(unhandled, reply);
  };
}
