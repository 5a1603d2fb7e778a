import { toPageId } from '../site/pages/page-id.ts';
import type { Sql } from '../store/database/database.ts';
import { Ledger } from '../store/records/ledger.ts';
import { arePagesAway } from './availability.ts';
import type { IndexSync } from './index-sync.ts';

/** Tells a file that has gone from one that is only missing while its folder is being replaced. */
export class Absences {
  readonly #indexSync: IndexSync;
  readonly #records: Sql;

  constructor(indexSync: IndexSync, records: Sql) {
    this.#indexSync = indexSync;
    this.#records = records;
  }

  /**
   * Whether something that is not on the disk may well be back. `page` is its segments, unless it is an asset.
   * `isFolder` says that it may also be a folder's list.
   */
  async isPassing(
    page: readonly string[] | undefined,
    { isFolder }: { isFolder: boolean },
  ): Promise<boolean> {
    const indexSync = this.#indexSync;
    const homes = indexSync.site.folder.sources.homeNames.flatMap((name) => [name, name.toUpperCase()]);
    const ids = page ? [page, ...homes.map((name) => [...page, name])].map(toPageId) : [];
    const rows = [...(await new Ledger(this.#records).findAll(ids)).values()];
    const isLiving = rows.some((row) => !row.isDeleted);
    if (rows.length > 0 && !isLiving) return false;
    if (await arePagesAway(indexSync.site, this.#records)) return true;
    const isKnown =
      isLiving || ((!page || isFolder) && indexSync.isReady) ? await indexSync.noticeChanges() : true;
    if (isLiving) return !isKnown || indexSync.lacksPages;
    // The ledger knows nothing of assets, lists, stubs or the addresses that rules redirect.
    if (!page) return indexSync.replaced !== 'nothing';
    return indexSync.lacksPages && (isFolder || indexSync.replaced !== 'part');
  }
}
