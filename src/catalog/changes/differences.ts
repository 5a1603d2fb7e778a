// The first of two steps to the log of changes: what the indexer reads is compared with the ledger.
import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '../../store/database/database.ts';
import { Ledger, type LedgerRow, type LoggedState } from '../../store/records/ledger.ts';
import { Sightings, type Unlogged } from '../../store/records/sightings.ts';
import { packSnapshots, type Snapshot } from './snapshots.ts';
import { compareStates, followState } from './states.ts';

/** A page or an item that the indexer has read. */
export interface SeenPage {
  id: string;
  aggregation: string | null;
  fingerprint: string;
  /** With the times of its files. */
  state: LoggedState;
  isListing?: boolean;
  /** Only where history is kept. */
  snapshots?: Snapshot[];
}

export interface Noted {
  /** The pages that were seen, with the times when they really changed. */
  states: Map<string, LoggedState>;
  /** Whether a page that was missing is back, as happens in a rebuild. */
  hasReturn: boolean;
  /** How many of the pages are new, and seen for the first time. */
  created: number;
}

const findLatestChange = ({ variants }: LoggedState): number =>
  Math.max(...Object.values(variants).map(({ contentMark }) => contentMark.time));

function follow({ url, variants }: LoggedState, known: (LoggedState | null | undefined)[]): LoggedState {
  const followed = Object.entries(variants).map(([language, seen]) => {
    const earlier = known.flatMap((state) => state?.variants[language] ?? []);
    return [language, followState(seen, earlier)] as const;
  });
  return { url, variants: Object.fromEntries(followed) };
}

/** Undefined if the ledger is right as it is. `isCatalogued` is false until the site has been read once. */
function findDifference(
  page: SeenPage,
  row: LedgerRow | undefined,
  isCatalogued: boolean,
): Unlogged | undefined {
  const { id, aggregation, fingerprint, state, isListing, snapshots } = page;
  const logged = row?.isDeleted ? undefined : row?.state;
  const isEdited = !row?.state || compareStates(row.state, state) === 'edited';
  const needsSnapshot = snapshots !== undefined && (isEdited || row?.state?.version === undefined);
  if (!needsSnapshot && logged && isDeepStrictEqual(logged.variants, state.variants)) return undefined;

  const isKnownFromBefore = row?.state === null && !row.isDeleted && row.fingerprint === fingerprint;
  const isOlderThanLog = isKnownFromBefore || !isCatalogued;
  const olderTime = isKnownFromBefore ? row.changedAt : findLatestChange(state);
  return {
    id,
    seenAt: Math.min(Date.now(), isOlderThanLog ? olderTime : Infinity),
    sighting: { aggregation, fingerprint, state, isListing, isOlderThanLog },
    snapshot: needsSnapshot ? packSnapshots(snapshots) : undefined,
  };
}

/** Works out what differs. It gives a function that stores that, so that no transaction waits for the compressing. */
export async function findDifferences(
  records: Sql,
  { seen, missing, isCatalogued }: { seen: SeenPage[]; missing: string[]; isCatalogued: boolean },
): Promise<Noted & { store: (sql: Sql) => Promise<void>; isEmpty: boolean }> {
  const ids = [...seen.map(({ id }) => id), ...missing];
  const rows = await new Ledger(records).findAll(ids);
  const waiting = await new Sightings(records).findAll(ids);
  const states = new Map<string, LoggedState>();
  const differences: Unlogged[] = [];
  for (const page of seen) {
    const row = rows.get(page.id);
    const state = follow(page.state, [row?.state, waiting.get(page.id)?.sighting?.state]);
    const difference = findDifference({ ...page, state }, row, isCatalogued);
    states.set(page.id, state);
    if (difference) differences.push(difference);
  }
  for (const id of missing)
    if (rows.get(id)?.isDeleted === false) differences.push({ id, seenAt: Date.now() });

  return {
    states,
    hasReturn: seen.some(({ id }) => waiting.has(id) && !waiting.get(id)?.sighting),
    created: seen.filter(({ id }) => !waiting.has(id) && rows.get(id)?.isDeleted !== false).length,
    isEmpty: waiting.size + differences.length === 0,
    async store(sql) {
      await new Sightings(sql).remove([...waiting.keys()]);
      await new Sightings(sql).add(differences);
    },
  };
}
