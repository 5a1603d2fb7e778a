import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { TestContext } from 'node:test';
import Fastify, { type FastifyInstance } from 'fastify';
import { negotiation, type NegotiationOptions } from '../../src/negotiation/index.ts';
import { eventually as untilItPasses, waitFor } from '../support/eventually.ts';
import { declareEvents, EVENT_VIEWS } from './events.ts';

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  /** Without its parameters. */
  type: string | undefined;
  bytes: Buffer;
  text: string;
}

export interface Server {
  app: FastifyInstance;
  origin: string;
  /** The views folder. */
  folder: string;
  log: string[];
  get: (path: string, headers?: OutgoingHttpHeaders) => Promise<Answer>;
  send: (method: string, path: string, headers?: OutgoingHttpHeaders, body?: string) => Promise<Answer>;
}

export interface Setup extends NegotiationOptions {
  /** The views folder's files, by name. By default, plain templates for the events. */
  files?: Record<string, string>;
  /** By default, the events. */
  declare?: (app: FastifyInstance) => void;
  /** Takes the place of registering the plugin at the top and declaring. */
  build?: (app: FastifyInstance, options: NegotiationOptions) => void;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

export function makeFolder(t: TestContext, files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'variorum-views-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}

/** Unlike `fetch`, this adds no header of its own and decodes nothing. */
function exchange(
  origin: string,
  ...[method, path, headers, body]: Parameters<Server['send']>
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const outgoing = request(origin, { method, path, headers, agent: false }, (response) => {
      const { statusCode: status = 0, headers } = response;
      const type = headers['content-type']?.split(';')[0];
      buffer(response).then(
        (bytes) => resolve({ status, headers, type, bytes, text: bytes.toString() }),
        reject,
      );
    });
    outgoing.on('error', reject).end(body);
  });
}

/** A Fastify app with the plugin, listening on loopback until the test ends. */
export async function serve(t: TestContext, setup: Setup = {}): Promise<Server> {
  const { files = EVENT_VIEWS, declare = declareEvents, build, ...rest } = setup;
  const folder = makeFolder(t, files);
  const options = { ...rest, views: [folder, rest.views ?? []].flat() };
  const log: string[] = [];
  const app = Fastify({ logger: { level: 'warn', stream: { write: (line) => void log.push(line) } } });
  t.after(() => app.close());
  if (build) build(app, options);
  else app.register(negotiation, options).register(async (scope) => declare(scope));
  const origin = await app.listen({ port: 0, host: '127.0.0.1' });
  const send: Server['send'] = (...parts) =>
    waitFor(`a reply to ${parts[0]} ${parts[1]}`, exchange(origin, ...parts));
  return { app, origin, folder, log, send, get: (path, headers) => send('GET', path, headers) };
}

/** Asks until the reply matches. */
export function eventually(server: Server, path: string, wanted: RegExp): Promise<void> {
  return untilItPasses(async () => assert.match((await server.get(path)).text, wanted));
}
