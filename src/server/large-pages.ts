import type { FastifyReply } from 'fastify';
import type { SiteChanges } from '../catalog/index-sync.ts';
import { Problem } from '../formats/problem.ts';
import type { PageTextRequest, SiteText } from '../models/agents/page-text.ts';
import type { SiteServices } from '../models/site-services.ts';
import { untilHangUp } from '../negotiation/hang-up.ts';
import { WHOLE_SITE } from '../site/files/names.ts';
import { ThreadPool, type RunJob } from '../threads/pool.ts';
import { threadModule } from '../threads/thread.ts';
import type * as jobs from './large-page-jobs.ts';
import type { Settings } from './settings/settings.ts';

const IDLE_MS = 5 * 60 * 1000;
const MOST_PATHS = 1000;
const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'date', 'x-request-id'];

function notNow(): Problem {
  return new Problem(503, 'This large page cannot be made just now.', { headers: { 'retry-after': '5' } });
}

/** A pool, and the changes that its process has not been told of. */
function createRenderer(): { pool: ThreadPool<typeof jobs>; untold: SiteChanges } {
  const pool = new ThreadPool<typeof jobs>({
    module: threadModule('./large-page-jobs', import.meta.url),
    // A job may only be waiting for a PDF's thread, and must not hold up the others meanwhile.
    threads: 32,
    waiting: 32,
    idleSeconds: Infinity,
    priority: 'lower',
    hasOwnProcess: true,
    whenFull: notNow,
  });
  return { pool, untold: { paths: [], hasIndexChanged: false } };
}

/** Has a process answer for pages that take so long to parse and write that every other reader would wait. */
export class LargePages {
  readonly #settings: Settings;
  readonly #services: SiteServices;
  #idle: NodeJS.Timeout | undefined;
  #markdown: Settings['markdown'];
  #renderer = createRenderer();

  constructor(settings: Settings, services: SiteServices) {
    const { indexSync } = services.catalog;
    this.#settings = settings;
    this.#services = services;
    indexSync.on('files', (paths) => {
      const { untold } = this.#renderer;
      untold.paths = untold.paths.length > MOST_PATHS ? [WHOLE_SITE] : [...untold.paths, ...paths];
    });
    indexSync.on('index', () => (this.#renderer.untold.hasIndexChanged = true));
    indexSync.on('replaced', () => void this.stop());
  }

  async answer(reply: FastifyReply): Promise<FastifyReply> {
    const { status, headers, body } = await this.#make(reply).catch((error: unknown) => {
      if (error instanceof Problem) throw error;
      reply.log.error({ err: error }, 'The process for large pages failed');
      throw notNow();
    });
    for (const name of CONNECTION_HEADERS) delete headers[name];
    reply.code(status).headers(headers);
    return reply.send(status === 304 ? undefined : body);
  }

  readText(request: PageTextRequest, signal: AbortSignal): Promise<SiteText> {
    return this.#run((run, site) => run('readText', { ...site, request }), signal);
  }

  /** The next large page starts the process again, with the settings as they then are. */
  stop(): Promise<void> {
    const { pool } = this.#renderer;
    this.#renderer = createRenderer();
    clearTimeout(this.#idle);
    // A process that fails while it closes has nothing left to let go of.
    return pool.close('close').catch(() => undefined);
  }

  #run<Result>(
    work: (run: RunJob<typeof jobs>, site: jobs.LargePageSite) => Promise<Result>,
    signal: AbortSignal,
  ): Promise<Result> {
    const markdown = this.#services.site.sourceChoice.settled;
    // The process must read the folder as the server does, and keeps the settings that it started with.
    if (markdown !== (this.#markdown ?? markdown)) void this.stop();
    this.#markdown = markdown;
    const settings = { ...this.#settings, markdown };
    const renderer = this.#renderer;
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
    return renderer.pool.inOneTurn(
      (run) => {
        const changes = renderer.untold;
        renderer.untold = { paths: [], hasIndexChanged: false };
        return work(run, { settings, uuid: this.#services.uuid, changes });
      },
      { signal },
    );
  }

  #make(reply: FastifyReply): ReturnType<typeof jobs.answer> {
    const { originalUrl: url, headers, socket } = reply.request;
    const request = { url, headers, remoteAddress: socket.remoteAddress };
    return this.#run((run, site) => run('answer', { ...site, request }), untilHangUp(reply));
  }
}
