import type { FastifyInstance } from 'fastify';
import Type from 'typebox';
import { JOB } from '../../models/admin/dashboard.ts';
import { inputOf, toId, withRules } from '../../models/inputs.ts';
import { listNumbered, NUMBERED_QUERY } from '../../models/list-query.ts';
import { listOf } from '../../models/schemas.ts';
import { offer, Problem, type Offer } from '../../negotiation/index.ts';
import { jobModel } from '../../staff/jobs/model.ts';
import type { JobQueue } from '../../staff/jobs/queue.ts';
import { phrase } from '../../staff/phrase.ts';
import { JOB_STATES, type Job } from '../../store/records/jobs.ts';
import { action } from '../action.ts';
import { pagingOf } from '../reading.ts';
import { only } from '../staff/access.ts';

const KIND = withRules(Type.Enum(['reindex', 'check']), {
  explain: () => '"kind" must be reindex or check.',
});

function offerQueued(job: Job): Offer {
  return offer(jobModel(job), { root: 'job', status: 202, redirect: 'admin?done=queued' });
}

export function routeJobs(app: FastifyInstance, queue: JobQueue): void {
  async function find(id: string): Promise<Job> {
    const job = await queue.jobs.find(toId(id));
    if (job) return job;
    throw new Problem(404, phrase('problems.job.missing'));
  }

  const list = action({
    summary: 'The jobs, newest first',
    model: listOf('JobList', JOB),
    query: inputOf({ ...NUMBERED_QUERY.properties, state: Type.Enum(JOB_STATES) }),
    async handler(context, { query }) {
      const { state } = query;
      const paging = pagingOf(context, query);
      const { rows, next, nextPage } = await listNumbered(paging, (range) =>
        queue.jobs.list({ ...range, state }),
      );
      const counts = await queue.jobs.counts();
      const total = state ? counts[state] : Object.values(counts).reduce((sum, count) => sum + count);
      return offer({ title: 'Jobs', total, items: rows.map(jobModel), next }, { root: 'list', nextPage });
    },
  });
  const read = action({
    summary: 'A job',
    model: JOB,
    handler: async ({ id }) => offer(jobModel(await find(id)), { root: 'job' }),
  });
  const create = action({
    summary: 'Queue a re-index, or a check of the site',
    model: JOB,
    body: inputOf({ kind: KIND }, ['kind']),
    statuses: { 202: 'Queued' },
    handler: async (_context, { body }) => offerQueued(await queue.request(body.kind)),
  });
  const retry = action({
    summary: 'Queue a failed job again',
    model: JOB,
    statuses: { 202: 'Queued', 409: 'It has not failed' },
    async handler({ id }) {
      const job = await queue.retry((await find(id)).id);
      if (!job) throw new Problem(409, phrase('problems.job.notFailed'));
      return offerQueued(job);
    },
  });

  app.resource('admin/jobs', { list, read, create, 'POST :id/retry': retry }, { guard: only('editor') });
}
