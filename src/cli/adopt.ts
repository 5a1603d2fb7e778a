import { openSite } from '../server/open-site.ts';
import { adoptData } from '../server/ownership.ts';
import { loadSettings } from '../server/settings/settings.ts';
import { describeOwner } from '../store/records/owner.ts';
import { readArguments, type Command } from './command.ts';
import { STORE_OPTIONS, withRecords } from './store-location.ts';

export const adopt: Command = async (args) => {
  const { data, database } = STORE_OPTIONS;
  const { values, word: folder } = readArguments(args, { data, database }, '<folder>');
  const settings = loadSettings(folder, values, process.env);
  const site = openSite(settings);
  const owner = await withRecords({ ...values, site: folder }, 'existing', (records) =>
    adoptData({ site, records, location: settings.store }),
  );
  console.log(`The data now belongs to ${describeOwner(owner)}.`);
};
