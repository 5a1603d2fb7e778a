import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { readPageText } from '../models/agents/page-text.ts';
import { locateMarkdown } from '../models/llms/page-folders.ts';
import { stableUuid, type SiteServices } from '../models/site-services.ts';
import { routeAggregations } from '../routes/aggregations.ts';
import { routeDiscovery } from '../routes/discovery.ts';
import { routeFolders } from '../routes/folders.ts';
import { routeFollowing } from '../routes/following.ts';
import { routePages } from '../routes/pages.ts';
import { routeSiteAddresses } from '../routes/site-addresses.ts';
import { createServer } from '../server/http.ts';
import { useNegotiation } from '../server/negotiation.ts';
import { openReading, type OnClose } from '../server/open-reading.ts';
import type { Settings } from '../server/settings/settings.ts';
import { copyPublicRecords, takeFreeFolder } from '../store/private-copy.ts';
import { Ledger } from '../store/records/ledger.ts';
import { listMoves, type Move } from '../store/records/moves.ts';
import { UploadRecords } from '../store/records/uploads.ts';
import type { OutFolder } from './out-folder.ts';

export interface ExportSettings extends Settings {
  baseUrl: string;
  exportedFormats: string[];
}

/** The public routes of a site, which never listen. */
export interface ExportServer {
  app: FastifyInstance;
  services: SiteServices;
  moves: Move[];
  /** The warnings and errors that it has logged. */
  warnings: string[];
  /** Resolves when the first scan has ended, however it went. */
  indexed: Promise<void>;
}

/** Within the data folder. */
export const EXPORTS_FOLDER = 'exports';
/** RFC 9562's namespace for UUIDs that are made from a URL. */
const URL_NAMESPACE = '6ba7b811-9dad-11d1-80b4-00c04fd430c8';

/** It has a store of its own inside the data folder, so it can run beside a server, whose moves it only reads. */
export async function openExportServer(
  given: ExportSettings,
  out: OutFolder,
  onClose: OnClose,
): Promise<ExportServer> {
  const { folder, release } = takeFreeFolder(join(given.data, EXPORTS_FOLDER));
  onClose(async () => release());
  const settings = { ...given, store: { folder }, history: false, accessLog: false, cacheSize: 0 };
  const warnings: string[] = [];
  function write(line: string): void {
    const { msg, err } = JSON.parse(line) as { msg?: string; err?: { message: string } };
    warnings.push(err?.message ?? msg ?? '');
  }
  const app = createServer(settings, { level: 'warn', stream: { write } }).decorate('settings', settings);
  let isFirst = true;
  const { siteServices, records } = await openReading(settings, app.log, onClose, async (copy) => {
    isFirst = (await new Ledger(copy).listLiving('', 1)).length === 0;
    await copyPublicRecords(given.store, copy, ['moves']);
  });
  onClose(() => app.close());
  const services: SiteServices = {
    ...siteServices,
    // A machine that builds the site may be new each time, so the ids in feeds cannot come from its data.
    uuid: stableUuid(URL_NAMESPACE, settings.baseUrl),
    // With no earlier export to compare with, a page changed when its file did.
    states: isFirst ? { date: async (page) => page } : siteServices.states,
  };

  await useNegotiation(app, settings, services);
  routePages(app, services);
  routeAggregations(app, services);
  const findDiscovery = routeDiscovery(app, services, {
    records: new UploadRecords(records),
    readLargePage: (request) => readPageText(services, request),
    readMade: (page) => out.read(decodeURIComponent(locateMarkdown(services.site, page))),
  });
  const findFollowed = routeFollowing(app, services);
  routeSiteAddresses(app, services, {
    find: (path) => findDiscovery(path) ?? findFollowed(path),
    findListing: routeFolders(app, services),
  });
  await app.ready();
  const { catalog } = services;
  const indexed = catalog.settled().then(() => catalog.indexSync.stopFollowing());
  // The first time, pages are written while they are indexed. Later they need the times that the indexer gives them.
  if (!isFirst) await indexed;
  return { app, services, moves: await listMoves(records), warnings, indexed };
}
