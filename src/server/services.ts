import type { FastifyBaseLogger } from 'fastify';
import { LiveSettings } from './settings/live.ts';
import type { SiteServices } from '../models/site-services.ts';
import type { StaffServices } from '../models/staff-services.ts';
import type { Settings } from './settings/settings.ts';
import { settleOlderDates } from '../staff/typed-date.ts';
import { openStaffServices } from './open-staff.ts';
import { openReading, type OnClose } from './open-reading.ts';
import { followRestores } from './restores.ts';

/** The long-lived parts that the routes share. */
export interface Services {
  siteServices: SiteServices;
  staffServices: StaffServices;
  liveSettings: LiveSettings;
}

export async function openServices(
  settings: Settings,
  load: () => Settings,
  logger: FastifyBaseLogger,
  onClose: OnClose,
): Promise<Services> {
  const warn = (message: string): void => logger.warn(message);
  const reading = await openReading(settings, logger, onClose, (records) =>
    settleOlderDates(records, settings.dateOrder).catch((error: Error) => warn(error.message)),
  );
  const { siteServices, records } = reading;
  const shared = { ...reading, settings, warn };
  const liveSettings = new LiveSettings({ ...shared, load });
  onClose(await followRestores(records, siteServices));
  const staffServices = await openStaffServices({ ...shared, liveSettings, onClose });
  return { siteServices, staffServices, liveSettings };
}
