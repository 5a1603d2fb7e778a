import { fork, type ChildProcess } from 'node:child_process';
import type { JobAnswer, JobCall, PoolThreadSetup } from './pool-thread.ts';
import { lowerPriority, threadModule } from './thread.ts';

// It collects its garbage in the thread that has the lower priority, and before that has grown to gigabytes.
const ENGINE_FLAGS = ['--single-threaded-gc', '--heap-growing-percent=60'];

/** Runs a pool's jobs in a process, one at a time. If that dies, the next job starts another. */
export class OwnProcess {
  readonly #setup: PoolThreadSetup;
  #child: ChildProcess | undefined;
  #failJob: ((error: Error) => void) | undefined;

  constructor(setup: PoolThreadSetup) {
    this.#setup = setup;
  }

  run(call: JobCall, { signal }: { signal?: AbortSignal }): Promise<JobAnswer> {
    const child = (this.#child ??= this.#start());
    const kill = (): void => void this.destroy();
    signal?.addEventListener('abort', kill);
    return new Promise<JobAnswer>((resolve, reject) => {
      this.#failJob = reject;
      child.once('message', resolve).send(call);
    }).finally(() => {
      this.#failJob = undefined;
      signal?.removeEventListener('abort', kill);
    });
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
      if (this.#failJob) this.#failJob(error);
      else process.emitWarning(error);
    };
    child.on('exit', (code, signal) => fail(new Error(`A job’s process was ended by ${signal ?? code}.`)));
    return child.on('error', fail);
  }
}
