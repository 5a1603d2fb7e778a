import { randomBytes } from 'node:crypto';
import Fastify, { LogController, type FastifyInstance, type FastifyServerOptions } from 'fastify';
import type { Settings } from '../settings/settings.ts';

// Longer than a load balancer's usual minute, so that it is the one to close an idle connection.
const KEEP_ALIVE_MS = 72_000;
const LONGEST_STALL_MS = 120_000;

/** Under a sub-path, a proxy may pass the path as it is or strip the prefix. */
function withoutPrefix(baseUrl: string | undefined): FastifyServerOptions['rewriteUrl'] {
  const prefix = baseUrl && new URL(baseUrl).pathname.slice(0, -1);
  if (!prefix) return undefined;
  return ({ url = '/' }) => {
    const rest = url.slice(prefix.length);
    if (!url.startsWith(prefix) || !/^(?:[/?]|$)/.test(rest)) return url;
    return rest.startsWith('/') ? rest : `/${rest}`;
  };
}

/** The Fastify instance, before any plugin or route. */
export function createServer(settings: Settings, logger: FastifyServerOptions['logger']): FastifyInstance {
  const instance = randomBytes(4).toString('hex');
  let requests = 0;
  const app: FastifyInstance = Fastify({
    logger,
    logController: new LogController({ disableRequestLogging: !settings.accessLog }),
    genReqId: () => `${instance}-${++requests}`,
    requestIdHeader: settings.trustProxy ? 'x-request-id' : false,
    // One proxy: what lies before its own entry in X-Forwarded-For is the client's to make up.
    trustProxy: settings.trustProxy ? (_address, hop) => hop === 0 : false,
    rewriteUrl: withoutPrefix(settings.baseUrl),
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionTimeout: LONGEST_STALL_MS,
    forceCloseConnections: 'idle',
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => void app.negotiation.fail(error, request, reply),
  });
  return app;
}
