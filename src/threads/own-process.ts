import { fork, type ChildProcess } from 'node:child_process';
import type { JobAnswer, JobCall, PoolThreadSetup } from './pool-thread.ts';
import { lowerPriority, threadModule } from './thread.ts';

// It collects its garbage in the thread that has the lower priority, and before that has grown to gigabytes.
const ENGINE_FLAGS = ['--single-threaded-gc', '--heap-growing-percent=60'];

/** Runs a pool's jobs side by side in one process. If that dies, its jobs fail and the next starts another. */
export class OwnProcess {
  readonly #setup: PoolThreadSetup;
  /** What settles each job that is under way, by its number. */
  readonly #running = new Map<number, (answer: JobAnswer) => void>();
  #child: ChildProcess | undefined;
  #lastNumber = 0;

  constructor(setup: PoolThreadSetup) {
    this.#setup = setup;
  }

  run(call: JobCall): Promise<JobAnswer> {
    const number = ++this.#lastNumber;
    return new Promise<JobAnswer>((resolve) => {
      this.#running.set(number, resolve);
      (this.#child ??= this.#start()).send([number, call]);
    }).finally(() => this.#running.delete(number));
  }

  async destroy(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await new Promise((resolve) => child.once('exit', resolve));
  }

  #start(): ChildProcess {
    const { url, execArgv } = threadModule('./pool-process', import.meta.url);
    const child = fork(url, [JSON.stringify(this.#setup)], {
      execArgv: [...execArgv, ...ENGINE_FLAGS],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    if (child.pid && this.#setup.priority) lowerPriority(child.pid, this.#setup.priority);
    const fail = (error: Error): void => {
      if (this.#child !== child) return;
      void this.destroy();
      if (this.#running.size === 0) process.emitWarning(error);
      for (const settle of this.#running.values()) settle({ failure: { error }, warnings: [] });
    };
    child.on('message', ([number, answer]: [number, JobAnswer]) => this.#running.get(number)?.(answer));
    child.on('exit', (code, signal) => fail(new Error(`A job’s process was ended by ${signal ?? code}.`)));
    return child.on('error', fail);
  }
}
