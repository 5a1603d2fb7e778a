import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import type { Format } from '../formats/format.ts';
import type { Convention } from './address.ts';
import { RepresentationCache } from './cache.ts';
import type { ActionContext } from './context.ts';
import { checkFormats, type FormatCheck } from './declared-formats.ts';
import { describeRoutes } from './description.ts';
import { Dispatcher, type Policy } from './dispatcher.ts';
import { defineEntity, type Actions, type EntityOptions } from './entity.ts';
import { EXCHANGE } from './exchange.ts';
import { allowXmlKeyword } from './fastify-internals.ts';
import { readUnmatchedInquiry } from './inquiry.ts';
import { Mount, splitPattern } from './mount.ts';
import { FormatFinder } from './offered-formats.ts';
import { OtherAddresses } from './other-addresses.ts';
import { Presenter } from './presenter.ts';
import { registerFormats } from './registry.ts';
import { finishReplies } from './reply-hooks.ts';
import type { Headers } from './representation.ts';
import {
  declareRemainder,
  declareResource,
  preferAliases,
  type AliasHook,
  type ResourceScope,
} from './resources.ts';
import type { BodyKind } from './route-options.ts';
import { Router, type AliasResolver } from './router.ts';
import { negotiateRoute, type RouteParts } from './routes.ts';
import { VIEWS_SOURCE } from './shared-renders.ts';
import type { TransformXml } from './views/definitions/resolver.ts';
import { Views, type ViewOptions } from './views/views.ts';

export interface NegotiationOptions extends Omit<Convention, 'extensions' | 'declares'>, ViewOptions, Policy {
  /** Formats to add, or to replace built-in ones with the same extension. */
  formats?: Format[];
  /** Formats that templates alone fill: `{ ris: 'application/x-research-info-systems' }`. */
  mediaTypes?: Record<string, string>;
  /** Where the addresses start. Entities are routed under it, beside any prefix of the enclosing plugin. */
  prefix?: string;
  /**
   * A segment after the prefix and before every entity, as in `/api/events`. Aliases and the base URL stay above it.
   * Redirects and `url` add it to a path that starts with an entity's name.
   */
  topSegment?: string;
  /** The public address of the prefix. By default it is taken from each request. */
  baseUrl?: string;
  /** The cache's bound, in bytes. */
  cacheSize?: number;
  /** A request with one of these headers never uses the cache. Replies that vary by them can then be cached for the rest. */
  cacheBypassHeaders?: string[];
  /** Whether to look for changed views while running. True unless given. */
  watchViews?: boolean;
  /** The kinds of request body that negotiated routes take beside JSON, unless a route has its own list. */
  bodies?: BodyKind[];
  /** Whether a POST to a resource may name another method in a `_method` field. True unless given. */
  methodOverride?: boolean;
  /** Leaves a client that would have got JSON from a route without `negotiate` to Fastify, errors and all. */
  preserveJson?: boolean;
}

/** What the negotiator is handed by the module that exports it. It imports no default view but those of JSON and XML. */
export interface BuiltIns {
  formats: Format[];
  transformXml: TransformXml;
}

type Strictness = Pick<FormatCheck, 'isStrict'>;

export interface Negotiation {
  formats: readonly Format[];
  router: Router;
  views: Views;
  cache: RepresentationCache;
  /** The cache and cross-origin headers of a public read, for replies that are sent directly. */
  publicHeaders: Headers;
  /** Drops the cached replies whose handlers called `dependsOn` with this name. */
  invalidate: (source: string) => void;
  /** What an action would be told of a request, for a hook or a route that is not negotiated. */
  readContext: (request: FastifyRequest, reply: FastifyReply) => ActionContext;
  /** An `onRequest` hook for a scope of resources, which lets aliases answer before its later hooks and guards run. */
  preferAliases: AliasHook;
  /** Sends a negotiated error. It fits `setErrorHandler`. */
  fail: (error: unknown, request: FastifyRequest, reply: FastifyReply) => Promise<FastifyReply>;
}

declare module 'fastify' {
  interface FastifyInstance {
    negotiation: Negotiation;
    /**
     * Declares an entity and routes its addresses.
     *
     * @example app.resource('events', { list: () => ({ events }), read: ({ id }) => find(id) });
     */
    resource(name: string, actions: Actions, options?: EntityOptions): this;
    /** Gives a resolver every address that no route takes, and asks it first about those of entities with no guard. */
    aliases(resolver: AliasResolver): this;
  }
}

const DEFAULT_CACHE_SIZE = 64 * 1024 * 1024;
const VIEWS_POLL_MS = 400;

function decorateRequests(app: FastifyInstance): void {
  if (app.hasRequestDecorator('negotiation')) return;
  app.decorateRequest(EXCHANGE, null);
  app.decorateRequest('negotiation', {
    getter() {
      return this[EXCHANGE]?.inquiry.context ?? (null as never);
    },
  });
}

