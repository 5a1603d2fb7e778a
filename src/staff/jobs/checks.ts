import type { CheckReport } from '../../site/check/check.ts';
import type { Sql } from '../../store/database/database.ts';
import { Facts } from '../../store/facts.ts';

export interface KeptCheck extends CheckReport {
  /** When it began, and when it ended. */
  started: string;
  finished: string;
}

const FACT = 'check';

export async function keepCheck(records: Sql, check: KeptCheck): Promise<void> {
  await new Facts(records, 'site_facts').set(FACT, JSON.stringify(check));
}

export async function latestCheck(records: Sql): Promise<KeptCheck | undefined> {
  const kept = await new Facts(records, 'site_facts').get(FACT);
  return kept === undefined ? undefined : (JSON.parse(kept) as KeptCheck);
}
