import { loadSettings, readGivenSettings } from '../settings/settings.ts';
import type { StoreLocation } from '../store/database/database.ts';
import { UsageError } from './command.ts';

/** The options by which a command finds a site's records. */
export const STORE_OPTIONS = {
  data: { type: 'string' },
  site: { type: 'string' },
  database: { type: 'string' },
} as const;

export function storeLocation({
  site,
  data,
  database,
}: {
  site?: string;
  data?: string;
  database?: string;
}): StoreLocation {
  if (site !== undefined) return loadSettings(site, { data, database }, process.env).store;
  const settings = readGivenSettings({ data, database }, process.env);
  // A flag beats a variable, also when they are different settings.
  if (settings.database && (database !== undefined || data === undefined)) return { url: settings.database };
  if (settings.data) return { folder: settings.data };
  throw new UsageError('Say where the data is, with --site <folder>, --data <folder> or --database <url>.');
}
