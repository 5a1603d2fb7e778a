import { join } from 'node:path';
import { Accounts } from '../staff/accounts/accounts.ts';
import { arePagesAway } from '../catalog/availability.ts';
import { Editor } from '../staff/editing/editor.ts';
import { followSchedule } from '../staff/editing/schedule.ts';
import { EventLog } from '../staff/event-log.ts';
import { Pictures } from '../staff/items/pictures.ts';
import { JobQueue } from '../staff/jobs/queue.ts';
import { defineTasks } from '../staff/jobs/tasks.ts';
import { createJobThreads } from '../staff/jobs/threads.ts';
import { renewThumbnails } from '../staff/jobs/thumbnails.ts';
import type { SiteServices } from '../models/site-services.ts';
import type { StaffServices } from '../models/staff-services.ts';
import type { LiveSettings } from './settings/live.ts';
import type { Settings } from './settings/settings.ts';
import type { Site } from '../site/site.ts';
import { isEmptyFolder } from '../site/files/presence.ts';
import { ifReadable } from '../site/files/site-error.ts';
import type { Coordinator } from '../store/coordination/coordinator.ts';
import type { Database } from '../store/database/database.ts';
import { deleteExpired } from '../store/records/expiry.ts';
import { UploadRecords } from '../store/records/uploads.ts';
import { UploadParts } from '../staff/uploads/parts.ts';
import { defineTargets, type Target } from '../staff/uploads/targets.ts';
import { Uploads } from '../staff/uploads/uploads.ts';
import { spellFolder } from '../staff/writing/places.ts';
import { SiteWriter } from '../staff/writing/site-writer.ts';
import { Staging } from '../staff/writing/staging.ts';

export interface StaffParts {
  settings: Settings;
  liveSettings: LiveSettings;
  siteServices: SiteServices;
  records: Database;
  coordinator: Coordinator;
  warn: (message: string) => void;
  onClose: (close: () => Promise<void>) => void;
}

const SWEEP_MS = 30_000;
const TIDY_MS = 15 * 60 * 1000;

function findTargetFolder({ folder, options }: Site, target: Target): string {
  const names = target.folder.split('/').filter(Boolean);
  // A folder that cannot be read is no reason not to start.
  return ifReadable(() => spellFolder(folder, options.webcontent, names)) ?? options.webcontent;
}

/** A site may have uploads and no pages. A new one has neither, so its empty folder can be written to. */
async function isFolderAway(site: Site, records: Database): Promise<boolean> {
  if (await arePagesAway(site, records)) return true;
  return (await isEmptyFolder(site.folder, '')) && (await new UploadRecords(records).count()) > 0;
}

/** Opens all that staff work with, and starts the jobs that are waiting. */
export async function openStaffServices(given: StaffParts): Promise<StaffServices> {
  const { settings, liveSettings, siteServices, records, coordinator, warn, onClose } = given;
  const { site, catalog } = siteServices;
  const targets = defineTargets(settings.uploads);
  const areas = [...targets.values()].map((target) => findTargetFolder(site, target));
  const staging = new Staging(site.folder, [site.options.webcontent, ...areas], () =>
    isFolderAway(site, records),
  );
  const eventLog = new EventLog(records, coordinator);
  const writer = new SiteWriter({
    folder: site.folder,
    staging,
    records,
    location: settings.store,
    eventLog,
    index: (paths) => catalog.indexSync.changed(paths),
  });
  const sweep = async (): Promise<void> => {
    await writer
      .recover()
      .catch((error: Error) => warn(`An unfinished change stays for now. ${error.message}`));
    await staging.sweep();
  };
  await sweep();
  const threads = createJobThreads();
  const tasks = defineTasks({ site, indexSync: catalog.indexSync, records, threads });
  const queue = new JobQueue({ records, location: settings.store, eventLog, tasks, warn });
  const uploads = new Uploads({ site, targets, records, writer });
  const parts = new UploadParts(site, uploads, staging);
  const pictures = new Pictures(site, join(settings.data, 'pictures'), threads);
  const editor = new Editor(site, writer, records);
  onClose(followSchedule(editor, warn));

  let tidying = Promise.resolve();
  const tidy = (expire?: () => Promise<void>): void => {
    const work = async (): Promise<void> => {
      await expire?.();
      await parts.sweep();
      await pictures.sweep(uploads.records);
      await renewThumbnails(records, eventLog);
    };
    // What is missed now is done the next time.
    tidying = tidying.then(work).catch(() => undefined);
  };
  const timers = [
    setInterval(() => void sweep(), SWEEP_MS).unref(),
    setInterval(() => tidy(() => deleteExpired(records)), TIDY_MS).unref(),
  ];
  onClose(async () => {
    timers.forEach(clearInterval);
    await Promise.all([tidying, queue.close()]);
    await threads.close();
  });
  tidy();
  await queue.start();
  return {
    ...siteServices,
    records,
    eventLog,
    queue,
    threads,
    writer,
    staging,
    accounts: new Accounts(records),
    uploads,
    parts,
    pictures,
    editor,
    settings: liveSettings,
    // The settings can change the first, and a restore the second.
    get description() {
      return siteServices.description;
    },
    get uuid() {
      return siteServices.uuid;
    },
  };
}
