import type { Accounts } from '../../accounts/accounts.ts';
import type { Editor } from '../../editing/editor.ts';
import type { Journal } from '../../jobs/journal.ts';
import type { JobQueue } from '../../jobs/queue.ts';
import type { Database } from '../../store/database/database.ts';
import type { Uploads } from '../../uploads/uploads.ts';
import type { Staging } from '../../writing/staging.ts';
import type { Publication } from '../publication.ts';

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
