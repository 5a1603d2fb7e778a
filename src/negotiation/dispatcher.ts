import type { FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import { Problem } from '../formats/problem.ts';
import { hasCredentials, type RepresentationCache } from './cache.ts';
import type { ActionContext } from './context.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { EXCHANGE, isReadMethod, readInquiry, readUnmatchedInquiry, type Exchange } from './exchange.ts';
import { CROSS_ORIGIN_HEADERS, PERSONAL_HEADERS, PRIVATE_HEADERS } from './headers.ts';
import type { Mount } from './mount.ts';
import { Offer } from './offer.ts';
import { hasPages, problemFormat, sendProblem, toProblem } from './problems.ts';
import type { Headers } from './representation.ts';
import type { Views } from './views/views.ts';

export interface Policy {
  /** The `Cache-Control` of public reads. */
  cacheControl?: string;
  /** Lets scripts of any origin read entities that have no guard. */
  crossOrigin?: boolean;
  /** Gives a status and a message to errors that the app knows, such as a busy database. */
  explainError?: (error: unknown) => Problem | undefined;
  /** Has the last word on an error at an address with no guard, as to add members to a 404. It must not throw. */
  reviseProblem?: (problem: Problem, context: ActionContext) => Promise<Problem>;
  /** Changes the headers of each reply of a negotiated route, cached or not. The cache keeps none of its changes. */
  beforeSend?: (request: FastifyRequest, reply: FastifyReply) => void;
  /**
   * Called before a handler runs. What it returns is called after rendering, and gives more names that a
   * cached reply depends on, for an app that can tell what was read meanwhile.
   */
  trackSources?: () => () => string[];
}

export const NOTHING_HERE = 'There is nothing at this address.';

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Fastify sends text, bytes and streams as they are, and hands only other values to `preSerialization`. */
function isSerializable(model: unknown): boolean {
  if (typeof model !== 'object' || model === null) return false;
  return !(model instanceof Error || ArrayBuffer.isView(model) || 'pipe' in model || 'getReader' in model);
}

/** What Fastify is to send for what a handler has returned. */
function toPayload(result: unknown, exchange: Exchange): unknown {
  const { context, isRead } = exchange.inquiry;
  const { reply } = context;
  // The result of a write goes through the hooks even if its client has left, so that an app can keep it.
  const isUnwanted = isRead && reply.raw.destroyed;
  if (exchange.isAnswered || reply.sent || isUnwanted) return reply;
  if (result instanceof Offer) {
    reply.removeHeader('content-type');
    if (!isSerializable(result.model)) return result;
    exchange.options = result.options;
    return result.model;
  }
  if (result !== undefined && result !== null) return result;
  if (reply.statusCode === 200) {
    if (isRead) throw new Problem(404, NOTHING_HERE);
    reply.code(204);
  }
  return reply.headers({ ...exchange.policy, ...reply.getHeaders() }).send();
}

/** A 503 that a handler chose to give is no fault in the code, so its stack would tell nothing. */
function logFailure(error: unknown, { log, method, url }: FastifyRequest): void {
  const request = `${method} ${url.split('?')[0]}`;
  const isPutOff = error instanceof Problem && error.statusCode === 503 && error.cause === undefined;
  if (isPutOff) log.warn(`${request} was answered 503. ${error.message}`);
  else log.error({ err: error }, `${request} failed`);
}

/** Stands around the handler of a negotiated route: the cache before it, and its result or error after it. */
export class Dispatcher {
  readonly publicHeaders: Headers;
  readonly #personalHeaders: Headers;
  readonly #views: Views;
  readonly #cache: RepresentationCache;
  readonly #policy: Policy;

  constructor(views: Views, cache: RepresentationCache, policy: Policy) {
    const { cacheControl = 'no-cache', crossOrigin } = policy;
    this.#views = views;
    this.#cache = cache;
    this.#policy = policy;
    this.publicHeaders = { 'cache-control': cacheControl, ...(crossOrigin && CROSS_ORIGIN_HEADERS) };
    this.#personalHeaders = { ...this.publicHeaders, ...PERSONAL_HEADERS };
  }

  wrap(route: NegotiatedRoute, handler: RouteHandlerMethod): RouteHandlerMethod {
    return (request, reply) => {
      if (route.isPrivate || !isReadMethod(request.method) || this.#cache.isBypassedBy(request.headers))
        return this.#run(route, handler, reply);
      const address = route.cachePrefix + route.mount.readCacheKey(request);
      const cached = this.#cache.find(address, request.headers);
      return cached ? cached.send(request.headers, reply) : this.#run(route, handler, reply, address);
    };
  }

  async fail(
    error: unknown,
    reply: FastifyReply,
    mount: Mount,
    route?: NegotiatedRoute,
  ): Promise<FastifyReply> {
    const { request } = reply;
    const { explainError, reviseProblem } = this.#policy;
    const isPrivate = route?.isPrivate === true;
    const thrown = explainError?.(error) ?? toProblem(error, reply.statusCode);
    if (thrown.statusCode >= 500) logFailure(error, request);
    const { context, namedFormat, prefersData } = readUnmatchedInquiry(request, reply, mount);
    const problem = reviseProblem && !isPrivate ? await reviseProblem(thrown, context) : thrown;
    const viewNames = route?.endpoints.flatMap((endpoint) => endpoint.viewNames) ?? [];
    const isForScripts = prefersData || !hasPages(this.#views, viewNames);
    const format = problemFormat(namedFormat, request.headers.accept, isForScripts);
    const headers = isPrivate ? PRIVATE_HEADERS : { ...this.publicHeaders, 'cache-control': 'no-cache' };
    return sendProblem({ problem, format, byAccept: !namedFormat, isPrivate, headers }, context, this.#views);
  }

  #run(route: NegotiatedRoute, handler: RouteHandlerMethod, reply: FastifyReply, address?: string): unknown {
    const { request } = reply;
    const { mount } = route;
    const startedAt = this.#cache.clock;
    const listTracked = this.#policy.trackSources?.();
    const segments = mount.readSegments(request);
    const match = route.match(request, segments);
    if (typeof match === 'function') return match(request, reply);

    const baseUrl = mount.readBaseUrl(request);
    const inquiry = readInquiry(reply, mount, {
      route: match.route,
      language: match.language,
      segments,
      baseUrl,
      ownsFormatParameter: match.endpoint.ownsFormatParameter,
    });
    const policy = this.#choosePolicy(match.endpoint, request);
    const isCacheable = address !== undefined && policy === this.publicHeaders;
    const exchange: Exchange = {
      inquiry,
      match,
      policy,
      caching: isCacheable ? { address, startedAt, listTracked } : undefined,
      hookHeaders: reply.getHeaders() as Exchange['hookHeaders'],
      options: undefined,
      isAnswered: false,
      onSent: undefined,
    };
    request[EXCHANGE] = exchange;
    request.negotiation = inquiry.context;

    const result: unknown = handler.call(request.server, request, reply);
    // A handler that takes the reply and returns nothing may be going to send it from a callback.
    if (result === reply || (result === undefined && handler.length > 1)) return result;
    if (isThenable(result)) return result.then((settled) => toPayload(settled, exchange));
    return toPayload(result, exchange);
  }

  #choosePolicy(endpoint: Endpoint, request: FastifyRequest): Headers {
    if (endpoint.isPrivate || !isReadMethod(request.method)) return PRIVATE_HEADERS;
    return !endpoint.isShared && hasCredentials(request.headers) ? this.#personalHeaders : this.publicHeaders;
  }
}
