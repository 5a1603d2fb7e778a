// The jobs of the process for large pages. It reads the site as an instance that does not index would.
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { IndexSync, type SiteChanges } from '../catalog/index-sync.ts';
import { readPageText, type PageTextRequest, type SiteText } from '../models/agents/page-text.ts';
import type { SiteServices } from '../models/site-services.ts';
import { routePages } from '../routes/pages.ts';
import { routeSiteAddresses } from '../routes/site-addresses.ts';
import { ALONE } from '../store/coordination/create.ts';
import { connect } from '../store/open.ts';
import { createServer } from './http.ts';
import { useNegotiation } from './negotiation.ts';
import { openSite, openSiteServices } from './open-site.ts';
import type { Settings } from './settings/settings.ts';

/** What every job is told of the site. */
export interface LargePageSite {
  settings: Settings;
  uuid: string;
  /** Since the last job. */
  changes: SiteChanges;
}

interface LargePageJob extends LargePageSite {
  request: { url: string; headers: IncomingHttpHeaders; remoteAddress?: string };
}

interface OpenedSite {
  app: FastifyInstance;
  services: SiteServices;
}

/** Resolves when the changes of all jobs so far have been taken up. */
let upToDate: Promise<OpenedSite> | undefined;

async function open({ settings, uuid }: LargePageSite): Promise<OpenedSite> {
  const { store: location } = settings;
  const app = createServer(settings, false).decorate('settings', settings);
  const records = await connect(location, 'records');
  const coordinator = { ...ALONE, isLeader: false };
  const parts = { site: openSite(settings), location, coordinator, poll: false, log: app.log };
  const indexSync = new IndexSync(parts, await connect(location, 'index'));
  const services = await openSiteServices(settings, { indexSync, records, uuid });
  app.addHook('onClose', () => Promise.all([services.catalog.close(), records.close()]));
  await indexSync.follow({ paths: [], hasIndexChanged: true });
  await useNegotiation(app, settings, services);
  routePages(app, services);
  routeSiteAddresses(app, services);
  return { app, services };
}

function catchUp(job: LargePageSite): Promise<OpenedSite> {
  upToDate = (upToDate ?? open(job)).then(async (opened) => {
    const { catalog, moves } = opened.services;
    await catalog.indexSync.follow(job.changes);
    // This very page may have been moved, and its id in a feed must not change. It is served without the database too.
    if (job.changes.paths.length > 0) await moves.reload().catch(() => false);
    return opened;
  });
  // If the site cannot be opened, the next job tries again.
  upToDate.catch(() => (upToDate = undefined));
  return upToDate;
}

export async function readText(job: LargePageSite & { request: PageTextRequest }): Promise<SiteText> {
  return readPageText((await catchUp(job)).services, job.request);
}

export async function answer(
  job: LargePageJob,
): Promise<{ status: number; headers: OutgoingHttpHeaders; body: Uint8Array }> {
  const { app } = await catchUp(job);
  const { statusCode: status, headers, rawPayload: body } = await app.inject(job.request);
  return { status, headers, body };
}

export async function close(): Promise<void> {
  await (await upToDate)?.app.close();
}
