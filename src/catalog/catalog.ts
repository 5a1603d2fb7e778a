import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { listLinkKeys } from '../site/pages/link-keys.ts';
import type { PageSummary } from '../site/pages/page.ts';
import type { StoreLocation } from '../store/database/database.ts';
import { isFault, StoreError } from '../store/database/errors.ts';
import { Facts } from '../store/facts.ts';
import type { HarvestLog } from '../store/records/harvest-log.ts';
import type { PageFilter } from '../store/pages/filter.ts';
import { PageLists, type ListRequest, type Position, type Slice, type Sort } from '../store/pages/lists.ts';
import type { IndexSync } from './index-sync.ts';
import type { SearchRequest, SearchResult } from './search/search.ts';
import { Searcher } from './search/searcher.ts';
import type { Suggestion } from './search/suggestions.ts';

export type { HarvestLog, HarvestEntry, HarvestRange } from '../store/records/harvest-log.ts';
export { SORTS, type Position, type Sort } from '../store/pages/lists.ts';
export type { PageFilter } from '../store/pages/filter.ts';

const ROWS_AT_ONCE = 250;
// A small site is indexed in less, so its first visitor sees whole lists.
const START_PATIENCE_MS = 2000;

/** Lists and searches the site's pages. */
export class Catalog {
  readonly indexSync: IndexSync;
  readonly harvestLog: HarvestLog;
  readonly #searcher: Searcher;
  readonly #answers = new LRUCache<string, number | string[]>({ max: 1000 });
  #generation = 0;
  #patience = AbortSignal.timeout(START_PATIENCE_MS);

  constructor(indexSync: IndexSync, location: StoreLocation, harvestLog: HarvestLog) {
    this.indexSync = indexSync;
    this.harvestLog = harvestLog;
    this.#searcher = new Searcher(location);
    indexSync.setMaxListeners(0);
    indexSync.on('index', () => this.#generation++);
    indexSync.on('replaced', () => {
      this.#patience = AbortSignal.timeout(START_PATIENCE_MS);
      void this.#searcher.close();
    });
  }

  /** Changes whenever the index does. */
  get generation(): number {
    return this.#generation;
  }

  /** Unlike the others, it does not wait for the first scan. */
  count(filter: PageFilter = {}): Promise<number> {
    return this.#remembered(`count ${JSON.stringify(filter)}`, (lists) => lists.count(filter));
  }

  async list(request: Omit<ListRequest, 'total'>): Promise<Slice<PageSummary> & { total: number }> {
    await this.settled();
    const total = await this.count(request.filter);
    return { ...(await this.#read((lists) => lists.list({ ...request, total }))), total };
  }

  /** The whole list, a little at a time. */
  async *each(filter: PageFilter, sort: Sort): AsyncGenerator<PageSummary> {
    await this.settled();
    const total = await this.count(filter);
    let after: Position | undefined;
    do {
      const slice = await this.#read((lists) =>
        lists.list({ filter, sort, after, limit: ROWS_AT_ONCE, total }),
      );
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
    return this.#read((lists) => lists.summaries(ids, language));
  }

  /** Every language that a page is in. */
  async languages(): Promise<string[]> {
    await this.settled();
    return this.#remembered('languages', (lists) => lists.languages());
  }

  async search(request: SearchRequest): Promise<SearchResult> {
    await this.settled();
    return this.#read(() => this.#searcher.run('page', request));
  }

  suggest(request: SearchRequest): Promise<Suggestion[]> {
    return this.#read(() => this.#searcher.run('suggest', request));
  }

  async *eachResult(request: SearchRequest): AsyncGenerator<PageSummary> {
    const rows = await this.#read(() => this.#searcher.run('all', request));
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      yield* await this.#read((lists) => lists.byRows(rows.slice(start, start + ROWS_AT_ONCE)));
    }
  }

  /** The pages that link to, or show, an address with one of these keys. Past the first few, it only counts. */
  async findReferrers(linkKeys: string[]): Promise<{ total: number; items: PageSummary[] }> {
    await this.settled();
    const rows = await this.#read(() => this.#searcher.run('findReferrers', linkKeys));
    const found = await this.#read((lists) => lists.byRows(rows.slice(0, ROWS_AT_ONCE)));
    const others = found.filter((page) => !listLinkKeys(page).some((key) => linkKeys.includes(key)));
    const items = [...new Map(others.map((page) => [page.id, page])).values()];
    return { total: rows.length - found.length + items.length, items };
  }

  async countIndexable(): Promise<number> {
    await this.settled();
    return this.#read((lists) => lists.countIndexable());
  }

  /** The pages that robots may index, in a fixed order. */
  async indexable(offset: number, limit: number): Promise<{ id: string; url: string; modified: string }[]> {
    const pages: { id: string; url: string; modified: string }[] = [];
    while (pages.length < limit) {
      const [after, most] = [pages.at(-1)?.id, Math.min(ROWS_AT_ONCE, limit - pages.length)];
      const batch = await this.#read((lists) => lists.indexable(after ?? '', after ? 0 : offset, most));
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
    return new Date(
      (await this.#read(() => new Facts(this.indexSync.index, 'index_facts').get('changed'))) ?? 0,
    );
  }

  /** Waits for the first scan, but only in the first moments after the start. */
  async settled(): Promise<void> {
    while (!this.indexSync.isReady && !this.#patience.aborted) {
      await once(this.indexSync, 'index', { signal: this.#patience }).catch(() => undefined);
    }
  }

  async close(): Promise<void> {
    await this.#searcher.close();
    await this.indexSync.stop();
  }

  /** Every page of a list asks the same, until the index changes. */
  async #remembered<Answer extends number | string[]>(
    question: string,
    read: (lists: PageLists<PageSummary>) => Promise<Answer>,
  ): Promise<Answer> {
    const key = `${this.#generation} ${question}`;
    const answer = (this.#answers.get(key) as Answer | undefined) ?? (await this.#read(read));
    this.#answers.set(key, answer);
    return answer;
  }

  async #read<Result>(read: (lists: PageLists<PageSummary>) => Promise<Result>): Promise<Result> {
    try {
      return await read(new PageLists(this.indexSync.index));
    } catch (error) {
      if (!isFault(error, 'damaged')) throw error;
      void this.indexSync.rebuild((error as Error).message);
      throw new StoreError('busy', error);
    }
  }
}
