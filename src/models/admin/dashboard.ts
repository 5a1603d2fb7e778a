import { once } from 'node:events';
import { latestCheck, type KeptCheck } from '../../staff/jobs/checks.ts';
import { jobModel } from '../../staff/jobs/model.ts';
import { offer, type Offer } from '../../negotiation/index.ts';
import { withoutWording } from '../../site/check/finding.ts';
import { FILE, fileModel } from '../files/model.ts';
import { listItem } from '../pages/list-offer.ts';
import { arrayOf, COUNT, described, objectOf, PAGE_METADATA, TEXT, TIME } from '../schemas.ts';
import type { StaffServices } from '../staff-services.ts';
import { FINDING_GROUPS, listFindingGroups } from './findings.ts';
import { DRAFTS, listDrafts } from './pages/lists.ts';
import { JOB } from './jobs.ts';

const RECENT = 6;
// A small site is checked in less, so its dashboard is up to date at once.
const CHECK_PATIENCE_MS = 1500;
const MOST_QUICK_PAGES = 1000;
// Checking a larger one takes no more than a fifth of the time.
const REST_PER_CHECK = 4;

const FINDING = objectOf(
  'Finding',
  {
    severity: { enum: ['error', 'warning'] },
    kind: TEXT,
    file: TEXT,
    line: { type: ['integer', 'null'] },
    message: TEXT,
  },
  { cause: TEXT },
);
const CHECK = objectOf('Check', {
  pages: COUNT,
  errors: COUNT,
  warnings: COUNT,
  findings: described(arrayOf(FINDING), 'The first 200, errors first'),
  started: TIME,
  finished: TIME,
});
export const DASHBOARD = objectOf('Dashboard', {
  title: TEXT,
  counts: objectOf(undefined, { pages: COUNT, aggregations: COUNT, files: COUNT, users: COUNT }),
  recentChanges: arrayOf(PAGE_METADATA),
  drafts: DRAFTS,
  recentUploads: arrayOf(FILE),
  jobs: objectOf(undefined, {
    queued: COUNT,
    running: COUNT,
    done: COUNT,
    failed: COUNT,
    items: described(arrayOf(JOB), 'The latest that failed, and then the latest'),
  }),
  check: { oneOf: [CHECK, { type: 'null' }], description: 'Null until the first check is done' },
  causes: FINDING_GROUPS,
  lastEvent: described(COUNT, 'Where /admin/events takes over'),
});

/** Gives the latest check, and asks for another when the site has changed since. */
export function followChecks({
  records,
  queue,
  eventLog,
  catalog,
}: StaffServices): () => Promise<KeptCheck | undefined> {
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
    const [started, finished] = [
      Date.parse(check?.started ?? '') || 0,
      Date.parse(check?.finished ?? '') || 0,
    ];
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
  const model = {
    title: 'Administration Dashboard',
    counts: {
      pages: changed.total,
      aggregations: site.aggregations.all().length,
      files: await uploads.records.count(),
      users: (await accounts.all()).length,
    },
    recentChanges: changed.items.map((summary) => listItem(services, baseUrl, summary)),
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
