import type { FastifyInstance } from 'fastify';
import { jobModel } from '../../staff/jobs/model.ts';
import type { JobQueue } from '../../staff/jobs/queue.ts';
import { offer, Problem, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { JOB_STATES, type Job } from '../../store/records/jobs.ts';
import { NUMBERED_QUERY, readNumbered } from '../../models/numbered-list.ts';
import { listOf } from '../../models/schemas.ts';
import { only } from '../staff/access.ts';
import { readBodyFields, toId } from '../../models/request-fields.ts';
import { formOrJson } from '../staff/forms.ts';
import { JOB } from '../../models/admin/jobs.ts';
import { phrase } from '../../staff/phrase.ts';

const SITE_JOBS = ['reindex', 'check'] as const;

const queued = (job: Job): Offer =>
  offer(jobModel(job), { root: 'job', status: 202, redirect: 'admin?done=queued' });

export function routeJobs(app: FastifyInstance, queue: JobQueue): void {
  async function list(context: ActionContext): Promise<Offer> {
    const state = JOB_STATES.find((known) => known === context.query.state);
    if (context.query.state && !state)
      throw new Problem(400, `"state" must be one of ${JOB_STATES.join(', ')}.`);
    const { rows, next, nextPage } = await readNumbered(context, (range) =>
      queue.jobs.list({ ...range, state }),
    );
    const counts = await queue.jobs.counts();
    const total = state ? counts[state] : Object.values(counts).reduce((sum, count) => sum + count);
    return offer({ title: 'Jobs', total, items: rows.map(jobModel), next }, { root: 'list', nextPage });
  }

  async function find({ id }: ActionContext): Promise<Job> {
    const job = await queue.jobs.find(toId(id));
    if (job) return job;
    throw new Problem(404, phrase('problems.job.missing'));
  }

  async function create(context: ActionContext): Promise<Offer> {
    const kind = SITE_JOBS.find((known) => known === readBodyFields(context).kind);
    if (!kind) throw new Problem(422, `"kind" must be ${SITE_JOBS.join(' or ')}.`);
    return queued(await queue.request(kind));
  }

  async function retry(context: ActionContext): Promise<Offer> {
    const job = await queue.retry((await find(context)).id);
    if (!job) throw new Problem(409, phrase('problems.job.notFailed'));
    return queued(job);
  }

  app.resource(
    'admin/jobs',
    {
      list,
      read: async (context) => offer(jobModel(await find(context)), { root: 'job' }),
      create,
      'POST :id/retry': retry,
    },
    {
      guard: only('editor'),
      describe: {
        list: {
          summary: 'The jobs, newest first',
          model: listOf('JobList', JOB),
          query: { ...NUMBERED_QUERY, state: { enum: [...JOB_STATES] } },
        },
        read: { summary: 'A job', model: JOB },
        create: {
          summary: 'Queue a re-index, or a check of the site',
          model: JOB,
          body: formOrJson({ kind: { enum: [...SITE_JOBS] } }, ['kind']),
          statuses: { 202: 'Queued' },
        },
        'POST :id/retry': {
          summary: 'Queue a failed job again',
          model: JOB,
          statuses: { 202: 'Queued', 409: 'It has not failed' },
        },
      },
    },
  );
}
