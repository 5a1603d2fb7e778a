import { fork, type ChildProcess } from 'node:child_process';
import type { FastifyReply } from 'fastify';
import { Problem } from '../../formats/problem.ts';
import type { SiteServices } from '../../models/site-services.ts';
import { lowerPriority, threadModule } from '../../threads/thread.ts';
import type { Settings } from '../settings/settings.ts';
import type { HelperReply, HelperSetup, HelperTask } from './messages.ts';

const IDLE_MS = 5 * 60 * 1000;
const MOST_WAITING = 64;
// It collects its garbage on one core, and before that has grown to gigabytes.
const ENGINE_FLAGS = ['--single-threaded-gc', '--heap-growing-percent=60'];
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'date', 'x-request-id'];

interface Helper {
  child: ChildProcess;
  waiting: Map<number, (reply: HelperReply | undefined) => void>;
  exited: Promise<unknown>;
}

/**
 * Answers for pages that take so long to parse that every other reader would wait. It starts a process on first use.
 * A thread would not do, as its garbage is collected by threads that keep the server's own priority.
 */
export class LargePages {
  readonly #settings: Settings;
  readonly #services: SiteServices;
  #idle: NodeJS.Timeout | undefined;
  #helper: Helper | undefined;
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
    const { waiting } = (this.#helper ??= this.#start(reply));
    const busy = new Problem(503, 'This large page cannot be made just now.', {
      headers: { 'retry-after': '5' },
    });
    if (waiting.size >= MOST_WAITING) throw busy;
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
    const number = ++this.#requests;
    this.#tell({ type: 'request', number, url, headers, remoteAddress: socket.remoteAddress });
    const made = await new Promise<HelperReply | undefined>((resolve) => waiting.set(number, resolve));
    waiting.delete(number);
    if (!made) throw busy;
    for (const name of CONNECTION_HEADERS) delete made.headers[name];
    const body = made.status === 304 ? undefined : made.body;
    return reply.code(made.status).headers(made.headers).send(body);
  }

  /** The next large page starts it again, with the settings as they then are. */
  async stop(): Promise<void> {
    clearTimeout(this.#idle);
    const exited = this.#helper?.exited;
    this.#tell({ type: 'stop' });
    this.#helper = undefined;
    await exited;
  }

  #tell(task: HelperTask): void {
    if (this.#helper?.child.connected) this.#helper.child.send(task);
  }

  #start({ log }: FastifyReply): Helper {
    const { url, execArgv } = threadModule('./helper', import.meta.url);
    const child = fork(url, {
      execArgv: [...execArgv, ...ENGINE_FLAGS],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const waiting: Helper['waiting'] = new Map();
    child.on('message', (made: HelperReply) => waiting.get(made.number)?.(made));
    child.on('error', (error) => log.error({ err: error }, 'The process for large pages failed'));
    // One that could not be started has no id, and will not exit.
    const ending = child.pid === undefined ? 'error' : 'exit';
    const exited = new Promise((resolve) => child.once(ending, resolve)).then(() => {
      if (child.signalCode) log.error(`The process for large pages was ended by ${child.signalCode}.`);
      if (this.#helper?.child === child) this.#helper = undefined;
      for (const resolve of waiting.values()) resolve(undefined);
    });
    if (child.pid !== undefined) {
      lowerPriority(child.pid, 'lower');
      child.send({
        type: 'setup',
        settings: this.#settings,
        uuid: this.#services.uuid,
      } satisfies HelperSetup);
    }
    return { child, waiting, exited };
  }
}
