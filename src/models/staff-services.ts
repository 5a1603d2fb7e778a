import type { Accounts } from '../staff/accounts/accounts.ts';
import type { Editor } from '../staff/editing/editor.ts';
import type { Journal } from '../staff/event-log.ts';
import type { JobQueue } from '../staff/jobs/queue.ts';
import type { Database } from '../store/database/database.ts';
import type { Uploads } from '../staff/uploads/uploads.ts';
import type { Staging } from '../staff/writing/staging.ts';
import type { Publication } from './site-services.ts';

/** What staff work with, beside what is published. */
export interface Office extends Publication {
  records: Database;
  accounts: Accounts;
  uploads: Uploads;
  editor: Editor;
  staging: Staging;
  journal: Journal;
  queue: JobQueue;
}
