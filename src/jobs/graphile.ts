import { Logger, run as startRunner, type Runner } from 'graphile-worker';
import type pg from 'pg';
import { createPool } from '../store/database/postgres.ts';
import { JOBS_AT_ONCE, type Dispatch, type RunJob } from './dispatch.ts';

const TASK = 'variorum_job';
// A lost connection also fails the queue's own queries, which is where it is reported.
const ignore = (): void => undefined;

interface Started {
  runner: Runner;
  pool: pg.Pool;
}

async function start(url: string, run: RunJob): Promise<Started> {
  const pool = createPool(url, { types: undefined, max: JOBS_AT_ONCE + 2 });
  try {
    const runner = await startRunner({
      pgPool: pool,
      concurrency: JOBS_AT_ONCE,
      noHandleSignals: true,
      logger: new Logger(() => ignore),
      // Otherwise it would look for a crontab file in the working directory.
      parsedCronItems: [],
      taskList: { [TASK]: (payload) => run((payload as { id: number }).id) },
    });
    return { runner, pool };
  } catch (error) {
    await pool.end();
    throw error;
  }
}

/** Spreads jobs over the instances. Retries and leases stay with the `jobs` table, which a backup holds. */
export function dispatchByGraphile(url: string, run: RunJob): Dispatch {
  let started: Promise<Started> | undefined;

  async function stop(): Promise<void> {
    const stopping = started;
    started = undefined;
    const { runner, pool } = (await stopping?.catch(() => undefined)) ?? {};
    const stopped = runner?.stop().catch(ignore);
    await stopped;
    await pool?.end().catch(ignore);
  }

  function begin(): Promise<Started> {
    const beginning = start(url, run);
    // A runner ends by itself when it loses a worker, and the next offer starts another.
    void beginning
      .then(({ runner }) => runner.promise)
      .catch(ignore)
      .then(() => (started === beginning ? stop() : undefined));
    return beginning;
  }

  return {
    async offer(ids) {
      if (ids.length === 0) return;
      const { runner } = await (started ??= begin());
      // With a key, an offer replaces an earlier one, also one that a dead instance has locked.
      for (const id of ids)
        await runner.addJob(
          TASK,
          { id },
          { jobKey: String(id), jobKeyMode: 'preserve_run_at', maxAttempts: 1 },
        );
    },
    stop,
  };
}
