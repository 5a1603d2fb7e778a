import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../formats/problem.ts';
import type { RepresentationCache } from './cache.ts';
import { queryOf } from './context.ts';
import type { Entity } from './entity.ts';
import { openExchange, segmentsOf, type Mount } from './exchange.ts';
import { CROSS_ORIGIN_HEADERS, PRIVATE_HEADERS } from './headers.ts';
import { Offer, offer } from './offer.ts';
import { Presenter } from './presenter.ts';
import { problemFormat, sendProblem, toProblem } from './problems.ts';
import { setHeaders, type Headers } from './representation.ts';
import type { Alias, DirectAnswer, Router } from './router.ts';
import type { Views } from './views/views.ts';

export interface Policy {
  /** The `Cache-Control` of public reads. */
  cacheControl?: string;
  /** Lets scripts of any origin read entities that have no guard. */
  crossOrigin?: boolean;
  /** Gives a status and a message to errors that the app knows, such as a busy database. */
  explainError?: (error: unknown) => Problem | undefined;
}

export interface DispatcherParts {
  router: Router;
  views: Views;
  cache: RepresentationCache;
  policy: Policy;
}

/** Takes a request from its Fastify route to a handler, and the outcome to the presenter. */
export class Dispatcher {
  readonly #mount: Mount;
  readonly #parts: DispatcherParts;
  readonly #presenter: Presenter;
  readonly publicHeaders: Headers;

  constructor(mount: Mount, parts: DispatcherParts) {
    const { cacheControl = 'no-cache', crossOrigin } = parts.policy;
    this.#mount = mount;
    this.#parts = parts;
    this.#presenter = new Presenter(mount.formats, parts.views, parts.cache);
    this.publicHeaders = { 'cache-control': cacheControl, ...(crossOrigin && CROSS_ORIGIN_HEADERS) };
  }

  /** GET and HEAD. `scope` is the entity whose route took the request, if any. */
  read(request: FastifyRequest, reply: FastifyReply, scope?: Entity): Promise<unknown> | undefined {
    if (scope?.guard) return this.#dispatch(request, reply, 'GET', scope);
    const address = this.#mount.baseUrl ? request.url : `${request.protocol} ${request.host} ${request.url}`;
    const cached = this.#parts.cache.find(address, request.headers);
    return cached
      ? cached.send(request.headers, reply)
      : this.#dispatch(request, reply, 'GET', scope, address);
  }

  write(request: FastifyRequest, reply: FastifyReply, scope?: Entity): Promise<unknown> {
    // Forms can only POST.
    const override = (request.body as { _method?: unknown } | null | undefined)?._method;
    const method = request.method === 'POST' && typeof override === 'string' ? override.toUpperCase() : '';
    return this.#dispatch(
      request,
      reply,
      /^(?:PUT|PATCH|DELETE)$/.test(method) ? method : request.method,
      scope,
    );
  }

  /** Answers OPTIONS, and refuses a write to what takes none, before any body is read. */
  async screen(
    request: FastifyRequest,
    reply: FastifyReply,
    scope?: Entity,
  ): Promise<FastifyReply | undefined> {
    const allowed = this.#allowed(request, scope);
    if (request.method !== 'OPTIONS' || allowed.length === 0) {
      if (allowed.every((method) => method === 'GET')) throw refuse(allowed, request.method);
      return undefined;
    }
    reply.header('allow', allowHeader(allowed));
    if (this.#parts.policy.crossOrigin && !scope?.guard) {
      reply.headers({
        ...CROSS_ORIGIN_HEADERS,
        'access-control-allow-methods': 'GET, HEAD',
        'access-control-allow-headers': '*',
      });
    }
    return reply.code(204).send();
  }

  fail(error: unknown, request: FastifyRequest, reply: FastifyReply, scope?: Entity): Promise<FastifyReply> {
    const problem = this.#parts.policy.explainError?.(error) ?? toProblem(error);
    if (problem.statusCode >= 500)
      request.log.error({ err: error }, `${request.method} ${request.url.split('?')[0]} failed`);
    const { context, namedFormat, prefersData } = openExchange(request, reply, this.#mount);
    const format = problemFormat(namedFormat, request.headers.accept, prefersData);
    const headers = scope?.guard ? PRIVATE_HEADERS : { ...this.publicHeaders, 'cache-control': 'no-cache' };
    return sendProblem({ problem, format, byAccept: !namedFormat, headers }, context, this.#parts.views);
  }

  #findAlias(segments: string[], request: FastifyRequest, scope?: Entity): Alias | DirectAnswer | undefined {
    const { resolveAlias } = this.#parts.router;
    if (scope?.guard || !resolveAlias) return undefined;
    return resolveAlias({
      segments,
      isFolder: /^[^?]*\/(?:\?|$)/.test(request.url),
      query: queryOf(request),
    });
  }

  #allowed(request: FastifyRequest, scope?: Entity): string[] {
    const segments = segmentsOf(request, this.#mount.prefix);
    const alias = this.#findAlias(segments, request, scope);
    return typeof alias === 'function' ? ['GET'] : this.#parts.router.allowedMethods(segments, scope, alias);
  }

  async #dispatch(
    request: FastifyRequest,
    reply: FastifyReply,
    method: string,
    scope: Entity | undefined,
    address?: string,
  ): Promise<unknown> {
    const caching = address === undefined ? undefined : { address, startedAt: this.#parts.cache.clock };
    const segments = segmentsOf(request, this.#mount.prefix);
    const alias = this.#findAlias(segments, request, scope);
    if (typeof alias === 'function') return alias(request, reply);
    const match = this.#parts.router.match(segments, method, scope, alias);
    if (!match) throw refuse(this.#allowed(request, scope), method);

    const exchange = openExchange(request, reply, this.#mount, match);
    const { guard } = match.entity;
    if (guard) setHeaders(reply, PRIVATE_HEADERS);
    let result = await guard?.(exchange.context);
    if (!reply.sent) result ??= await match.operation.handler(exchange.context);
    if (reply.sent || reply.raw.destroyed) return reply;

    const policy = guard || !exchange.isRead ? PRIVATE_HEADERS : this.publicHeaders;
    if (result === undefined || result === null) {
      if (exchange.isRead) throw refuse([], method);
      return reply.code(204).headers(policy).send();
    }
    const offered = result instanceof Offer ? result : offer(result);
    return this.#presenter.present({ exchange, match, offer: offered, policy, caching });
  }
}

function allowHeader(methods: string[]): string {
  return [...methods.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method)), 'OPTIONS'].join(
    ', ',
  );
}

function refuse(allowed: string[], method: string): Problem {
  if (allowed.length === 0) return new Problem(404, 'There is nothing at this address.');
  return new Problem(405, `This address does not take ${method}.`, {
    headers: { allow: allowHeader(allowed) },
  });
}
