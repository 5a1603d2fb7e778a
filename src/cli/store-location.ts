import { loadSettings, readGivenSettings } from '../server/settings/settings.ts';
import { count, type Database, type StoreLocation } from '../store/database/database.ts';
import { describeLocation, hasRecords, openRecords, wasServed } from '../store/open.ts';
import { describeOwner, readOwner } from '../store/records/owner.ts';
import { UsageError } from './command.ts';

/** The options by which a command finds a site's records. */
export const STORE_OPTIONS = {
  data: { type: 'string' },
  site: { type: 'string' },
  database: { type: 'string' },
} as const;

export type StoreOptions = Partial<Record<keyof typeof STORE_OPTIONS, string>>;

/** What a command needs to find: nothing, records, or records that are worth backing up. */
export type StoreNeed = 'nothing' | 'existing' | 'used';

export class NoDataError extends Error {}

const ADVICE = 'If the server runs with --data or --database, give this command the same.';

function storeLocation({ site, data, database }: StoreOptions): StoreLocation {
  if (site !== undefined) return loadSettings(site, { data, database }, process.env).store;
  const settings = readGivenSettings({ data, database }, process.env);
  // A flag beats a variable, also when they are different settings.
  if (settings.database && (database !== undefined || data === undefined)) return { url: settings.database };
  if (settings.data) return { folder: settings.data };
  throw new UsageError('Say where the data is, with --site <folder>, --data <folder> or --database <url>.');
}

/** Data that no server has used usually means a wrong path. It passes only if it is named and has accounts. */
async function checkUnserved(records: Database, options: StoreOptions, place: string): Promise<void> {
  if ((await count(records, 'accounts')) === 0)
    throw new NoDataError(`There is no Variorum data in ${place}. ${ADVICE}`);
  if (options.data === undefined && options.database === undefined && options.site !== undefined) {
    throw new Error(
      `No server has used the data in ${place}. ${ADVICE} To use this data all the same, name it with one of those.`,
    );
  }
}

/** Opens the records for `work`. Which they are is said on standard error, so that scripts can read the output. */
export async function withRecords<Result>(
  options: StoreOptions,
  need: StoreNeed,
  work: (records: Database) => Promise<Result>,
): Promise<Result> {
  const location = storeLocation(options);
  const place = describeLocation(location);
  const isNew = !(await hasRecords(location));
  if (isNew && need !== 'nothing') throw new NoDataError(`There is no Variorum data in ${place}. ${ADVICE}`);
  const records = await openRecords(location);
  try {
    const isServed = await wasServed(records);
    if (!isServed && need === 'used') await checkUnserved(records, options, place);
    const owner = await readOwner(records);
    console.error(`Data: ${place}${owner ? `, of ${describeOwner(owner)}` : ''}`);
    if (!isServed) console.error(`${isNew ? 'This data is new' : 'No server has used this data'}. ${ADVICE}`);
    return await work(records);
  } finally {
    await records.close();
  }
}
