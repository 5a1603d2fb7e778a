// The second of two steps to the log of changes: differences that have lasted become entries, and the ledger follows.
import type { Sql } from '../../store/database/database.ts';
import { Changes, type LoggedChange } from '../../store/records/changes.ts';
import { Ledger, type LedgerRow } from '../../store/records/ledger.ts';
import { Sightings, type Sighting, type Unlogged } from '../../store/records/sightings.ts';
import { Versions, type KeptVersion, type PackedSnapshot } from '../../store/records/versions.ts';
import { compareStates, isSamePage } from './states.ts';

const PAGES_AT_ONCE = 400;

/** What one transaction is to write, and the end of the log so far. */
interface Logging {
  newest: Pick<LoggedChange, 'n' | 'time'>;
  changes: LoggedChange[];
  rows: LedgerRow[];
  versions: (KeptVersion & PackedSnapshot)[];
  /** The time of each page's latest version. */
  latestVersions: Map<number, number>;
}

type ChangeFacts = Pick<LoggedChange, 'page' | 'id' | 'url' | 'kind'> & Partial<LoggedChange>;

function addChange(logging: Logging, { time = Date.now(), ...facts }: ChangeFacts): void {
  // A clock that is put back must not hide entries from someone who asks by time.
  logging.newest = { n: logging.newest.n + 1, time: Math.max(time, logging.newest.time) };
  logging.changes.push({ from: null, audience: 'all', version: null, ...facts, ...logging.newest });
}

/** Gives the version's time. */
function addVersion(logging: Logging, page: number, seen: Required<Unlogged>, isEdited: boolean): number {
  const { id, seenAt, sighting, snapshot } = seen;
  const times = Object.entries(sighting.state.variants).map(
    ([language, { contentMark }]) => [language, contentMark.time] as const,
  );
  // A page that was there before its history was kept has been as it is since its last change.
  const since = isEdited && !sighting.isOlderThanLog ? seenAt : Math.max(...times.map(([, time]) => time));
  const time = Math.max(Math.min(since, Date.now()), (logging.latestVersions.get(page) ?? 0) + 1);
  logging.versions.push({ page, time, id, modified: Object.fromEntries(times), ...snapshot });
  return time;
}

function logSighting(
  logging: Logging,
  { id, seenAt, sighting, snapshot }: Unlogged & { sighting: Sighting },
  row: LedgerRow | undefined,
  movedFrom: LedgerRow | undefined,
): void {
  const { aggregation, fingerprint, state, isListing, isOlderThanLog } = sighting;
  const isNew = !row?.state || row.isDeleted;
  // What was taken down must not come back as the history of another page at its address.
  const isBack = row?.state && (!row.isDeleted || isSamePage(row.state, state));
  const earlier = movedFrom ?? (isBack ? row : undefined);
  const page = earlier?.page ?? logging.newest.n + 1;
  const alteration = earlier?.state ? compareStates(earlier.state, state) : 'edited';
  const isEdited = alteration === 'edited';
  const kept = isEdited ? undefined : earlier?.state?.version;
  const version =
    kept ?? (snapshot && addVersion(logging, page, { id, seenAt, sighting, snapshot }, isEdited));
  const time = isOlderThanLog ? seenAt : Date.now();

  const editAudience = isListing ? 'followers' : 'all';
  const audience = isEdited ? editAudience : 'copies';
  const change = { page, id, url: state.url, time, version: isEdited ? (version ?? null) : null };
  if (movedFrom?.page) addChange(logging, { ...change, kind: 'moved', from: movedFrom.id });
  else if (isNew) addChange(logging, { ...change, kind: 'created' });
  else if (alteration !== 'none') addChange(logging, { ...change, kind: 'updated', audience });

  if (movedFrom)
    logging.rows.push({ ...movedFrom, isDeleted: true, changedAt: time, page: null, state: null });
  const changedAt = isNew || isEdited || row.state?.url !== state.url ? time : row.changedAt;
  const logged = { ...state, version };
  logging.rows.push({ id, aggregation, fingerprint, changedAt, isDeleted: false, page, state: logged });
}

function logDeletion(logging: Logging, row: LedgerRow): void {
  const { id, page, state } = row;
  if (page && state) addChange(logging, { page, id, url: state.url, kind: 'deleted' });
  logging.rows.push({ ...row, isDeleted: true, changedAt: Date.now() });
}

/** In a transaction, logs the oldest sightings, or the oldest of the missing pages. Gives how many there were. */
export async function logSome(sql: Sql, which: { isMissing: boolean; ids?: string[] }): Promise<number> {
  const [changes, ledger, sightings] = [new Changes(sql), new Ledger(sql), new Sightings(sql)];
  const versions = new Versions(sql);
  await changes.lock();
  const differences = await sightings.take(which, PAGES_AT_ONCE);
  const ids = differences.map(({ id }) => id);
  const moves = await sightings.findMovedTo(which.isMissing ? [] : ids);
  const rows = await ledger.findAll([...ids, ...moves.values()]);
  const logging: Logging = {
    newest: (await changes.findNewest()) ?? { n: 0, time: 0 },
    changes: [],
    rows: [],
    versions: [],
    latestVersions: await versions.findLatestTimes([...rows.values()].flatMap(({ page }) => page ?? [])),
  };
  for (const { sighting, ...difference } of differences) {
    const row = rows.get(difference.id);
    const movedFrom = row?.isDeleted === false ? undefined : rows.get(moves.get(difference.id) ?? '');
    if (movedFrom) await sightings.remove([movedFrom.id]);
    if (sighting) logSighting(logging, { ...difference, sighting }, row, movedFrom);
    else if (row) logDeletion(logging, row);
  }
  await ledger.put(logging.rows);
  await changes.add(logging.changes);
  await versions.add(logging.versions);
  return differences.length;
}
