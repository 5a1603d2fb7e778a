import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { WHOLE_SITE } from '../site/files/names.ts';
import { isEmptyFolder } from '../site/files/presence.ts';
import type { Site } from '../site/site.ts';
import type { Sql } from '../store/database/database.ts';
import type { HiddenRows } from '../store/pages/lists.ts';
import { RowOrigins, type RowOrigin } from '../store/pages/row-origins.ts';
import { findStanding, mayChangeStanding, type Standing } from './standing.ts';

const ROWS_AT_ONCE = 200;
const MOST_PATHS = 1000;
// A sweep of a very large site goes on without readers waiting. Until it ends, only their totals can be too high.
const SWEEP_PATIENCE_MS = 1000;

/**
 * A row of the index is withdrawn when its page is no longer published, but the indexer has yet to remove it. Lists
 * hide such rows. They are found in two ways: by a sweep, which checks the rows under each changed path against the
 * disk, and by checking every page that is about to be shown. Neither is needed once the index has caught up.
 */
export class Withdrawals {
  /** When a row was last hidden or shown again. */
  changedAt: number = 0;
  readonly #site: Site;
  readonly #index: () => Sql;
  readonly #onChange: () => void;
  readonly #rows = new Map<number, RowOrigin & { standing: Standing }>();
  /** Anything may have changed while the server was not running. */
  #unswept = new Set([WHOLE_SITE]);
  #isBehind = true;
  #sweep: Promise<void> | undefined;
  #hidden: HiddenRows | undefined;

  constructor(site: Site, index: () => Sql, onChange: () => void) {
    this.#site = site;
    this.#index = index;
    this.#onChange = onChange;
  }

  /** Whether a file may have gone, or been withheld, that the indexer has yet to hear of. */
  get isBehind(): boolean {
    return this.#isBehind;
  }

  get hidden(): HiddenRows {
    const having = (wanted: Standing): number[] =>
      [...this.#rows.values()].filter(({ standing }) => standing === wanted).map(({ n }) => n);
    return (this.#hidden ??= { withdrawn: having('withdrawn'), noindex: having('noindex') });
  }

  /** Notes paths that have changed on the disk, and not yet in the index. */
  fallBehind(changed: readonly string[]): void {
    const site = this.#site;
    const paths = site.folder.reads.capture(() =>
      changed.filter((path) => mayChangeStanding(site, path)),
    ).result;
    if (paths.length === 0) return;
    for (const path of paths) this.#unswept.add(path);
    if (this.#unswept.size > MOST_PATHS) this.#unswept = new Set([WHOLE_SITE]);
    this.#isBehind = true;
    this.#onChange();
  }

  /** The indexer has caught up. From another instance that is not certain, as it may have missed a recent change. */
  catchUp({ isCertain }: { isCertain: boolean }): void {
    this.#isBehind = false;
    if (isCertain) return this.forget();
    for (const { file } of this.#rows.values()) if (file !== null) this.#unswept.add(file);
    this.#showAll();
  }

  /** For an index that has nothing out of date, as a new one. */
  forget(): void {
    this.#unswept = new Set();
    this.#showAll();
  }

  /** Resolves when `hidden` accounts for every change so far, or after a second. */
  async swept(): Promise<void> {
    if (this.#unswept.size > 0) this.#sweep ??= this.#startSweep();
    await this.#sweep;
  }

  /** Checks pages that were just read with these rows hidden. False if more must be hidden, and the read repeated. */
  async confirm(ids: readonly string[], hidden: HiddenRows): Promise<boolean> {
    if (!this.#isBehind && this.#unswept.size === 0 && !this.#sweep) return true;
    const rows = await new RowOrigins(this.#index()).ofPages(ids);
    await this.#check(rows);
    return rows.every(({ n }) => {
      const standing = this.#rows.get(n)?.standing ?? 'published';
      return standing === 'published' || hidden[standing].includes(n);
    });
  }

  /** The pages that lists now leave out. */
  listIds(): Set<string> {
    const rows = [...this.#rows.values()].filter((row) => row.isPrimary && row.standing === 'withdrawn');
    return new Set(rows.map(({ id }) => id));
  }

  #startSweep(): Promise<void> {
    const sweeping = this.#sweepAll().finally(() => (this.#sweep = undefined));
    return Promise.race([sweeping, sleep(SWEEP_PATIENCE_MS, undefined, { ref: false })]);
  }

  async #sweepAll(): Promise<void> {
    while (this.#unswept.size > 0) {
      const unswept = this.#unswept;
      const [path = WHOLE_SITE] = unswept;
      unswept.delete(path);
      try {
        await this.#sweepPath(path, () => unswept === this.#unswept);
      } catch (error) {
        this.#unswept.add(path);
        throw error;
      }
    }
  }

  async #sweepPath(path: string, isNeeded: () => boolean): Promise<void> {
    let rows: RowOrigin[] = [];
    do {
      rows = await new RowOrigins(this.#index()).within(path, rows.at(-1), ROWS_AT_ONCE);
      await this.#check(rows);
      await setImmediate();
    } while (rows.length === ROWS_AT_ONCE && isNeeded());
  }

  async #check(rows: RowOrigin[]): Promise<void> {
    const { folder, options } = this.#site;
    // An empty folder is most likely an unmounted share, whose pages will be back.
    if (rows.length === 0 || (await isEmptyFolder(folder, options.webcontent))) return;
    let hasChanged = false;
    for (const row of rows) {
      const standing = folder.reads.capture(() => findStanding(this.#site, row)).result;
      hasChanged ||= standing !== (this.#rows.get(row.n)?.standing ?? 'published');
      if (standing === 'published') this.#rows.delete(row.n);
      else this.#rows.set(row.n, { ...row, standing });
    }
    if (hasChanged) this.#noteChange();
  }

  #showAll(): void {
    if (this.#rows.size === 0) return;
    this.#rows.clear();
    this.#noteChange();
  }

  #noteChange(): void {
    this.#hidden = undefined;
    this.changedAt = Date.now();
    this.#onChange();
  }
}
