import type { FastifyReply } from 'fastify';
import type { SiteChanges } from '../catalog/index-sync.ts';
import { Problem } from '../formats/problem.ts';
import type { SiteServices } from '../models/site-services.ts';
import { untilHangUp } from '../routes/hang-up.ts';
import { WHOLE_SITE } from '../site/files/names.ts';
import { ThreadPool } from '../threads/pool.ts';
import { threadModule } from '../threads/thread.ts';
import type * as jobs from './large-page-thread.ts';
import type { Settings } from './settings/settings.ts';

const IDLE_MS = 5 * 60 * 1000;
const MOST_PATHS = 1000;
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'date', 'x-request-id'];

function notNow(): Problem {
  return new Problem(503, 'This large page cannot be made just now.', { headers: { 'retry-after': '5' } });
}

/** A pool, and the changes that its thread has not been told of. */
function createThread(): { pool: ThreadPool<typeof jobs>; untold: SiteChanges } {
  const pool = new ThreadPool<typeof jobs>({
    module: threadModule('./large-page-thread', import.meta.url),
    threads: 1,
    waiting: 64,
    idleSeconds: Infinity,
    priority: 'lower',
    mustFinish: true,
    whenFull: notNow,
  });
  return { pool, untold: { paths: [], hasIndexChanged: false } };
}

/** Has a thread answer for pages that take so long to parse and write that every other reader would wait. */
export class LargePages {
  readonly #settings: Settings;
  readonly #services: SiteServices;
  #idle: NodeJS.Timeout | undefined;
  #thread = createThread();

  constructor(settings: Settings, services: SiteServices) {
    const { indexSync } = services.catalog;
    this.#settings = settings;
    this.#services = services;
    indexSync.on('files', (paths) => {
      const { untold } = this.#thread;
      untold.paths = untold.paths.length > MOST_PATHS ? [WHOLE_SITE] : [...untold.paths, ...paths];
    });
    indexSync.on('index', () => (this.#thread.untold.hasIndexChanged = true));
    indexSync.on('replaced', () => void this.stop());
  }

  async answer(reply: FastifyReply): Promise<FastifyReply> {
    const { status, headers, body } = await this.#make(reply).catch((error: unknown) => {
      if (error instanceof Problem) throw error;
      reply.log.error({ err: error }, 'The thread for large pages failed');
      throw notNow();
    });
    for (const name of CONNECTION_HEADERS) delete headers[name];
    reply.code(status).headers(headers);
    return reply.send(status === 304 ? undefined : body);
  }

  /** The next large page starts the thread again, with the settings as they then are. */
  stop(): Promise<void> {
    const { pool } = this.#thread;
    this.#thread = createThread();
    clearTimeout(this.#idle);
    // A thread that fails while it closes has nothing left to let go of.
    return pool.close('close').catch(() => undefined);
  }

  #make(reply: FastifyReply): ReturnType<typeof jobs.answer> {
    const { originalUrl: url, headers, socket } = reply.request;
    const request = { url, headers, remoteAddress: socket.remoteAddress };
    const thread = this.#thread;
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
    return thread.pool.inOneTurn(
      (run) => {
        const changes = thread.untold;
        thread.untold = { paths: [], hasIndexChanged: false };
        return run('answer', { settings: this.#settings, uuid: this.#services.uuid, request, changes });
      },
      { signal: untilHangUp(reply) },
    );
  }
}
