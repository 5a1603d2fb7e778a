import { startStandingThread, type StandingThread } from '../../threads/standing-thread.ts';
import { threadModule } from '../../threads/thread.ts';
import type { IndexerReport, IndexerSetup, IndexerTask } from './messages.ts';

/** Runs the indexer beside serving, so that it never holds up a request. */
export class IndexerThread {
  readonly #thread: StandingThread<IndexerTask | 'stop'>;
  readonly #exited: Promise<void>;
  readonly #waiting = new Map<number, () => void>();
  #taskIds = 0;

  constructor(
    setup: IndexerSetup,
    onReport: (report: IndexerReport) => void,
    onCrash: (error: Error) => void,
  ) {
    this.#thread = startStandingThread({
      module: threadModule('./thread', import.meta.url),
      heap: { maxYoungGenerationSizeMb: 16 },
      setup,
      onCrash,
      onReport: (report: IndexerReport) => {
        if (report.type === 'done') this.#finish(report.taskIds);
        // The thread may say that it has caught up while a task is still on its way to it.
        else if (report.type !== 'caughtUp' || this.#waiting.size === 0) onReport(report);
      },
    });
    this.#exited = this.#thread.exited.then(() => this.#finish([...this.#waiting.keys()]));
  }

  /** Resolves when the task is over, however it went. */
  run(task: Omit<IndexerTask, 'taskId'>): Promise<void> {
    const taskId = ++this.#taskIds;
    this.#thread.send({ ...task, taskId });
    return new Promise((resolve) => this.#waiting.set(taskId, resolve));
  }

  /** It stops between two batches, since ending a thread inside SQLite can end the process. */
  stop(): Promise<void> {
    this.#thread.send('stop');
    return this.#exited;
  }

  #finish(taskIds: number[]): void {
    for (const taskId of taskIds) {
      this.#waiting.get(taskId)?.();
      this.#waiting.delete(taskId);
    }
  }
}
