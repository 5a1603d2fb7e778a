import type { FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import { Problem } from '../formats/problem.ts';
import { hasCredentials, type RepresentationCache } from './cache.ts';
import type { ActionContext } from './context.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { Exchange, EXCHANGE, readCacheKey, type MatchedAddress } from './exchange.ts';
import { CROSS_ORIGIN_HEADERS, PERSONAL_HEADERS, PRIVATE_HEADERS } from './headers.ts';
import { isReadMethod, prefersData, readUnmatchedInquiry } from './inquiry.ts';
import type { Mount } from './mount.ts';
import { toPayload } from './payload.ts';
import type { Presenter } from './presenter.ts';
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

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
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
  readonly #presenter: Presenter;
  readonly #policy: Policy;

  constructor(views: Views, cache: RepresentationCache, presenter: Presenter, policy: Policy) {
    const { cacheControl = 'no-cache', crossOrigin } = policy;
    this.#views = views;
    this.#cache = cache;
    this.#presenter = presenter;
    this.#policy = policy;
    this.publicHeaders = { 'cache-control': cacheControl, ...(crossOrigin && CROSS_ORIGIN_HEADERS) };
    this.#personalHeaders = { ...this.publicHeaders, ...PERSONAL_HEADERS };
  }

  wrap(route: NegotiatedRoute, handler: RouteHandlerMethod): RouteHandlerMethod {
    return (request, reply) => {
      if (route.isPrivate || !isReadMethod(request.method) || this.#cache.isBypassedBy(request.headers))
        return this.#run(route, handler, reply, { isCacheable: false });
      // Most APIs cache nothing, and then need not pay for the key.
      const isEmpty = route.ordinary !== undefined && this.#cache.bytes === 0;
      const cached = isEmpty ? undefined : this.#cache.find(readCacheKey(route, request), request.headers);
      return cached
        ? cached.send(request.headers, reply)
        : this.#run(route, handler, reply, { isCacheable: true });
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
    const { context, namedFormat } = readUnmatchedInquiry(request, reply, mount);
    const problem = reviseProblem && !isPrivate ? await reviseProblem(thrown, context) : thrown;
    const viewNames = route?.endpoints.flatMap((endpoint) => endpoint.viewNames) ?? [];
    const isForScripts = prefersData(request) || !hasPages(this.#views, viewNames);
    const format = problemFormat(namedFormat, request.headers.accept, isForScripts);
    const headers = isPrivate ? PRIVATE_HEADERS : { ...this.publicHeaders, 'cache-control': 'no-cache' };
    return sendProblem({ problem, format, byAccept: !namedFormat, isPrivate, headers }, context, this.#views);
  }

  #run(
    route: NegotiatedRoute,
    handler: RouteHandlerMethod,
    reply: FastifyReply,
    { isCacheable }: { isCacheable: boolean },
  ): unknown {
    const { request } = reply;
    const { mount, ordinary } = route;
    const caching = { startedAt: this.#cache.clock, listTracked: this.#policy.trackSources?.() };
    let endpoint = ordinary;
    let address: MatchedAddress | undefined;
    if (!endpoint) {
      const segments = mount.readSegments(request);
      const match = route.match(request, segments);
      if (typeof match === 'function') return match(request, reply);
      endpoint = match.endpoint;
      address = { segments, match };
    }
    if (!endpoint.preservesJson) mount.checkHost(request);

    const exchange = new Exchange(route, reply, endpoint, this.#choosePolicy(endpoint, request), address);
    if (isCacheable && exchange.policy === this.publicHeaders) exchange.caching = caching;
    request[EXCHANGE] = exchange;

    const result: unknown = handler.call(request.server, request, reply);
    // A handler that takes the reply and returns nothing may be going to send it from a callback.
    if (result === reply || (result === undefined && handler.length > 1)) return result;
    if (isThenable(result)) return result.then((settled) => toPayload(settled, exchange, this.#presenter));
    return toPayload(result, exchange, this.#presenter);
  }

  #choosePolicy(endpoint: Endpoint, request: FastifyRequest): Headers {
    if (endpoint.isPrivate || !isReadMethod(request.method)) return PRIVATE_HEADERS;
    return !endpoint.isShared && hasCredentials(request.headers) ? this.#personalHeaders : this.publicHeaders;
  }
}
