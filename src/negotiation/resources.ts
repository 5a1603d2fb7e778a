import type {
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  HTTPMethods,
  RouteHandlerMethod,
  RouteOptions,
} from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { fitsId } from './address.ts';
import type { OtherAddresses } from './other-addresses.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { NegotiatedRoute } from './endpoint.ts';
import { mergeRouteOptions, type ActionRouteOptions, type Entity, type Operation } from './entity.ts';
import { EXCHANGE } from './exchange.ts';
import { isReadMethod } from './inquiry.ts';
import { overrideMethod, restoreBody } from './reroute.ts';
import { RESOURCE_ROUTE, type RouteNegotiation } from './routes.ts';

/** The scope in which resources are declared, and how its addresses are read. */
export interface ResourceScope {
  app: FastifyInstance;
  /** The plugin's own prefix. */
  prefix: string;
  addresses: OtherAddresses;
}

export type AliasHook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

interface Declaration {
  methods: HTTPMethods[];
  path: string;
  options: ActionRouteOptions;
  route: Omit<NegotiatedRoute, 'cachePrefix' | 'mount'>;
}

const READS: HTTPMethods[] = ['GET', 'HEAD'];
const OTHER_METHODS: HTTPMethods[] = ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const runAction: RouteHandlerMethod = (request) => request[EXCHANGE]?.endpoint.action?.(request.negotiation);

function declare(scope: ResourceScope, { methods, path, options, route }: Declaration): void {
  const { app, addresses } = scope;
  const url = `${scope.prefix}/${addresses.router.place(path)}`;
  const { bodies, ...own } = options;
  // The app's own routes keep the methods that they already have.
  const address = { url: app.prefix.replace(/\/$/, '') + url, constraints: own.constraints };
  const free = methods.filter((method) => !app.hasRoute({ method, ...address }));
  if (free.length === 0) return;
  const negotiate: RouteNegotiation = { bodies, [RESOURCE_ROUTE]: { ...route, mount: addresses.mount } };
  const bodyHooks = addresses.policy.methodOverride ? [restoreBody, overrideMethod] : [restoreBody];
  app.route({
    // Copies the lists of hooks, which other plugins add to.
    ...mergeRouteOptions({ preValidation: methods.every(isReadMethod) ? undefined : bodyHooks }, own),
    method: free.length === 1 ? free[0] : free,
    url,
    exposeHeadRoute: false,
    negotiate,
    handler: runAction,
  } as RouteOptions);
}

function declareOperation(scope: ResourceScope, entity: Entity, operation: Operation, hasId: boolean): void {
  const { action, isNamed, endpoint, method } = operation;
  const { addresses } = scope;
  const path = [entity.name, ...(hasId ? [':id'] : []), ...(isNamed ? [action] : [])].join('/');
  const match: NegotiatedRoute['match'] = (request, segments) => {
    const aliased = addresses.matchAlias(request, segments, entity);
    if (aliased) return aliased;
    const id = hasId ? String((request.params as { id: string | number }).id) : undefined;
    if (id !== undefined && !fitsId(id, addresses.router.convention)) throw addresses.refuse(request, entity);
    const [, extension] = splitExtension(segments.at(-1) ?? '', addresses.mount.extensions);
    return addresses.router.toMatch(operation, { entity: entity.name, id, action, extension });
  };
  const route = { endpoints: [endpoint], isPrivate: endpoint.isPrivate, match };
  // Fastify's own HEAD route would give a download the length of its empty body.
  for (const each of method === 'GET' ? READS : [method as HTTPMethods]) {
    declare(scope, { methods: [each], path, options: operation.options, route });
  }
}

/** Routes what no action's route takes: OPTIONS, a wrong method, a `_method`, stray slashes and aliases. */
export function declareRemainder(scope: ResourceScope, path: string, entity?: Entity): void {
  const { addresses } = scope;
  const options = { ...entity?.routeOptions, schema: { hide: true } } as ActionRouteOptions;
  const route: Declaration['route'] = {
    endpoints: entity?.operations.map((operation) => operation.endpoint) ?? [],
    isPrivate: entity?.guard !== undefined,
    match: (request, segments) => addresses.match(request, segments, entity),
  };
  const screened = mergeRouteOptions(options, {
    onRequest: async (request, reply) => addresses.screen(request, reply, entity),
  });
  declare(scope, { methods: READS, path, options, route });
  declare(scope, { methods: OTHER_METHODS, path, options: screened, route });
}

/** A hook that answers a read of an alias as the aliases' own route would, in place of all that follows it. */
export function preferAliases(addresses: OtherAddresses, dispatcher: Dispatcher): AliasHook {
  const match: NegotiatedRoute['match'] = (request, segments) => addresses.match(request, segments);
  const route = { mount: addresses.mount, endpoints: [], isPrivate: false, cachePrefix: '', match };
  const answer = dispatcher.wrap(route, runAction);
  return async (request, reply) => {
    if (!isReadMethod(request.method) || !addresses.isAlias(request)) return undefined;
    const payload: unknown = await answer.call(request.server, request, reply);
    return payload === undefined ? reply : reply.send(payload);
  };
}

/** Gives each action a negotiated Fastify route. */
export function declareResource(scope: ResourceScope, entity: Entity): void {
  const { router } = scope.addresses;
  router.add(entity);
  for (const operation of entity.hasActionRoutes ? entity.operations : []) {
    const isReadAsId =
      operation.isNamed && router.convention.idPattern && fitsId(operation.action, router.convention);
    if (operation.hasId !== true && !isReadAsId) declareOperation(scope, entity, operation, false);
    if (operation.hasId !== false) declareOperation(scope, entity, operation, true);
  }
  for (const path of entity.addresses) declareRemainder(scope, path, entity);
}
