import type { Piscina } from 'piscina';
import type { StoreLocation } from '../../store/database/database.ts';
import { StoreError } from '../../store/database/errors.ts';
import { threadModule } from '../../threads/thread.ts';
import type { Search } from './search.ts';
import type { SearchOutcome, SearchTask } from './search-thread.ts';

const MOST_WAITING = 200;

async function createPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const { url, execArgv } = threadModule('./search-thread', import.meta.url);
  const resourceLimits = { maxYoungGenerationSizeMb: 8 };
  return new Piscina({
    filename: url.href,
    execArgv,
    minThreads: 1,
    maxThreads: 1,
    atomics: 'disabled',
    resourceLimits,
  });
}

/** Searches in a thread, because a word that is on every page takes long to rank. */
export class Searcher {
  readonly #location: StoreLocation;
  #pool: Promise<Piscina> | undefined;

  constructor(location: StoreLocation) {
    this.#location = location;
  }

  /** The next search opens the index afresh. */
  async close(): Promise<void> {
    const opening = this.#pool;
    this.#pool = undefined;
    const pool = await opening;
    await pool?.run({ name: 'close' } satisfies SearchTask);
    await pool?.destroy();
  }

  async run<Name extends keyof Search>(
    name: Name,
    request: Parameters<Search[Name]>[0],
    withdrawn: number[],
  ): Promise<Awaited<ReturnType<Search[Name]>>> {
    const pool = await (this.#pool ??= createPool());
    if (pool.queueSize >= MOST_WAITING) throw new StoreError('busy', 'Too many searches are waiting.');
    const outcome = (await pool.run({
      name,
      request,
      withdrawn,
      location: this.#location,
    } satisfies SearchTask)) as SearchOutcome;
    if ('fault' in outcome) throw new StoreError(outcome.fault, outcome.message);
    return outcome.result as Awaited<ReturnType<Search[Name]>>;
  }
}
