import { column, one, Queries, type SqlValue } from '../database/database.ts';

export const JOB_KINDS = ['thumbnail', 'text', 'index', 'reindex', 'check'] as const;
export const JOB_STATES = ['queued', 'running', 'done', 'failed'] as const;
export type JobKind = (typeof JOB_KINDS)[number];
export type JobState = (typeof JOB_STATES)[number];

export interface Job {
  id: number;
  kind: JobKind;
  upload: number | null;
  path: string | null;
  state: JobState;
  /** How often it has been started. It also tells one run from the next. */
  attempts: number;
  failures: number;
  error: string | null;
  changedAt: number;
}

export interface JobOutcome {
  state: Exclude<JobState, 'running'>;
  failures: number;
  error: string | null;
  dueAt: number | null;
}

const COLUMNS = 'id, kind, upload, path, state, attempts, failures, error, changed_at AS "changedAt"';
const IS_SAME_RUN = `id = ? AND attempts = ? AND state = 'running'`;

/**
 * The queue of jobs. A running job has a lease: a time, which its instance keeps moving on, at which it is due
 * again. So the jobs of an instance that dies are taken up by another.
 */
export class JobRecords extends Queries {
  async add(kind: JobKind, upload?: { id: number; path: string }): Promise<Job> {
    const [job] = await this.sql.all<Job>(
      `INSERT INTO jobs (kind, upload, path, state, attempts, failures, due_at, changed_at)
       VALUES (?, ?, ?, 'queued', 0, 0, 0, ?) RETURNING ${COLUMNS}`,
      [kind, upload?.id ?? null, upload?.path ?? null, Date.now()],
    );
    return job as Job;
  }

  find(id: number): Promise<Job | undefined> {
    return one(this.sql, `SELECT ${COLUMNS} FROM jobs WHERE id = ?`, [id]);
  }

  queued(kind: JobKind): Promise<Job | undefined> {
    return one(this.sql, `SELECT ${COLUMNS} FROM jobs WHERE state = 'queued' AND kind = ? LIMIT 1`, [kind]);
  }

  /** Newest first. */
  list(range: { limit: number; before?: number; state?: JobState }): Promise<Job[]> {
    const { limit, before = Number.MAX_SAFE_INTEGER, state } = range;
    return this.sql.all(
      `SELECT ${COLUMNS} FROM jobs WHERE id < ? ${state ? 'AND state = ?' : ''} ORDER BY id DESC LIMIT ?`,
      [before, ...(state ? [state] : []), limit],
    );
  }

  async counts(): Promise<Record<JobState, number>> {
    const counts = { queued: 0, running: 0, done: 0, failed: 0 };
    const select = 'SELECT state, COUNT(*) AS total FROM jobs GROUP BY state';
    for (const { state, total } of await this.sql.all<{ state: JobState; total: number }>(select))
      counts[state] = total;
    return counts;
  }

  dueIds(limit: number, now: number = Date.now()): Promise<number[]> {
    const select = 'SELECT id FROM jobs WHERE due_at <= ? ORDER BY due_at DESC, id LIMIT ?';
    return column(this.sql, select, [now, limit]);
  }

  /** Starts a job that is due. Of the instances that ask at once, only one gets it. */
  claim(id: number, leaseEnd: number, now: number = Date.now()): Promise<Job | undefined> {
    return this.#update(
      `state = 'running', attempts = attempts + 1, due_at = ? WHERE id = ? AND due_at <= ?`,
      [leaseEnd, id, now],
    );
  }

  async extendLease({ id, attempts }: Job, leaseEnd: number): Promise<void> {
    await this.sql.run(`UPDATE jobs SET due_at = ? WHERE ${IS_SAME_RUN}`, [leaseEnd, id, attempts]);
  }

  /** Undefined when the lease ran out and another run has the job. */
  settle({ id, attempts }: Job, { state, failures, error, dueAt }: JobOutcome): Promise<Job | undefined> {
    const change = `state = ?, failures = ?, error = ?, due_at = ? WHERE ${IS_SAME_RUN}`;
    return this.#update(change, [state, failures, error, dueAt, id, attempts]);
  }

  retry(id: number): Promise<Job | undefined> {
    return this.#update(
      `state = 'queued', attempts = 0, failures = 0, due_at = 0 WHERE id = ? AND state = 'failed'`,
      [id],
    );
  }

  /** Makes all running jobs due at once. Only an instance that is the only one may call it, as it starts. */
  async endLeases(): Promise<void> {
    await this.sql.run(`UPDATE jobs SET due_at = 0 WHERE state = 'running'`);
  }

  #update(change: string, values: SqlValue[]): Promise<Job | undefined> {
    return one(this.sql, `UPDATE jobs SET changed_at = ?, ${change} RETURNING ${COLUMNS}`, [
      Date.now(),
      ...values,
    ]);
  }
}
