import { Worker } from 'node:worker_threads';
import type { FastifyReply } from 'fastify';
import { Problem } from '../../formats/problem.ts';
import type { SiteServices } from '../../models/site-services.ts';
import { threadModule } from '../../threads/thread.ts';
import type { Settings } from '../settings/settings.ts';
import type { ThreadReply, ThreadSetup, ThreadTask } from './messages.ts';

const IDLE_MS = 5 * 60 * 1000;
const MOST_WAITING = 64;
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'date', 'x-request-id'];

interface Thread {
  worker: Worker;
  waiting: Map<number, (reply: ThreadReply | undefined) => void>;
  exited: Promise<unknown>;
}

/** Answers for pages that take so long to parse that every other reader would wait. It starts on first use. */
export class LargePages {
  readonly #settings: Settings;
  readonly #services: SiteServices;
  readonly #idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
  #thread: Thread | undefined;
  #requests = 0;

  constructor(settings: Settings, services: SiteServices) {
    const { indexSync } = services.catalog;
    this.#settings = settings;
    this.#services = services;
    indexSync.on('files', (paths) => this.#tell({ type: 'files', paths }));
    indexSync.on('index', () => this.#tell({ type: 'index' }));
    indexSync.on('replaced', () => void this.stop());
  }

  async answer(reply: FastifyReply): Promise<FastifyReply> {
    const { originalUrl: url, headers, socket } = reply.request;
    const { waiting } = (this.#thread ??= this.#start(reply));
    const busy = new Problem(503, 'This large page cannot be made just now.', {
      headers: { 'retry-after': '5' },
    });
    if (waiting.size >= MOST_WAITING) throw busy;
    this.#idle.refresh();
    const number = ++this.#requests;
    this.#tell({ type: 'request', number, url, headers, remoteAddress: socket.remoteAddress });
    const made = await new Promise<ThreadReply | undefined>((resolve) => waiting.set(number, resolve));
    waiting.delete(number);
    if (!made) throw busy;
    for (const name of CONNECTION_HEADERS) delete made.headers[name];
    const body = made.status === 304 ? undefined : Buffer.from(made.body.buffer);
    return reply.code(made.status).headers(made.headers).send(body);
  }

  /** The next large page starts it again, with the settings as they then are. */
  async stop(): Promise<void> {
    const exited = this.#thread?.exited;
    this.#tell({ type: 'stop' });
    this.#thread = undefined;
    await exited;
  }

  #tell(task: ThreadTask): void {
    this.#thread?.worker.postMessage(task);
  }

  #start({ log }: FastifyReply): Thread {
    const { url, execArgv } = threadModule('./thread', import.meta.url);
    const workerData: ThreadSetup = { settings: this.#settings, uuid: this.#services.uuid };
    const worker = new Worker(url, { execArgv, workerData });
    const waiting: Thread['waiting'] = new Map();
    worker.on('message', (made: ThreadReply) => waiting.get(made.number)?.(made));
    worker.on('error', (error) => log.error({ err: error }, 'The thread for large pages stopped'));
    const exited = new Promise((resolve) => worker.once('exit', resolve)).then(() => {
      if (this.#thread?.worker === worker) this.#thread = undefined;
      for (const resolve of waiting.values()) resolve(undefined);
    });
    return { worker, waiting, exited };
  }
}
