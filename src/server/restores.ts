import { WHOLE_SITE } from '../site/files/names.ts';
import type { SiteServices } from '../models/site-services.ts';
import { settleOlderDates } from '../staff/typed-date.ts';
import type { Database } from '../store/database/database.ts';
import { recordsEpoch, siteUuid } from '../store/open.ts';

const LOOK_MS = 1000;

/** `variorum restore` can replace the records under a running server, the site's UUID among them. */
export async function followRestores(
  records: Database,
  siteServices: SiteServices,
): Promise<() => Promise<void>> {
  let epoch = await recordsEpoch(records);
  const look = async (): Promise<void> => {
    const current = await recordsEpoch(records);
    if (current === epoch) return;
    siteServices.uuid = await siteUuid(records);
    await settleOlderDates(records, siteServices.site.options.dateOrder);
    epoch = current;
    await siteServices.catalog.indexSync.changed([WHOLE_SITE]);
  };
  // Without the database there is nothing to follow, and its absence is logged elsewhere.
  const timer = setInterval(() => void look().catch(() => undefined), LOOK_MS).unref();
  return async () => clearInterval(timer);
}
