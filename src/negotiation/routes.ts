import type {
  FastifyInstance,
  FastifyReply,
  onSendHookHandler,
  preSerializationHookHandler,
  RouteOptions,
} from 'fastify';
import { Problem } from '../formats/problem.ts';
import { splitExtension } from '../formats/split-extension.ts';
import { viewNameOf, type Convention } from './address.ts';
import { acceptBodies } from './bodies/parsers.ts';
import type { Dispatcher, Policy } from './dispatcher.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { EXCHANGE } from './exchange.ts';
import { addExtensionRoutes, completeExtensionRoute, trimWildcard, type AddedRoute } from './extensions.ts';
import type { Mount } from './mount.ts';
import { NO_OPTIONS, Offer } from './offer.ts';
import type { Presenter } from './presenter.ts';
import type { Payload } from './representation.ts';
import { matchOwnAddress, translatePattern } from './route-address.ts';
import { checkNames, NEGOTIATE_OPTIONS, type BodyKind, type NegotiateOptions } from './route-options.ts';

/** Under this key of `negotiate`, a resource says how its route finds an action. */
export const RESOURCE_ROUTE: unique symbol = Symbol('resource route');

export interface RouteNegotiation extends NegotiateOptions {
  [RESOURCE_ROUTE]?: Omit<NegotiatedRoute, 'cachePrefix'>;
}

export interface RouteParts {
  dispatcher: Dispatcher;
  presenter: Presenter;
  finishReply: onSendHookHandler;
  convention: Convention & { extensions: readonly string[] };
  bodies: BodyKind[];
  mountRoute: (scope: FastifyInstance, url: string) => Mount;
  describe: (scope: FastifyInstance, route: AddedRoute, endpoint: Endpoint, bodies: BodyKind[]) => void;
}

type ErrorHandler = NonNullable<RouteOptions['errorHandler']>;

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
function presentModels(presenter: Presenter): preSerializationHookHandler {
  return (request, reply, payload, done) => {
    const exchange = request[EXCHANGE];
    // What a hook or an error handler sends is left alone, since such code expects its reply to go out at once.
    if (!exchange || exchange.isAnswered || reply.getHeader('content-type') !== DEFAULT_TYPE) {
      return done(null, payload);
    }
    exchange.isAnswered = true;
    const body =
      payload instanceof Offer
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

/** One hook does both, since each hook slows a cached reply by some per cent. */
export function finishReplies(beforeSend: Policy['beforeSend']): onSendHookHandler {
  return (request, reply, _payload, done) => {
    const exchange = request[EXCHANGE];
    if (exchange) {
      exchange.isAnswered = true;
      exchange.onSent?.();
    }
    beforeSend?.(request, reply);
    done();
  };
}

/** An error goes to the route's own handler first. Then an ordinary route gives all but a `Problem` to the app's. */
function handleErrors(
  own: ErrorHandler | undefined,
  isOrdinary: boolean,
  fail: (error: unknown, reply: FastifyReply) => Promise<FastifyReply>,
): ErrorHandler {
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
    if (isOrdinary && appHasHandler && !(unhandled instanceof Problem)) throw unhandled;
    return fail(unhandled, reply);
  };
}

function readOrdinaryRoute(
  scope: FastifyInstance,
  route: AddedRoute,
  options: NegotiateOptions,
  { convention, mountRoute }: RouteParts,
): Omit<NegotiatedRoute, 'cachePrefix'> {
  const { extensions } = convention;
  const [method = 'GET'] = [route.method].flat();
  const names = translatePattern(route.url, route.prefix, method, convention);
  const [name] = names;
  const query = (route.schema?.querystring ?? (route.schema as { query?: unknown } | undefined)?.query) as
    { properties?: object } | undefined;
  const endpoint: Endpoint = {
    viewNames: options.view ? [options.view] : names.map(viewNameOf),
    root: options.root ?? name.entity.replace(/^.*\//, ''),
    formats: options.formats,
    shapes: options,
    isPrivate: false,
    isShared: options.shared === true,
    isCompressed: (route as { compress?: unknown }).compress !== false,
    isSerialized: true,
    ownsFormatParameter: 'format' in (query?.properties ?? {}),
  };
  const takesExtension =
    options.extensions !== false && splitExtension(route.url, extensions)[1] === undefined;
  if (takesExtension && route.url.endsWith('*'))
    route.onRequest = [trimWildcard(extensions), route.onRequest ?? []].flat();
  return {
    mount: mountRoute(scope, route.url),
    endpoints: [endpoint],
    isPrivate: false,
    match: matchOwnAddress(endpoint, name, { extensions, takesExtension }),
  };
}

/** The `onRoute` hook that gives the `negotiate` option its meaning. */
export function negotiateRoute(scope: FastifyInstance, route: AddedRoute, parts: RouteParts): void {
  if (!route.negotiate || completeExtensionRoute(scope, route)) return;
  const { dispatcher, convention } = parts;
  const options: RouteNegotiation = route.negotiate === true ? {} : route.negotiate;
  checkNames(Object.keys(options), NEGOTIATE_OPTIONS, `an option of "negotiate" at ${route.url}`);
  const isOrdinary = options[RESOURCE_ROUTE] === undefined;
  if (isOrdinary) checkNames(options.formats ?? [], convention.extensions, 'a format');
  const negotiated: NegotiatedRoute = {
    ...(options[RESOURCE_ROUTE] ?? readOrdinaryRoute(scope, route, options, parts)),
    cachePrefix: Object.entries(route.constraints ?? {}).join(),
  };

  const bodies = options.bodies ?? parts.bodies;
  acceptBodies(scope, route, bodies);
  route.handler = dispatcher.wrap(negotiated, route.handler);
  route.preSerialization = [route.preSerialization ?? [], presentModels(parts.presenter)].flat();
  route.onSend = [route.onSend ?? [], parts.finishReply].flat();
  route.errorHandler = handleErrors(route.errorHandler, isOrdinary, (error, reply) =>
    dispatcher.fail(error, reply, negotiated.mount, negotiated),
  );
  const [endpoint] = negotiated.endpoints;
  if (endpoint) parts.describe(scope, route, endpoint, bodies);
  if (options.extensions !== false && !splitExtension(route.url, convention.extensions)[1])
    addExtensionRoutes(scope, route, convention.extensions);
}
