import { realpathSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Site } from '../site/site.ts';
import { lockUntilCommit, type Database, type Sql, type StoreLocation } from '../store/database/database.ts';
import { isFault } from '../store/database/errors.ts';
import { describeLocation } from '../store/open.ts';
import {
  describeOwner,
  markInUse,
  readOwner,
  sampleKnownPages,
  writeOwner,
  type Owner,
} from '../store/records/owner.ts';
import { holdsKnownPages, holdsSameFiles, SAMPLE_SIZE, samplePageFiles } from './same-site.ts';

export interface DataClaim {
  site: Site;
  records: Database;
  location: StoreLocation;
}

function toOwner({ options }: Site): Owner {
  return { name: options.name, folder: options.root, realFolder: realpathSync.native(options.root) };
}

function isSamePlace(one: Owner, other: Owner): boolean {
  return one.folder === other.folder || one.realFolder === other.realFolder;
}

function refuse({ site, location }: DataClaim, reason: string, remedy: string): never {
  const option = 'url' in location ? '--database, or a schema,' : '--data';
  throw new Error(
    `The data in ${describeLocation(location)} ${reason}. ` +
      `Give ${describeOwner(toOwner(site))} a ${option} of its own. ${remedy}`,
  );
}

function refuseWhileInUse(claim: DataClaim, owner: Owner): never {
  const reason = `is in use by a server for ${describeOwner(owner)}`;
  refuse(claim, reason, 'If that site has moved here, stop its server first.');
}

/** A site is known by its pages, since its path changes when it is moved, and differs between instances. */
async function checkSameSite(claim: DataClaim, sql: Sql, owner: Owner | undefined): Promise<void> {
  const { site, location } = claim;
  const option = 'url' in location ? '--database <url>' : `--data "${location.folder}"`;
  const remedy = `If it is the same site, run: variorum adopt "${site.options.root}" ${option}`;
  const files = owner ? samplePageFiles(owner.realFolder) : [];
  if (owner && files.length > 0) {
    if (holdsSameFiles(owner.realFolder, site.options.root, files)) return;
    refuse(claim, `belongs to ${describeOwner(owner)}`, remedy);
  }
  const known = await sampleKnownPages(sql, location, SAMPLE_SIZE);
  if (holdsKnownPages(site, known)) return;
  const examples = known.slice(0, 3).map(({ id, title }) => `"${title ?? id}"`);
  const other = owner ? describeOwner(owner) : `another site, with pages such as ${examples.join(', ')}`;
  refuse(claim, `belongs to ${other}`, remedy);
}

async function recordOwner(claim: DataClaim, sql: Sql, wasInUse: boolean): Promise<void> {
  const claimant = toOwner(claim.site);
  await lockUntilCommit(sql, 'owner');
  const owner = await readOwner(sql);
  if (isDeepStrictEqual(owner, claimant)) return;
  if (!owner || !isSamePlace(owner, claimant)) {
    if (owner && wasInUse) refuseWhileInUse(claim, owner);
    // An unmounted share shows nothing of which site it holds.
    const isUndecided = !owner && !claim.site.isAvailable();
    if (isUndecided && (await sampleKnownPages(sql, claim.location, 1)).length > 0) return;
    await checkSameSite(claim, sql, owner);
  }
  await writeOwner(sql, claimant);
}

/** Throws when the data is another site's. Otherwise it is this site's, and in use until the result is called. */
export async function claimData(claim: DataClaim): Promise<() => void> {
  const { wasInUse, release } = markInUse(claim.location);
  try {
    await claim.records.transaction((sql) => recordOwner(claim, sql, wasInUse));
  } catch (error) {
    // The site has passed the check, and a later start can record it.
    if (isFault(error, 'readOnly')) return release;
    release();
    throw error;
  }
  return release;
}

/** Gives the data to a site, however little its pages resemble those that the data knows. */
export async function adoptData(claim: DataClaim): Promise<Owner> {
  const claimant = toOwner(claim.site);
  const { wasInUse, release } = markInUse(claim.location);
  release();
  const owner = await readOwner(claim.records);
  if (wasInUse && owner && !isSamePlace(owner, claimant)) refuseWhileInUse(claim, owner);
  await writeOwner(claim.records, claimant);
  return claimant;
}
