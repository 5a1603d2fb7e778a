import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { listLinkKeys } from '../site/pages/link-keys.ts';
import type { PageSummary } from '../site/pages/page.ts';
import type { StoreLocation } from '../store/database/database.ts';
import { isFault, StoreError } from '../store/database/errors.ts';
import { Facts } from '../store/facts.ts';
import type { HarvestEntry, HarvestLog, HarvestRange } from '../store/records/harvest-log.ts';
import type { PageFilter } from '../store/pages/filter.ts';
import {
  PageLists,
  type HiddenRows,
  type ListRequest,
  type Order,
  type Position,
  type Slice,
  type Sort,
} from '../store/pages/lists.ts';
import type { IndexSync } from './index-sync.ts';
import type { SearchRequest, SearchResult } from './search/search.ts';
import { Searcher } from './search/searcher.ts';
import type { Suggestion } from './search/suggestions.ts';

export type { HarvestEntry, HarvestRange } from '../store/records/harvest-log.ts';
export { ORDERS, SORTS, usualOrderOf, type Position, type Sort } from '../store/pages/lists.ts';
export type { PageFilter } from '../store/pages/filter.ts';

const ROWS_AT_ONCE = 250;
// A small site is indexed in less, so its first visitor sees whole lists.
const START_PATIENCE_MS = 2000;

type IndexRead<Result> = (lists: PageLists<PageSummary>, hidden: HiddenRows) => Promise<Result>;

const idsOf = (pages: readonly { id: string }[]): string[] => pages.map(({ id }) => id);
const idsOfFound = (found: { summary: PageSummary }[]): string[] => found.map(({ summary }) => summary.id);

/** Lists and searches the site's pages. It is the only reader of the index, and shows only what is published now. */
export class Catalog {
  readonly indexSync: IndexSync;
  readonly #harvestLog: HarvestLog;
  readonly #searcher: Searcher;
  readonly #answers = new LRUCache<string, number | string[]>({ max: 1000 });
  #generation = 0;
  #patience = AbortSignal.timeout(START_PATIENCE_MS);

  constructor(indexSync: IndexSync, location: StoreLocation, harvestLog: HarvestLog) {
    this.indexSync = indexSync;
    this.#harvestLog = harvestLog;
    this.#searcher = new Searcher(location, indexSync.site.options.webcontent);
    indexSync.setMaxListeners(0);
    this.onChange(() => this.#generation++);
    indexSync.on('replaced', () => {
      this.#patience = AbortSignal.timeout(START_PATIENCE_MS);
      void this.#searcher.close();
    });
  }

  onChange(listener: () => void): void {
    this.indexSync.on('index', listener).on('withdrawals', listener);
  }

  /** Changes whenever a list may have. */
  get generation(): number {
    return this.#generation;
  }

  /** Unlike the other reads, it does not wait for the first scan of the folder. */
  count(filter: PageFilter = {}): Promise<number> {
    return this.#remembered(`count ${JSON.stringify(filter)}`, (lists) => lists.count(filter));
  }

  async list(request: Omit<ListRequest, 'total'>): Promise<Slice<PageSummary> & { total: number }> {
    await this.settled();
    const slice = await this.#slice({ ...request, total: await this.count(request.filter) });
    // Reading the slice may have shown that some of those pages are withdrawn.
    return { ...slice, total: await this.count(request.filter) };
  }

  /** The whole list, a little at a time. */
  async *each(filter: PageFilter, sort: Sort, order?: Order): AsyncGenerator<PageSummary> {
    await this.settled();
    const total = await this.count(filter);
    let after: Position | undefined;
    do {
      const slice = await this.#slice({ filter, sort, order, after, limit: ROWS_AT_ONCE, total });
      yield* slice.items;
      after = slice.next;
      await setImmediate();
    } while (after);
  }

  /** The same pages, each in the language that `choose` picks from its own. */
  async translate(items: PageSummary[], choose: (languages: string[]) => string): Promise<PageSummary[]> {
    const wanted = new Map<string, string[]>();
    for (const { id, language, languages } of items) {
      const chosen = languages.length > 1 ? choose(languages) : language;
      if (chosen !== language) wanted.set(chosen, [...(wanted.get(chosen) ?? []), id]);
    }
    const translated = new Map<string, PageSummary>();
    for (const [language, ids] of wanted) {
      for (const summary of await this.summaries(ids, language)) translated.set(summary.id, summary);
    }
    return items.map((item) => translated.get(item.id) ?? item);
  }

  summaries(ids: readonly string[], language?: string): Promise<PageSummary[]> {
    return this.#readPages((lists) => lists.summaries(ids, language), idsOf);
  }

  /** Every language that a page is in. */
  async languages(): Promise<string[]> {
    await this.settled();
    return this.#remembered('languages', (lists) => lists.languages());
  }

  /** The signal drops a search that is still waiting for its turn. */
  async search(request: SearchRequest, signal?: AbortSignal): Promise<SearchResult> {
    await this.settled();
    return this.#readPages(
      (_lists, { withdrawn }) => this.#searcher.run('page', request, { withdrawn, signal }),
      ({ items }) => idsOfFound(items),
    );
  }

