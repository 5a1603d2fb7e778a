import type { FastifyReply, FastifyRequest } from 'fastify';
import { orElse } from '../formats/or-else.ts';
import { Problem } from '../formats/problem.ts';
import { queryOf, searchOf } from './context.ts';
import type { DirectAnswer, Match } from './endpoint.ts';
import type { Entity } from './entity.ts';
import { PREFLIGHT_HEADERS } from './headers.ts';
import { isReadMethod } from './inquiry.ts';
import { withoutOrigin, type Mount } from './mount.ts';
import { NOTHING_HERE } from './problems.ts';
import { canOverride, changeAddress } from './reroute.ts';
import type { Alias, Router } from './router.ts';

export interface AddressPolicy {
  crossOrigin: boolean;
  methodOverride: boolean;
}

function writeAllow(methods: string[]): string {
  const allowed = methods.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method));
  return [...allowed, 'OPTIONS'].join(', ');
}

/**
 * Reads the addresses that are not an action's own: aliases, other spellings, and those with a wrong method.
 * `scope` is always the entity whose Fastify route took the request, if any.
 */
export class OtherAddresses {
  readonly router: Router;
  readonly mount: Mount;
  readonly policy: AddressPolicy;

  constructor(router: Router, mount: Mount, policy: AddressPolicy) {
    this.router = router;
    this.mount = mount;
    this.policy = policy;
  }

  match(request: FastifyRequest, segments: string[], scope?: Entity): Match | DirectAnswer {
    return this.matchAlias(request, segments, scope) ?? this.#follow(request, segments, scope);
  }

  matchAlias(request: FastifyRequest, segments: string[], scope?: Entity): Match | DirectAnswer | undefined {
    const alias = this.#findAlias(request, segments, scope);
    if (typeof alias !== 'function') return alias && this.#follow(request, segments, scope, alias);
    if (isReadMethod(request.method)) return alias;
    throw this.refuse(request, scope);
  }

  isAlias(request: FastifyRequest): boolean {
    return this.#findAlias(request, this.mount.readSegments(request)) !== undefined;
  }

  /** Answers OPTIONS, and refuses a method that the address does not take, before any body is read. */
  screen(request: FastifyRequest, reply: FastifyReply, scope?: Entity): FastifyReply | undefined {
    const allowed = this.#listMethods(request, scope);
    const mayBeOverridden = request.method === 'POST' && this.policy.methodOverride && canOverride(allowed);
    if (allowed.includes(request.method) || mayBeOverridden) return undefined;
    if (request.method !== 'OPTIONS' || allowed.length === 0) throw this.refuse(request, scope);
    reply.header('allow', writeAllow(allowed));
    if (this.policy.crossOrigin && !scope?.guard) reply.headers(PREFLIGHT_HEADERS);
    return reply.code(204).send();
  }

  refuse(request: FastifyRequest, scope?: Entity): Problem {
    const allowed = this.#listMethods(request, scope);
    const method = isReadMethod(request.method) ? 'GET' : request.method;
    if (allowed.length === 0 || allowed.includes(method)) return new Problem(404, NOTHING_HERE);
    return new Problem(405, `This address does not take ${method}.`, {
      headers: { allow: writeAllow(allowed) },
    });
  }

  /** An action with hooks or a schema that this route lacks is reached only through its own route. */
  #follow(request: FastifyRequest, segments: string[], scope?: Entity, alias?: Alias): Match | DirectAnswer {
    const method = isReadMethod(request.method) ? 'GET' : request.method;
    const found = this.router.find(segments, method, scope, alias);
    if (!found) throw this.refuse(request, scope);
    const { entity, operation, route } = found;
    const lacksOptions = operation.hasOwnOptions || (entity !== scope && entity.hasRouteOptions);
    if (!lacksOptions) return this.router.toMatch(operation, route, alias);

    const url = this.mount.readPrefix(request) + this.router.pathOf(route, method) + searchOf(request);
    return async (_request, reply) => {
      if (!changeAddress(reply, url)) throw new Problem(404, NOTHING_HERE);
    };
  }

  #findAlias(request: FastifyRequest, segments: string[], scope?: Entity): Alias | DirectAnswer | undefined {
    const { resolveAlias } = this.router;
    if (scope?.guard || !resolveAlias) return undefined;
    const isFolder = /^[^?]*\/(?:\?|$)/.test(withoutOrigin(request.url));
    const baseUrl = orElse(() => this.mount.readBaseUrl(request), undefined);
    return resolveAlias({ segments, isFolder, query: queryOf(request), search: searchOf(request), baseUrl });
  }

  #listMethods(request: FastifyRequest, scope?: Entity): string[] {
    const segments = this.mount.readSegments(request);
    const alias = this.#findAlias(request, segments, scope);
    return typeof alias === 'function' ? ['GET'] : this.router.allowedMethods(segments, scope, alias);
  }
}
