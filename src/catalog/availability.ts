import { Problem } from '../formats/problem.ts';
import { isEmptyFolder } from '../site/files/presence.ts';
import type { Site } from '../site/site.ts';
import type { Sql } from '../store/database/database.ts';
import { Ledger } from '../store/records/ledger.ts';

/**
 * Whether the folder is missing or empty though the site is known to have pages, as when a share is unmounted.
 * `deleted` is how many of them the product itself may just have deleted.
 */
export async function arePagesAway(
  { folder, options }: Site,
  records: Sql,
  deleted: number = 0,
): Promise<boolean> {
  if (!(await isEmptyFolder(folder, options.webcontent))) return false;
  const isAllGone = await isEmptyFolder(folder, '');
  const pages = await new Ledger(records).countLivingPages({ withAggregations: isAllGone });
  // In a design folder that is otherwise whole, a lone page may well have been deleted by hand.
  return pages > Math.max(deleted, isAllGone ? 0 : 1);
}

/** Scripts wait and ask again, where half a list would be taken for the whole. */
export function stillIndexing(): Problem {
  return new Problem(503, 'The site is still being indexed.', { headers: { 'retry-after': '5' } });
}

export function beingReplaced(): Problem {
  return new Problem(503, 'The site’s files are being replaced, or cannot be reached.', {
    headers: { 'retry-after': '5' },
  });
}