  suggest(request: SearchRequest, signal?: AbortSignal): Promise<Suggestion[]> {
    return this.#readPages(
      (_lists, { withdrawn }) => this.#searcher.run('suggest', request, { withdrawn, signal }),
      idsOfFound,
    );
  }

  /** For choosing a page: those whose titles have words that begin as typed, and then what a search finds. */
  async findAsTyped(request: SearchRequest): Promise<PageSummary[]> {
    const titled = (await this.suggest(request)).filter(({ section }) => section === null);
    const found = await this.search(request);
    // A half-typed word that starts a title is no misspelling, so the results for its correction are dropped.
    const others = titled.length > 0 && found.corrected ? [] : found.items;
    const byId = new Map([...titled, ...others].map(({ summary }) => [summary.id, summary]));
    return [...byId.values()].slice(0, request.limit);
  }

  async *eachResult(request: SearchRequest): AsyncGenerator<PageSummary> {
    const rows = await this.#read((_lists, hidden) => this.#searcher.run('all', request, hidden));
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      yield* await this.#readPages((lists) => lists.byRows(rows.slice(start, start + ROWS_AT_ONCE)), idsOf);
    }
  }

  /** The first 250 pages that link to, or show, an address with one of these link keys, and the count of all. */
  async findReferrers(linkKeys: string[]): Promise<{ total: number; items: PageSummary[] }> {
    await this.settled();
    const rows = await this.#read((_lists, hidden) => this.#searcher.run('findReferrers', linkKeys, hidden));
    const found = await this.#readPages((lists) => lists.byRows(rows.slice(0, ROWS_AT_ONCE)), idsOf);
    const others = found.filter((page) => !listLinkKeys(page).some((key) => linkKeys.includes(key)));
    const items = [...new Map(others.map((page) => [page.id, page])).values()];
    return { total: rows.length - found.length + items.length, items };
  }

  async countIndexable(): Promise<number> {
    await this.settled();
    return this.#read((lists) => lists.count({ isForRobots: true }));
  }

  /** The pages that robots may index, in a fixed order. */
  async indexable(offset: number, limit: number): Promise<{ id: string; url: string; modified: string }[]> {
    const pages: { id: string; url: string; modified: string }[] = [];
    while (pages.length < limit) {
      const [after, most] = [pages.at(-1)?.id, Math.min(ROWS_AT_ONCE, limit - pages.length)];
      const batch = await this.#readPages(
        (lists) => lists.indexable(after ?? '', after ? 0 : offset, most),
        idsOf,
      );
      pages.push(...batch);
      if (batch.length < most) break;
      await setImmediate();
    }
    return pages;
  }

  async countByMonth(): Promise<{ month: string; pages: number }[]> {
    await this.settled();
    return this.#read((lists) => lists.countByMonth());
  }

  /** When any list last changed. */
  async modified(): Promise<Date> {
    const changed = await this.#read(() => new Facts(this.indexSync.index, 'index_facts').get('changed'));
    return new Date(Math.max(changed ? Date.parse(changed) : 0, this.indexSync.withdrawals.changedAt));
  }

  /**
   * The next entries of the harvest log. A page that is withdrawn is left out until the log has it as deleted: a
   * harvester that was told so any sooner would not hear of it if the page came back.
   */
  async harvest(
    range: HarvestRange,
    after: [changedAt: number, id: string] | undefined,
    limit: number,
  ): Promise<HarvestEntry[]> {
    const entries = await this.#harvestLog.list(range, after, limit);
    const shown = await this.#withoutWithdrawn(entries);
    const last = entries.at(-1);
    if (!last || entries.length < limit || shown.length === limit) return shown;
    const more = await this.harvest(range, [last.changedAt, last.id], limit);
    return [...shown, ...more].slice(0, limit);
  }

  async findHarvested(id: string): Promise<HarvestEntry | undefined> {
    const entry = await this.#harvestLog.find(id);
    return entry && (await this.#withoutWithdrawn([entry]))[0];
  }

  /** It may count a page that has just been withdrawn. */
  countHarvest(range: HarvestRange): Promise<number> {
    return this.#harvestLog.count(range);
  }

  /** An export would write a list short for good, so there every read waits for the first scan, however long. */
  get waitsForScan(): boolean {
    return this.indexSync.site.options.exportedFormats !== undefined;
  }

  /** Waits for the first scan. On a server it does so only in the first moments after the start. */
  async settled(): Promise<void> {
    const { indexSync, waitsForScan } = this;
    const signal = waitsForScan ? undefined : this.#patience;
    const hasGivenUp = (): boolean => signal?.aborted ?? indexSync.trouble !== undefined;
    while (!indexSync.isReady && !hasGivenUp())
      await once(indexSync, 'index', { signal }).catch(() => undefined);
  }

  async close(): Promise<void> {
    await this.#searcher.close();
    await this.indexSync.stop();
  }

  /** Keeps an answer until the index changes, since every page of a list needs the same total. */
  async #remembered<Answer extends number | string[]>(
    question: string,
    read: IndexRead<Answer>,
  ): Promise<Answer> {
    const key = `${this.#generation} ${question}`;
    const answer = (this.#answers.get(key) as Answer | undefined) ?? (await this.#read(read));
    this.#answers.set(key, answer);
    return answer;
  }

  #slice(request: ListRequest): Promise<Slice<PageSummary>> {
    return this.#readPages(
      (lists) => lists.list(request),
      ({ items }) => idsOf(items),
    );
  }

  async #withoutWithdrawn(entries: HarvestEntry[]): Promise<HarvestEntry[]> {
    await this.#readPages(async () => entries, idsOf);
    const withdrawn = this.indexSync.withdrawals.listIds();
    return entries.filter(({ id, isDeleted }) => isDeleted || !withdrawn.has(id));
  }

  /** Runs a read that gives pages, and runs it again if one of them turns out to be withdrawn (see `Withdrawals`). */
  async #readPages<Result>(read: IndexRead<Result>, listIds: (result: Result) => string[]): Promise<Result> {
    const confirmed = await this.#read(async (lists, hidden) => {
      const result = await read(lists, hidden);
      return (await this.indexSync.withdrawals.confirm(listIds(result), hidden)) ? { result } : undefined;
    });
    return confirmed ? confirmed.result : this.#readPages(read, listIds);
  }

  async #read<Result>(read: IndexRead<Result>): Promise<Result> {
    const { withdrawals } = this.indexSync;
    if (this.waitsForScan) await this.settled();
    try {
      await withdrawals.swept();
      const { hidden } = withdrawals;
      return await read(new PageLists(this.indexSync.index, hidden), hidden);
    } catch (error) {
      if (!isFault(error, 'damaged')) throw error;
      void this.indexSync.rebuild((error as Error).message);
      throw new StoreError('busy', error);
    }
  }
}
