import type { FastifyInstance, FastifySchema } from 'fastify';
import { BODY_TYPES } from './bodies/parsers.ts';
import { listDeclaredShapes, toOutline } from './declared-formats.ts';
import type { FormatFinder } from './offered-formats.ts';
import type { RouteParts } from './routes.ts';

/**
 * Tells @fastify/swagger the media types of negotiated routes. It reads their options when asked for its document,
 * by which time Fastify has compiled the schemas, so what is added here changes no reply.
 */
export function describeRoutes(app: FastifyInstance, finder: FormatFinder): RouteParts['describe'] {
  const pending: (() => void)[] = [];
  app.addHook('onReady', async () => {
    for (const describe of pending.splice(0)) if (app.hasDecorator('swagger')) describe();
  });

  return (scope, route, endpoint, bodies) => {
    // Another compiler means schemas in another language.
    const anyReply = scope.serializerCompiler ? undefined : { 200: { description: 'Default Response' } };
    pending.push(() => {
      const { formats } = finder.list(endpoint, toOutline(listDeclaredShapes(endpoint)));
      route.schema = {
        produces: formats.map((format) => format.mediaType),
        consumes: ['application/json', ...bodies.map((kind) => BODY_TYPES[kind])],
        response: anyReply,
        ...route.schema,
      } as FastifySchema;
    });
  };
}
