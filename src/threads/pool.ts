import { unpackError } from './errors.ts';
import { OwnProcess } from './own-process.ts';
import type { JobAnswer, JobCall, PoolThreadSetup } from './pool-thread.ts';
import { threadModule, type ThreadOptions, type ThreadPriority } from './thread.ts';
import { Turns } from './turns.ts';

export interface PoolOptions extends ThreadOptions {
  threads: number;
  /** How many jobs may wait for a thread. */
  waiting: number;
  /** The time limit of a job, from when its turn comes. */
  seconds?: number;
  /** How long a thread that has nothing to do is kept. */
  idleSeconds: number;
  /** Without one, the threads have the priority of requests. */
  priority?: ThreadPriority;
  /**
   * For jobs that use SQLite, where ending a thread can end the process. A signal then cancels a job only while it
   * waits, there is no time limit, and `close` waits for the jobs.
   */
  mustFinish?: boolean;
  /**
   * For jobs that make much garbage, which in a thread is collected at the priority of requests. One process then
   * runs as many at once as `threads` says. They must finish, and it stays until `close`.
   */
  hasOwnProcess?: boolean;
  /** The errors for a job that finds the queue full, and for one that passes its time limit. */
  whenFull?: () => Error;
  whenLate?: () => Error;
}

export interface JobOptions {
  /** Takes the job off the queue, or ends its thread, even in an endless loop. The job rejects with its reason. */
  signal?: AbortSignal;
  /** Is given what the job passed to its second parameter. */
  warn?: (message: string) => void;
}

type InputOf<Job> = Job extends (input: infer Input, warn: never) => unknown ? Input : never;
type OutputOf<Job> = Job extends (input: never, warn: never) => infer Output ? Awaited<Output> : never;

export type RunJob<Jobs> = <Name extends keyof Jobs & string>(
  name: Name,
  input: InputOf<Jobs[Name]>,
) => Promise<OutputOf<Jobs[Name]>>;

/** Piscina's threads, or an `OwnProcess`. */
interface JobRunner {
  run(call: JobCall, options: { signal?: AbortSignal }): Promise<JobAnswer>;
  destroy(): Promise<void>;
}

function rejectOnAbort(signal: AbortSignal): Promise<never> {
  return new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
}

/**
 * Runs heavy work in threads, which start when they are needed and never keep an idle process alive. A job is a
 * function that the pool's module exports. It takes plain data and a `warn` function, and returns plain data.
 *
 * @example
 * const pool = new ThreadPool<typeof jobs>({ module: threadModule('./jobs', import.meta.url), ...limits });
 * const bytes = await pool.run('thumbnail', path, { signal });
 */
export class ThreadPool<Jobs> {
  readonly #options: PoolOptions;
  // Piscina's own bound does not count jobs that can be aborted, so the queue is kept here.
  readonly #turns: Turns;
  /** Each turn that is waiting or under way, by what stops it. */
  readonly #admitted = new Map<AbortController, Promise<unknown>>();
  #threads: Promise<JobRunner> | undefined;
  #isClosed = false;

  constructor(options: PoolOptions) {
    this.#options = { ...options, mustFinish: options.mustFinish || options.hasOwnProcess };
    this.#turns = new Turns(options.threads);
  }

  run<Name extends keyof Jobs & string>(
    name: Name,
    input: InputOf<Jobs[Name]>,
    options?: JobOptions,
  ): Promise<OutputOf<Jobs[Name]>> {
    return this.inOneTurn((run) => run(name, input), options);
  }

  /** Lets `work` run several jobs, with one place in the queue and one time limit. */
  async inOneTurn<Result>(
    work: (run: RunJob<Jobs>, signal: AbortSignal) => Promise<Result>,
    { signal, warn }: JobOptions = {},
  ): Promise<Result> {
    const { waiting, whenFull, mustFinish } = this.#options;
    signal?.throwIfAborted();
    if (this.#isClosed) throw new Error('The threads are closed.');
    if (this.#turns.hasLineOf(waiting)) throw whenFull?.() ?? new Error('Too many jobs are waiting.');
    const stopper = new AbortController();
    const stop = (): void => stopper.abort(signal?.reason);
    signal?.addEventListener('abort', stop);
    const run = this.#runner(mustFinish ? undefined : stopper.signal, warn);
    const result = this.#takeTurn(stopper, () => work(run, stopper.signal));
    this.#admitted.set(stopper, result);
    try {
      return await result;
    } finally {
      this.#admitted.delete(stopper);
      signal?.removeEventListener('abort', stop);
    }
  }

  /** Ends the threads for good. If any was started, `lastJob` runs first, to close what the jobs keep open. */
  async close(lastJob?: keyof Jobs & string): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    if (!this.#options.mustFinish)
      for (const stopper of this.#admitted.keys()) stopper.abort(new Error('The threads are closed.'));
    await Promise.allSettled(this.#admitted.values());
    const threads = await this.#threads;
    try {
      if (threads && lastJob) await this.#runner()(lastJob, undefined as never);
    } finally {
      await threads?.destroy();
    }
  }

  async #takeTurn<Result>(stopper: AbortController, work: () => Promise<Result>): Promise<Result> {
    const { seconds, mustFinish, whenLate } = this.#options;
    await this.#turns.take(stopper.signal);
    const giveUp = (): void => stopper.abort(whenLate?.() ?? new Error(`It took more than ${seconds} s.`));
    const timer = seconds === undefined ? undefined : setTimeout(giveUp, seconds * 1000);
    try {
      stopper.signal.throwIfAborted();
      if (mustFinish) return await work();
      return await Promise.race([rejectOnAbort(stopper.signal), work()]);
    } finally {
      clearTimeout(timer);
      this.#turns.end();
    }
  }

  #runner(signal?: AbortSignal, warn?: JobOptions['warn']): RunJob<Jobs> {
    return async (name, input) => {
      signal?.throwIfAborted();
      const threads = await (this.#threads ??= this.#start());
      const answer = await threads.run({ name, input }, { signal });
      for (const warning of answer.warnings) warn?.(warning);
      if (answer.failure) throw unpackError(answer.failure);
      return answer.output as never;
    };
  }

  async #start(): Promise<JobRunner> {
    const { module, threads, idleSeconds, priority, heap, hasOwnProcess } = this.#options;
    const setup: PoolThreadSetup = { moduleUrl: module.url.href, priority };
    if (hasOwnProcess) return new OwnProcess(setup);
    const { Piscina } = await import('piscina');
    const pool = new Piscina({
      filename: threadModule('./pool-thread', import.meta.url).url.href,
      execArgv: module.execArgv,
      workerData: setup,
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: idleSeconds * 1000,
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: heap,
    });
    // A thread that fails while idle is replaced by the next job, and must not end the process.
    return pool.on('error', (error: Error) => process.emitWarning(error));
  }
}
