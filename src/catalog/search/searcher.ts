import type { StoreLocation } from '../../store/database/database.ts';
import { StoreError } from '../../store/database/errors.ts';
import { ThreadPool } from '../../threads/pool.ts';
import { threadModule } from '../../threads/thread.ts';
import type { Search } from './search.ts';
import type * as jobs from './search-thread.ts';

function createPool(): ThreadPool<typeof jobs> {
  return new ThreadPool({
    module: threadModule('./search-thread', import.meta.url),
    threads: 1,
    waiting: 200,
    idleSeconds: Infinity,
    mustFinish: true,
    heap: { maxYoungGenerationSizeMb: 8 },
    whenFull: () => new StoreError('busy', 'Too many searches are waiting.'),
  });
}

/** Searches in a thread, because a word that is on every page takes long to rank. */
export class Searcher {
  readonly #location: StoreLocation;
  readonly #webcontent: string;
  #pool = createPool();

  constructor(location: StoreLocation, webcontent: string = '') {
    this.#webcontent = webcontent;
    this.#location = location;
  }

  /** The next search opens the index afresh. */
  close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = createPool();
    return pool.close('closeIndex');
  }

  async run<Name extends keyof Search>(
    name: Name,
    request: Parameters<Search[Name]>[0],
    { withdrawn, signal }: { withdrawn: number[]; signal?: AbortSignal },
  ): Promise<Awaited<ReturnType<Search[Name]>>> {
    const call = { name, request, withdrawn, location: this.#location, webcontent: this.#webcontent };
    const found = await this.#pool.run('search', call, { signal });
    return found as Awaited<ReturnType<Search[Name]>>;
  }
}
