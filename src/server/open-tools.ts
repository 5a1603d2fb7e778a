import { join } from 'node:path';
import type { FastifyBaseLogger } from 'fastify';
import { AgentTools } from '../models/agents/tools.ts';
import { copyPublicRecords, takeFreeFolder } from '../store/private-copy.ts';
import { UploadRecords } from '../store/records/uploads.ts';
import { LargePages } from './large-pages.ts';
import { openReading, type OnClose } from './open-reading.ts';
import type { Settings } from './settings/settings.ts';

/**
 * The tools with no server around them. They have a store of their own inside the data folder, so any number can run
 * beside a server, and nothing of the staff's runs: no job, no schedule and no entry in the site's log of changes.
 */
export async function openTools(
  given: Settings,
  log: FastifyBaseLogger,
  onClose: OnClose,
): Promise<AgentTools> {
  const { folder, release } = takeFreeFolder(join(given.data, 'agents'));
  onClose(async () => release());
  const settings = { ...given, store: { folder }, history: false };
  const { siteServices, records } = await openReading(settings, log, onClose, (copy) =>
    copyPublicRecords(given.store, copy).catch((error: Error) =>
      log.warn(`Moved pages and the descriptions of uploads could not be read: ${error.message}`),
    ),
  );
  const largePages = new LargePages(settings, siteServices);
  onClose(() => largePages.stop());
  const tools = new AgentTools(siteServices, {
    records: new UploadRecords(records),
    readLargePage: (request, signal) => largePages.readText(request, signal),
  });
  onClose(() => tools.close());
  return tools;
}
