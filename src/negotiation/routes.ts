import type { FastifyInstance, onSendHookHandler } from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { viewNameOf, type Convention } from './address.ts';
import { acceptBodies } from './bodies/parsers.ts';
import { checkFormats, mayOffer, type FormatCheck } from './declared-formats.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { addExtensionRoutes, completeExtensionRoute, trimWildcard, type AddedRoute } from './extensions.ts';
import type { Mount } from './mount.ts';
import type { FormatFinder } from './offered-formats.ts';
import { keepsJson } from './preserve-json.ts';
import type { Presenter } from './presenter.ts';
import { handleErrors, presentModels } from './reply-hooks.ts';
import { matchOwnAddress, translatePattern } from './route-address.ts';
import {
  checkNames,
  NEGOTIATE_OPTIONS,
  SHAPE_NAMES,
  type BodyKind,
  type NegotiateOptions,
} from './route-options.ts';
import { readSchema } from './serializers.ts';

/** Under this key of `negotiate`, a resource says how its route finds an action. */
export const RESOURCE_ROUTE: unique symbol = Symbol('resource route');

export interface RouteNegotiation extends NegotiateOptions {
  [RESOURCE_ROUTE]?: Omit<NegotiatedRoute, 'cachePrefix'>;
}

export interface RouteParts {
  dispatcher: Dispatcher;
  presenter: Presenter;
  finder: FormatFinder;
  formatCheck: FormatCheck;
  finishReply: onSendHookHandler;
  preservesJson: boolean;
  convention: Convention & { extensions: readonly string[] };
  bodies: BodyKind[];
  mountRoute: (scope: FastifyInstance, url: string) => Mount;
  describe: (scope: FastifyInstance, route: AddedRoute, endpoint: Endpoint, bodies: BodyKind[]) => void;
}

/** A route's own list has JSON too if its present clients are to keep it. */
function listFormats({ formats }: NegotiateOptions, preservesJson: boolean): string[] | undefined {
  return formats && preservesJson && !formats.includes('json') ? ['json', ...formats] : formats;
}

/**
 * The extensions that a route answers. Under `preserveJson` they are only its own formats, so that `/users/ada.md` and
 * `/users/me.pdf` go where they went before.
 */
function listExtensions(
  route: AddedRoute,
  endpoint: Endpoint | undefined,
  parts: RouteParts,
): readonly string[] {
  const { extensions } = parts.convention;
  if (!endpoint?.preservesJson) return extensions;
  const declared = parts.finder.findDeclared(endpoint).formats.map((format) => format.extension);
  if (endpoint.formats) return declared;
  if (mayOffer(route.handler, ['table']) === 'yes') return extensions;
  // Any handler may turn out to stream rows, but a parameter is too likely to end in `.csv` to take that off for it.
  const endsInParameter = /[:*][^/]*\/?$/.test(route.url);
  return endsInParameter || endpoint.options.table === false ? declared : [...declared, 'csv', 'xlsx'];
}

function readOrdinaryRoute(
  scope: FastifyInstance,
  route: AddedRoute,
  options: NegotiateOptions,
  parts: RouteParts,
): Omit<NegotiatedRoute, 'cachePrefix'> {
  const { convention } = parts;
  checkNames(options.formats ?? [], convention.extensions, 'a format');
  checkNames(options.offers ?? [], SHAPE_NAMES, 'a shape');
  const [method = 'GET'] = [route.method].flat();
  const names = translatePattern(route.url, route.prefix, method, convention);
  const [name] = names;
  const query = route.schema?.querystring ?? (route.schema as { query?: unknown } | undefined)?.query;
  const preservesJson = options.preserveJson ?? parts.preservesJson;
  const takesExtension = hasExtensionRoutes(route, options, parts);
  const endpoint: Endpoint = {
    viewNames: options.view ? [options.view] : names.map(viewNameOf),
    root: name.entity.replace(/^.*\//, ''),
    formats: listFormats(options, preservesJson),
    options,
    offers: options.offers,
    isPrivate: false,
    isShared: options.shared === true,
    isCompressed: (route as { compress?: unknown }).compress !== false,
    isSerialized: true,
    ownsFormatParameter: readSchema(scope, query, '').declares('format'),
    preservesJson,
    takesExtension,
  };
  checkFormats(endpoint, `${method} ${route.url}`, parts.formatCheck, route.handler);
  const extensions = listExtensions(route, endpoint, parts);
  if (takesExtension && route.url.endsWith('*'))
    route.onRequest = [trimWildcard(extensions), route.onRequest ?? []].flat();
  return {
    mount: parts.mountRoute(scope, route.url),
    endpoints: [endpoint],
    ordinary: endpoint,
    isPrivate: false,
    match: matchOwnAddress(endpoint, name, { extensions, takesExtension }),
  };
}

function hasExtensionRoutes(
  { url }: AddedRoute,
  options: NegotiateOptions,
  { convention }: RouteParts,
): boolean {
  return options.extensions !== false && splitExtension(url, convention.extensions)[1] === undefined;
}

/** The `onRoute` hook that gives the `negotiate` option its meaning. */
export function negotiateRoute(scope: FastifyInstance, route: AddedRoute, parts: RouteParts): void {
  if (!route.negotiate || completeExtensionRoute(scope, route)) return;
  const { dispatcher, finder } = parts;
  const options: RouteNegotiation = route.negotiate === true ? {} : route.negotiate;
  checkNames(Object.keys(options), NEGOTIATE_OPTIONS, `an option of "negotiate" at ${route.url}`);
  const negotiated: NegotiatedRoute = {
    ...(options[RESOURCE_ROUTE] ?? readOrdinaryRoute(scope, route, options, parts)),
    cachePrefix: Object.entries(route.constraints ?? {}).join(),
  };
  const { ordinary } = negotiated;
  const extensions = listExtensions(route, ordinary, parts);

  const bodies = options.bodies ?? parts.bodies;
  acceptBodies(scope, route, bodies);
  route.handler = dispatcher.wrap(negotiated, route.handler);
  route.preSerialization = [route.preSerialization ?? [], presentModels(parts.presenter)].flat();
  route.onSend = [route.onSend ?? [], parts.finishReply].flat();
  route.errorHandler = handleErrors(route.errorHandler, {
    isOrdinary: ordinary !== undefined,
    keepsJson: (reply) =>
      ordinary?.preservesJson === true && keepsJson(negotiated, reply, finder.findDeclared(ordinary)),
    fail: (error, reply) => dispatcher.fail(error, reply, negotiated.mount, negotiated),
  });
  const [endpoint] = negotiated.endpoints;
  if (endpoint) parts.describe(scope, route, endpoint, bodies);
  if (hasExtensionRoutes(route, options, parts)) addExtensionRoutes(scope, route, extensions);
}
