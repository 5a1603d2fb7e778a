import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import type { Format } from '../formats/format.ts';
import type { Convention } from './address.ts';
import { RepresentationCache } from './cache.ts';
import { Dispatcher, type Policy } from './dispatcher.ts';
import { defineEntity, type Actions, type Entity, type EntityOptions } from './entity.ts';
import { VIEWS_SOURCE } from './presenter.ts';
import { registerFormats } from './registry.ts';
import type { Headers } from './representation.ts';
import { Router, type AliasResolver } from './router.ts';
import { Views, type ViewOptions } from './views/views.ts';

export interface NegotiationOptions extends Omit<Convention, 'extensions' | 'declares'>, ViewOptions, Policy {
  /** Formats to add, or to replace built-in ones with the same extension. */
  formats?: Format[];
  /** Formats that templates alone fill: `{ ris: 'application/x-research-info-systems' }`. */
  mediaTypes?: Record<string, string>;
  /** Where the addresses start. Entities are routed under it, beside any prefix of the enclosing plugin. */
  prefix?: string;
  /** The public address of the prefix. By default it is taken from each request. */
  baseUrl?: string;
  /** The cache's bound, in bytes. */
  cacheSize?: number;
  /** Whether to look for changed views while running. True unless given. */
  watchViews?: boolean;
}

export interface Negotiation {
  formats: readonly Format[];
  router: Router;
  views: Views;
  cache: RepresentationCache;
  /** The cache and cross-origin headers of a public read, for replies that are sent directly. */
  publicHeaders: Headers;
  /** Drops the cached replies whose handlers called `dependsOn` with this name. */
  invalidate: (source: string) => void;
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
    /** Gives a resolver every address that no route takes, and first refusal of unguarded entities' addresses. */
    aliases(resolver: AliasResolver): this;
  }
}

const DEFAULT_CACHE_SIZE = 64 * 1024 * 1024;
const VIEWS_POLL_MS = 400;
const OTHER_METHODS: HTTPMethods[] = ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

function addRoutes(app: FastifyInstance, url: string, dispatcher: Dispatcher, entity?: Entity): void {
  const errorHandler = (
    error: unknown,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> => dispatcher.fail(error, request, reply, entity);
  app.route({
    method: ['GET', 'HEAD'],
    url,
    errorHandler,
    handler: (request, reply) => dispatcher.read(request, reply, entity),
  });
  app.route({
    // The app's own routes keep the methods that they already have.
    method: OTHER_METHODS.filter((method) => !app.hasRoute({ method, url: app.prefix + url })),
    url,
    errorHandler,
    bodyLimit: entity?.bodyLimit,
    onRequest: (request, reply) => dispatcher.screen(request, reply, entity),
    handler: (request, reply) => dispatcher.write(request, reply, entity),
  });
}

const plugin: FastifyPluginAsync<NegotiationOptions> = async (app, options) => {
  const formats = registerFormats(options.formats, options.mediaTypes);
  const { namespaces, idPattern, defaultActions } = options;
  const extensions = formats.map((format) => format.extension);
  const router = new Router({ namespaces, idPattern, defaultActions }, extensions);
  const views = new Views(options, (message) => app.log.warn(message));
  const cache = new RepresentationCache(options.cacheSize ?? DEFAULT_CACHE_SIZE);
  const ownPrefix = (options.prefix ?? '').replace(/\/$/, '');
  const baseUrl = options.baseUrl && new URL(options.baseUrl.replace(/\/*$/, '/')).href;

  // An entity may be declared in a child plugin with a prefix of its own.
  const dispatcherOf = (scope: FastifyInstance): Dispatcher => {
    const prefix = scope.prefix.replace(/\/$/, '') + ownPrefix;
    const base = baseUrl && baseUrl + scope.prefix.slice(app.prefix.length).replace(/^\/(.+?)\/?$/, '$1/');
    return new Dispatcher(
      { prefix, baseUrl: base, formats, language: views.language },
      { router, views, cache, policy: options },
    );
  };
  const rootDispatcher = dispatcherOf(app);

  app.decorate('negotiation', {
    formats,
    router,
    views,
    cache,
    publicHeaders: rootDispatcher.publicHeaders,
    invalidate: (source) => cache.invalidate(source),
    fail: (error, request, reply) => rootDispatcher.fail(error, request, reply),
  } satisfies Negotiation);

  app.decorate(
    'resource',
    function (this: FastifyInstance, name: string, actions: Actions, more: EntityOptions = {}) {
      const entity = defineEntity(name, actions, more, router.convention);
      const dispatcher = dispatcherOf(this);
      router.add(entity);
      for (const address of entity.addresses) addRoutes(this, `${ownPrefix}/${address}`, dispatcher, entity);
      return this;
    },
  );

  app.decorate('aliases', function (this: FastifyInstance, resolver: AliasResolver) {
    router.resolveAlias = resolver;
    addRoutes(this, `${ownPrefix}/*`, dispatcherOf(this));
    return this;
  });

  if (options.watchViews === false) return;
  const poll = setInterval(() => views.refresh() && cache.invalidate(VIEWS_SOURCE), VIEWS_POLL_MS).unref();
  app.addHook('onClose', async () => clearInterval(poll));
};

/**
 * Gives a Fastify app `resource`, which serves a handler's model in every format it can take.
 *
 * @example await app.register(negotiation, { views: 'views', idPattern: /\d+/ });
 */
export const negotiation: FastifyPluginAsync<NegotiationOptions> = fastifyPlugin(plugin, {
  name: 'variorum-negotiation',
  fastify: '5.x',
});
