import type { Piscina } from 'piscina';
import { threadModule } from '../../threads/thread.ts';
import { JOBS_AT_ONCE } from './queue.ts';
import type * as work from './job-thread.ts';

type Work = typeof work;

const IDLE_MS = 10_000;
const HEAP_MEGABYTES = 1024;

/** Runs the slow part of a job in a thread, which starts when it is needed. */
export class JobThreads {
  #pool: Promise<Piscina> | undefined;

  /** The signal ends the thread, even in an endless loop. */
  async run<Name extends keyof Work>(
    name: Name,
    input: Parameters<Work[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Work[Name]>>> {
    const pool = await (this.#pool ??= startPool());
    return (await pool.run(input, { name, signal })) as Awaited<ReturnType<Work[Name]>>;
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }
}

async function startPool(): Promise<Piscina> {
  const { url, execArgv } = threadModule('./job-thread', import.meta.url);
  const pool = new (await import('piscina')).Piscina({
    filename: url.href,
    name: 'check',
    execArgv,
    minThreads: 0,
    maxThreads: JOBS_AT_ONCE,
    idleTimeout: IDLE_MS,
    atomics: 'disabled',
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
  });
  // Unheard, the failure of an idle thread would end the process.
  return pool.on('error', (error: Error) => process.emitWarning(error));
}