function setUp(
  app: FastifyInstance,
  options: NegotiationOptions,
  builtIns: BuiltIns,
  { isStrict }: Strictness,
): void {
  const formats = registerFormats([...builtIns.formats, ...(options.formats ?? [])], options.mediaTypes);
  const { namespaces, idPattern, defaultActions } = options;
  const extensions = formats.map((format) => format.extension);
  const convention = { namespaces, idPattern, defaultActions, extensions };
  const views = new Views(options, (message) => app.log.warn(message), builtIns.transformXml);
  const cache = new RepresentationCache(options.cacheSize ?? DEFAULT_CACHE_SIZE, options.cacheBypassHeaders);
  const dependsOnModel = Boolean(options.formats?.length || options.resolvers?.length);
  const finder = new FormatFinder(formats, views, dependsOnModel);
  const presenter = new Presenter(finder, views, cache);
  const dispatcher = new Dispatcher(views, cache, presenter, options);
  const hasResolvers = Boolean(options.resolvers?.length);
  const formatCheck = { formats, views, hasResolvers, isStrict, log: app.log };
  const prefix = (options.prefix ?? '').replace(/\/$/, '');
  const policy = {
    crossOrigin: options.crossOrigin === true,
    methodOverride: options.methodOverride !== false,
  };
  const rootRouter = new Router(convention, options.topSegment);
  const place = (path: string): string => rootRouter.place(path);
  // Scopes may add prefixes of their own to that of the scope which registered the plugin.
  const mount = (scope: string, own: string): Mount => {
    const url = options.baseUrl && new URL(options.baseUrl.replace(/\/*$/, '/')).href;
    const added = { from: splitPattern(app.prefix).length, to: splitPattern(scope).length };
    const base = url ? { url, ...added } : undefined;
    return new Mount({ prefix: scope + own, base, formats, language: () => views.language, place });
  };

  // One entity may be declared under several prefixes.
  const addressesByPrefix = new Map<string, OtherAddresses>();
  const enter = (scope: FastifyInstance): ResourceScope => {
    const router = scope.prefix === app.prefix ? rootRouter : new Router(convention, options.topSegment);
    const addresses =
      addressesByPrefix.get(scope.prefix) ?? new OtherAddresses(router, mount(scope.prefix, prefix), policy);
    addressesByPrefix.set(scope.prefix, addresses);
    return { app: scope, prefix, addresses };
  };
  const root = enter(app).addresses;

  const decoration: Negotiation = {
    formats,
    router: root.router,
    views,
    cache,
    publicHeaders: dispatcher.publicHeaders,
    invalidate: (source) => cache.invalidate(source),
    readContext: (request, reply) => readUnmatchedInquiry(request, reply, root.mount).context,
    preferAliases: preferAliases(root, dispatcher),
    fail: (error, _request, reply) => dispatcher.fail(error, reply, root.mount),
  };
  app.decorate('negotiation', decoration);
  decorateRequests(app);
  allowXmlKeyword(app);

  const parts: RouteParts = {
    dispatcher,
    presenter,
    finder,
    formatCheck,
    finishReply: finishReplies(presenter, options.beforeSend),
    preservesJson: options.preserveJson === true,
    convention,
    bodies: options.bodies ?? [],
    describe: describeRoutes(app, finder),
    mountRoute: (scope, url) => {
      // A route at the very prefix of its scope has its last segment from there, and the extension goes on that.
      if (splitPattern(url).length === splitPattern(scope.prefix).length) {
        return mount(`/${splitPattern(scope.prefix).slice(0, -1).join('/')}`, '');
      }
      return mount(scope.prefix, url.startsWith(`${scope.prefix}${prefix}/`) ? prefix : '');
    },
  };
  app.addHook('onRoute', function (route) {
    // A child scope may have registered the plugin again.
    if (this.negotiation === decoration) negotiateRoute(this, route, parts);
  });

  app.decorate(
    'resource',
    function (this: FastifyInstance, name: string, actions: Actions, more: EntityOptions = {}) {
      const entity = defineEntity(name, actions, more, convention);
      for (const { endpoint } of entity.operations)
        checkFormats(endpoint, `the resource "${name}"`, formatCheck);
      declareResource(enter(this), entity);
      return this;
    },
  );

  app.decorate('aliases', function (this: FastifyInstance, resolver: AliasResolver) {
    const scope = enter(this);
    scope.addresses.router.resolveAlias = resolver;
    declareRemainder(scope, '*');
    return this;
  });

  if (options.watchViews === false) return;
  const poll = setInterval(() => views.refresh() && cache.invalidate(VIEWS_SOURCE), VIEWS_POLL_MS).unref();
  app.addHook('onClose', async () => clearInterval(poll));
}

export function createPlugin(
  builtIns: BuiltIns,
  strictness: Strictness,
): FastifyPluginAsync<NegotiationOptions> {
  const plugin: FastifyPluginAsync<NegotiationOptions> = async (app, options) =>
    setUp(app, options, builtIns, strictness);
  return fastifyPlugin(plugin, { name: 'variorum-negotiation', fastify: '5.x' });
}
