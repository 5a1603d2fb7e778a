import type { Database, StoreLocation } from '../../store/database/database.ts';
import { isFault } from '../../store/database/errors.ts';
import { JobRecords, type Job, type JobKind, type JobOutcome } from '../../store/records/jobs.ts';
import type { EventTransaction, EventLog } from '../event-log.ts';
import { jobModel } from './model.ts';

export interface JobTask {
  seconds: number;
  /** It must give up when the signal says so, and be harmless to run twice. */
  run: (job: Job, signal: AbortSignal) => Promise<void>;
}

export interface JobQueueParts {
  records: Database;
  location: StoreLocation;
  eventLog: EventLog;
  tasks: Record<JobKind, JobTask>;
  warn: (message: string) => void;
}

export const JOBS_AT_ONCE: number = 2;
const LOOK_MS = 1000;
const LEASE_MS = 10_000;
const RETRY_DELAYS_MS = [1000, 4000];
// A job that ends the process each time must not do so for ever.
const MOST_ATTEMPTS = 20;
const LONGEST_ERROR = 500;

function told<Changed extends Job | undefined>({ tell }: EventTransaction, job: Changed): Changed {
  if (job) tell('job', jobModel(job));
  return job;
}

/** Queues a job in the transaction of the change that calls for it. */
export async function addJob(
  entry: EventTransaction,
  kind: JobKind,
  upload?: { id: number; path: string },
): Promise<Job> {
  return told(entry, await new JobRecords(entry.sql).add(kind, upload));
}

/**
 * Runs the jobs that are due, each within its time limit, and tries again those that fail. Every instance hears of
 * a new job, and the one whose claim commits first runs it.
 *
 * It is not a library's queue, because jobs must work on SQLite too, be part of a backup, and need no PostgreSQL
 * schema besides the site's own.
 */
export class JobQueue {
  readonly jobs: JobRecords;
  readonly #parts: JobQueueParts;
  readonly #closing = new AbortController();
  readonly #running = new Map<number, Promise<void>>();
  #timer: NodeJS.Timeout | undefined;
  #looking: Promise<void> | undefined;
  #mustLookAgain = false;
  #trouble: string | undefined;

  constructor(parts: JobQueueParts) {
    this.jobs = new JobRecords(parts.records);
    this.#parts = parts;
  }

  async start(): Promise<void> {
    if ('folder' in this.#parts.location) await this.jobs.endLeases();
    this.#parts.eventLog.on('committed', () => this.#look());
    this.#timer = setInterval(() => this.#look(), LOOK_MS).unref();
  }

  /** Queues a job for the whole site, unless one of that kind is already waiting. */
  request(kind: JobKind): Promise<Job> {
    return this.#parts.eventLog.commit(
      async (entry) => (await new JobRecords(entry.sql).queued(kind)) ?? addJob(entry, kind),
    );
  }

  /** Queues a failed job again. It gives undefined for a job in any other state. */
  retry(id: number): Promise<Job | undefined> {
    return this.#change((jobs) => jobs.retry(id));
  }

  /** Jobs under way go back on the queue. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#closing.abort();
    await Promise.all([this.#looking, ...this.#running.values()]);
  }

  #change(change: (jobs: JobRecords) => Promise<Job | undefined>): Promise<Job | undefined> {
    return this.#parts.eventLog.commit(async (entry) => told(entry, await change(new JobRecords(entry.sql))));
  }

  #look(): void {
    this.#mustLookAgain = true;
    if (this.#looking || this.#closing.signal.aborted) return;
    this.#mustLookAgain = false;
    this.#looking = this.#takeDue()
      .catch((error: unknown) => this.#report(error))
      .then(() => {
        this.#looking = undefined;
        if (this.#mustLookAgain) this.#look();
      });
  }

  async #takeDue(): Promise<void> {
    if (this.#running.size >= JOBS_AT_ONCE) return;
    for (const id of await this.jobs.dueIds(JOBS_AT_ONCE * 2)) {
      if (this.#running.size >= JOBS_AT_ONCE || this.#closing.signal.aborted) return;
      if (!this.#running.has(id)) this.#running.set(id, this.#take(id));
    }
  }

  async #take(id: number): Promise<void> {
    try {
      await this.#run(id).finally(() => this.#running.delete(id));
      this.#look();
    } catch (error) {
      this.#report(error);
    }
  }

  async #run(id: number): Promise<void> {
    const job = await this.#change((jobs) => jobs.claim(id, Date.now() + LEASE_MS));
    if (!job) return;
    const extend = (): void =>
      void this.jobs.extendLease(job, Date.now() + LEASE_MS).catch((error: unknown) => this.#report(error));
    const lease = setInterval(extend, LEASE_MS / 3).unref();
    const outcome = await this.#attempt(job).finally(() => clearInterval(lease));
    await this.#change((jobs) => jobs.settle(job, outcome));
    this.#trouble = undefined;
  }

  async #attempt(job: Job): Promise<JobOutcome> {
    const { failures } = job;
    if (job.attempts > MOST_ATTEMPTS)
      return { state: 'failed', failures, error: `It was interrupted ${MOST_ATTEMPTS} times.`, dueAt: null };
    const { seconds, run } = this.#parts.tasks[job.kind];
    const limit = new AbortController();
    const stop = (): void => limit.abort();
    const timer = setTimeout(stop, seconds * 1000);
    this.#closing.signal.addEventListener('abort', stop);
    try {
      this.#closing.signal.throwIfAborted();
      await run(job, limit.signal);
      return { state: 'done', failures, error: null, dueAt: null };
    } catch (cause) {
      if (this.#closing.signal.aborted) return { state: 'queued', failures, error: job.error, dueAt: 0 };
      const reason = limit.signal.aborted ? `It took more than ${seconds} s.` : (cause as Error).message;
      const [error, delay] = [reason.slice(0, LONGEST_ERROR), RETRY_DELAYS_MS[failures]];
      this.#parts.warn(`Job ${job.id} (${[job.kind, job.path].filter(Boolean).join(', ')}) failed: ${error}`);
      return {
        state: delay ? 'queued' : 'failed',
        failures: failures + 1,
        error,
        dueAt: delay ? Date.now() + delay : null,
      };
    } finally {
      clearTimeout(timer);
      this.#closing.signal.removeEventListener('abort', stop);
    }
  }

  /** Logs a failure of the queue itself, once for each cause. A database that is unreachable is logged elsewhere. */
  #report(error: unknown): void {
    const { message } = error as Error;
    const isAway = isFault(error, 'unreachable');
    if (!isAway && message !== this.#trouble) this.#parts.warn(`Jobs cannot be run just now: ${message}`);
    this.#trouble = message;
  }
}
