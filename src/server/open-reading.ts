import type { FastifyBaseLogger } from 'fastify';
import { IndexSync } from '../catalog/index-sync.ts';
import type { SiteServices } from '../models/site-services.ts';
import type { Coordinator } from '../store/coordination/coordinator.ts';
import { createCoordinator } from '../store/coordination/create.ts';
import type { Database } from '../store/database/database.ts';
import { openRecords, siteUuid } from '../store/open.ts';
import { openSite, openSiteServices } from './open-site.ts';
import { claimData } from './ownership.ts';
import type { Settings } from './settings/settings.ts';

/** Is given each thing to close, in the order in which they were opened. */
export type OnClose = (close: () => Promise<void>) => void;

/** What reading a site needs, with its index being kept up. `prepare` has the records before anything reads them. */
export async function openReading(
  settings: Settings,
  logger: FastifyBaseLogger,
  onClose: OnClose,
  prepare: (records: Database) => Promise<void>,
): Promise<{ siteServices: SiteServices; records: Database; coordinator: Coordinator }> {
  const log = {
    info: (message: string) => logger.info(message),
    warn: (message: string) => logger.warn(message),
    error: (message: string) => logger.error(message),
  };
  const { store: location, poll = false } = settings;
  const site = openSite(settings);
  const records = await openRecords(location);
  onClose(() => records.close());
  const releaseData = await claimData({ site, records, location });
  onClose(async () => releaseData());
  const uuid = await siteUuid(records);
  await prepare(records);
  const coordinator = await createCoordinator(location, log.warn);
  onClose(() => coordinator.close());
  const indexSync = await IndexSync.open({ site, location, coordinator, poll, log });
  const siteServices = await openSiteServices(settings, { indexSync, records, uuid });
  onClose(() => siteServices.catalog.close());
  await coordinator.start();
  indexSync.start();
  return { siteServices, records, coordinator };
}
