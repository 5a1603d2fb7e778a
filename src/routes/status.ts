import type { FastifyInstance } from 'fastify';
import Type, { type Static } from 'typebox';
import { COUNT, described, FLAG, modelOf, objectOf, TEXT } from '../models/schemas.ts';
import type { SiteServices } from '../models/site-services.ts';
import { Problem, type Handler } from '../negotiation/index.ts';
import { action } from './action.ts';

const STATUS = modelOf('Status', {
  ready: described(FLAG, 'Whether the first scan is complete'),
  pages: COUNT,
  scanned: Type.Optional(described(COUNT, 'The pages that a scan under way has looked at')),
  unreadDocuments: Type.Optional(described(COUNT, 'The documents whose text is still to be read')),
  trouble: Type.Optional(TEXT),
});

export interface StatusOptions {
  isDraining: () => boolean;
  /** Given only when the metrics are public. */
  metrics: Handler | undefined;
}

export function routeStatus(
  app: FastifyInstance,
  { catalog, site }: SiteServices,
  { isDraining, metrics }: StatusOptions,
): void {
  const { indexSync } = catalog;

  function findWhyNotReady(): string | undefined {
    if (isDraining()) return 'The server is shutting down.';
    if (indexSync.trouble && !site.isAvailable()) return indexSync.trouble;
    if (indexSync.replaced === 'most') return 'The site’s folder is being replaced.';
    return indexSync.isReady ? undefined : 'The first scan is not complete.';
  }

  const list = action({
    summary: 'The state of the index',
    model: STATUS,
    async handler(): Promise<Static<typeof STATUS>> {
      // Read first, so that a count from before the end of the scan is never called ready.
      const { isReady, scanned, trouble } = indexSync;
      const unreadDocuments = (await indexSync.countUnreadDocuments()) || undefined;
      const pages = await catalog.count({ kind: 'page' });
      return { ready: isReady, pages, scanned, unreadDocuments, trouble };
    },
  });
  const live = action({
    summary: 'Liveness: the process answers',
    model: objectOf({ live: FLAG }),
    handler: () => ({ live: true }),
  });
  const ready = action({
    summary: 'Readiness: the instance should get requests',
    model: objectOf({ ready: FLAG }),
    statuses: {
      503: 'Before the first scan is complete, with the folder away or being replaced, or while shutting down',
    },
    handler() {
      const reason = findWhyNotReady();
      if (reason) throw new Problem(503, reason, { headers: { 'retry-after': '2' } });
      return { ready: true };
    },
  });
  const describe = { metrics: { summary: 'Metrics for Prometheus', sends: ['text/plain'] } };
  app.resource('status', { list, live, ready, ...(metrics && { metrics }) }, { shared: true, describe });
}
