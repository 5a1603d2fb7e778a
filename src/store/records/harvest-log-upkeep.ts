import { count, placeholders, type Database, type Sql } from '../database/database.ts';

/** Sets today's fingerprints apart from those of version 0.1.0, which held the file's time. */
export const FINGERPRINT_PREFIX = 'content:';

/** One page's fingerprint, and what version 0.1.0 would have stored for it as it is now. */
export interface Fingerprints {
  id: string;
  fingerprint: string;
  released: () => string;
}

/** Gives pages that are unchanged since version 0.1.0 their new fingerprints, and leaves their dates. */
export async function upgradeFingerprints(records: Database, pages: Fingerprints[]): Promise<void> {
  if (pages.length === 0) return;
  const ids = pages.map(({ id }) => id);
  const rows = await records.all<{ id: string; fingerprint: string }>(
    `SELECT id, fingerprint FROM ledger WHERE id IN (${placeholders(ids)}) AND fingerprint NOT LIKE ?`,
    [...ids, `${FINGERPRINT_PREFIX}%`],
  );
  const stored = new Map(rows.map(({ id, fingerprint }) => [id, fingerprint]));
  const unchanged = pages.filter(({ id, released }) => stored.has(id) && stored.get(id) === released());
  if (unchanged.length === 0) return;
  await records.transaction(async (sql) => {
    for (const { id, fingerprint } of unchanged) {
      await sql.run('UPDATE ledger SET fingerprint = ? WHERE id = ?', [fingerprint, id]);
    }
  });
}

export function countLivingPages(
  records: Sql,
  { withAggregations }: { withAggregations: boolean },
): Promise<number> {
  const scope = withAggregations ? '' : 'AND aggregation IS NULL';
  return count(records, `ledger WHERE is_deleted = 0 AND id NOT LIKE 'files/%' ${scope}`);
}
