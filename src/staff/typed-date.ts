import { FieldProblem } from '../formats/field-problem.ts';
import type { Phrase } from '../formats/wording.ts';
import { findDateProblem, findSpellingProblem, readDate, type DateOrder } from '../site/pages/dates.ts';
import type { Sql } from '../store/database/database.ts';
import { listUnsettledDates, putSettledDate } from '../store/records/descriptions.ts';
import { phrase } from './phrase.ts';

function readBothWays(typed: string): { dayFirst: string; monthFirst: string } | undefined {
  const dayFirst = readDate(typed, 'dmy').date;
  const monthFirst = readDate(typed, 'mdy').date;
  return dayFirst && monthFirst && dayFirst !== monthFirst ? { dayFirst, monthFirst } : undefined;
}

/**
 * What a date means now, if another order of day and month would change that. This is what must be stored.
 *
 * @example settleDate('4/8/1923', 'mdy') // '1923-04-08'
 * @example settleDate('8 April 1923', 'mdy') // null
 */
export function settleDate(typed: string | null, order: DateOrder | undefined): string | null {
  return typed && readBothWays(typed) ? readDate(typed, order).date : null;
}

/** Why a date must be typed again, if it must. */
export function explainTypedDate(typed: string, order: DateOrder | undefined): Phrase | undefined {
  if (findSpellingProblem(typed, order) === undefined) return undefined;
  const readings = readBothWays(typed);
  if (readings) return phrase('problems.date.ambiguous', { typed, ...readings });
  return phrase('problems.date.unreadable', { typed });
}

/** A typed date as a page's file must hold it, since the file has no other place for its meaning. Throws if it is wrong. */
export function settlePageDate(typed: string, order: DateOrder | undefined): string {
  if (findDateProblem(typed, order) === undefined) return settleDate(typed, order) ?? typed;
  const problem = explainTypedDate(typed, order) ?? phrase('problems.date.placeholder', { typed });
  throw new FieldProblem({ date: problem });
}

/** Version 0.2.0 stored `4/8/1923` without its meaning. This stores the meaning that it has in the present order. */
export async function settleOlderDates(records: Sql, order: DateOrder | undefined): Promise<void> {
  for (const written of await listUnsettledDates(records)) {
    const settled = settleDate(written, order);
    if (settled) await putSettledDate(records, written, settled);
  }
}
