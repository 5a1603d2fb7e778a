import { Worker } from 'node:worker_threads';
import { threadModule } from '../../threads/thread.ts';
import type { IndexerReport, IndexerSetup, IndexerTask } from './messages.ts';

/** Runs the indexer beside serving, so that it never holds up a request. */
export class IndexerThread {
  readonly #worker: Worker;
  readonly #exited: Promise<void>;
  readonly #waiting = new Map<number, () => void>();
  #taskIds = 0;

  constructor(
    setup: IndexerSetup,
    onReport: (report: IndexerReport) => void,
    onCrash: (error: Error) => void,
  ) {
    const { url, execArgv } = threadModule('./thread', import.meta.url);
    this.#worker = new Worker(url, {
      execArgv,
      workerData: setup,
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    this.#worker.on('error', onCrash).on('message', (report: IndexerReport) => {
      if (report.type === 'done') this.#finish(report.taskIds);
      // The thread cannot know of a task that is still on its way.
      else if (report.type !== 'caughtUp' || this.#waiting.size === 0) onReport(report);
    });
    this.#exited = new Promise((resolve) => this.#worker.once('exit', resolve)).then(() =>
      this.#finish([...this.#waiting.keys()]),
    );
  }

  /** Resolves when the task is over, however it went. */
  run(task: Omit<IndexerTask, 'taskId'>): Promise<void> {
    const taskId = ++this.#taskIds;
    this.#worker.postMessage({ ...task, taskId } satisfies IndexerTask);
    return new Promise((resolve) => this.#waiting.set(taskId, resolve));
  }

  /** It stops between two batches, since ending a thread inside SQLite can end the process. */
  stop(): Promise<void> {
    this.#worker.postMessage('stop');
    return this.#exited;
  }

  #finish(taskIds: number[]): void {
    for (const taskId of taskIds) {
      this.#waiting.get(taskId)?.();
      this.#waiting.delete(taskId);
    }
  }
}
