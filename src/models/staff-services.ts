import type { Accounts } from '../staff/accounts/accounts.ts';
import type { Editor } from '../staff/editing/editor.ts';
import type { EventLog } from '../staff/event-log.ts';
import type { Pictures } from '../staff/items/pictures.ts';
import type { JobQueue } from '../staff/jobs/queue.ts';
import type { JobThreads } from '../staff/jobs/threads.ts';
import type { Database } from '../store/database/database.ts';
import type { UploadParts } from '../staff/uploads/parts.ts';
import type { Uploads } from '../staff/uploads/uploads.ts';
import type { SiteWriter } from '../staff/writing/site-writer.ts';
import type { Staging } from '../staff/writing/staging.ts';
import type { BrowserSettings } from './admin/settings.ts';
import type { SiteServices } from './site-services.ts';

/** What staff work with, beside what is published. */
export interface StaffServices extends SiteServices {
  records: Database;
  accounts: Accounts;
  uploads: Uploads;
  parts: UploadParts;
  pictures: Pictures;
  editor: Editor;
  writer: SiteWriter;
  staging: Staging;
  eventLog: EventLog;
  queue: JobQueue;
  threads: JobThreads;
  settings: BrowserSettings;
}
