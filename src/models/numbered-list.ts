import type { ActionContext, JsonSchema, QueryChanges } from '../negotiation/index.ts';
import { readLimit, readWholeNumber } from './list-query.ts';
import { COUNT, described, LIMIT } from './schemas.ts';

export const NUMBERED_QUERY: Record<string, JsonSchema> = {
  limit: LIMIT,
  before: described(COUNT, 'From the "next" address'),
};

export interface NumberedPage<Row> {
  rows: Row[];
  next: string | null;
  nextPage: QueryChanges | undefined;
}

/** One page of records that are listed from the highest id down. */
export async function readNumbered<Row extends { id: number }>(
  { query, link }: ActionContext,
  list: (range: { limit: number; before?: number }) => Promise<Row[]>,
): Promise<NumberedPage<Row>> {
  const limit = readLimit(query);
  const found = await list({ limit: limit + 1, before: readWholeNumber(query, 'before', 1) });
  const nextPage = found.length > limit ? { before: String(found[limit - 1]?.id) } : undefined;
  return { rows: found.slice(0, limit), next: nextPage ? link(nextPage) : null, nextPage };
}
