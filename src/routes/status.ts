import type { FastifyInstance } from 'fastify';
import { Problem, type Handler } from '../negotiation/index.ts';
import type { SiteServices } from '../models/site-services.ts';
import { COUNT, described, FLAG, objectOf, TEXT } from '../models/schemas.ts';

const STATUS = objectOf(
  'Status',
  { ready: described(FLAG, 'Whether the first scan is complete'), pages: COUNT },
  {
    scanned: described(COUNT, 'The pages that a scan under way has looked at'),
    unreadDocuments: described(COUNT, 'The documents whose text is still to be read'),
    trouble: TEXT,
  },
);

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
  const ready = (): { ready: true } => {
    const reason = isDraining()
      ? 'The server is shutting down.'
      : indexSync.trouble && !site.isAvailable()
        ? indexSync.trouble
        : !indexSync.isReady && 'The first scan is not complete.';
    if (reason) throw new Problem(503, reason, { headers: { 'retry-after': '2' } });
    return { ready: true };
  };
  const list = async (): Promise<object> => {
    // Read first, so that a count from before the end of the scan is never called ready.
    const { isReady, scanned, trouble } = indexSync;
    const unreadDocuments = (await indexSync.countUnreadDocuments()) || undefined;
    return {
      ready: isReady,
      pages: await catalog.count({ kind: 'page' }),
      scanned,
      unreadDocuments,
      trouble,
    };
  };
  app.resource(
    'status',
    { list, live: () => ({ live: true }), ready, ...(metrics && { metrics }) },
    {
      shared: true,
      describe: {
        list: { summary: 'The state of the index', model: STATUS },
        live: { summary: 'Liveness: the process answers', model: objectOf(undefined, { live: FLAG }) },
        ready: {
          summary: 'Readiness: the instance should get requests',
          model: objectOf(undefined, { ready: FLAG }),
          statuses: {
            503: 'Before the first scan is complete, with the folder away, or while shutting down',
          },
        },
      },
    },
  );
}
