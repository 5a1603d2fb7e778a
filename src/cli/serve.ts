import type { AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import type { FastifyInstance } from 'fastify';
import { buildApp } from '../app.ts';
import { openSite } from '../server/open-site.ts';
import { errorCode } from '../site/files/site-error.ts';
import { findOmissionsGradually } from '../site/publishing/survey.ts';
import type { Site } from '../site/site.ts';
import { describeLocation } from '../store/open.ts';
import { VERSION } from '../version.ts';
import { readArguments, type Command } from './command.ts';
import { describeMissingPages, describeOmissions } from './counts.ts';
import { writeLocalUrl } from './local-url.ts';
import { loggerOptions } from './logging.ts';

const OPTIONS = {
  port: { type: 'string' },
  host: { type: 'string' },
  data: { type: 'string' },
  views: { type: 'string' },
  'base-url': { type: 'string' },
  'trust-proxy': { type: 'boolean' },
  poll: { type: 'boolean' },
  'follow-symlinks': { type: 'boolean' },
  database: { type: 'string' },
  'access-log': { type: 'boolean' },
} as const;
const LONGEST_DRAIN_MS = 25_000;
const SWEEP_MS = 100;
const ENGINE_FLAGS = [
  // On a large machine V8 lets each thread's heap grow fourfold between collections, all of it garbage.
  '--heap-growing-percent=40',
  // After one slow moment V8 may take a request's objects for long-lived, and then collects in full every second.
  '--no-allocation-site-pretenuring',
];

async function listen(app: FastifyInstance): Promise<string> {
  const { port, host } = app.settings;
  try {
    await app.ready();
    // Fastify would log the address, which the start-up lines are about to give.
    const { level } = app.log;
    app.log.level = 'warn';
    await app.listen({ port, host }).finally(() => (app.log.level = level));
  } catch (cause) {
    await app.close();
    const reason = {
      EADDRINUSE: `Port ${port} is already in use. Choose another with --port.`,
      EACCES: `Port ${port} needs more rights than this user has. Choose one above 1023 with --port.`,
      EADDRNOTAVAIL: `This machine does not have the address ${host}. Choose another with --host.`,
    }[errorCode(cause) ?? ''];
    throw reason ? new Error(reason, { cause }) : cause;
  }
  return writeLocalUrl(host, (app.server.address() as AddressInfo).port);
}

/** Takes no new connection, and lets the requests that have begun finish. A second signal ends it at once. */
function drainOnSignal(app: FastifyInstance): Promise<void> {
  return new Promise((resolve, reject) => {
    const drain = (): void => {
      process.off('SIGTERM', drain).off('SIGINT', drain);
      app.log.info('Finishing the requests under way, then stopping.');
      setInterval(() => app.server.closeIdleConnections(), SWEEP_MS).unref();
      setTimeout(() => app.server.closeAllConnections(), LONGEST_DRAIN_MS).unref();
      app.close().then(resolve, reject);
    };
    process.on('SIGTERM', drain).on('SIGINT', drain);
  });
}

/** It looks through the whole folder, so it runs beside the first requests and not before them. */
async function reportOmissions(app: FastifyInstance, site: Site, signal: AbortSignal): Promise<void> {
  try {
    const omissions = await findOmissionsGradually(site.folder, signal);
    const lines = describeOmissions(omissions, site.options.webcontent);
    if (lines.length > 0) console.log(lines.join('\n'));
  } catch (error) {
    if (!signal.aborted) app.log.warn(`The withheld files could not be counted: ${(error as Error).message}`);
  }
}

export const serve: Command = async (args) => {
  const { values, word: folder } = readArguments(args, OPTIONS, '<folder>');
  for (const flag of ENGINE_FLAGS) setFlagsFromString(flag);
  const app = await buildApp({
    ...values,
    folder,
    environment: process.env,
    logger: loggerOptions(),
  });
  const setUpPath = await app.setUpPath().catch(async (error: unknown) => {
    await app.close();
    throw error;
  });
  const address = await listen(app);
  const stopped = drainOnSignal(app);
  const { store, baseUrl } = app.settings;
  const site = openSite(app.settings);
  const lines = [
    `Variorum ${VERSION} is serving ${site.name} at ${address}`,
    `  Folder:  ${site.folder.root}`,
    `  Data:    ${describeLocation(store)}`,
    ...(baseUrl ? [`  Public:  ${baseUrl}`] : []),
    ...(setUpPath ? [`  Set up:  ${baseUrl ?? address}${setUpPath}`] : []),
    ...describeMissingPages(site),
  ];
  console.log(lines.join('\n'));
  const counting = new AbortController();
  await Promise.all([reportOmissions(app, site, counting.signal), stopped.finally(() => counting.abort())]);
};
