import { column, count, insertRows, placeholders, Queries } from '../database/database.ts';
import type { LoggedState } from './ledger.ts';
import type { PackedSnapshot } from './versions.ts';

/** A page as the indexer has seen it. */
export interface Sighting {
  aggregation: string | null;
  fingerprint: string;
  state: LoggedState;
  isListing?: boolean;
  /** True if it was like this before the log began. Its `seenAt` is then in the past. */
  isOlderThanLog: boolean;
}

/** A difference between the site and the ledger, which has yet to be logged. */
export interface Unlogged {
  id: string;
  seenAt: number;
  /** Undefined for a page that is missing. */
  sighting?: Sighting;
  /** For a new version of the page. */
  snapshot?: PackedSnapshot;
}

interface SightingRow {
  id: string;
  seenAt: number;
  sighting: string | null;
  snapshot?: string | null;
}

const COLUMNS = 'id, seen_at AS "seenAt", sighting';

function toUnlogged({ id, seenAt, sighting, snapshot }: SightingRow): Unlogged {
  return {
    id,
    seenAt,
    sighting: sighting ? (JSON.parse(sighting) as Sighting) : undefined,
    snapshot: snapshot ? (JSON.parse(snapshot) as PackedSnapshot) : undefined,
  };
}

/** Where differences wait until the folder is quiet. Those that a rebuild undoes in the meantime are never logged. */
export class Sightings extends Queries {
  /** Without their snapshots. */
  async findAll(ids: readonly string[]): Promise<Map<string, Unlogged>> {
    if (ids.length === 0) return new Map();
    const select = `SELECT ${COLUMNS} FROM sightings WHERE id IN (${placeholders(ids)})`;
    const rows = await this.sql.all<SightingRow>(select, ids);
    return new Map(rows.map((row) => [row.id, toUnlogged(row)]));
  }

  /** The oldest of the pages that were seen, or of those that are missing. With `ids`, only among those. */
  async take({ isMissing, ids }: { isMissing: boolean; ids?: string[] }, limit: number): Promise<Unlogged[]> {
    if (ids?.length === 0) return [];
    const among = ids ? `AND id IN (${placeholders(ids)})` : '';
    const rows = await this.sql.all<SightingRow>(
      `SELECT ${COLUMNS}, snapshot FROM sightings WHERE is_missing = ? ${among} ORDER BY seen_at, id LIMIT ?`,
      [Number(isMissing), ...(ids ?? []), limit],
    );
    await this.remove(rows.map(({ id }) => id));
    return rows.map(toUnlogged);
  }

  add(differences: readonly Unlogged[]): Promise<void> {
    const rows = differences.map(({ id, seenAt, sighting, snapshot }) => [
      id,
      Number(sighting === undefined),
      seenAt,
      sighting ? JSON.stringify(sighting) : null,
      snapshot ? JSON.stringify(snapshot) : null,
    ]);
    return insertRows(this.sql, 'sightings (id, is_missing, seen_at, sighting, snapshot)', rows);
  }

  async remove(ids: readonly string[]): Promise<void> {
    if (ids.length > 0) await this.sql.run(`DELETE FROM sightings WHERE id IN (${placeholders(ids)})`, ids);
  }

  listMissing(): Promise<string[]> {
    return column(this.sql, 'SELECT id FROM sightings WHERE is_missing = 1');
  }

  count({ isMissing }: { isMissing: boolean }): Promise<number> {
    return count(this.sql, 'sightings WHERE is_missing = ?', [Number(isMissing)]);
  }

  /** For each of these ids, the missing page that staff have moved there. */
  async findMovedTo(ids: readonly string[]): Promise<Map<string, string>> {
    if (ids.length === 0) return new Map();
    const rows = await this.sql.all<{ newId: string; oldId: string }>(
      `SELECT new_id AS "newId", old_id AS "oldId" FROM moves JOIN sightings ON sightings.id = old_id
       WHERE is_missing = 1 AND new_id IN (${placeholders(ids)})`,
      ids,
    );
    return new Map(rows.map(({ newId, oldId }) => [newId, oldId]));
  }
}
