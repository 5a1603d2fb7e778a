import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { threadModule } from '../../threads/thread.ts';
import { Problem } from '../problem.ts';
import type { JobInput, JobName, JobOutput, Outcome, Warn } from './jobs.ts';

export interface RenderLimits {
  threads: number;
  /** How many renders may wait for a thread. */
  waiting: number;
  /** For one render, from when its turn comes. */
  milliseconds: number;
}

export type RunJob = <Name extends JobName>(job: Name, input: JobInput<Name>) => Promise<JobOutput<Name>>;

const IDLE_MILLISECONDS = 60_000;
const HEAP_MEGABYTES = 1536;

function unavailable(detail: string, seconds: number): Problem {
  return new Problem(503, detail, { headers: { 'retry-after': String(seconds) } });
}

/** Runs slow renders in threads, which start when needed and never keep the process alive. */
export class RenderPool {
  readonly #limits: RenderLimits;
  // Piscina's own bound does not count tasks that can be aborted, so turns are given out here.
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #threads: Promise<Piscina> | undefined;

  constructor(limits: RenderLimits) {
    this.#limits = limits;
  }

  /** Gives `work` a turn, in which it may run several jobs within one time limit. */
  async render<Result>(
    warn: Warn,
    work: (run: RunJob, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    await this.#turn();
    const limit = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const overrun = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => {
        reject(unavailable('This representation took too long to make.', 60));
        limit.abort();
      }, this.#limits.milliseconds);
    });
    const run: RunJob = async (job, input) => {
      const threads = await (this.#threads ??= this.#start());
      const { output, warnings } = (await threads.run({ job, input }, { signal: limit.signal })) as Outcome;
      for (const warning of warnings) warn(warning);
      return output as JobOutput<typeof job>;
    };
    try {
      return await Promise.race([overrun, work(run, limit.signal)]);
    } finally {
      clearTimeout(timer);
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }

  async #turn(): Promise<void> {
    if (this.#running < this.#limits.threads) this.#running++;
    else if (this.#waiting.length < this.#limits.waiting)
      await new Promise<void>((go) => this.#waiting.push(go));
    else throw unavailable('Too many documents are being made just now.', 5);
  }

  async #start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const { url, execArgv } = threadModule('./render-thread', import.meta.url);
    const threads = new Piscina({
      filename: url.href,
      execArgv,
      minThreads: 0,
      maxThreads: this.#limits.threads,
      idleTimeout: IDLE_MILLISECONDS,
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    // A thread that fails while idle is replaced by the next job, and must not end the process.
    return threads.on('error', (error: Error) => process.emitWarning(error));
  }
}

export const renderPool: RenderPool = new RenderPool({
  // At least two, so that one long render does not hold up all the others.
  threads: Math.min(Math.max(availableParallelism() - 1, 2), 4),
  waiting: 32,
  milliseconds: 60_000,
});
