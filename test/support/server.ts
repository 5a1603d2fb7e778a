import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { buildApp, type AppOptions } from '../../src/app.ts';
import { connect } from '../../src/store/open.ts';
import { Client } from './client.ts';
import { waitFor } from './eventually.ts';
import { makeFolder, writeFiles, type Files } from './files.ts';

/** The app in this process, listening on loopback. */
export class TestServer extends Client {
  #app: FastifyInstance | undefined;
  readonly folder: string;
  readonly data: string;
  /** Every line of its log, as JSON. */
  readonly log: string[];

  constructor(url: string, app: FastifyInstance, folder: string, log: string[]) {
    super(url);
    this.#app = app;
    this.data = app.settings.data;
    this.folder = folder;
    this.log = log;
  }

  get app(): FastifyInstance {
    assert.ok(this.#app, 'The server is closed.');
    return this.#app;
  }

  write(files: Files): void {
    writeFiles(this.folder, files);
  }

  remove(path: string): void {
    rmSync(join(this.folder, path), { recursive: true });
  }

  /** It lets go of the app, since the test runner keeps what each test held until the process ends. */
  async close(): Promise<void> {
    const app = this.#app;
    if (!app) return;
    app.server.closeAllConnections();
    await waitFor('the server to close', app.close());
    this.#app = undefined;
  }
}

/**
 * Closing the last connection to a data folder collects the process's garbage, to free the folder's files at once. That
 * takes longer than most tests, and is not needed of a folder that is thrown away, so this connection is left open.
 */
async function keepConnected({ settings }: FastifyInstance): Promise<void> {
  if ('folder' in settings.store) await connect(settings.store, 'records');
}

/** Serves new files, or a folder that exists, and waits for the first scan. The caller closes it. A test that needs the data folder after that gives its own, as `data`. */
export async function serve(site: Files | string, options: Partial<AppOptions> = {}): Promise<TestServer> {
  const folder = typeof site === 'string' ? site : makeFolder(site);
  const log: string[] = [];
  const logger = { stream: { write: (line: string) => log.push(line) } };
  const app = await buildApp({ folder, logger, ...options, data: options.data ?? makeFolder() });
  if (!options.data) await keepConnected(app);
  const server = new TestServer(`${await app.listen({ port: 0, host: '127.0.0.1' })}/`, app, folder, log);
  await server.ready(app.settings.namespace).catch(async (error) => {
    await server.close();
    throw error;
  });
  return server;
}
