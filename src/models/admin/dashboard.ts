import { once } from 'node:events';
import Type, { type Static } from 'typebox';
import { latestCheck, type KeptCheck } from '../../staff/jobs/checks.ts';
import { jobModel } from '../../staff/jobs/model.ts';
import { offer, type Offer } from '../../negotiation/index.ts';
import { withoutWording } from '../../site/check/finding.ts';
import { FILE, fileModel } from '../files/model.ts';
import { JOB_KINDS, JOB_STATES } from '../../store/records/jobs.ts';
import { listItem } from '../pages/model.ts';
import { PAGE_METADATA } from '../pages/schemas.ts';
import { COUNT, described, modelOf, objectOf, orNull, TEXT, TEXT_OR_NULL, TIME } from '../schemas.ts';
import type { StaffServices } from '../staff-services.ts';
import { FINDING_GROUPS, listFindingGroups } from './findings.ts';
import { DRAFTS, listDrafts } from './pages/lists.ts';

const RECENT = 6;
// A small site is checked in less, so its dashboard is up to date at once.
const CHECK_PATIENCE_MS = 1500;
const MOST_QUICK_PAGES = 1000;
// Checking a larger one takes no more than a fifth of the time.
const REST_PER_CHECK = 4;

export const JOB = modelOf('Job', {
  id: COUNT,
  kind: Type.Enum(JOB_KINDS),
  state: Type.Enum(JOB_STATES),
  attempts: COUNT,
  error: described(TEXT_OR_NULL, 'Why it last failed'),
  file: described(orNull(Type.Integer()), 'The upload that it is for'),
  path: TEXT_OR_NULL,
  modified: TIME,
});
const FINDING = modelOf('Finding', {
  severity: Type.Enum(['error', 'warning']),
  kind: TEXT,
  file: TEXT,
  line: orNull(Type.Integer()),
  message: TEXT,
  cause: Type.Optional(TEXT),
});
const CHECK = modelOf('Check', {
  pages: COUNT,
  errors: COUNT,
  warnings: COUNT,
  findings: described(Type.Array(FINDING), 'The first 200, errors first'),
  started: TIME,
  finished: TIME,
});
export const DASHBOARD = modelOf('Dashboard', {
  title: TEXT,
  counts: objectOf({ pages: COUNT, aggregations: COUNT, files: COUNT, users: COUNT }),
  recentChanges: Type.Array(PAGE_METADATA),
  drafts: DRAFTS,
  recentUploads: Type.Array(FILE),
  jobs: objectOf({
    queued: COUNT,
    running: COUNT,
    done: COUNT,
    failed: COUNT,
    items: described(Type.Array(JOB), 'The latest that failed, and then the latest'),
  }),
  check: described(orNull(CHECK), 'Null until the first check is done'),
  causes: FINDING_GROUPS,
  lastEvent: described(COUNT, 'Where /admin/events takes over'),
});

/** Gives the latest check, and asks for another when the site has changed since. */
export function followChecks(services: StaffServices): () => Promise<KeptCheck | undefined> {
  const { records, queue, eventLog, catalog } = services;
  let changedAt = Date.now();
  let askedAt = 0;
  catalog.indexSync.on('files', () => (changedAt = Date.now()));
  let resting: NodeJS.Timeout | undefined;
  async function ask(): Promise<{ id: number }> {
    const now = Date.now();
    resting = undefined;
    const job = await queue.request('check');
    askedAt = now;
    return job;
  }

  return async () => {
    const check = await latestCheck(records);
    const started = Date.parse(check?.started ?? '') || 0;
    const finished = Date.parse(check?.finished ?? '') || 0;
    if (Math.max(started, askedAt) > changedAt) return check;
    if (check && check.pages > MOST_QUICK_PAGES) {
      const rest = finished + (finished - started) * REST_PER_CHECK - Date.now();
      // Should it fail, the next visit asks again.
      resting ??= setTimeout(() => void ask().catch(() => undefined), Math.max(rest, 0)).unref();
      return check;
    }
    const { id } = await ask();
    const signal = AbortSignal.timeout(CHECK_PATIENCE_MS);
    while (!signal.aborted && (await queue.jobs.find(id))?.state !== 'done') {
      await once(eventLog, 'committed', { signal }).catch(() => undefined);
    }
    return latestCheck(records);
  };
}

export async function offerDashboard(
  services: StaffServices,
  baseUrl: string,
  currentCheck: () => Promise<KeptCheck | undefined>,
): Promise<Offer> {
  const { site, catalog, uploads, accounts, queue, eventLog } = services;
  // Read first, so that the stream repeats a change rather than misses it.
  const { last: lastEvent } = await eventLog.events.range();
  const check = (await currentCheck()) ?? null;
  const findings = check?.findings ?? [];
  const changed = await catalog.list({ filter: { kind: 'page' }, sort: 'modified', limit: RECENT });
  const failed = await queue.jobs.list({ limit: RECENT, state: 'failed' });
  const others = (await queue.jobs.list({ limit: RECENT })).filter(
    (job) => !failed.some(({ id }) => id === job.id),
  );
  const model: Static<typeof DASHBOARD> = {
    title: 'Administration Dashboard',
    counts: {
      pages: changed.total,
      aggregations: site.aggregations.all().length,
      files: await uploads.records.count(),
      users: (await accounts.all()).length,
    },
    recentChanges: changed.items.map((summary) => listItem(site, baseUrl, summary)),
    drafts: await listDrafts(services),
    recentUploads: (await uploads.records.list({ limit: RECENT })).map((upload) =>
      fileModel(site, baseUrl, upload),
    ),
    jobs: { ...(await queue.jobs.counts()), items: [...failed, ...others].map(jobModel) },
    check: check && { ...check, findings: findings.map(withoutWording) },
    causes: await listFindingGroups(services, baseUrl, findings),
    lastEvent,
  };
  const wordings = new Map(findings.map(({ cause, wording }) => [cause, wording]));
  return offer(model, { root: 'dashboard', locals: () => ({ wordings }) });
}
