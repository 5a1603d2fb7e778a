import type { DateOrder } from '../../site/pages/dates.ts';
import type { Sql } from '../../store/database/database.ts';
import { listUnsettledDates, putSettledDate } from '../../store/records/descriptions.ts';
import { settleDate } from '../typed-date.ts';

/** Version 0.2.0 stored `4/8/1923` without its meaning. This stores the meaning that it has in the present order. */
export async function settleOlderDates(records: Sql, order: DateOrder | undefined): Promise<void> {
  for (const written of await listUnsettledDates(records)) {
    const settled = settleDate(written, order);
    if (settled) await putSettledDate(records, written, settled);
  }
}
