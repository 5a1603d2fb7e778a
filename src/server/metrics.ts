import type { ServerResponse } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Catalog } from '../catalog/catalog.ts';
import type { Handler } from '../negotiation/index.ts';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** Starts counting, and returns the handler that answers in Prometheus's text format. */
export function collectMetrics(app: FastifyInstance, catalog: Catalog): Handler {
  const registry = new Registry();
  const registers = [registry];
  const { cache } = app.negotiation;
  const gauge = (name: string, help: string, read: () => number | Promise<number>): Gauge =>
    new Gauge({
      name: `variorum_${name}`,
      help,
      registers,
      async collect() {
        this.set(await read());
      },
    });
  // Counting in plain numbers keeps the library's label look-up out of every request.
  const counter = (
    name: string,
    help: string,
    label: string,
    read: () => Iterable<[string | number, number]>,
  ): Counter =>
    new Counter({
      name: `variorum_${name}`,
      help,
      labelNames: [label],
      registers,
      collect() {
        this.reset();
        for (const [value, count] of read()) this.inc({ [label]: value }, count);
      },
    });

  const statuses = new Map<number, number>();
  const durations = new Histogram({
    name: 'variorum_request_duration_seconds',
    help: 'Time to answer the requests that the cache did not answer at once',
    buckets: SECONDS,
    registers,
  });
  counter('requests_total', 'Requests answered', 'status', () => statuses);
  counter('cache_lookups_total', 'Reads that asked the cache', 'result', () => [
    ['hit', cache.hits],
    ['miss', cache.misses],
  ]);
  gauge('cache_bytes', 'Size of the cached replies', () => cache.bytes);
  gauge('ready', 'Whether the first scan is complete', () => Number(catalog.indexSync.isReady));
  gauge('pages', 'Pages in the index, or NaN without the database', () =>
    catalog.count({ kind: 'page' }).catch(() => Number.NaN),
  );
  const count = ({ statusCode }: ServerResponse): void =>
    void statuses.set(statusCode, (statuses.get(statusCode) ?? 0) + 1);
  // This runs after Fastify's own listener, by when a reply from the cache has been sent.
  app.server.on('request', (_request, response) => {
    if (response.writableEnded) return count(response);
    const stop = durations.startTimer();
    response.once('close', () => {
      stop();
      count(response);
    });
  });

  let isWatchingProcess = false;
  return async ({ reply }) => {
    // These keep timers of their own, which a site that nobody scrapes can do without.
    if (!isWatchingProcess) collectDefaultMetrics({ register: registry });
    isWatchingProcess = true;
    return reply
      .header('cache-control', 'private, no-store')
      .type(registry.contentType)
      .send(await registry.metrics());
  };
}
