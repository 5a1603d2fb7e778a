import { randomBytes } from 'node:crypto';
import Fastify, { LogController, type FastifyInstance, type FastifyServerOptions } from 'fastify';
import { pino, type LoggerOptions } from 'pino';
import { withoutOrigin } from '../negotiation/mount.ts';
import type { Settings } from './settings/settings.ts';
import { RequestLog } from './request-log.ts';
import { keepTickShape } from './tick-shape.ts';

// Longer than a load balancer's usual minute, so that it is the one to close an idle connection.
const KEEP_ALIVE_MS = 72_000;
// A page's id holds its whole path.
const LONGEST_ID = 4096;
const LONGEST_STALL_MS = 120_000;

/** Under a sub-path, a proxy may pass the path as it is or strip the prefix. */
function toOwnPath(baseUrl: string | undefined): FastifyServerOptions['rewriteUrl'] {
  const prefix = baseUrl && new URL(baseUrl).pathname.slice(0, -1);
  return (request) => {
    const url = withoutOrigin(request.url ?? '/');
    if (!prefix) return url;
    const rest = url.slice(prefix.length);
    if (!url.startsWith(prefix) || !/^(?:[/?]|$)/.test(rest)) return url;
    return rest.startsWith('/') ? rest : `/${rest}`;
  };
}

/** The Fastify instance, before any plugin or route. */
export function createServer(settings: Settings, logger: FastifyServerOptions['logger']): FastifyInstance {
  keepTickShape();
  const instance = randomBytes(4).toString('hex');
  let requests = 0;
  const app: FastifyInstance = Fastify({
    // Given a logger, Fastify makes a child of it and times every request, which only an access log needs.
    logger: settings.accessLog && logger,
    logController: new LogController({ disableRequestLogging: !settings.accessLog }),
    childLoggerFactory: (_parent, bindings) => new RequestLog(app.log, bindings),
    genReqId: () => `${instance}-${++requests}`,
    requestIdHeader: settings.trustProxy ? 'x-request-id' : false,
    // One proxy: what lies before its own entry in X-Forwarded-For is the client's to make up.
    trustProxy: settings.trustProxy ? (_address, hop) => hop === 0 : false,
    rewriteUrl: toOwnPath(settings.baseUrl),
    routerOptions: { maxParamLength: LONGEST_ID },
    keepAliveTimeout: KEEP_ALIVE_MS,
    forceCloseConnections: 'idle',
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => void app.negotiation.fail(error, request, reply),
  });
  if (logger && !settings.accessLog)
    app.log = pino(
      { ...(logger === true ? {} : logger) } as LoggerOptions,
      logger === true ? undefined : logger.stream,
    );
  // Fastify's connectionTimeout would do, but it sets a timer even for a reply that has already gone.
  app.server.on('request', (_request, response) => {
    if (!response.writableFinished) response.setTimeout(LONGEST_STALL_MS);
  });
  return app;
}
