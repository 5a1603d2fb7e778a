import { join } from 'node:path';
import { column, type Database, type Sql, type StoreLocation } from '../database/database.ts';
import { isFault } from '../database/errors.ts';
import { openSqliteLock } from '../database/sqlite.ts';
import { Facts } from '../facts.ts';
import { connect } from '../open.ts';
import { PageLists } from '../pages/lists.ts';

/** The site that some data belongs to. */
export interface Owner {
  name: string;
  /** Its folder, on the machine that last started a server for it. */
  folder: string;
  /** The same with symbolic links followed. It changes with each release where releases are switched by a link. */
  realFolder: string;
}

/** A page that the data knows of. Its title is in the index, which may have been deleted. */
export interface KnownPage {
  id: string;
  title: string | undefined;
}

export async function readOwner(records: Sql): Promise<Owner | undefined> {
  const text = await new Facts(records, 'site_facts').get('owner');
  return text === undefined ? undefined : (JSON.parse(text) as Owner);
}

export async function writeOwner(records: Sql, owner: Owner | undefined): Promise<void> {
  const facts = new Facts(records, 'site_facts');
  await (owner ? facts.set('owner', JSON.stringify(owner)) : facts.remove('owner'));
}

export function describeOwner({ name, folder }: Owner): string {
  return `the site "${name}" in ${folder}`;
}

async function readSummaries(location: StoreLocation, ids: string[]): Promise<KnownPage[]> {
  let index: Database | undefined;
  try {
    index = await connect(location, 'index');
    return await new PageLists<KnownPage>(index, { withdrawn: [], noindex: [] }).summaries(ids);
  } catch (error) {
    if (isFault(error, 'unreachable')) throw error;
    // The index is missing or damaged, and is about to be rebuilt.
    return [];
  } finally {
    await index?.close();
  }
}

/** A sample from all over the site. Sorting by fingerprints, which are hashes, gives the same one each time. */
export async function sampleKnownPages(
  records: Sql,
  location: StoreLocation,
  limit: number,
): Promise<KnownPage[]> {
  const select = `SELECT id FROM ledger WHERE is_deleted = 0 AND id NOT LIKE 'files/%' ORDER BY fingerprint LIMIT ?`;
  const ids = await column(records, select, [limit]);
  const summaries = ids.length > 0 ? await readSummaries(location, ids) : [];
  return ids.map((id) => ({ id, title: summaries.find((summary) => summary.id === id)?.title }));
}

/** Shows that a server is using a data folder, until it is released or the process ends in any way. */
export function markInUse(location: StoreLocation): { wasInUse: boolean; release: () => void } {
  // Several instances are meant to use one PostgreSQL database.
  if ('url' in location) return { wasInUse: false, release: () => undefined };
  return openSqliteLock(join(location.folder, 'server.lock'));
}
